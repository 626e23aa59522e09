#version 330 core
// A glyph from the font, or a rounded box with a soft edge. Lines and dots are rounded boxes too.

in vec2 v_local;
flat in vec3 v_shape; // half width, half height, corner radius; negative for a glyph
flat in vec4 v_color;

uniform sampler2D font;

out vec4 fragment;

void main() {
    float glyph = textureLod(font, v_local / vec2(textureSize(font, 0)), 0.0).a;

    float radius = min(v_shape.z, min(v_shape.x, v_shape.y));
    vec2 past_corner = abs(v_local) - v_shape.xy + radius;
    float outside = length(max(past_corner, 0.0)) + min(max(past_corner.x, past_corner.y), 0.0) - radius;
    float box = clamp(0.5 - outside, 0.0, 1.0);

    fragment = vec4(v_color.rgb, v_color.a * (v_shape.x < 0.0 ? glyph : box));
}
