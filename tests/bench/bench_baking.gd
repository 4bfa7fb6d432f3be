extends "benchmark.gd"
## What a bake costs, what it costs the main thread, and what a search costs among many nodes.

const ScriptedBaker := preload("scripted_baker.gd")

const TRIANGLES_PER_MS := 50000.0


func cases_beside_the_baseline() -> Array:
	var levels := ["demo/crag.glb", "levels/arena_zdm2.glb", "levels/crypt.glb"]
	return levels + ["crates"]


func test_beside_the_baseline(path: String) -> void:
	if path == "crates":
		_scatter(1000, BoxMesh.new)
	elif not _add_copies(path):
		return
	var baker := HoldBaker.new()
	baker.profile = HoldProfile.new()
	add_child(baker)
	var ours := _best_milliseconds(baker.bake)
	add_colliders(self)
	await ticks(2)
	var bakes := []
	var theirs := _best_milliseconds(
		func():
			bakes.append(ScriptedBaker.new())
			bakes[-1].bake(self, baker.profile.spacing)
	)
	var counts := [baker.get_hold_count(), bakes[-1].holds.size()]
	var figures := [baker.get_bake_report().triangles, ours, counts[0], theirs, counts[1]]
	note("%d triangles: node %.1f ms, %d holds; baseline %.0f ms, %d holds" % figures)
	check(counts.min() > 0, "both found holds")
	at_least("faster than the baseline", theirs / ours, 20.0, "×")


func cases_worst_frame() -> Array:
	return ["one_mesh", "one_trimesh", "many_meshes", "many_nodes", "grid_map"]


func test_worst_frame(kind: String) -> void:
	call("_add_" + kind)
	var baker := HoldBaker.new()
	add_child(baker)
	baker.bake()
	await frames(SETTLING_FRAMES)
	var worst := INF
	for _round in ROUNDS:
		worst = minf(worst, await _worst_frame_of(baker))
	var triangles: int = baker.get_bake_report().triangles
	note("%d triangles, %d holds" % [triangles, baker.get_hold_count()])
	at_most("worst frame", worst, snappedf(triangles / TRIANGLES_PER_MS, 0.1), " ms")


func test_search_among_many_nodes() -> void:
	var costs := []
	for count: int in [100, 10000]:
		var level := Node3D.new()
		add_child(level)
		_scatter(count, func() -> Mesh: return BoxMesh.new(), level)
		var baker := HoldBaker.new()
		level.add_child(baker)
		baker.bake()
		var first := []
		var later := []
		for _tick in TIMED_FRAMES:
			await ticks(1)
			for times: Array in [first, later]:
				var start := Time.get_ticks_usec()
				baker.find_holds(Vector3(9, 0.5, 0), 1.2)
				times.append(Time.get_ticks_usec() - start)
		first.sort()
		later.sort()
		costs.append(later[TIMED_FRAMES >> 1])
		var figures := [count, first[TIMED_FRAMES >> 1], costs[-1]]
		note("%d nodes: a tick's first search %d µs, a later one %d µs" % figures)
		level.free()
	at_most("a later search, 10,000 nodes over 100", float(costs[1]) / costs[0], 2.0, "×")


## The longest that the baker keeps the main thread in one frame, in milliseconds.
func _worst_frame_of(baker: HoldBaker) -> float:
	var start := Time.get_ticks_usec()
	baker.bake_async()
	var worst := 0
	while baker.is_baking():
		worst = maxi(worst, Time.get_ticks_usec() - start)
		# A real frame would leave the workers this time.
		OS.delay_msec(2)
		start = Time.get_ticks_usec()
		await frames(1)
	return maxi(worst, Time.get_ticks_usec() - start) / 1000.0


func _best_milliseconds(work: Callable) -> float:
	var best := INF
	for _round in ROUNDS:
		var start := Time.get_ticks_usec()
		work.call()
		best = minf(best, (Time.get_ticks_usec() - start) / 1000.0)
	return best


func _add_copies(path: String) -> bool:
	var model := load_model(path)
	if model:
		add_child(model)
		for index in range(1, 8):
			add_child(model.duplicate())
			get_child(-1).position.x = 200.0 * index
	return model != null


func _slab(cuts: int) -> BoxMesh:
	var mesh := BoxMesh.new()
	mesh.subdivide_width = cuts
	mesh.subdivide_depth = cuts
	return mesh


func _scatter(count: int, make_mesh: Callable, parent: Node = self) -> void:
	for index in count:
		var instance := MeshInstance3D.new()
		instance.mesh = make_mesh.call()
		instance.position = Vector3(index % 100, 0, floori(index / 100.0)) * 3
		parent.add_child(instance)


func _add_one_mesh() -> void:
	_scatter(1, _slab.bind(498))
	get_child(-1).scale = Vector3(200, 2, 200)


func _add_one_trimesh() -> void:
	var body := StaticBody3D.new()
	var collider := CollisionShape3D.new()
	var mesh := _slab(222)
	mesh.size = Vector3(100, 2, 100)
	collider.shape = mesh.create_trimesh_shape()
	body.add_child(collider)
	add_child(body)


func _add_many_meshes() -> void:
	_scatter(1000, _slab.bind(14))


func _add_many_nodes() -> void:
	var mesh := BoxMesh.new()
	_scatter(8334, func() -> Mesh: return mesh)


func _add_grid_map() -> void:
	var grid := GridMap.new()
	grid.mesh_library = MeshLibrary.new()
	grid.mesh_library.create_item(0)
	grid.mesh_library.set_item_mesh(0, BoxMesh.new())
	for index in 8334:
		grid.set_cell_item(Vector3i(index % 100, 0, floori(index / 100.0)), 0)
	add_child(grid)
