#version 330 core
// Exercise: a welded torus has no texture coordinates.

layout(location = 0) in vec3 position;

uniform mat4 model_view_projection;

out vec3 v_position;

void main() {
    v_position = position;
    gl_Position = model_view_projection * vec4(position, 1.0);
}
