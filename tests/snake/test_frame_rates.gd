extends "snake_test.gd"
## The pose depends on the ticks alone, however often and on whichever thread they are drawn.

const CONDITIONS := ["default", "fps30", "threaded+fps144"]


## Each joint is compared with the one place where the geometry puts it, so all rates agree.
func test_joints_lie_where_a_circle_puts_them() -> void:
	if not spawn("demo/snake.glb"):
		return
	path = func(time: float) -> Vector3: return Vector3(sin(time * 2.0), 0, cos(time * 2.0))
	await travel(2.0)
	await look()
	var angle := seconds * 2.0
	var bones := tail.get_chain_bones()
	for index in range(1, bones.size()):
		angle -= 2.0 * asin(skeleton.get_bone_rest(bones[index]).origin.length() / 2.0)
		var expected := Vector3(sin(angle), joints[0].y, cos(angle))
		check_near(joints[index], expected, 0.001, "joint %d" % index)


func test_interpolated_between_ten_ticks() -> void:
	get_tree().physics_interpolation = true
	Engine.physics_ticks_per_second = 10
	if not spawn():
		return
	var tips: Array[Vector3] = []
	var watch := func() -> void:
		if is_moving and seconds > 0.3:
			tips.append(joints[-1])
	get_tree().process_frame.connect(watch)
	await travel(2.5)
	get_tree().process_frame.disconnect(watch)
	check_followed()
	var longest := 0.0
	for index in range(1, tips.size()):
		longest = maxf(longest, tips[index].distance_to(tips[index - 1]))
	# The head's top speed is 2.95 m/s, and a joint hurries by 1 / cos round the path's corners of
	# up to 40°. A tip that moved once a tick would show 6 m/s or more.
	check_at_most(longest / get_process_delta_time(), 2.95 / cos(deg_to_rad(40)), "the tip's speed")


func test_rides_a_spinning_platform() -> void:
	var platform := add_box(Vector3(0, -0.5, 0), Vector3(30, 1, 30))
	var deck := Node3D.new()
	deck.position.y = 0.5
	platform.add_child(deck)
	if not spawn(SNAKE, deck):
		return
	var carry := func() -> void:
		platform.position.x += 5.0 / 60.0
		platform.rotate_y(1.0 / 60.0)
	get_tree().physics_frame.connect(carry)
	place()
	await ticks(3)
	await travel(1.5)
	check_followed()
	get_tree().physics_frame.disconnect(carry)
