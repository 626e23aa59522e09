#version 330 core
// Exercise: OpenGL blends the colours of a triangle's three vertices.

in vec4 v_color;

out vec4 fragment;

void main() {
    fragment = vec4(v_color.rgb, 1.0);
}
