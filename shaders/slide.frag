#version 330 core
// It is not shared with a lesson, so that a change to a lesson's shader cannot change the comparison's picture.

in vec2 v_texcoord;

uniform sampler2D image;

out vec4 fragment;

void main() {
    fragment = vec4(texture(image, v_texcoord).rgb, 1.0);
}
