extends RefCounted
## How a climber is brought to each moment of which a state is kept.

const ClimbStage := preload("climb_stage.gd")
const RIGHT := Vector3.RIGHT
const UP := Vector3.UP
const DOWN := Vector3.DOWN
const IN := Vector3.FORWARD
const OUT := Vector3.BACK
## A method of the same name plays up to each. `state` names the STATE_ constant by then, and a
## moment with none is a PhysicsClimber's. After a load the body must go some way along `goes` by
## itself, or along `steered` under input.
const ALL := [
	{name = "not_climbing", scene = "sills", state = "NONE", goes = RIGHT},
	{name = "fading_out", scene = "sills", state = "NONE", goes = OUT},
	{name = "mid_grab", scene = "sills", state = "BRACED", steered = RIGHT},
	{name = "braced_still", scene = "sills", state = "BRACED", steered = RIGHT},
	{name = "braced_shimmy", scene = "sills", state = "BRACED", steered = RIGHT},
	{name = "free_still", scene = "bridge", state = "FREE", steered = RIGHT},
	{name = "free_shimmy", scene = "bridge", state = "FREE", steered = RIGHT},
	{name = "moving_support", scene = "moving_block", state = "BRACED", goes = IN},
	{name = "leap_wind_up", scene = "sills", state = "LEAPING", goes = UP},
	{name = "leap_flight", scene = "sills", state = "LEAPING", goes = UP},
	{name = "leap_catch", scene = "sills", state = "BRACED", steered = RIGHT},
	{name = "buffered_jump", scene = "sills", state = "BRACED", goes = UP},
	{name = "buffered_mantle", scene = "wall", state = "BRACED", goes = UP},
	{name = "following_route", scene = "sills", state = "BRACED", goes = -RIGHT},
	{name = "stepping_off", scene = "low_sill", state = "STEPPING_OFF"},
	{name = "low_mantle", scene = "step", state = "MANTLING", goes = IN},
	{name = "high_mantle_early", scene = "wall", state = "MANTLING", goes = UP},
	{name = "high_mantle_late", scene = "wall", state = "MANTLING", goes = IN},
	{name = "vault", scene = "fence", state = "MANTLING", goes = IN},
	{name = "lowering_early", scene = "wall", state = "LOWERING", goes = DOWN},
	{name = "lowering_late", scene = "wall", state = "LOWERING", goes = DOWN},
	{name = "onto_bare_wall", scene = "bare_wall", state = "WALL", steered = UP},
	{name = "bare_wall", scene = "bare_wall", state = "WALL", steered = UP},
	{name = "wall_run", scene = "short_wall", state = "WALL_RUNNING", goes = UP},
	{name = "ragdoll_starting", steered = UP},
	{name = "ragdoll_climbing", steered = UP},
	{name = "ragdoll_falling", goes = DOWN},
	{name = "ragdoll_fading_out", goes = DOWN},
]

var _on: ClimbStage
var _node: Node


func _init(on: ClimbStage) -> void:
	_on = on
	_node = on.node


func play(moment: String) -> void:
	await call("_" + moment)


func _until(is_done: Callable) -> void:
	for _tick in 600:
		if is_done.call():
			return
		_on.tick()
	push_error("the moment never came")


func _has_a_hand_in_the_air() -> bool:
	return not (_node.is_limb_planted(0) and _node.is_limb_planted(1))


func _hang() -> void:
	_node.try_grab()
	_on.wait(2.0)


func _shimmy() -> void:
	_hang()
	_node.move_input = Vector2.RIGHT
	_until(_has_a_hand_in_the_air)
	_on.wait(0.1)


func _not_climbing() -> void:
	_on.body.velocity = Vector3(2, 1, 1)
	_on.wait(0.1)


func _fading_out() -> void:
	_hang()
	_node.jump()
	_until(func() -> bool: return not _node.is_climbing())
	_on.wait(0.05)


func _mid_grab() -> void:
	_node.try_grab()
	_on.wait(0.1)


func _braced_still() -> void:
	_hang()


func _braced_shimmy() -> void:
	_shimmy()


func _free_still() -> void:
	_hang()


func _free_shimmy() -> void:
	_shimmy()


func _leap_wind_up() -> void:
	_hang()
	_node.move_input = Vector2(0, 1)
	_node.jump()
	_on.wait(0.08)


func _leap_flight() -> void:
	_leap_wind_up()
	_until(func() -> bool: return not range(4).any(_node.is_limb_planted))
	_on.wait(0.05)


func _leap_catch() -> void:
	_leap_flight()
	_until(func() -> bool: return _node.get_climb_state() == ClimbController.STATE_BRACED)
	_on.wait(0.05)


func _buffered_jump() -> void:
	_shimmy()
	_node.move_input = Vector2(0, 1)
	_node.jump()
	_node.move_input = Vector2.ZERO
	_on.tick()


func _buffered_mantle() -> void:
	_shimmy()
	_node.try_mantle()
	_on.tick()


func _following_route() -> void:
	_hang()
	_node.find_route(Vector3(-2.0, 5.4, 0.1))
	_node.follow_route()
	_until(_has_a_hand_in_the_air)


func _stepping_off() -> void:
	_hang()
	_node.move_input = Vector2(0, -1)
	_until(func() -> bool: return _node.get_climb_state() == ClimbController.STATE_STEPPING_OFF)
	_on.wait(0.15)


func _low_mantle() -> void:
	_node.try_mantle()
	_on.wait(0.4)


func _high_mantle_early() -> void:
	_hang()
	_node.try_mantle()
	_on.wait(0.2)


func _high_mantle_late() -> void:
	_high_mantle_early()
	_on.wait(0.55)


func _vault() -> void:
	_low_mantle()


func _lowering_early() -> void:
	_on.body.position = Vector3(0, 4, -0.6)
	_on.body.rotation.y = PI
	_node.try_lower()
	_on.wait(0.25)


func _lowering_late() -> void:
	_lowering_early()
	_on.wait(0.4)


func _onto_bare_wall() -> void:
	_node.try_grab()
	_on.wait(0.1)


func _bare_wall() -> void:
	_node.try_grab()
	_node.move_input = Vector2(0, 1)
	_on.wait(1.2)
	_until(_has_a_hand_in_the_air)


func _wall_run() -> void:
	_node.try_wall_run()
	_on.wait(0.3)


func _moving_support() -> void:
	_hang()
	for tick in 60:
		await _on.move_support(ClimbStage.SAVED_SHARE * (tick + 1) / 60.0)
		_on.tick()


func _ragdoll_starting() -> void:
	_node.start()
	_on.wait(0.1)


func _ragdoll_climbing() -> void:
	_node.start()
	_node.move_input = Vector2(0, 1)
	_on.wait(3.0)
	_until(_has_a_hand_in_the_air)


func _ragdoll_falling() -> void:
	_ragdoll_climbing()
	_node.let_go()
	_on.wait(0.2)


func _ragdoll_fading_out() -> void:
	_ragdoll_climbing()
	_node.stop()
	_on.wait(0.05)
