#version 330 core

in vec2 v_texcoord;

uniform sampler2D image;

out vec4 fragment;

void main() {
    // Images are uploaded top row first, and this tutorial has v = 0 at the bottom.
    fragment = vec4(texture(image, vec2(v_texcoord.x, 1.0 - v_texcoord.y)).rgb, 1.0);
}
