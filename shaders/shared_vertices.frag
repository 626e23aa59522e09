#version 330 core

in vec2 v_texcoord;
in vec3 v_color;

uniform sampler2D image;
uniform bool textured;

out vec4 fragment;

void main() {
    fragment = vec4(textured ? texture(image, v_texcoord).rgb : v_color, 1.0);
}
