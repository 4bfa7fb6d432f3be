// Beds of sandstone in world space, with turf wherever the rock lies flat.
shader_type spatial;

#include "../shared/materials/noise.gdshaderinc"

uniform vec3 light_stone : source_color;
uniform vec3 dark_stone : source_color;
uniform vec3 turf : source_color;

varying vec3 place;
varying vec3 facing;

void vertex() {
	place = (MODEL_MATRIX * vec4(VERTEX, 1.0)).xyz;
	facing = MODEL_NORMAL_MATRIX * NORMAL;
}

void fragment() {
	float along = place.x + 0.7 * place.z;
	float level = place.y + 0.05 * place.x + 0.35 * noise(place.xz * 0.4);
	float bed = level * 1.3 + noise(vec2(level * 1.1, 3.0));
	float tone = 0.5 * hash(vec2(floor(bed), 2.0)) + 0.2 * fract(bed);
	tone += 0.18 * noise(vec2(along * 0.8, level * 11.0)) + 0.12 * noise(vec2(along, level) * 14.0);
	float stain = smoothstep(0.55, 0.9, noise(vec2(along * 1.6, level * 0.18)));
	vec3 stone = mix(dark_stone, light_stone, tone) * (1.0 - 0.14 * stain);
	// Grit and fine layers are for a view from arm's length, and fade before they would shimmer.
	float nearness = 1.0 - smoothstep(0.004, 0.02, length(fwidth(place)));
	vec2 face = vec2(along, level + 0.04 * noise(place.xz * 4.0));
	float layers = smoothstep(0.6, 0.7, noise(face * vec2(2.5, 34.0)));
	stone *= 1.0 + nearness * (0.1 * noise(face * 110.0) - 0.09 * layers - 0.03);
	stone *= mix(0.8, 1.0, smoothstep(0.0, 1.5, place.y));
	float growth = normalize(facing).y + 0.12 * noise(place.xz * 2.0);
	ALBEDO = mix(stone, turf * (0.9 + 0.16 * noise(place.xz * 1.3)), smoothstep(0.9, 0.94, growth));
	ROUGHNESS = 1.0;
	SPECULAR = 0.1;
}
