extends "../state/state_test.gd"
## Ticks with drawn frames between them, at any rate, give the same state as ticks with none.

const CONDITIONS := ["default", "fps30", "threaded+fps144"]


func cases_steps_by_hand_are_ordinary_ticks() -> Array:
	return NODES


func test_steps_by_hand_are_ordinary_ticks(case: Dictionary) -> void:
	var by_hand := await stage(case)
	var ticked := await stage(case)
	by_hand.run(0, case.at)
	var expected: PackedByteArray = by_hand.node.save_state()
	ticked.node.manual_step = false
	for tick: int in case.at:
		ticked.steer(tick)
		await ticks(1)
	check(ticked.node.save_state() == expected, "the same state")
	check(by_hand.node.save_state() == expected, "it has waited meanwhile")
