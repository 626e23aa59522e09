#version 330 core
// Ambient, diffuse and specular light from one white point.

in vec3 v_position;
in vec3 v_normal;
in vec2 v_texcoord;

uniform sampler2D image;
uniform vec3 light; // in eye space

out vec4 fragment;

const float POWER = 50.0;

void main() {
    // Images are uploaded top row first, and OBJ has v = 0 at the bottom. The texture repeats, so
    // -v is as good as 1 - v.
    vec2 texcoord = vec2(v_texcoord.x, -v_texcoord.y);
    vec3 surface = texture(image, texcoord).rgb;

    vec3 normal = normalize(v_normal);
    vec3 to_light = normalize(light - v_position);
    vec3 to_eye = normalize(-v_position);
    float diffuse = clamp(dot(normal, to_light), 0.0, 1.0);
    float specular = pow(clamp(dot(to_eye, reflect(-to_light, normal)), 0.0, 1.0), 5.0);

    float reach = distance(light, v_position);
    vec3 lit = (surface * diffuse + 0.3 * specular) * POWER / (reach * reach);
    fragment = vec4(0.1 * surface + lit, 1.0);
}
