extends "walker_test.gd"
## The 3D walker on supports that tumble.

const CONDITIONS := ["default", "threaded"]


func cases_rides() -> Array:
	return ["static", "animatable", "csg"]


func test_rides(kind: String) -> void:
	var deck: Node3D
	if kind == "csg":
		deck = CSGBox3D.new()
		deck.set("size", Vector3.ONE * 2.0)
		deck.set("use_collision", true)
	else:
		deck = StaticBody3D.new() if kind == "static" else AnimatableBody3D.new()
		add_shape(deck, box(Vector3.ONE * 2.0), Vector3.ZERO)
	add_child(deck)
	await add_walker(Vector3(0.3, 1.25, 0))
	await ticks(20)
	var tumble := func(time: float) -> void:
		deck.transform = Transform3D(Basis(Vector3(0.6, 0, 0.8), time), Vector3(3, -4, 0) * time)
	var clock := [0.0]
	var move := func() -> void:
		clock[0] += 1.0 / 60.0
		tumble.call(clock[0])

	get_tree().physics_frame.connect(move)
	await ticks(60)
	await frames(1)
	check_near(deck.to_local(body.position), Vector3(0.3, 1.25, 0), 0.005, "its place aboard")
	walker.move_input = Vector2(0, 1)
	await ticks(290)
	await frames(1)
	check_near(deck.to_local(body.position), Vector3(0.3, 1.25, 0), 0.2, "back after a lap")
	check_eq(detach_count, 0, "times detached")
	get_tree().physics_frame.disconnect(move)
