#version 330 core
// two_sided.frag without gl_FrontFacing: both sides are lit with the front's normal.

in vec3 v_position;
in vec3 v_normal;
in vec3 v_color;

uniform vec3 light; // in eye space

out vec4 fragment;

void main() {
    vec3 to_light = light - v_position;
    float diffuse = max(dot(v_normal, normalize(to_light)), 0.0) / (1.0 + 0.1 * length(to_light));
    fragment = vec4(v_color * (diffuse + 0.3), 1.0);
}
