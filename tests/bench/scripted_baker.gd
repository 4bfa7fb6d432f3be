extends RefCounted
## The bake's baseline, as a careful Godot user would write it: find the edges between a top and a
## wall, space holds along them, test each with two of the engine's rays, and file it in a grid.

const TOP := 0.7
const CELL := 2.0

var holds: Array[Transform3D] = []
var cells: Dictionary[Vector3i, PackedInt32Array] = {}

var _spacing: float
var _space: PhysicsDirectSpaceState3D
var _query := PhysicsRayQueryParameters3D.new()


## The level needs colliders, for the rays.
func bake(level: Node3D, spacing: float) -> void:
	_spacing = spacing
	_space = level.get_world_3d().direct_space_state
	_query.hit_from_inside = true
	for instance: MeshInstance3D in level.find_children("*", "MeshInstance3D", true, false):
		_bake_faces(instance.global_transform * instance.mesh.get_faces())


func _bake_faces(corners: PackedVector3Array) -> void:
	var welded: Dictionary[Vector3, int] = {}
	var ids := PackedInt32Array()
	for corner in corners:
		ids.append(welded.get_or_add(corner, welded.size()))
	var open_edges: Dictionary[Vector2i, Vector3] = {}
	for first in range(0, corners.size(), 3):
		var normal := Plane(corners[first], corners[first + 1], corners[first + 2]).normal
		for side in 3:
			var from := first + side
			var to := first + (side + 1) % 3
			var other: Vector3 = open_edges.get(Vector2i(ids[to], ids[from]), Vector3.ZERO)
			if other == Vector3.ZERO:
				open_edges[Vector2i(ids[from], ids[to])] = normal
			elif normal.y > TOP and other.y < 0.5:
				_add_lip(corners[from], corners[to], normal, other)
			elif other.y > TOP and normal.y < 0.5:
				_add_lip(corners[to], corners[from], other, normal)


func _add_lip(from: Vector3, to: Vector3, top: Vector3, wall: Vector3) -> void:
	var along := from.direction_to(to)
	var out := top.cross(along)
	if out.dot(wall) <= 0.0:
		return
	var axes := Basis(-along, top, out)
	var count := ceili(from.distance_to(to) / _spacing)
	for index in count:
		var place := from.lerp(to, (index + 0.5) / count)
		var corner := place + (out + top) * 0.05
		if _is_clear(corner, -out * 0.15) and _is_clear(corner, -top * 0.3):
			cells.get_or_add(Vector3i((place / CELL).floor()), PackedInt32Array()).append(
				holds.size()
			)
			holds.append(Transform3D(axes, place))


func _is_clear(from: Vector3, way: Vector3) -> bool:
	_query.from = from
	_query.to = from + way
	return _space.intersect_ray(_query).is_empty()
