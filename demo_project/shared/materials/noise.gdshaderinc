float hash(vec2 cell) {
	vec3 mixed = fract(cell.xyx * vec3(0.1731, 0.1379, 0.1193));
	mixed += dot(mixed, mixed.yzx + 27.17);
	return fract((mixed.x + mixed.y) * mixed.z);
}

float noise(vec2 at) {
	vec2 cell = floor(at);
	vec2 share = smoothstep(0.0, 1.0, fract(at));
	float low = mix(hash(cell), hash(cell + vec2(1.0, 0.0)), share.x);
	float high = mix(hash(cell + vec2(0.0, 1.0)), hash(cell + 1.0), share.x);
	return mix(low, high, share.y);
}
