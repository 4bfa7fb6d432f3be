extends "legs_test.gd"
## Legs on a body that SurfaceWalker3D carries.

var walker: SurfaceWalker3D


func _add_walker(speed: float, radius: float) -> void:
	walker = SurfaceWalker3D.new()
	walker.speed = speed
	walker.radius = radius
	carrier.add_child(walker)


func _add_room() -> void:
	add_floor()
	add_box(Vector3(0, 2.5, 4.5), Vector3(20, 5, 1))
	add_box(Vector3(0, 5.5, 0), Vector3(20, 1, 20))


func _wait(seconds: float) -> void:
	await carry(seconds, func(_delta: float): pass)


func test_spider_crosses_floor_wall_and_ceiling() -> void:
	_add_room()
	if not add_creature(SPIDER):
		return
	_add_walker(1.5, 1.0)
	await watch()
	film(carrier, 4.0, 8, Vector3.FORWARD, 20.0)
	walker.move_input = Vector2(0, -1)
	await _wait(6.5)
	check_near(carrier.global_basis.y, Vector3.DOWN, 0.01, "its up")
	check_walked()


func test_spider_walks_on_a_spinning_platform() -> void:
	var deck := add_box(Vector3(0, -0.5, 0), Vector3(14, 1, 14))
	if not add_creature(SPIDER):
		return
	_add_walker(1.5, 1.0)
	await watch()
	walker.move_input = Vector2(0, -1)
	await carry(3.0, deck.rotate_y)
	check_walked()


func test_legs_grow_on_a_wall_and_fold_after_a_jump() -> void:
	_add_room()
	add_creature(OUR_SPIDER)
	_add_walker(3.0, 0.4)
	rig.walker = rig.get_path_to(walker)
	await _wait(0.4)
	check_eq([rig.extension, count_planted()], [0.0, 0], "extension and feet on the floor")
	walker.move_input = Vector2(0, -1)
	await _wait(2.0)
	walker.move_input = Vector2.ZERO
	await _wait(1.3)
	check_eq([rig.extension, count_planted()], [1.0, 8], "extension and feet on the wall")
	walker.detach(Vector3.FORWARD * 2.0)
	await _wait(0.1)
	check_near(rig.extension, 0.5, 0.1, "extension in mid-fold")
	await _wait(0.2)
	check_eq([rig.extension, count_planted()], [0.0, 0], "extension and feet in the air")
	expect_error("`walker` does not lead to a SurfaceWalker3D")
	walker.free()
	await ticks(3)
