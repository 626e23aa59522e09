#version 330 core

in vec2 v_texcoord;

uniform sampler2D image;

out vec4 fragment;

void main() {
    fragment = vec4(texture(image, v_texcoord).rgb, 1.0);
}
