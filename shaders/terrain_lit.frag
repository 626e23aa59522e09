#version 330 core
// Exercise: the texture, under a low sun. A slope is brighter the more directly it faces the sun.

in vec2 v_texcoord;
in vec3 v_normal;

uniform sampler2D image;

out vec4 fragment;

const vec3 TO_SUN = vec3(-0.25, 0.5, -0.83);

void main() {
    float light = 0.25 + 1.5 * max(dot(normalize(v_normal), TO_SUN), 0.0);
    fragment = vec4(texture(image, v_texcoord).rgb * light, 1.0);
}
