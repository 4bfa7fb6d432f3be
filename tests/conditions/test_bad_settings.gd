extends "conditions_test.gd"
## A bad setting gets one message, however long it stands, and the node finishes its task.

const Api := preload("api.gd")
const Ear := preload("ear.gd")
const NAN_2D := Vector2(NAN, 0)
const NAN_3D := Vector3(NAN, 0, 0)
## A member, and the value to set it to or the arguments to call it with.
const MISTAKES := {
	ClimbController = [["move_input", NAN_2D], ["kick", [NAN_3D]], ["get_limb_position", [4]]],
	PhysicsClimber =
	[["move_input", NAN_2D], ["apply_impulse_at", [NAN_3D, NAN_3D]], ["get_limb_state", [4]]],
	SurfaceWalker3D = [["move_input", NAN_2D], ["radius", -1.0], ["detach", [Vector3.INF]]],
	SurfaceWalker2D = [["move_input", NAN], ["radius", -1.0], ["detach", [Vector2.INF]]],
	SpiderLegRig = [["extension", NAN], ["plane_normal", NAN_3D], ["get_foot_bone", [8]]],
	SnakeTail = [["move_direction", NAN_3D], ["tail_bone", "rattle"]],
	SnakeSegments = [["move_direction", NAN_3D]],
	ArmAimRig = [["aim_direction", NAN_3D], ["arm", 7]],
	ProceduralTentacle =
	[["max_length", -1.0], ["arm_direction", Vector3.INF], ["shoot", [Vector3.ZERO]]],
	SnakeDash = [["move_direction", NAN_3D], ["dash", [Vector3.INF]]],
}
## A node's profile, its class, and a length in it.
const LENGTHS := {
	ClimbController = ["profile", "ClimbProfile", "step_off_height"],
	PhysicsClimber = ["strategy", "ClimbStrategy", "left_hand_swing_reach"],
	SpiderLegRig = ["profile", "LegProfile", "stride"],
	SnakeTail = ["profile", "SnakeProfile", "teleport_distance"],
	SnakeSegments = ["profile", "SnakeProfile", "spacing"],
	ProceduralTentacle = ["profile", "TentacleProfile", "arm_length"],
	SnakeDash = ["profile", "DashProfile", "radius"],
}


func cases_mistakes_in_each_tick() -> Array:
	return MODELS.keys()


func test_mistakes_in_each_tick(kind: String) -> void:
	await get_under_way(kind)
	var mistakes: Array = MISTAKES[kind] + ([["lod_bias", NAN]] if "lod_bias" in trial.node else [])
	var ear := Ear.new(self)
	for _tick in 3:
		for mistake: Array in mistakes:
			if mistake[1] is Array:
				trial.node.callv(mistake[0], mistake[1])
			else:
				trial.node.set(mistake[0], mistake[1])
		await ticks(1)
	await finish()
	check_eq(ear.messages.size(), mistakes.size(), "the count of %s" % [ear.messages])
	for message in ear.messages:
		check(str(trial.node.get_path()) in message, "it names the node: " + message)
	ear.close()


func cases_no_property_takes_nan() -> Array:
	return Api.classes()


func test_no_property_takes_nan(title: String) -> void:
	var ear := Ear.new(self)
	var bad := {TYPE_FLOAT: NAN, TYPE_VECTOR2: NAN_2D, TYPE_VECTOR3: NAN_3D}
	var numbers := Api.properties(title).filter(func(it: Dictionary): return it.type in bad)
	for property: Dictionary in numbers:
		var subject: Object = ClassDB.instantiate(title)
		var good: Variant = subject.get(property.name)
		subject.set(property.name, bad[property.type])
		check_eq(subject.get(property.name), good, property.name)
		var is_told: bool = not ear.messages.is_empty() and property.name in ear.messages[-1]
		check(is_told, "a message names `%s`" % property.name)
		if subject is Node:
			subject.free()
	check_eq(ear.messages.size(), numbers.size(), "messages")
	ear.close()


func cases_a_negative_length() -> Array:
	return LENGTHS.keys()


func test_a_negative_length(kind: String) -> void:
	await get_under_way(kind)
	var length: Array = LENGTHS[kind]
	var profile: Resource = ClassDB.instantiate(length[1])
	var good: float = profile.get(length[2])
	trial.node.set(length[0], profile)
	expect_error("`%s` cannot be -1. Set it from" % length[2])
	profile.set(length[2], -1.0)
	check_eq(profile.get(length[2]), good, "the setting")
	await finish()


func cases_a_missing_bone() -> Array:
	return HUMANOIDS + ["SpiderLegRig"]


func test_a_missing_bone(kind: String) -> void:
	await prepare(kind)
	expect_error('"Elbow"')
	var setting := "legs" if kind == "SpiderLegRig" else "bone_map"
	var good: Variant = trial.node.get(setting)
	if kind == "SpiderLegRig":
		var legs: Array[SpiderLeg] = [SpiderLeg.new()]
		legs[0].root_bone = "Elbow"
		trial.node.legs = legs
	else:
		var map := BoneMap.new()
		map.profile = SkeletonProfileHumanoid.new()
		map.set_skeleton_bone_name("LeftLowerArm", "Elbow")
		trial.node.bone_map = map
	await enter()
	trial.begin()
	await ticks(10)
	trial.node.set(setting, good)
	await start_over()
