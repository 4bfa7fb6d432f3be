extends ClamberTest
## What the climbing tests share.

const Player := preload("player.gd")
const MANNEQUIN := "demo/mannequin.glb"
## How far the rigs that do not face +Z are turned to face -Z.
const TURNS := {"rigs/mixamo_names_banana.vrm": 0.0, "rigs/cesium_man.glb": PI / 2.0}

var player: Player
var bakes := true
var baker: HoldBaker
var bar: MotionCheck


func every_rig() -> Array:
	return [MANNEQUIN] + list_models("rigs")


## Adds a box by its least and greatest corners.
func block(low: Vector3, high: Vector3) -> StaticBody3D:
	return add_box((low + high) / 2.0, high - low)


func ground():
	block(Vector3(-20, -1, -20), Vector3(20, 0, 20))


## The ground, and a wall whose face is at z = 0.
func wall(height: float) -> StaticBody3D:
	ground()
	return block(Vector3(-6, 0, -2), Vector3(6, height, 0))


## Bakes the level and puts a character in it. An empty `rig` has no model. False if skipped.
func spawn(rig: String, feet: Vector3, yaw_degrees := 0.0, height := 1.8, clip := "") -> bool:
	var model = load_model(rig) if rig else null
	if rig and not model:
		return false
	if model:
		model.set_meta("turn", TURNS.get(rig, PI))
	if bakes and not baker:
		baker = HoldBaker.new()
		add_child(baker)
	await ticks(2)
	# With threaded physics, a body that is added in a tick cannot move in that tick.
	await frames(1)
	player = Player.new(model, height)
	player.position = feet
	player.rotation_degrees.y = yaw_degrees
	add_child(player)
	if clip:
		model.find_child("AnimationPlayer").play(clip)
		await wait(0.1)
	if model:
		bar = MotionCheck.new()
		bar.add_level(self)
		bar.watch_humanoid(player.skeleton, player.climb.is_limb_planted)
	var focus := Node3D.new()
	focus.position.y = 0.55 * height
	player.add_child(focus)
	film(focus, 1.5 * height, 5)
	await ticks(2)
	return true


func grab() -> bool:
	var grabbed := player.climb.try_grab()
	check(grabbed, "the grab was refused: %d" % player.climb.get_last_refusal())
	await wait(0.7)
	return grabbed


func wait(seconds: float):
	await ticks(ceili(seconds * Engine.physics_ticks_per_second / Engine.time_scale))


## Climbs by `input` until `done` says so, which it must within `seconds`.
func go(input: Vector2, seconds: float, done: Callable) -> bool:
	player.input = input
	var left := int(seconds * Engine.physics_ticks_per_second)
	while left > 0 and not done.call():
		left -= 1
		await ticks(1)
	player.input = Vector2.ZERO
	var refusal := player.climb.get_last_refusal()
	return check(left > 0, "going %s it stopped at %s: %d" % [input, player.hands(), refusal])


func check_bar(measures := PackedStringArray()):
	check_motion(bar, measures)
	note(bar.get_summary())


## Adds the ground and a shared level with colliders. False if the test is skipped.
func add_level(level: String, scale_by := 1.0) -> bool:
	var model := load_model("levels/%s.glb" % level)
	if model:
		ground()
		model.scale *= scale_by
		add_child(model)
		add_colliders(model)
	return model != null
