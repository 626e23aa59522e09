#version 330 core
// Exercise: a colour for each vertex. It is stored as four bytes, and arrives as four floats from 0 to 1.

layout(location = 0) in vec3 position;
layout(location = 3) in vec4 color;

uniform mat4 model_view_projection;

out vec4 v_color;

void main() {
    v_color = color;
    gl_Position = model_view_projection * vec4(position, 1.0);
}
