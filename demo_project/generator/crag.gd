extends RefCounted
## The cliff. From left to right its front has a round buttress, an inner corner, an outer corner
## and a face with a smooth band, ledges across the band and an overhang above it.

const Scenery := preload("scenery.gd")

## The plan, as each corner's x, its z and how far from it the rounding starts.
const CORNERS: Array[Vector3] = [
	Vector3(-11.0, -11.0, 2.0),
	Vector3(-11.2, -6.0, 1.8),
	Vector3(-7.6, -2.6, 2.4),
	Vector3(-5.0, -6.0, 1.2),
	Vector3(-2.5, -6.0, 0.2),
	Vector3(-2.5, -3.4, 0.3),
	Vector3(3.2, -3.4, 0.6),
	Vector3(4.0, -7.5, 1.5),
	Vector3(2.6, -12.4, 2.0),
	Vector3(-4.0, -14.0, 2.5),
]
const MIDDLE := Vector3(-3.5, 0, -9.0)
const HEIGHT := 9.6
const CELL := 0.6
## The band runs from the inner corner round the right side and the back.
const BAND := AABB(Vector3(-2.8, 3.6, -15.0), Vector3(8.0, 1.8, 13.0))
## It is flat where the ledges are.
const FLAT := AABB(Vector3(-2.0, 3.6, -3.4), Vector3(4.6, 2.4, 0.0))
## The heights between which the front leans out, and by how much.
const OVERHANG := Vector2(6.2, 9.0)
const OVERHANG_DEPTH := 0.9
## Each ledge's left end, right end and top.
const LEDGES: Array[Vector3] = [
	Vector3(-1.9, 2.4, 3.75),
	Vector3(-1.5, 0.9, 4.3),
	Vector3(1.3, 2.5, 4.4),
	Vector3(-1.0, 2.1, 4.85),
	Vector3(-1.8, 2.3, 5.4),
	Vector3(-1.5, 2.1, 5.95),
]
const LEDGE_DEPTH := 0.07

var _noise := FastNoiseLite.new()
var _random := RandomNumberGenerator.new()


func make_scene() -> Node3D:
	_noise.frequency = 1.0
	_noise.fractal_type = FastNoiseLite.FRACTAL_NONE
	_random.seed = 5
	var surfaces: Dictionary[String, SurfaceTool] = {}
	for title: String in ["Rock", "Band", "Ledges"]:
		surfaces[title] = SurfaceTool.new()
		surfaces[title].begin(Mesh.PRIMITIVE_TRIANGLES)
	var plan := _make_plan()
	var rings: Array[PackedVector3Array] = []
	for ring in roundi(HEIGHT / CELL) + 1:
		rings.append(_make_ring(plan, ring * CELL))
	for ring in rings.size() - 1:
		for column in plan.size():
			var place := Vector3(plan[column].x, (ring + 0.5) * CELL, plan[column].y)
			var surface := surfaces["Band" if BAND.has_point(place) else "Rock"]
			_add_cell(surface, rings[ring], rings[ring + 1], column)
	_add_top(surfaces["Rock"], rings[-1])
	for ledge in LEDGES:
		_add_ledge(surfaces["Ledges"], ledge)
	var scene := Node3D.new()
	scene.name = "Crag"
	for title in surfaces:
		Scenery.add_solid(scene, title, surfaces[title])
	return scene


func _make_plan() -> PackedVector2Array:
	var plan := PackedVector2Array()
	var curve := Curve2D.new()
	for index in CORNERS.size():
		var corner := CORNERS[index]
		var at := Vector2(corner.x, corner.y)
		var before := CORNERS[index - 1]
		var after := CORNERS[(index + 1) % CORNERS.size()]
		var back := at.direction_to(Vector2(before.x, before.y)) * corner.z
		var on := at.direction_to(Vector2(after.x, after.y)) * corner.z
		curve.add_point(at + back, Vector2.ZERO, -0.6 * back)
		curve.add_point(at + on, -0.6 * on, Vector2.ZERO)
	curve.add_point(curve.get_point_position(0))
	var count := roundi(curve.get_baked_length() / CELL)
	for column in count:
		plan.append(curve.sample_baked(curve.get_baked_length() * column / count))
	return plan


func _make_ring(plan: PackedVector2Array, height: float) -> PackedVector3Array:
	var ring := PackedVector3Array()
	for flat in plan:
		var at := Vector3(flat.x, height, flat.y)
		var outward := ((at - MIDDLE) * Vector3(1, 0, 1)).normalized()
		var roughness := smoothstep(0.0, 1.6, at.distance_to(at.clamp(FLAT.position, FLAT.end)))
		var front := smoothstep(-7.0, -4.5, at.z) * smoothstep(-4.5, -2.5, at.x)
		var taper := (0.45 * (1.0 - height / HEIGHT) ** 3 - 0.1 * height) * (1.0 - front)
		var ribs := 0.42 * _noise.get_noise_3dv(at * Vector3(0.36, 0.12, 0.36))
		var strata := 0.16 * _noise.get_noise_3dv(at * Vector3(0.08, 0.6, 0.08) + Vector3.ONE * 9.0)
		var chips := Vector3(_random.randfn(), _random.randfn(), _random.randfn()) * 0.04
		chips.y *= 2.0 * float(height > 0.0 and height < HEIGHT - CELL / 2.0)
		at += (outward * (taper + ribs + strata) + chips) * roughness
		at.z += OVERHANG_DEPTH * front * smoothstep(OVERHANG.x, OVERHANG.y, height)
		ring.append(at)
	return ring


func _add_cell(
	surface: SurfaceTool, low: PackedVector3Array, high: PackedVector3Array, column: int
) -> void:
	var next := (column + 1) % low.size()
	var corners: Array[Vector3] = [low[column], high[column], high[next], low[next]]
	var first := _random.randi() % 2
	for half: int in [first, first + 2]:
		Scenery.add_facet(
			surface, [corners[half], corners[(half + 1) % 4], corners[(half + 2) % 4]]
		)


func _add_top(surface: SurfaceTool, rim: PackedVector3Array) -> void:
	var outline := PackedVector2Array()
	for point in rim:
		outline.append(Vector2(point.x, point.z))
	var corners := Geometry2D.triangulate_polygon(outline)
	for first in range(0, corners.size(), 3):
		var facet := [rim[corners[first]], rim[corners[first + 1]], rim[corners[first + 2]]]
		Scenery.add_facet(surface, facet)


## A shelf with a level top, whose underside and ends slope back into the band.
func _add_ledge(surface: SurfaceTool, ledge: Vector3) -> void:
	var count := ceili((ledge.y - ledge.x) / 0.4)
	var sections: Array[PackedVector3Array] = []
	for index in count + 3:
		var is_end := index == 0 or index == count + 2
		var x := lerpf(ledge.x, ledge.y, clampf((index - 1.0) / count, -0.02, 1.02))
		var back := Vector3(x, ledge.z, FLAT.position.z - 0.02)
		var lip := back + Vector3.BACK * (0.0 if is_end else LEDGE_DEPTH + 0.02)
		var chin := lip + Vector3.DOWN * _random.randf_range(0.05, 0.1)
		sections.append([back, lip, chin, back + Vector3.DOWN * _random.randf_range(0.16, 0.28)])
	for index in sections.size() - 1:
		var left := sections[index]
		var right := sections[index + 1]
		for side in 3:
			Scenery.add_facet(surface, [left[side], right[side], right[side + 1]])
			Scenery.add_facet(surface, [left[side], right[side + 1], left[side + 1]])
