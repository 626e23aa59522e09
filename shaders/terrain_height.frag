#version 330 core
// Exercise: black at the lowest point, white at the highest.

in vec3 v_position;

uniform vec2 height_range;

out vec4 fragment;

void main() {
    float height = (v_position.y - height_range.x) / max(height_range.y - height_range.x, 1e-6);
    fragment = vec4(vec3(height), 1.0);
}
