// SnakeDash's own portal: a dark, swirling lens, which unlike a disc can be seen from the side.
shader_type spatial;
render_mode unshaded;

instance uniform vec3 clamber_portal_color : source_color = vec3(1.0);

varying vec2 across;

void vertex() {
	across = VERTEX.xy;
	VERTEX.z *= 0.3;
}

void fragment() {
	float radius = length(across);
	float swirl = sin(3.0 * atan(across.y, across.x + 0.0001) + 9.0 * radius - 14.0 * TIME);
	float rim = smoothstep(0.8, 1.0, radius);
	float arms = 0.35 * radius * smoothstep(0.0, 1.0, swirl);
	ALBEDO = clamber_portal_color * (0.04 + arms + 1.2 * rim);
}
