extends "tentacle_test.gd"
## Copies, moves, calls from signals, and bad settings.


func test_a_copy_and_a_saved_scene_have_no_mesh_of_the_original() -> void:
	await spawn()
	tentacle.shoot(Vector3.RIGHT)
	await ticks(5)
	var copy := tentacle.duplicate()
	add_child(copy)
	check_eq([copy.get_child_count(true), copy.get_child_count()], [1, 0], "the copy's children")
	check(copy.get_mesh_instance().mesh != tentacle.get_mesh_instance().mesh, "its own mesh")
	var scene := PackedScene.new()
	scene.pack(tentacle)
	check_eq(scene.get_state().get_node_count(), 1, "saved nodes")


func test_switched_off_it_lets_go() -> void:
	var wall := add_wall(6.0)
	await spawn()
	tentacle.shoot(Vector3.RIGHT)
	await until("attached")
	tentacle.enabled = false
	await until("retracted")
	check_released(ProceduralTentacle.RELEASE_ASKED, wall)
	check(not tentacle.shoot(Vector3.RIGHT), "it does not shoot")


func test_with_no_body_it_only_holds_on() -> void:
	var wall := add_wall(6.0)
	await spawn()
	tentacle.reparent(self)
	body.free()
	tentacle.shoot(Vector3.RIGHT)
	await ticks(60)
	check_eq([tentacle.get_target(), heard], [wall, ["attached"]], "its hold")
	tentacle.position.z = 100.0
	await until("retracted")
	check_released(ProceduralTentacle.RELEASE_TOO_FAR, wall)


func test_taken_from_its_owner_it_lets_go() -> void:
	var wall := add_wall(6.0)
	await spawn()
	var weapon := Node3D.new()
	body.add_child(weapon)
	tentacle.reparent(weapon)
	tentacle.shoot(Vector3.RIGHT)
	await until("attached")
	body.remove_child(weapon)
	check(not tentacle.is_pulling_owner(), "the owner is free to walk")
	weapon.free()
	check_eq(arguments.get("released"), [ProceduralTentacle.RELEASE_ASKED, wall], "why it let go")


func cases_calls_from_a_signal() -> Array:
	return ["attached", "missed", "released", "retracted"]


func test_calls_from_a_signal(event: String) -> void:
	add_wall(3.0)
	await spawn()
	var meddle := func(..._values: Array) -> void:
		tentacle.retract()
		tentacle.shoot(Vector3.UP)
		tentacle.bake_mesh()
		body.queue_free()
	tentacle.connect(event, meddle)
	tentacle.shoot(Vector3.LEFT if event == "missed" else Vector3.RIGHT)
	await until(event)
	await ticks(2)
	check(not is_instance_valid(tentacle), "it is freed")


func test_bad_input_is_refused_once_and_changes_nothing() -> void:
	await spawn()
	expect_error("`shoot` needs a direction")
	check(not tentacle.shoot(Vector3.ZERO) and not tentacle.shoot(Vector3(NAN, 0, 0)), "no shot")
	expect_error("`max_length` cannot be -1. Set it from 0.1 to 200.")
	tentacle.max_length = -1.0
	expect_error("`arm_direction` must be finite")
	tentacle.arm_direction = Vector3.INF
	check_eq([tentacle.max_length, tentacle.arm_direction], [8.0, Vector3.ZERO], "the settings")
	var profile := TentacleProfile.new()
	var rings: int = profile.rings
	expect_error("`rings` cannot be 100000. Set it from 8 to 512.")
	profile.rings = 100000
	check_eq(profile.rings, rings, "rings")
	var loose := ProceduralTentacle.new()
	check(not loose.shoot(Vector3.UP) and not loose.bake_mesh(), "nothing outside the tree")
	loose.free()
