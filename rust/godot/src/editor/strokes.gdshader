shader_type spatial;
render_mode unshaded, cull_disabled, skip_vertex_transform, fog_disabled, shadows_disabled;
#ifdef HIDDEN
render_mode depth_test_disabled, depth_draw_never;
#endif

uniform float display_scale = 1.0;

varying float half_pixels;

// NORMAL is the stroke's direction, UV.x the side, and UV.y the half width.
void vertex() {
	vec3 point = (MODELVIEW_MATRIX * vec4(VERTEX, 1.0)).xyz;
	bool is_orthogonal = PROJECTION_MATRIX[3][3] > 0.5;
	vec3 to_eye = is_orthogonal ? vec3(0.0, 0.0, 1.0) : normalize(-point);
	float depth = is_orthogonal ? 1.0 : max(-point.z, 0.01);
	float pixel = 2.0 * display_scale * depth / abs(PROJECTION_MATRIX[1][1] * VIEWPORT_SIZE.y);
	half_pixels = UV.y < 0.0 ? -UV.y / pixel : clamp(UV.y / pixel, 0.1 + 95.0 * UV.y, 220.0 * UV.y);
	float half_width = half_pixels * pixel;
	vec3 across = cross(mat3(MODELVIEW_MATRIX) * NORMAL, to_eye);
	across /= max(length(across), 1e-6);
	// Lifted toward the eye, or the surface that it lies on would hide half of it.
	float lift = min(UV.y < 0.0 ? 0.02 : 0.03 + 3.0 * half_width, 0.5 * length(point));
	VERTEX = point + across * UV.x * half_width + to_eye * lift;
}

void fragment() {
	vec3 color = pow(COLOR.rgb, vec3(OUTPUT_IS_SRGB ? 1.0 : 2.2));
#ifdef HIDDEN
	ALBEDO = color;
	ALPHA = 0.2;
#else
	// A dark rim keeps it legible on a wall of any colour.
	float rim = smoothstep(-1.4, -0.4, (abs(UV.x) - 1.0) * half_pixels);
	rim *= UV.y < 0.0 ? 0.0 : smoothstep(1.2, 2.6, half_pixels);
	ALBEDO = color * (1.0 - 0.75 * rim) * (UV.y < 0.0 ? 0.8 : 1.0);
#endif
}
