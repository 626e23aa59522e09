#version 330 core
// The playground defines SHADED, NORMALS or CHEQUER.

layout(location = 0) in vec3 position;
layout(location = 1) in vec2 texcoord;
layout(location = 2) in vec3 normal;

uniform mat4 model_view_projection;

out vec3 model_position;
out vec3 value;

void main() {
    gl_Position = model_view_projection * vec4(position, 1.0);
    model_position = position;
#if defined(NORMALS)
    value = normal;
#elif defined(CHEQUER)
    value = vec3(texcoord, 0.0);
#else
    value = vec3(0.0);
#endif
}
