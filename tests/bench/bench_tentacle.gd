extends "benchmark.gd"
## Tentacles that hold a wall from moving hands, against the same mesh built in GDScript.

const ScriptedTentacle := preload("scripted_tentacle.gd")

const TIME_LIMIT := 600
const SPAN := Vector3(0, 0, 6)

var _profile := TentacleProfile.new()
var _grapple := GrappleProfile.new()
var _arrays: Array


func test_tentacle() -> void:
	add_box(SPAN + Vector3.BACK * 0.5, Vector3(100, 100, 1))
	_profile.thickness_curve = _curve([0.1, 0.4, 1.0, 0.8, 0.1])
	_profile.twist_curve = _curve([1.0, 0.8, 0.2, 0.2, 0.5])
	_profile.offset_curve = _curve([0.2, 0.3, 0.8, 0.9, 0.3])
	_grapple.pull_speed = 0.0
	await _check_that_the_meshes_match()
	note("%d vertices" % _arrays[Mesh.ARRAY_VERTEX].size())
	var timings := await measure_at_scale(
		{node = _add_moving.bind(_add_node), baseline = _add_moving.bind(_add_scripted)}
	)
	at_least("faster than the baseline", timings.baseline.each / timings.node.each, 15.0, "×")


func _check_that_the_meshes_match() -> void:
	var rate: float = _profile.wave_rate
	_profile.wave_rate = 0.0
	var node := _add_node(self)
	await ticks(120)
	_arrays = node.bake_mesh().surface_get_arrays(0)
	var scripted := _add_scripted(self)
	await frames(2)
	var ours: PackedVector3Array = _arrays[Mesh.ARRAY_VERTEX]
	var theirs: PackedVector3Array = scripted.mesh.surface_get_arrays(0)[Mesh.ARRAY_VERTEX]
	var gap := 0.0
	for index in ours.size():
		gap = maxf(gap, ours[index].distance_to(theirs[index]))
	check_at_most(gap, 0.005, "the largest gap between the two meshes")
	node.free()
	scripted.free()
	_profile.wave_rate = rate


func _add_moving(crowd: Node3D, index: int, add: Callable) -> void:
	var hand: Node3D = add.call(crowd)
	each_tick(func() -> void: hand.position.x = sin(seconds * 3.0 + index))


func _add_node(parent: Node3D) -> ProceduralTentacle:
	var tentacle := ProceduralTentacle.new()
	tentacle.profile = _profile
	tentacle.pull_profile = _profile
	tentacle.grapple = _grapple
	parent.add_child(tentacle)
	tentacle.shoot(SPAN)
	return tentacle


func _add_scripted(parent: Node3D) -> ScriptedTentacle:
	var tentacle := ScriptedTentacle.new(_profile, _arrays)
	tentacle.tip = SPAN
	parent.add_child(tentacle)
	return tentacle


func _curve(values: Array[float]) -> Curve:
	var curve := Curve.new()
	for index in values.size():
		curve.add_point(Vector2(index / (values.size() - 1.0), values[index]))
	return curve
