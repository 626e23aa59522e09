#version 330 core
// vbo_indexing.frag, for a model that needs more than one plain texture.

in vec3 v_position;
in vec3 v_normal;
in vec2 v_texcoord;
#ifdef VERTEX_COLORS
in vec3 v_color;
#else
const vec3 v_color = vec3(1.0);
#endif

uniform sampler2D image;
uniform sampler2D mask;
uniform vec4 image_mapping, mask_mapping; // the scale, and then the offset
uniform bool mask_is_opacity;
uniform float opacity;
uniform vec3 light; // in eye space

out vec4 fragment;

const float POWER = 50.0;

// Images are uploaded top row first, and OBJ has v = 0 at the bottom.
vec2 mapped(vec4 mapping) {
    vec2 texcoord = mapping.xy * v_texcoord + mapping.zw;
    return vec2(texcoord.x, 1.0 - texcoord.y);
}

void main() {
    vec3 surface = v_color * texture(image, mapped(image_mapping)).rgb;
    vec3 normal = normalize(v_normal);
#ifdef TWO_SIDED
    // This cross product points to the side that is seen, however the triangle is wound.
    if (dot(normal, cross(dFdx(v_position), dFdy(v_position))) < 0.0) normal = -normal;
#endif

    float alpha = opacity;
#ifdef MASKS
    float mask_alpha = texture(mask, mapped(mask_mapping)).a;
    if (mask_is_opacity) {
        alpha *= mask_alpha;
    } else if (mask_alpha < 0.5) {
        discard;
    }
#endif

    vec3 to_light = normalize(light - v_position);
    vec3 to_eye = normalize(-v_position);
    float diffuse = clamp(dot(normal, to_light), 0.0, 1.0);
    float specular = pow(clamp(dot(to_eye, reflect(-to_light, normal)), 0.0, 1.0), 5.0);

    float reach = distance(light, v_position);
    vec3 lit = (surface * diffuse + 0.3 * specular) * POWER / (reach * reach);
    fragment = vec4(0.1 * surface + lit, alpha);
}
