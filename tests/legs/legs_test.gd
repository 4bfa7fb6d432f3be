extends ClamberTest
## What the leg tests share: a creature on a carrier, and the checks of a walk.

const SPIDER := "creatures/spider_m2m.glb"
const OUR_SPIDER := "demo/spider.glb"

var carrier := Node3D.new()
var model: Node3D
var skeleton: Skeleton3D
var rig: SpiderLegRig
var motion := MotionCheck.new()
var steps := 0
var fewest_planted := 64


func _init() -> void:
	add_child(carrier)


func add_floor() -> StaticBody3D:
	return add_box(Vector3(0, -0.5, 0), Vector3(60, 1, 60))


func add_creature(path: String, size := 1.0) -> bool:
	model = load_model(path)
	if not model:
		return false
	model.scale *= size
	carrier.add_child(model)
	skeleton = model.find_children("*", "Skeleton3D", true, false)[0]
	rig = SpiderLegRig.new()
	skeleton.add_child(rig)
	rig.foot_planted.connect(func(_leg, _at, _normal, _collider): steps += 1)
	return true


## Starts measuring, once the feet have had time to come down.
func watch() -> void:
	await ticks(3)
	var legs := range(rig.get_leg_count())
	motion.add_level(self)
	var tips := PackedVector3Array(legs.map(rig.get_foot_offset))
	motion.watch_creature(skeleton, legs.map(rig.get_leg_bones), tips, rig.is_foot_planted)


func count_planted() -> int:
	return range(rig.get_leg_count()).filter(rig.is_foot_planted).size()


## Calls `move` with each tick's length, for `seconds`.
func carry(seconds: float, move: Callable) -> void:
	for _tick in roundi(seconds * Engine.physics_ticks_per_second):
		await ticks(1)
		fewest_planted = mini(fewest_planted, count_planted())
		move.call(1.0 / Engine.physics_ticks_per_second)


func walk(seconds: float, speed: float, turn := 0.0) -> void:
	await carry(
		seconds,
		func(delta: float):
			carrier.rotate_object_local(Vector3.UP, turn * delta)
			carrier.translate_object_local(Vector3.BACK * speed * delta)
	)


func check_walked() -> void:
	note(motion.get_summary())
	check_motion(motion)
	check(steps >= 2 * rig.get_leg_count(), "it took only %d steps" % steps)
	check(fewest_planted >= rig.get_leg_count() / 2, "it stood on %d feet" % fewest_planted)
