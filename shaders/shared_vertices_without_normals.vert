#version 330 core
// For the shapes that store no normals. An input without an array would be a mistake.

layout(location = 0) in vec3 position;
layout(location = 1) in vec2 texcoord;
layout(location = 3) in vec4 color;

uniform mat4 model_view_projection;

out vec2 v_texcoord;
out vec3 v_normal;
out vec4 v_color;

void main() {
    v_texcoord = texcoord;
    v_normal = vec3(0.0, 0.0, 1.0);
    v_color = color;
    gl_Position = model_view_projection * vec4(position, 1.0);
}
