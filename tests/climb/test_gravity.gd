extends "climb_test.gd"
## Climbing under the body's own `up_direction`.

const TURNS_OF_THE_SCENE := {
	"on its side": Vector3(0, 0, PI / 2),
	"upside down": Vector3(PI, 0, 0),
}


func cases_every_move_ends_where_it_does_upright():
	return TURNS_OF_THE_SCENE.keys()


func test_every_move_ends_where_it_does_upright(which):
	var upright := await play(Transform3D.IDENTITY)
	var turned := await play(
		Transform3D(Basis.from_euler(TURNS_OF_THE_SCENE[which]), Vector3(50, 0, 0))
	)
	check_eq(turned.states, upright.states, "the states")
	for state in [1, 3, 5, 6, 7, 8]:
		check(state in turned.states, "state %d was played" % state)
	for index in upright.places.size():
		check_near(turned.places[index], upright.places[index], 0.12, "place %d" % index)
	check_bar()


## A wall run, a climb, a leap, a mantle and a lowering, in a scene that stands at `at`.
func play(at: Transform3D) -> Dictionary:
	var scene := Node3D.new()
	scene.transform = at
	add_child(scene)
	for box in [
		AABB(Vector3(-9, -1, -9), Vector3(18, 1, 18)),
		AABB(Vector3(-3, 0, -2), Vector3(3.6, 4.5, 2)),
		AABB(Vector3(1.9, 0, -2), Vector3(3, 4.5, 2)),
	]:
		block(box.position, box.end).reparent(scene, false)
	baker = HoldBaker.new()
	baker.up_direction = at.basis.y
	scene.add_child(baker)
	await spawn(MANNEQUIN, at * Vector3(0.137, 0.01, 0.8))
	player.gravity = 0.0
	player.transform = at.translated_local(Vector3(0.137, 0.01, 0.8))
	player.up_direction = at.basis.y
	player.velocity = Vector3.ZERO
	player.set_physics_process(false)
	await ticks(2)
	bar = MotionCheck.new()
	bar.add_level(scene)
	bar.watch_humanoid(player.skeleton, player.climb.is_limb_planted)
	var climb := player.climb
	var told := {"states": [], "places": []}
	climb.state_changed.connect(func(state, _before): told.states.append(state))
	climb.wall_climb_enabled = true
	var moves := [
		[climb.try_wall_run, Vector2.ZERO, 1.5],
		[Callable(), Vector2.UP * -1, 6.0],
		[climb.try_lower, Vector2.ZERO, 3.0],
		[climb.jump, Vector2.RIGHT, 1.0],
	]
	for move in moves:
		climb.move_input = move[1]
		check(move[0].is_null() or move[0].call(), "%s was refused" % move[0])
		await wait(move[2])
		told.places.append(at.affine_inverse() * player.position)
		check_near(player.basis.y, at.basis.y, 0.001, "the body's up")
	return told
