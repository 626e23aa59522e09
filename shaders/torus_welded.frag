#version 330 core
// Exercise: without texture coordinates, the colour is each triangle's direction.

in vec3 v_position;

out vec4 fragment;

void main() {
    vec3 normal = normalize(cross(dFdx(v_position), dFdy(v_position)));
    fragment = vec4(0.55 + 0.45 * normal, 1.0);
}
