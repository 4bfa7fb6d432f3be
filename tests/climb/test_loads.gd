extends "moving_test.gd"
## The climber's weight on rigid bodies.

const CONDITIONS := ["default", "threaded"]
const BEFORE_THE_CRATE := Vector3(0, 2, 0.45)
const HOOK := Vector3(0, 6, -0.8)


func rigid(mass: float, low: Vector3, high: Vector3) -> RigidBody3D:
	var body := RigidBody3D.new()
	body.mass = mass
	return shaped(body, low, high)


## Its lip is 4 m up, and it hangs from a pin 2 m above that.
func hanging_crate(mass := 80.0) -> RigidBody3D:
	var crate := rigid(mass, Vector3(-0.8, 2.4, -1.6), Vector3(0.8, 4, 0))
	var joint := PinJoint3D.new()
	joint.position = HOOK
	joint.node_a = crate.get_path()
	add_child(joint)
	return crate


func weigh(mass: float):
	player.climb.profile = ClimbProfile.new()
	player.climb.profile.mass = mass


## What `read` gives at each tick.
func trace(seconds: float, read: Callable) -> Array:
	var values := []
	for tick in int(seconds * Engine.physics_ticks_per_second):
		await ticks(1)
		values.append(read.call())
	return values


func cases_a_hanging_crate_tilts_and_swings():
	return [{"name": "80 kg", "mass": 80.0}, {"name": "5 kg", "mass": 5.0}]


func test_a_hanging_crate_tilts_and_swings(case):
	var crate := hanging_crate(case.mass)
	var view := Node3D.new()
	view.position = Vector3(0, 3.4, -0.6)
	add_child(view)
	film(view, 4.5, 12)
	await hover(BEFORE_THE_CRATE)
	await wait(1.0)
	check(player.climb.try_grab(), "the grab")
	var tilts := await trace(3.5, func(): return crate.rotation_degrees.x)
	var farthest: float = tilts.max()
	var back: float = tilts.slice(tilts.find(farthest)).min()
	note("it tilts by %.1f°, and swings back to %.1f°" % [farthest, back])
	check(farthest > 12.0 and farthest < 45.0, "it tilts toward the climber")
	check(farthest - back > 8.0, "it swings back")
	await go(Vector2.RIGHT, 8.0, func(): return crate.to_local(player.hands()).x > 0.35)
	var speeds := await trace(40.0, func(): return crate.linear_velocity.length())
	var spins := await trace(3.0, func(): return crate.angular_velocity.length())
	tilts = await trace(3.0, func(): return rad_to_deg(crate.basis.y.angle_to(Vector3.UP)))
	note("in the end: %.2f m/s, %.2f rad/s" % [speeds.slice(-180).max(), spins.max()])
	check(tilts.min() > 6.0, "it stays tilted")
	check_at_most(speeds.slice(-180).max(), speeds.max() / 2.0, "the swing dies down")
	check_at_most(spins.max(), 0.3, "its spin in the end")
	check_eq(releases, [], "the releases")
	check_bar()


func test_a_spring_is_pressed_by_the_climbers_whole_weight():
	var raft := rigid(200.0, Vector3(-2, 1, -2), Vector3(2, 4, 0))
	raft.lock_rotation = true
	raft.gravity_scale = 0.0
	var spring := func():
		var lift := 4900.0 * (2.5 - raft.position.y) - 1500.0 * raft.linear_velocity.y
		raft.apply_central_force(Vector3.UP * lift)
	await hover(BEFORE_THE_CRATE)
	await grab()
	for mass in [70.0, 140.0]:
		weigh(mass)
		await trace(4.0, spring)
		check_near(2.5 - raft.position.y, mass * 9.8 / 4900, 0.005, "the sag under %d kg" % mass)


func test_a_fall_lands_harder_than_a_reach():
	var speeds := []
	var raft := rigid(200.0, Vector3(-2, 1, -2), Vector3(2, 4, 0))
	raft.lock_rotation = true
	raft.gravity_scale = 0.0
	for fall in [0.0, 4.0]:
		await hover(Vector3(0, raft.position.y - 0.5, raft.position.z + 1.45))
		player.velocity.y = -fall
		await grab()
		speeds.append(-raft.linear_velocity.y)
		player.free()
		raft.linear_velocity = Vector3.ZERO
	check_near(speeds[1] - speeds[0], 4.0 * 70 / 270, 0.25, "the speed that the fall adds")


