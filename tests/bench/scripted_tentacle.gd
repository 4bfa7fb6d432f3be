extends MeshInstance3D
## ProceduralTentacle's mesh, built on each frame in typed GDScript.
##
## All that can be is worked out once. It does less than the node: one shape, a straight axis, no
## grapple, and no rounding of corners.

## From a sucker's foot to its pit: the radius, the height, and the normal's slant.
const SECTION: Array[Vector3] = [
	Vector3(0.0, -0.8, PI),
	Vector3(0.95, -0.35, 1.75),
	Vector3(0.98, 0.58, 0.95),
	Vector3(0.62, 0.72, -0.45),
	Vector3(0.0, 0.22, 0.0),
]

var tip := Vector3.ZERO

var _profile: TentacleProfile
var _phase := 0.0
## UVs, colours and indices stay as they are.
var _arrays: Array
## For each ring: its radius, its winding and its offset.
var _outline := PackedVector3Array()
var _circle := PackedVector2Array()
var _cup_points := PackedVector3Array()
var _cup_normals := PackedVector3Array()
var _cup_tangents := PackedVector3Array()
var _centers := PackedVector3Array()
var _alongs := PackedVector3Array()
var _bellies := PackedVector3Array()
var _radii := PackedFloat32Array()
var _gaps := PackedFloat32Array()
var _points := PackedVector3Array()
var _normals := PackedVector3Array()
var _tangents := PackedVector4Array()


## `profile` has all three curves, and `arrays` is a mesh with its counts.
func _init(profile: TentacleProfile, arrays: Array) -> void:
	_profile = profile
	_arrays = arrays.duplicate()
	mesh = ArrayMesh.new()
	var rings: int = profile.rings
	for ring in rings:
		var at := ring / (rings - 1.0)
		var radius: float = profile.thickness / 2.0 * profile.thickness_curve.sample(at)
		var winding: float = profile.twist * TAU / (rings - 1) * profile.twist_curve.sample(at)
		var offset: float = profile.offset * profile.offset_curve.sample(at)
		_outline.append(Vector3(radius, winding, offset * (1.0 - smoothstep(0.92, 1.0, at))))
	for side: int in profile.sides + 1:
		_circle.append(-Vector2.from_angle(TAU * side / profile.sides))
	for level in SECTION:
		for side in 8 if level.x > 0.0 else 1:
			var out := Vector3(cos(TAU * side / 8.0), sin(TAU * side / 8.0), 0.0)
			var normal := out * sin(level.z) + Vector3.BACK * cos(level.z)
			_cup_points.append(out * level.x + Vector3.BACK * level.y)
			_cup_normals.append(normal)
			_cup_tangents.append(Vector3.UP.cross(normal).normalized() * signf(normal.z))
	for array: Variant in [_centers, _alongs, _bellies, _radii, _gaps]:
		array.resize(rings)
	_tangents.resize(arrays[Mesh.ARRAY_VERTEX].size())


func _process(delta: float) -> void:
	_phase += TAU * _profile.wave_rate * delta
	_trace(tip - global_position)
	_orient()
	_write_tube()
	_write_suckers()
	_arrays[Mesh.ARRAY_VERTEX] = _points
	_arrays[Mesh.ARRAY_NORMAL] = _normals
	_arrays[Mesh.ARRAY_TANGENT] = _tangents.to_byte_array().to_float32_array()
	var array_mesh: ArrayMesh = mesh
	array_mesh.clear_surfaces()
	array_mesh.add_surface_from_arrays(Mesh.PRIMITIVE_TRIANGLES, _arrays)


func _trace(span: Vector3) -> void:
	var last := _outline.size() - 1
	var hand: float = _profile.arm_share * last
	var arm_step: float = _profile.arm_length / hand
	var wave_height: float = _profile.wave_height
	var along := span.normalized()
	var across := Vector3.UP.slide(along).normalized()
	var other := along.cross(across)
	var first_pace := arm_step * (last - hand) / span.length()
	var angle := 0.0
	for ring in last + 1:
		var share := maxf((ring - hand) / (last - hand), 0.0)
		var rest := 1.0 - share
		var gone := smoothstep(0.0, 1.0, share) + share * rest * (first_pace * rest - 0.35 * share)
		var point := span * gone if share > 0.0 else along * (arm_step * (ring - hand))
		var shape := _outline[ring]
		angle += shape.y
		var turn := Vector2.from_angle(angle)
		var wave := Vector2.from_angle(1.6 * TAU * share - _phase) * Vector2(1.0, 0.45)
		var offset := turn * shape.z + wave * (wave_height * 4.0 * share * rest * sqrt(share))
		_centers[ring] = point + across * offset.x + other * offset.y
		_bellies[ring] = across * -turn.x - other * turn.y
		_radii[ring] = shape.x


