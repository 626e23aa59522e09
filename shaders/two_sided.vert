#version 330 core

layout(location = 0) in vec3 position;
layout(location = 2) in vec3 normal;
layout(location = 3) in vec4 color;

uniform mat4 model_view;
uniform mat4 model_view_projection;

// In eye space.
out vec3 v_position;
out vec3 v_normal;
out vec3 v_color;

void main() {
    v_position = vec3(model_view * vec4(position, 1.0));
    v_normal = mat3(model_view) * normal;
    v_color = color.rgb;
    gl_Position = model_view_projection * vec4(position, 1.0);
}
