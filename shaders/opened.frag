#version 330 core
// The playground defines SHADED, NORMALS or CHEQUER.

in vec3 model_position;
in vec3 value;

uniform bool marks_back_faces;
uniform bool is_current_part;

out vec4 fragment;

void main() {
    // The triangle's own slope comes from how the position changes from pixel to pixel. A line has none.
    vec3 across = cross(dFdx(model_position), dFdy(model_position));
    float facing = length(across) > 0.0 ? abs(dot(normalize(across), normalize(vec3(0.35, 0.75, 0.55)))) : 1.0;
    float light = 0.45 + 0.55 * facing;

#if defined(NORMALS)
    vec3 color = 0.5 + 0.5 * value;
#elif defined(CHEQUER)
    vec2 square = floor(8.0 * value.xy);
    vec3 color = light * mix(vec3(0.95), vec3(0.15, 0.35, 0.75), mod(square.x + square.y, 2.0));
#else
    vec3 color = light * vec3(0.35, 0.65, 1.0);
#endif
    // Some drivers negate gl_FrontFacing wrongly.
    if (gl_FrontFacing ? false : marks_back_faces) {
        color = vec3(0.90, 0.30, 0.65);
    }
    if (is_current_part) {
        color = mix(color, vec3(1.0, 0.78, 0.15), 0.75);
    }
    fragment = vec4(color, 1.0);
}
