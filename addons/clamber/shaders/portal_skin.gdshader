// What SnakeDash draws a standard material with, so that portals clip it.
shader_type spatial;

#include "portal_clip.gdshaderinc"

uniform vec4 albedo_color : source_color = vec4(1.0);
uniform sampler2D albedo_texture : source_color, hint_default_white;
uniform float roughness = 1.0;
uniform sampler2D roughness_texture : hint_default_white;
uniform int roughness_texture_channel = 0;
uniform float metallic = 0.0;
uniform sampler2D metallic_texture : hint_default_white;
uniform int metallic_texture_channel = 0;
uniform bool normal_enabled = false;
uniform sampler2D normal_texture : hint_normal;
uniform float normal_scale = 1.0;
uniform bool emission_enabled = false;
uniform vec3 emission : source_color = vec3(0.0);
uniform sampler2D emission_texture : source_color, hint_default_black;
uniform float emission_energy_multiplier = 1.0;
uniform bool vertex_color_use_as_albedo = false;
uniform vec3 uv1_scale = vec3(1.0);
uniform vec3 uv1_offset = vec3(0.0);

float channel(vec4 texel, int index) {
	return dot(texel, vec4(equal(ivec4(index % 4), ivec4(0, 1, 2, 3))));
}

void fragment() {
	vec3 point = (INV_VIEW_MATRIX * vec4(VERTEX, 1.0)).xyz;
	float gap = clamber_portal_gap(point);
	if (gap < 0.0) {
		discard;
	}
	vec2 uv = UV * uv1_scale.xy + uv1_offset.xy;
	ALBEDO = albedo_color.rgb * texture(albedo_texture, uv).rgb;
	if (vertex_color_use_as_albedo) {
		ALBEDO *= COLOR.rgb;
	}
	ROUGHNESS = roughness * channel(texture(roughness_texture, uv), roughness_texture_channel);
	METALLIC = metallic * channel(texture(metallic_texture, uv), metallic_texture_channel);
	if (normal_enabled) {
		vec2 slope = texture(normal_texture, uv).xy * 2.0 - 1.0;
		vec3 bent = TANGENT * slope.x + BINORMAL * slope.y + NORMAL * sqrt(max(1.0 - dot(slope, slope), 0.0));
		NORMAL = normalize(mix(NORMAL, bent, normal_scale));
	}
	EMISSION = clamber_portal_glow(gap);
	if (emission_enabled) {
		EMISSION += (emission + texture(emission_texture, uv).rgb) * emission_energy_multiplier;
	}
}
