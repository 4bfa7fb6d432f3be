extends ClamberTest
## A climb that any release saved loads in the same move, on the same contacts, and goes on.

const ClimbStage := preload("climb_stage.gd")
const Moments := preload("climb_moments.gd")
const FOLDER := "res://state/samples/v%d/climb/"
const REPORTS := "reports.json"
const SAME_PLACE := 0.01
## A later release may time and pose a move otherwise, so these ask little and allow long.
const SOME_WAY := 0.2
const MOST_TICKS := 1200
const QUIET_TICKS := 180
const LASTING_STATES := [
	ClimbController.STATE_NONE,
	ClimbController.STATE_BRACED,
	ClimbController.STATE_FREE,
	ClimbController.STATE_WALL,
]


func cases_a_kept_climb_goes_on() -> Array:
	return Moments.ALL


func test_a_kept_climb_goes_on(moment: Dictionary) -> void:
	var present := await _present_version()
	if OS.has_environment("CLAMBER_WRITE_STATES") and moment.name not in _reports(present):
		await _write(moment, present)
	check(moment.name in _reports(present), "version %d has a sample" % present)
	for version in range(1, present + 1):
		if moment.name in _reports(version):
			await _check_sample(moment, version)


func test_every_kept_climb_is_loaded() -> void:
	var names := Moments.ALL.map(func(moment: Dictionary) -> String: return moment.name)
	for version in range(1, await _present_version() + 1):
		for file in DirAccess.get_files_at(FOLDER % version):
			var title := file.get_basename()
			var is_loaded := title in names and title in _reports(version)
			check(is_loaded or file == REPORTS, "%s of version %d is loaded" % [file, version])


func test_every_climb_state_is_kept() -> void:
	var states := Moments.ALL.map(
		func(moment: Dictionary) -> String: return moment.get("state", "")
	)
	for constant in ClassDB.class_get_integer_constant_list("ClimbController", true):
		if constant.begins_with("STATE_"):
			check(constant.trim_prefix("STATE_") in states, "a moment has " + constant)


func _check_sample(moment: Dictionary, version: int) -> void:
	var kept: Dictionary = _reports(version)[moment.name]
	var on := await _stage(moment)
	await on.move_support(on.SAVED_SHARE)
	await ticks(3)
	var bytes := FileAccess.get_file_as_bytes(FOLDER % version + moment.name + ".state")
	check_eq(bytes.decode_u32(8), version, "the sample's version")
	if check_eq(on.node.load_state(bytes), OK, "loading version %d" % version):
		var when := "version %d, once loaded" % version
		check_eq(on.signal_count, 0, when + ": signals")
		_check_like(_report(on), kept.saved, when)
		_check_like(await _go_on(on, moment), kept.ended, "version %d, at the end" % version)
	on.queue_free()


func _check_like(now: Dictionary, kept: Dictionary, when: String) -> void:
	for key: String in kept:
		var value: Variant = str_to_var(kept[key])
		var what := "%s: %s" % [when, key]
		if not check(key in now, what + " is there"):
			continue
		if value is Vector3 or value is Vector2:
			check_near(now[key], value, SAME_PLACE, what)
		else:
			check_eq(now[key], value, what)


## A limb in the air is part of the pose, which is free to change, so it is left out.
func _report(on: ClimbStage) -> Dictionary:
	var report := _move(on)
	report.move_input = on.node.move_input
	report.body_position = on.body.global_position
	report.body_velocity = on.body.velocity
	report.body_back = on.body.global_basis.z
	report.planted = range(4).filter(on.node.is_limb_planted)
	for limb: int in report.planted:
		report["contact_%d" % limb] = on.node.get_limb_position(limb)
	return report


func _move(on: ClimbStage) -> Dictionary:
	if on.node is PhysicsClimber:
		return {is_climbing = on.node.is_climbing(), is_falling = on.node.is_falling()}
	return {state = on.node.get_climb_state(), is_following_route = on.node.is_following_route()}


