extends ClamberTest


func test_threaded_load() -> void:
	var prop := add_box(Vector3.UP, Vector3.ONE * 2)
	var baker := HoldBaker.new()
	prop.add_child(baker)
	baker.profile = HoldProfile.new()
	baker.bake()
	for part in prop.get_children():
		part.owner = prop
	var scene := PackedScene.new()
	scene.pack(prop)
	var path := "user://holds_%d.scn" % OS.get_process_id()
	ResourceSaver.save(scene, path)
	ResourceLoader.load_threaded_request(path)
	while ResourceLoader.load_threaded_get_status(path) == ResourceLoader.THREAD_LOAD_IN_PROGRESS:
		await frames(1)
	# Taking the scene before its worker has wound down makes the engine leak the request.
	OS.delay_msec(250)
	var copy = ResourceLoader.load_threaded_get(path).instantiate()
	DirAccess.remove_absolute(path)
	add_child(copy)
	check_eq(copy.get_child(-1).get_hold_count(), 32, "holds")
