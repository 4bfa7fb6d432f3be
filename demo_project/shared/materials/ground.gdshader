// Sand that gives way to grass in patches, further from the middle of the level.
shader_type spatial;

#include "noise.gdshaderinc"

uniform vec3 sand : source_color;
uniform vec3 grass : source_color;

varying vec2 place;

void vertex() {
	place = (MODEL_MATRIX * vec4(VERTEX, 1.0)).xz;
}

void fragment() {
	float broad = noise(place * 0.23);
	float fine = noise(place * 1.7);
	float growth = broad * 0.7 + fine * 0.12 + min(length(place) * 0.03, 0.6);
	ALBEDO = mix(sand, grass, smoothstep(0.7, 0.72, growth));
	ALBEDO *= 0.92 + 0.05 * fine + 0.08 * broad + 0.04 * noise(place * 11.0);
	ROUGHNESS = 1.0;
	SPECULAR = 0.1;
}
