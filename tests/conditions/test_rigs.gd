extends "conditions_test.gd"
## Other people's rigs, and ours at any size, scale, facing and bone roll, with a clip or none.
##
## The shared rigs bring twist bones and misleading control bones. The mannequin has Godot's names.

const TURNS := preload("../climb/climb_test.gd").TURNS
const CREATURES := [
	{name = "creatures/spider_m2m.glb", only = ["SpiderLegRig"]},
	{name = "creatures/snake_m2m.glb", only = ["SnakeTail"]},
	{name = "creatures/dragon_m2m.glb", only = ["SpiderLegRig", "SnakeTail"]},
]


func cases_model() -> Array:
	var row := func(path: String) -> Dictionary: return {name = path, only = HUMANOIDS}
	return for_each_node(list_models("rigs").map(row) + CREATURES)


func test_model(case: Dictionary) -> void:
	var path: String = case.name.get_slice(", ", 1)
	var model := load_model(path)
	if model:
		model.set_meta("turn", TURNS.get(path, PI))
		await _run(case.kind, Transform3D.IDENTITY, model)


func cases_stage() -> Array:
	return for_each_node(
		[
			{name = "0.6 m tall", basis = Basis.from_scale(Vector3.ONE / 3.0)},
			{name = "3 m tall", basis = Basis.from_scale(Vector3.ONE / 0.6)},
			{name = "facing aside", basis = Basis(Vector3.UP, 2.4)},
		]
	)


func test_stage(case: Dictionary) -> void:
	await _run(case.kind, Transform3D(case.basis, Vector3.ZERO), null)


func cases_skeleton() -> Array:
	return for_each_node(
		[
			{name = "scaled by 0.01", only = RIGGED, scale = 0.01, roll = 0.0},
			{name = "scaled by 100", only = RIGGED, scale = 100.0, roll = 0.0},
			{name = "any bone roll", only = RIGGED, scale = 1.0, roll = PI},
		]
	)


func test_skeleton(case: Dictionary) -> void:
	var model := load_model(MODELS[case.kind])
	_rig_anew(model.find_children("*", "Skeleton3D", true, false)[0], case.scale, case.roll)
	await _run(case.kind, Transform3D.IDENTITY, model)


func cases_over_a_clip() -> Array:
	return RIGGED


func test_over_a_clip(kind: String) -> void:
	await prepare(kind)
	var clip := Animation.new()
	clip.loop_mode = Animation.LOOP_PINGPONG
	clip.length = 0.4
	for bone in range(1, trial.skeleton.get_bone_count()):
		var track := clip.add_track(Animation.TYPE_ROTATION_3D)
		clip.track_set_path(track, ".:" + trial.skeleton.get_bone_name(bone))
		var rest := trial.skeleton.get_bone_rest(bone).basis.get_rotation_quaternion()
		clip.rotation_track_insert_key(track, 0.0, rest)
		clip.rotation_track_insert_key(track, 0.4, rest * Quaternion(Vector3.RIGHT, 0.05))
	var player := AnimationPlayer.new()
	player.add_animation_library("", AnimationLibrary.new())
	player.get_animation_library("").add_animation("nod", clip)
	player.autoplay = "nod"
	trial.skeleton.add_child(player)
	await enter()
	begin()
	await finish()
	check(player.is_playing(), "the clip plays")


func _run(kind: String, site: Transform3D, model: Node3D) -> void:
	await prepare(kind, site, model)
	await enter()
	begin()
	await finish()


## The model looks the same, but its skeleton has this scale, and each bone is turned at random.
func _rig_anew(skeleton: Skeleton3D, factor: float, roll: float) -> void:
	var random := RandomNumberGenerator.new()
	random.seed = 1
	var rolls: Array[Transform3D] = []
	for bone in skeleton.get_bone_count():
		var turn := Basis(Vector3.UP, random.randf_range(-roll, roll))
		rolls.append(Transform3D(turn, Vector3.ZERO))
	for bone in skeleton.get_bone_count():
		var rest := skeleton.get_bone_rest(bone) * rolls[bone]
		var parent := skeleton.get_bone_parent(bone)
		rest.origin /= factor
		skeleton.set_bone_rest(bone, rolls[parent].inverse() * rest if parent >= 0 else rest)
	skeleton.reset_bone_poses()
	skeleton.scale *= factor
	for visual: MeshInstance3D in skeleton.find_children("*", "MeshInstance3D", false, false):
		var skin: Skin = visual.skin.duplicate()
		for bind in skin.get_bind_count():
			var bone := maxi(skin.get_bind_bone(bind), skeleton.find_bone(skin.get_bind_name(bind)))
			var pose := skin.get_bind_pose(bind).scaled(Vector3.ONE / factor)
			skin.set_bind_pose(bind, rolls[bone].inverse() * pose)
		visual.skin = skin
