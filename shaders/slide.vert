#version 330 core
// Fills the viewport with a picture.

layout(location = 0) in vec2 corner;

out vec2 v_texcoord;

void main() {
    v_texcoord = vec2(corner.x, 1.0 - corner.y);
    gl_Position = vec4(2.0 * corner - 1.0, 0.0, 1.0);
}
