#version 330 core
// Edges and the back-face tint, blended over the scene.

in vec3 weights;
noperspective in float outside;
flat in float across;

uniform float edge_width; // on each side of an edge, in pixels
uniform float edge_opacity;
uniform vec4 back_tint;

out vec4 fragment;

vec4 over(vec4 top, vec4 bottom) {
    float alpha = top.a + bottom.a * (1.0 - top.a);
    return vec4(mix(bottom.rgb, top.rgb, top.a / max(alpha, 1e-4)), alpha);
}

void main() {
    vec3 slope = sqrt(dFdx(weights) * dFdx(weights) + dFdy(weights) * dFdy(weights)) + 1e-9;
    vec3 to_edges = weights / slope;
    bool is_skirt = outside > -0.5;
    float to_edge = is_skirt ? outside : min(to_edges.x, min(to_edges.y, to_edges.z));

    // Triangles a few pixels across would be all edge, so theirs fade.
    float opacity = edge_opacity * clamp(across / (14.0 * edge_width), 0.3, 1.0);

    // White between two dark rims shows on any colour.
    float line = clamp(edge_width + 0.4 - to_edge, 0.0, 1.0);
    float rim = clamp(2.0 * edge_width + 0.7 - to_edge, 0.0, 1.0);
    vec4 edge = vec4(vec3(line), opacity * max(line, 0.75 * rim));

    // gl_FrontFacing is tested directly, because some drivers get it wrong in a longer condition.
    vec4 tint = is_skirt ? vec4(0.0) : back_tint;
    fragment = over(edge, gl_FrontFacing ? vec4(0.0) : tint);
}
