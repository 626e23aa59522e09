#version 330 core
// The inspector's text and shapes, placed in pixels from the top left.

layout(location = 0) in vec2 pixel;
layout(location = 1) in vec2 local;
layout(location = 2) in vec3 shape;
layout(location = 3) in vec4 color;

uniform vec2 frame_size;

out vec2 v_local;
flat out vec3 v_shape;
flat out vec4 v_color;

void main() {
    v_local = local;
    v_shape = shape;
    v_color = color;
    gl_Position = vec4((2.0 * pixel / frame_size - 1.0) * vec2(1.0, -1.0), 0.0, 1.0);
}
