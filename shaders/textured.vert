#version 330 core
// For the unlit scenes: terrain and torus.

layout(location = 0) in vec3 position;
layout(location = 1) in vec2 texcoord;

uniform mat4 model_view_projection;

out vec3 v_position;
out vec2 v_texcoord;

void main() {
    v_position = position;
    v_texcoord = texcoord;
    gl_Position = model_view_projection * vec4(position, 1.0);
}
