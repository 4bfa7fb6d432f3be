extends "../state/state_test.gd"
## Once warm, a tick and a frame take nothing from the heap, unless they send a signal.


## A ragdoll does allocate: rapier's world is made anew for each step, so that it can be replayed.
func cases_warm_frames() -> Array:
	return NODES.filter(func(case: Dictionary) -> bool: return case.name != "PhysicsClimber")


func test_warm_frames(case: Dictionary) -> void:
	var on := await stage(case)
	var start: Variant = on.body.transform
	var counts := []
	for _lap in 3:
		if on.node is ClimbController:
			on.node.release()
		on.body.transform = start
		counts.clear()
		for tick in LAST_TICK:
			var before := [_allocations(), on.signal_count]
			on.steer(tick)
			on.node.step(Stage.TICK)
			await ticks(1)
			# A signal's arguments go on the heap, and so does a dash's change of collider.
			if _allocations() > before[0] and on.signal_count == before[1]:
				counts.append([tick, _allocations() - before[0]])
	check(_allocations() > 0, "allocations are counted")
	check_eq(counts, [], "ticks that allocated, and how often")


func _allocations() -> int:
	return Performance.get_custom_monitor(&"Clamber/allocations")
