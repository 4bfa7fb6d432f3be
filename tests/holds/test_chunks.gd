extends "../climb/climb_test.gd"
## What a climber finds as bakers come and go.


func _chunk(at: Vector3) -> Node3D:
	var chunk := add_box(at + Vector3(0, 1.1, -1), Vector3(4, 2.2, 2))
	chunk.add_child(HoldBaker.new())
	return chunk


func _can_grab() -> bool:
	await wait(1.0)
	var grabbed := player.climb.try_grab()
	player.climb.release()
	return grabbed


func test_chunks_join_and_leave_the_world() -> void:
	ground()
	var chunks := range(1, 40).map(func(at: int) -> Node: return _chunk(Vector3(30 * at, 0, 0)))
	await spawn("", Vector3(0, 0, 0.5))
	check(not await _can_grab(), "nothing is near")
	var near := _chunk(Vector3.ZERO)
	check(await _can_grab(), "a chunk has loaded")
	var its_baker := near.get_child(-1)
	near.remove_child(its_baker)
	check(not await _can_grab(), "its baker has left")
	near.add_child(its_baker)
	check(await _can_grab(), "its baker is back")
	near.free()
	check(not await _can_grab(), "it has unloaded")
	chunks[20].position.x = 0
	check(await _can_grab(), "a far chunk has been moved here")


func test_a_chunk_that_is_turned_over_can_be_climbed() -> void:
	ground()
	var chunk := _chunk(Vector3.ZERO)
	await spawn("", Vector3(0, 0, 0.5))
	chunk.rotation.z = PI
	await grab()
	await go(Vector2.RIGHT, 12.0, func(): return player.hands().x > 1.0)
