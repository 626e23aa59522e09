#version 330 core
// Gives each corner a weight of its own, which falls to zero on the opposite edge.
//
// A line straddles its edge, and at the rim of a mesh no neighbour draws the outer half. So each
// edge also gets a narrow skirt outside the triangle.

layout(triangles) in;
layout(triangle_strip, max_vertices = 15) out;

uniform vec2 frame_size;
uniform float edge_width;

out vec3 weights;
noperspective out float outside; // pixels beyond the edge; negative within the triangle
flat out float across;           // the longest of the triangle's heights, in pixels

float height;

void emit(int corner, vec2 shift, float beyond) {
    weights = vec3(equal(ivec3(corner), ivec3(0, 1, 2)));
    outside = beyond;
    across = height;
    gl_Position = gl_in[corner].gl_Position;
    gl_Position.xy += 2.0 * shift / frame_size * gl_Position.w;
    EmitVertex();
}

void main() {
    vec2 pixels[3];
    bool is_in_front = true;
    for (int corner = 0; corner < 3; corner++) {
        vec4 clip = gl_in[corner].gl_Position;
        pixels[corner] = 0.5 * frame_size * clip.xy / clip.w;
        is_in_front = is_in_front && clip.w > 0.0;
    }
    vec2 ab = pixels[1] - pixels[0], ac = pixels[2] - pixels[0];
    float twice_area = ab.x * ac.y - ab.y * ac.x;
    float shortest = min(length(ab), min(length(ac), length(ac - ab)));
    height = is_in_front ? abs(twice_area) / max(shortest, 1e-6) : 1e6;

    for (int corner = 0; corner < 3; corner++) {
        emit(corner, vec2(0.0), -1.0);
    }
    EndPrimitive();

    float reach = 2.0 * edge_width + 1.0;
    if (!is_in_front || height < 4.0 * reach) {
        return;
    }
    for (int from = 0; from < 3; from++) {
        int to = (from + 1) % 3;
        vec2 along = normalize(pixels[to] - pixels[from]);
        vec2 outward = sign(twice_area) * reach * vec2(along.y, -along.x);
        // In this order the skirt is wound as the triangle is, and is culled with it.
        emit(to, vec2(0.0), 0.0);
        emit(from, vec2(0.0), 0.0);
        emit(to, outward, reach);
        emit(from, outward, reach);
        EndPrimitive();
    }
}
