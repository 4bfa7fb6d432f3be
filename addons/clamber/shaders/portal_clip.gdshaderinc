// Hides the part of a SnakeDash's snake that is behind a portal. In a spatial shader:
//
//     #include "res://addons/clamber/shaders/portal_clip.gdshaderinc"
//
//     void fragment() {
//         float gap = clamber_portal_gap((INV_VIEW_MATRIX * vec4(VERTEX, 1.0)).xyz);
//         if (gap < 0.0) {
//             discard;
//         }
//     }
//
// SnakeDash sets these on each mesh, so snakes can share a material.

// A portal's centre in world space, and the radius within which it clips.
instance uniform vec4 clamber_entry_place = vec4(0.0);
instance uniform vec4 clamber_exit_place = vec4(0.0);
// Its normal, toward the side that is seen, and how far behind it it clips.
instance uniform vec4 clamber_entry_facing = vec4(0.0);
instance uniform vec4 clamber_exit_facing = vec4(0.0);
instance uniform vec3 clamber_portal_color : source_color = vec3(0.0);

// Only a cylinder is clipped, since a winding tunnel can lead back behind a portal's plane.
float clamber_gap_to(vec3 point, vec4 place, vec4 facing) {
	vec3 offset = point - place.xyz;
	float height = dot(offset, facing.xyz);
	bool is_in_line = length(offset - facing.xyz * height) < place.w;
	return is_in_line && facing.w > 0.0 && height > -facing.w ? height / place.w : 1000.0;
}

// How far a world-space point is in front of the nearer portal, in clipping radii. Negative is hidden.
#define clamber_portal_gap(point) min(clamber_gap_to(point, clamber_entry_place, clamber_entry_facing), clamber_gap_to(point, clamber_exit_place, clamber_exit_facing))

// Light to add to EMISSION, where the skin meets a portal.
#define clamber_portal_glow(gap) (clamber_portal_color * (1.0 - smoothstep(0.0, 0.4, gap)))
