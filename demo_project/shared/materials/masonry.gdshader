// Courses of stone laid in world space, so that boxes of any size match without UVs.
shader_type spatial;

#include "noise.gdshaderinc"

uniform vec3 light_stone : source_color;
uniform vec3 dark_stone : source_color;
uniform vec2 block_size = vec2(0.75, 0.3);

varying vec3 place;
varying vec3 facing;

void vertex() {
	place = (MODEL_MATRIX * vec4(VERTEX, 1.0)).xyz;
	facing = MODEL_NORMAL_MATRIX * NORMAL;
}

void fragment() {
	vec3 axis = abs(normalize(facing));
	vec2 at = axis.y > 0.7 ? place.xz * vec2(1.0, 0.5) : (axis.x > axis.z ? place.zy : place.xy);
	vec2 blocks = at / block_size;
	blocks.x += floor(blocks.y) * 0.5 + hash(vec2(floor(blocks.y), 7.0)) * 0.3;
	vec2 to_joint = (0.5 - abs(fract(blocks) - 0.5)) * block_size;
	float blur = length(fwidth(at));
	float joint = 1.0 - smoothstep(0.0, 0.012 + blur, min(to_joint.x, to_joint.y));
	float tone = hash(floor(blocks)) * 0.6 + noise(at * 0.7) * 0.3 + noise(at * 9.0) * 0.1;
	ALBEDO = mix(dark_stone, light_stone, tone) * (1.0 - joint * 0.004 / (0.012 + blur * 0.5));
	// Damp at the foot of a wall stands in for ambient occlusion.
	ALBEDO *= mix(0.82, 1.0, max(smoothstep(0.0, 1.2, place.y), axis.y));
	ROUGHNESS = 0.95;
}
