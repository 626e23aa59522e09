#version 330 core
// vbo_indexing.vert, for a model that needs more than one plain texture.

layout(location = 0) in vec3 position;
layout(location = 1) in vec2 texcoord;
layout(location = 2) in vec3 normal;

uniform mat4 view;
uniform mat4 view_projection;

// In eye space.
out vec3 v_position;
out vec3 v_normal;
out vec2 v_texcoord;

#ifdef VERTEX_COLORS
layout(location = 3) in vec3 color;
out vec3 v_color;
#endif

void main() {
    v_position = vec3(view * vec4(position, 1.0));
    v_normal = mat3(view) * normal;
    v_texcoord = texcoord;
#ifdef VERTEX_COLORS
    v_color = color;
#endif
    gl_Position = view_projection * vec4(position, 1.0);
}
