#version 330 core
// Fully transparent. The inspector only counts these fragments, to learn whether the mesh is in view.

out vec4 fragment;

void main() {
    fragment = vec4(0.0);
}
