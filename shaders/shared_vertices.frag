#version 330 core

in vec2 v_texcoord;
in vec3 v_normal;
in vec4 v_color;

uniform sampler2D image;
uniform bool textured;
uniform bool lit;
uniform bool hides_front;
uniform bool hides_back;

out vec4 fragment;

const vec3 TO_LIGHT = vec3(0.1, 0.2, 0.97); // fixed to the model

void main() {
    bool is_hidden = gl_FrontFacing ? hides_front : hides_back;
    if (is_hidden) discard;
    vec3 surface = textured ? texture(image, v_texcoord).rgb : v_color.rgb;
    float light = lit ? 0.2 + 0.8 * max(dot(normalize(v_normal), TO_LIGHT), 0.0) : 1.0;
    fragment = vec4(surface * light, v_color.a);
}