func test_a_leap_onto_a_crate_and_a_jump_off_it_both_swing_it():
	var crate := hanging_crate()
	var start := block(Vector3(-5, 1, -2), Vector3(-2, 4, 0))
	await hover(BEFORE_THE_CRATE + Vector3.LEFT * 2.4)
	await grab()
	player.climb.move_input = Vector2.RIGHT
	check_eq(player.climb.peek_jump().get("collider"), crate, "where it would leap")
	player.climb.jump()
	var speeds := await trace(1.2, func(): return crate.linear_velocity.x)
	check(speeds.max() > 0.5, "the crate goes the way of the leap: %f" % speeds.max())
	# The crate may turn its back on it, and the jump would then be a leap to there.
	start.queue_free()
	await wait(4.0)
	var before := crate.linear_velocity
	var away := player.basis.z
	check(player.climb.jump(), "the jump")
	await ticks(2)
	check((crate.linear_velocity - before).dot(away) < -0.3, "the crate recoils")
	check_eq(releases, [ClimbController.RELEASE_JUMPED], "the releases")


func test_the_collision_body_neither_shoves_nor_jams_a_swinging_crate():
	var crate := hanging_crate()
	var twin := rigid(80.0, Vector3(9.2, 2.4, -1.6), Vector3(10.8, 4, 0))
	var joint := PinJoint3D.new()
	joint.position = HOOK + Vector3.RIGHT * 10
	joint.node_a = twin.get_path()
	add_child(joint)
	await hover(BEFORE_THE_CRATE)
	weigh(0.0)
	await grab()
	for body in [crate, twin]:
		body.apply_central_impulse(Vector3(40, 0, 130))
	var gaps := await trace(
		6.0, func(): return (twin.position - crate.position).distance_to(Vector3.RIGHT * 10)
	)
	check_at_most(gaps.max(), 0.01, "how far it strays from a crate with no climber")
	check_eq(releases, [], "the releases")
	check_bar()


func cases_a_light_box_is_not_launched():
	return [
		{"name": "at the edge", "back": 0.0, "falls": false},
		{"name": "overhanging", "back": -0.2, "falls": true}
	]


func test_a_light_box_is_not_launched(case):
	wall(1.7)
	var box := rigid(5.0, Vector3(-0.4, 1.7, -0.6 - case.back), Vector3(0.4, 2.3, -case.back))
	await hover(Vector3(0, 0.2, 0.55))
	var held := []
	player.climb.grabbed.connect(func(_at, _normal, collider): held.append(collider))
	player.climb.try_grab()
	check_eq(held, [box], "what it holds")
	# A box that is only dropped never gains energy. This is how high its energy could take it.
	var heights := await trace(
		4.0, func(): return box.position.y + box.linear_velocity.length_squared() / 19.6
	)
	note("its energy would lift it by %.2f m; releases %s" % [heights.max() - 2.0, releases])
	check_at_most(heights.max() - 2.0, 0.4, "the height that its energy is worth")
	check_eq(releases, [ClimbController.RELEASE_HOLD_TIPPED] if case.falls else [], "the releases")
	check_at_most(box.position.length(), 3.0, "how far off it ends")


func test_a_frozen_body_stays_put():
	var crate := rigid(5.0, Vector3(-0.8, 2.4, -1.6), Vector3(0.8, 4, 0))
	crate.freeze = true
	await hover(BEFORE_THE_CRATE)
	await grab()
	await wait(0.5)
	check_near(crate.position, Vector3(0, 3.2, -0.8), 0.0001, "where it is")
	check_bar()


func cases_the_body_collides_with_the_crate_again():
	return ["released", "removed", "controller freed", "crate freed", "the game's own exception"]


func test_the_body_collides_with_the_crate_again(how):
	var crate := hanging_crate()
	await hover(BEFORE_THE_CRATE)
	var own := [crate] if how == "the game's own exception" else []
	own.map(player.add_collision_exception_with)
	await grab()
	check_eq(player.get_collision_exceptions(), [crate], "the exceptions in the climb")
	player.set_physics_process(false)
	match how:
		"removed":
			player.remove_child(player.climb)
			player.add_child(player.climb)
		"controller freed":
			player.climb.queue_free()
			bar = null
		"crate freed":
			crate.queue_free()
		_:
			player.climb.release()
	await ticks(6)
	check_eq(player.get_collision_exceptions(), own, "the exceptions after it")