## Plays until the body has gone its way and nothing more happens, and says how that ended.
func _go_on(on: ClimbStage, moment: Dictionary) -> Dictionary:
	on.releases.clear()
	var steered: Vector3 = moment.get("steered", Vector3.ZERO)
	var way: Vector3 = moment.get("goes", steered)
	var start: Vector3 = on.body.global_position
	var has_gone := way == Vector3.ZERO
	var quiet := 0
	for tick in MOST_TICKS:
		on.node.move_input = Vector2.ZERO if has_gone else Vector2(steered.x, steered.y)
		# Most often just after the load, where a converted pose is likeliest to be wrong.
		if tick < 4 or tick % 60 == 0:
			await _check_bones(on, tick)
		await on.move_support(minf(on.SAVED_SHARE + tick / 120.0, 1.0))
		var before := _move(on)
		on.tick()
		has_gone = has_gone or way.dot(on.body.global_position - start) > SOME_WAY
		var is_settled: bool = has_gone and _move(on) == before and not _is_under_way(on)
		quiet = quiet + 1 if is_settled else 0
		if quiet == QUIET_TICKS:
			break
	check(has_gone, "the body goes along %s" % way)
	check_eq(quiet, QUIET_TICKS, "ticks at rest")
	return _move(on).merged({releases = on.releases, route_arrivals = on.arrivals})


func _is_under_way(on: ClimbStage) -> bool:
	# A ragdoll has no move that ends by itself: after a fall it lies limp.
	if on.node is PhysicsClimber:
		return false
	return on.node.is_following_route() or on.node.get_climb_state() not in LASTING_STATES


func _check_bones(on: ClimbStage, tick: int) -> void:
	var bones := Array(await on.look())
	var is_by_the_body := func(bone: Vector3) -> bool:
		return bone.distance_to(on.body.global_position) < 3.0
	check(not bones.is_empty() or not on.node.is_climbing(), "it is posed at tick %d" % tick)
	check(bones.all(is_by_the_body), "the bones are by the body at tick %d" % tick)


func _write(moment: Dictionary, version: int) -> void:
	var on := await _stage(moment)
	await Moments.new(on).play(moment.name)
	var saved := _report(on)
	if "state" in moment:
		var wanted := ClassDB.class_get_integer_constant("ClimbController", "STATE_" + moment.state)
		if not check_eq(saved.state, wanted, "the state to be kept"):
			return
	DirAccess.make_dir_recursive_absolute(FOLDER % version)
	var path: String = FOLDER % version + moment.name + ".state"
	FileAccess.open(path, FileAccess.WRITE).store_buffer(on.node.save_state())
	var reports := _reports(version)
	reports[moment.name] = {saved = _as_text(saved), ended = _as_text(await _go_on(on, moment))}
	var text := JSON.stringify(reports, "\t")
	FileAccess.open(FOLDER % version + REPORTS, FileAccess.WRITE).store_line(text)
	on.queue_free()


## JSON has no vectors, and no whole numbers.
func _as_text(values: Dictionary) -> Dictionary:
	var texts := {}
	for key: String in values:
		texts[key] = var_to_str(values[key])
	return texts


func _reports(version: int) -> Dictionary:
	var path := FOLDER % version + REPORTS
	if not FileAccess.file_exists(path):
		return {}
	return JSON.parse_string(FileAccess.get_file_as_string(path))


func _present_version() -> int:
	var on := await _stage(Moments.ALL[0])
	on.queue_free()
	return on.node.save_state().decode_u32(8)


func _stage(moment: Dictionary) -> ClimbStage:
	await frames(1)
	var made := ClimbStage.new()
	made.scene = moment.get("scene", "")
	add_child(made)
	var kind := "ClimbController" if "state" in moment else "PhysicsClimber"
	made.build(kind, load_model("demo/mannequin.glb"))
	await ticks(4)
	return made
