#version 330 core
// Green by height: the highest vertex is at 12.

in float height;

out vec4 fragment;

void main() {
    fragment = vec4(0.0, height / 12.0, 0.0, 1.0);
}
