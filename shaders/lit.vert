#version 330 core
// For --shading lit, in the terrain and the torus.

layout(location = 0) in vec3 position;
layout(location = 1) in vec2 texcoord;
layout(location = 2) in vec3 normal;

uniform mat4 model_view_projection;
uniform mat4 model = mat4(1.0);

out vec2 v_texcoord;
out vec3 v_normal; // in world space

void main() {
    v_texcoord = texcoord;
    v_normal = mat3(model) * normal;
    gl_Position = model_view_projection * vec4(position, 1.0);
}
