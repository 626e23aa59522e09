#version 330 core
// A point light on a sheet that is seen from both sides.

in vec3 v_position;
in vec3 v_normal;
in vec3 v_color;

uniform vec3 light; // in eye space

out vec4 fragment;

void main() {
    // A vertex has one normal, which is the front's. The back needs the opposite.
    // As in the lesson, it is not normalised again after interpolation.
    // gl_FrontFacing is tested directly, because Mesa's softpipe computes its negation wrongly.
    // The same fault has been reported on Macs with Intel graphics.
    vec3 normal = gl_FrontFacing ? v_normal : -v_normal;

    vec3 to_light = light - v_position;
    float diffuse = max(dot(normal, normalize(to_light)), 0.0) / (1.0 + 0.1 * length(to_light));
    fragment = vec4(v_color * (diffuse + 0.3), 1.0);
}
