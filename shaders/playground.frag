#version 330 core
// Front faces are blue and back faces pink.

out vec4 fragment;

void main() {
    vec3 color = gl_FrontFacing ? vec3(0.25, 0.55, 0.95) : vec3(0.90, 0.30, 0.65);
    fragment = vec4(color, 1.0);
}