func _orient() -> void:
	var last := _outline.size() - 1
	var way := _centers[0].direction_to(_centers[1])
	var gap_before := INF
	for ring in last:
		var step := _centers[ring + 1] - _centers[ring]
		var gap := step.length()
		var next := step / gap
		var along := (way + next).normalized()
		var lean := maxf(along.cross(next).length(), 1e-6)
		_radii[ring] = minf(_radii[ring], 0.42 * minf(gap, gap_before) * along.dot(next) / lean)
		_alongs[ring] = along
		_bellies[ring] = _bellies[ring].slide(along).normalized()
		_gaps[ring] = gap
		way = next
		gap_before = gap
	_alongs[last] = way
	_bellies[last] = _bellies[last].slide(way).normalized()
	_radii[0] = 0.0
	_radii[last] = 0.0


func _write_tube() -> void:
	var last := _outline.size() - 1
	_points.resize(_outline.size() * _circle.size())
	_normals.resize(_points.size())
	var vertex := 0
	for ring in last + 1:
		var slant := Vector2(0.0, 1.0 if ring else -1.0)
		if ring > 0 and ring < last:
			var run := _gaps[ring - 1] + _gaps[ring]
			slant = Vector2(run, _radii[ring - 1] - _radii[ring + 1]).normalized()
		var center := _centers[ring]
		var radius := _radii[ring]
		var belly := _bellies[ring]
		var flank := _alongs[ring].cross(belly)
		var tilt := _alongs[ring] * slant.y
		var spread := slant.x
		var belly_4 := Vector4(belly.x, belly.y, belly.z, 0.0)
		var flank_4 := Vector4(flank.x, flank.y, flank.z, 0.0)
		for turn in _circle:
			var out := belly * turn.x + flank * turn.y
			_points[vertex] = center + out * radius
			_normals[vertex] = out * spread + tilt
			_tangents[vertex] = flank_4 * turn.x - belly_4 * turn.y + Vector4(0, 0, 0, 1)
			vertex += 1


func _write_suckers() -> void:
	var count: int = _profile.sucker_count
	var rows: int = _profile.sucker_rows
	var size: float = _profile.sucker_size
	var stride: float = 2.0 * size * _profile.sucker_spacing / rows
	var row_angle := 2.1 * minf(asin(size * 0.9), 1.4 / rows)
	var thickest := 0.0
	for radius in _radii:
		thickest = maxf(thickest, radius)
	var ring := _outline.size() - 2
	var back := 0.5 * thickest
	var vertex := _points.size()
	for sucker in count:
		while ring > 0 and back > _gaps[ring]:
			back -= _gaps[ring]
			ring -= 1
		var share := minf(back / _gaps[ring], 1.0)
		var radius := lerpf(_radii[ring + 1], _radii[ring], share)
		var along := _alongs[ring + 1].lerp(_alongs[ring], share).normalized()
		var belly := _bellies[ring + 1].lerp(_bellies[ring], share).slide(along).normalized()
		var out := belly.rotated(along, (sucker % rows - (rows - 1) / 2.0) * row_angle)
		var turn := Transform3D(along.cross(out), along, out, Vector3.ZERO)
		var center := _centers[ring + 1].lerp(_centers[ring], share) + out * (radius * 0.92)
		var left := minf(5.0 * (count - sucker) / count, 1.0)
		var place := Transform3D(turn.basis * (radius * size * lerpf(0.35, 1.0, left)), center)
		_points.append_array(place * _cup_points)
		_normals.append_array(turn * _cup_normals)
		for tangent in turn * _cup_tangents:
			_tangents[vertex] = Vector4(tangent.x, tangent.y, tangent.z, 1.0)
			vertex += 1
		back += stride * maxf(radius, 0.3 * thickest)
