#version 330 core
// The texture, under one distant light.

in vec2 v_texcoord;
in vec3 v_normal;

uniform sampler2D image;

out vec4 fragment;

const vec3 TO_LIGHT = vec3(0.36, 0.72, -0.59);

void main() {
    float light = 0.25 + 1.1 * max(dot(normalize(v_normal), TO_LIGHT), 0.0);
    // Images are uploaded top row first, and this tutorial has v = 0 at the bottom.
    fragment = vec4(texture(image, vec2(v_texcoord.x, 1.0 - v_texcoord.y)).rgb * light, 1.0);
}
