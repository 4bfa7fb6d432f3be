extends "conditions_test.gd"
## What a node stands on or holds may move, go away, be of any kind and lie anywhere.

const HOLDERS := [
	"ClimbController",
	"PhysicsClimber",
	"SurfaceWalker3D",
	"SurfaceWalker2D",
	"SpiderLegRig",
	"ProceduralTentacle",
]
const SPEEDING_UP_TIME := 0.5

var _server_bodies: Array[RID] = []


func _exit_tree() -> void:
	_server_bodies.map(PhysicsServer3D.free_rid)


func cases_it_moves() -> Array:
	var rows := []
	for is_first: bool in [true, false]:
		var order := "before" if is_first else "after"
		rows.append({name = "5 m/s, " + order, speed = 5.0, spin = 0.0, is_first = is_first})
		rows.append({name = "spinning, " + order, speed = 0.0, spin = 0.8, is_first = is_first})
	return for_each_node(rows)


func test_it_moves(case: Dictionary) -> void:
	await get_under_way(case.kind)
	var began := trial.seconds
	var move := func(delta: float) -> void:
		var step := delta * minf((trial.seconds - began) / SPEEDING_UP_TIME, 1.0)
		if trial.level is Node2D:
			trial.level.position.x += case.speed * step * Trial.PIXELS_PER_METRE
			trial.level.rotate(case.spin * step)
		else:
			trial.level.position += Vector3(0.8, 0, 0.6) * case.speed * step
			trial.level.rotate_y(case.spin * step)
	var mover := Trial.Ticker.new(move)
	trial.add_child(mover)
	trial.move_child(mover, 0 if case.is_first else -1)
	await finish()


func cases_it_is_freed() -> Array:
	return MODELS.keys()


func test_it_is_freed(kind: String) -> void:
	await get_under_way(kind)
	for solid in trial.solids():
		solid.free()
	await ticks(3)
	if kind in HOLDERS:
		check(not trial.is_holding(), "it has let go")
	await ticks(60)
	check(not trial.is_holding() and trial.is_all_finite(), "it holds nothing, and is whole")


func cases_its_collision_vanishes_and_comes_back() -> Array:
	return MODELS.keys()


func test_its_collision_vanishes_and_comes_back(kind: String) -> void:
	await get_under_way(kind)
	for is_disabled: bool in [true, false]:
		for solid in trial.solids():
			solid.get_child(0).disabled = is_disabled
		# Standing legs look at their footing only twice a second.
		await ticks(45 if kind == "SpiderLegRig" else 20)
		# A tentacle holds on, since a game may well switch off what it has caught.
		if is_disabled and kind in HOLDERS and kind != "ProceduralTentacle":
			check(not trial.is_holding(), "it has let go")
	await start_over()


func cases_it_is_no_collision_object() -> Array:
	var in_3d := MODELS.keys().filter(func(kind: String) -> bool: return "2D" not in kind)
	return for_each_node([{name = "CSG", only = in_3d}, {name = "no node", only = in_3d}])


## The boxes stay, on no layer, to be measured against.
func test_it_is_no_collision_object(case: Dictionary) -> void:
	await prepare(case.kind)
	for solid: StaticBody3D in trial.solids():
		solid.collision_layer = 0
		var shape: BoxShape3D = solid.get_child(0).shape
		if "CSG" in case.name:
			var csg := CSGBox3D.new()
			csg.size = shape.size
			csg.use_collision = true
			csg.transform = solid.transform
			trial.level.add_child(csg)
		else:
			# Holds are baked from what is seen.
			var visual := MeshInstance3D.new()
			visual.mesh = BoxMesh.new()
			visual.mesh.size = shape.size
			visual.transform = solid.transform
			trial.level.add_child(visual)
			var rid := PhysicsServer3D.body_create()
			_server_bodies.append(rid)
			PhysicsServer3D.body_set_mode(rid, PhysicsServer3D.BODY_MODE_STATIC)
			PhysicsServer3D.body_add_shape(rid, shape.get_rid(), solid.transform)
			PhysicsServer3D.body_set_space(rid, solid.get_world_3d().space)
	await enter()
	begin()
	await finish()


func cases_its_layer_is_in_a_negative_mask() -> Array:
	return HOLDERS


func test_its_layer_is_in_a_negative_mask(kind: String) -> void:
	await prepare(kind)
	trial.node.collision_mask = ~2
	await enter()
	begin()
	await finish()


func cases_it_is_five_kilometres_out() -> Array:
	return MODELS.keys()


func test_it_is_five_kilometres_out(kind: String) -> void:
	await prepare(kind, Transform3D(Basis.IDENTITY, Vector3(3540, 0, 3540)))
	await enter()
	begin()
	# Floats are a quarter of a millimetre apart here, which is over 0.1% of a short bone.
	await finish("stretch")
