extends "../climb/climb_test.gd"
## What the ragdoll's tests share.

const PRESETS := ["crosswise", "frog", "three_to_one", "staggered_frog", "late_leg_frog"]

var doll: PhysicsClimber


## Adds a character with both kinds of climber. False if the test is skipped.
func add_doll(rig := MANNEQUIN, preset := "crosswise", feet := Vector3(0, 0, 0.55)) -> bool:
	if not await spawn(rig, feet):
		return false
	doll = PhysicsClimber.new()
	doll.strategy = ClimbStrategy.new()
	check_eq(doll.strategy.load_preset(preset), OK, "loading the preset")
	player.add_child(doll)
	player.other_mover = doll
	if rig:
		bar = MotionCheck.new()
		bar.add_level(self)
		bar.watch_humanoid(player.skeleton, is_planted)
	return true


func is_planted(limb: int) -> bool:
	return doll.is_limb_planted(limb) or player.climb.is_limb_planted(limb)


func start() -> bool:
	return check(doll.start(), "the start was refused: %d" % doll.get_last_refusal())


## How far the centre of mass goes.
func climb_for(seconds: float) -> Vector3:
	var from := doll.get_center_of_mass()
	await wait(seconds)
	return doll.get_center_of_mass() - from
