extends "conditions_test.gd"
## Each size in docs/limits.md works at its limit, and gets one message beyond it.

const SETTINGS := [
	{name = "rings", profile = "TentacleProfile", last = 512, beyond = 513},
	{name = "sides", profile = "TentacleProfile", last = 32, beyond = 33},
	{name = "sucker_count", profile = "TentacleProfile", last = 512, beyond = 513},
	{name = "sucker_rows", profile = "TentacleProfile", last = 4, beyond = 5},
	{name = "cast_step", profile = "LegProfile", last = 2.0, beyond = 1.9},
	{name = "spacing", profile = "HoldProfile", last = 0.05, beyond = 0.04},
	{name = "route_effort", profile = "ClimbProfile", last = 100_000, beyond = 100_001},
]
const USERS := {
	TentacleProfile = "ProceduralTentacle",
	LegProfile = "SpiderLegRig",
	HoldProfile = "ClimbController",
	ClimbProfile = "ClimbController",
}


func cases_setting() -> Array:
	return SETTINGS


func test_setting(case: Dictionary) -> void:
	var profile: Resource = ClassDB.instantiate(case.profile)
	profile.set(case.name, case.last)
	expect_error("`%s` cannot be %s. Set it from" % [case.name, case.beyond])
	profile.set(case.name, case.beyond)
	check_near(profile.get(case.name), case.last, 1e-6, "the setting")
	await prepare(USERS[case.profile])
	if profile is HoldProfile:
		var baker: HoldBaker = trial.level.find_children("*", "HoldBaker", false, false)[0]
		baker.profile = profile
		baker.bake()
	else:
		trial.node.profile = profile
	await enter()
	begin()
	await finish()


func test_a_tentacles_length() -> void:
	await prepare("ProceduralTentacle")
	trial.node.max_length = 200.0
	expect_error("`max_length` cannot be 201. Set it from 0.1 to 200.")
	trial.node.max_length = 201.0
	trial.node.grapple = GrappleProfile.new()
	trial.node.grapple.reach_speed = 100.0
	await enter()
	trial.node.shoot(Vector3.UP)
	await until(func() -> bool: return trial.heard.has("missed"), "the miss")
	check_near(trial.node.get_tip_position().y, 200.0, 3.0, "its reach")


func test_points_of_a_curve() -> void:
	var profile := TentacleProfile.new()
	var is_curve := func(it: Dictionary) -> bool: return it.class_name == "Curve"
	var setting: String = profile.get_property_list().filter(is_curve)[0].name
	expect_error("at most 1024 points")
	for count: int in [1024, 1025]:
		var curve := Curve.new()
		for point in count:
			curve.add_point(Vector2(float(point) / count, 0.5))
		profile.set(setting, curve)
	check_eq(profile.get(setting).point_count, 1024, "the points")


func cases_legs() -> Array:
	return [
		{name = "64 legs", legs = 64, bones = 4, refusal = ""},
		{name = "65 legs", legs = 65, bones = 4, refusal = "List at most 64 in `legs`"},
		{name = "64 bones", legs = 4, bones = 64, refusal = ""},
		{name = "65 bones", legs = 4, bones = 65, refusal = "that span at most 64"},
	]


func test_legs(case: Dictionary) -> void:
	add_box(Vector3.DOWN * 0.5, Vector3(20, 1, 20))
	var skeleton := _add_skeleton()
	var rig := SpiderLegRig.new()
	for leg: int in case.legs:
		var out := Vector3.RIGHT.rotated(Vector3.UP, TAU * (leg + 0.5) / case.legs)
		var arch := func(share: float) -> Vector3:
			return out * (0.3 + share) + Vector3.UP * (0.5 * (1.0 - share) + 0.4 * sin(PI * share))
		rig.legs.append(SpiderLeg.new())
		rig.legs[-1].root_bone = _add_chain(skeleton, case.bones, arch)
	skeleton.add_child(rig)
	if case.refusal:
		expect_error(case.refusal)
	await _carry(skeleton)
	check_eq(rig.get_leg_count(), 0 if case.refusal else case.legs, "legs")
	var planted := range(rig.get_leg_count()).filter(rig.is_foot_planted)
	check(planted.size() >= rig.get_leg_count() / 2, "%d feet are down" % planted.size())


func cases_bones_of_a_tail() -> Array:
	return [1024, 1025]


func test_bones_of_a_tail(count: int) -> void:
	var skeleton := _add_skeleton()
	var tail := SnakeTail.new()
	var line := func(share: float) -> Vector3: return Vector3.FORWARD * 10.0 * share
	tail.head_bone = _add_chain(skeleton, count, line)
	skeleton.add_child(tail)
	if count > 1024:
		expect_error("the ends of at most 1024")
	await _carry(skeleton)
	check_eq(tail.get_chain_bones().size(), count if count <= 1024 else 0, "bones that follow")


func cases_segments() -> Array:
	return [1024, 1025]


func test_segments(count: int) -> void:
	var row := SnakeSegments.new()
	for index in count:
		row.add_child(Node3D.new())
		row.get_child(-1).position.z = 0.1 * index
	if count > 1024:
		expect_error("more than 1024 segments")
	add_child(row)
	await ticks(1)
	row.get_child(0).position.z -= 0.5
	await ticks(2)
	check_near(row.get_child(1023).position.z, 101.8, 0.01, "the last that follows")
	check_eq(row.load_state(row.save_state()), OK, "loading its state")


func cases_bones_of_a_skeleton() -> Array:
	return for_each_node(
		[{name = "4096", only = RIGGED, count = 4096}, {name = "4097", only = RIGGED, count = 4097}]
	)


func test_bones_of_a_skeleton(case: Dictionary) -> void:
	await prepare(case.kind)
	for bone in range(trial.skeleton.get_bone_count(), case.count):
		trial.skeleton.add_bone("Spare%d" % bone)
	if case.count > 4096:
		expect_error("Use one with at most 4096")
	await enter()
	trial.begin()
	var poses := [0]
	trial.skeleton.skeleton_updated.connect(func() -> void: poses[0] += 1)
	await ticks(5)
	check(case.count > 4096 or poses[0] >= 3 and trial.is_all_finite(), "it is posed")


func _add_skeleton() -> Skeleton3D:
	var skeleton := Skeleton3D.new()
	skeleton.add_bone("Body")
	add_child(skeleton)
	return skeleton


## `path` gives a joint's place, from 0 to 1 along the chain. It answers with the first one's name.
func _add_chain(skeleton: Skeleton3D, count: int, path: Callable) -> String:
	var first := skeleton.get_bone_count()
	var last := Vector3.ZERO
	for joint in count:
		var place: Vector3 = path.call(joint / (count - 1.0))
		var bone := skeleton.add_bone("Bone%d" % (first + joint))
		skeleton.set_bone_parent(bone, bone - 1 if joint else 0)
		skeleton.set_bone_rest(bone, Transform3D(Basis.IDENTITY, place - last))
		skeleton.reset_bone_pose(bone)
		last = place
	return skeleton.get_bone_name(first)


func _carry(skeleton: Skeleton3D) -> void:
	for _tick in 20:
		skeleton.position.z += 0.01
		await ticks(1)
