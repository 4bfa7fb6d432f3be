extends "climb_test.gd"
## A ledge gives way when the game switches off its collision.


func add_ledge(way: String) -> Node3D:
	if way == "CSG":
		ground()
		var csg := CSGBox3D.new()
		csg.size = Vector3(12, 2.2, 2)
		csg.position = Vector3(0, 1.1, -1)
		csg.use_collision = true
		add_child(csg)
		return csg
	var body := wall(2.2)
	if way == "under a mesh":
		var mesh := body.get_child(0)
		mesh.reparent(self)
		body.reparent(mesh)
	return body


func shape_of(body: Node3D) -> CollisionShape3D:
	return body.find_children("*", "CollisionShape3D", false, false)[0]


func switch(ledge: Node3D, way: String, is_on: bool):
	match way:
		"shape", "under a mesh":
			shape_of(ledge).disabled = not is_on
		"layer":
			ledge.collision_layer = int(is_on)
		"process mode":
			ledge.process_mode = PROCESS_MODE_INHERIT if is_on else PROCESS_MODE_DISABLED
		"CSG":
			ledge.use_collision = is_on
			ledge.visible = is_on


func cases_it_falls_and_grabs_again_only_once_the_ledge_is_back() -> Array:
	return ["shape", "layer", "process mode", "CSG", "under a mesh"]


func test_it_falls_and_grabs_again_only_once_the_ledge_is_back(way: String):
	var ledge := add_ledge(way)
	await spawn(MANNEQUIN, Vector3(0, 0, 0.5))
	var reasons := []
	player.climb.released.connect(reasons.append)
	await grab()
	switch(ledge, way, false)
	await ticks(4)
	check_eq(reasons, [ClimbController.RELEASE_HOLD_LOST], "why it let go")
	await wait(1.0)
	check(not player.climb.try_grab(), "there is nothing to grab")
	check_eq(baker.find_holds(Vector3(0, 2.2, 0), 1.0).size(), 0, "the holds there")
	switch(ledge, way, true)
	await ticks(2)
	await grab()


func test_it_holds_on_while_one_shape_is_left():
	var ledge := wall(2.2)
	var spare := CollisionShape3D.new()
	spare.shape = shape_of(ledge).shape
	ledge.add_child(spare)
	await spawn(MANNEQUIN, Vector3(0, 0, 0.5))
	await grab()
	shape_of(ledge).disabled = true
	await wait(0.3)
	check(player.climb.is_climbing(), "it still hangs")


func test_a_paused_level_is_still_solid():
	wall(2.2)
	await spawn(MANNEQUIN, Vector3(0, 0, 0.5))
	player.process_mode = PROCESS_MODE_ALWAYS
	await grab()
	get_tree().paused = true
	await wait(0.3)
	get_tree().paused = false
	check(player.climb.is_climbing(), "it still hangs")
