#version 330 core
// Exercise: snow on the peaks.

in vec3 v_position;
in vec2 v_texcoord;

uniform sampler2D image;
uniform vec2 height_range;

out vec4 fragment;

const vec3 SNOW = vec3(0.96, 0.97, 1.0);
const vec3 TO_SUN = vec3(-0.3, 0.6, -0.74);

void main() {
    vec3 earth = texture(image, v_texcoord).rgb;
    float height = (v_position.y - height_range.x) / max(height_range.y - height_range.x, 1e-6);
    // The texture's own pattern roughens the snow line.
    float snow = smoothstep(0.62, 0.72, height + 0.3 * (0.5 - earth.r));

    // Plain white would hide the peaks' shape, so each triangle is lit by its own normal.
    // A line or a point has no slope across it, and so no normal.
    vec3 normal = cross(dFdx(v_position), dFdy(v_position));
    normal = dot(normal, normal) > 1e-30 ? normalize(normal) : vec3(0.0, 1.0, 0.0);
    float light = 0.5 + 0.6 * max(dot(normal, TO_SUN), 0.0);
    fragment = vec4(mix(earth, SNOW, snow) * light, 1.0);
}
