#version 330 core
// Gives each corner a weight of its own, which falls to zero on the opposite edge.

layout(triangles) in;
layout(triangle_strip, max_vertices = 3) out;

out vec3 weights;

void main() {
    for (int corner = 0; corner < 3; corner++) {
        weights = vec3(equal(ivec3(corner), ivec3(0, 1, 2)));
        gl_Position = gl_in[corner].gl_Position;
        EmitVertex();
    }
}
