#version 330 core
// Exercise: without texture coordinates, the colour is each triangle's direction.

in vec3 v_position;

out vec4 fragment;

void main() {
    // A line or a point has no slope across it, and so no normal.
    vec3 normal = cross(dFdx(v_position), dFdy(v_position));
    normal = dot(normal, normal) > 1e-30 ? normalize(normal) : vec3(1.0);
    fragment = vec4(0.55 + 0.45 * normal, 1.0);
}
