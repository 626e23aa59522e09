#version 330 core
// Exercise: a welded torus has no texture coordinates, so one texel colours all of it.

layout(location = 0) in vec3 position;
layout(location = 2) in vec3 normal;

uniform mat4 model_view_projection;
uniform mat4 model;

out vec2 v_texcoord;
out vec3 v_normal; // in world space

void main() {
    v_texcoord = vec2(0.125);
    v_normal = mat3(model) * normal;
    gl_Position = model_view_projection * vec4(position, 1.0);
}
