extends "../state/state_test.gd"
## Two copies of a scene that play alike, one of them at full detail.

const POSED := ["ClimbController", "SpiderLegRig", "SnakeTail"]

var tick := 0
## The bones of each copy in the last frame, in their parents' spaces.
var poses := {}


func cases_of(names: Array) -> Array:
	return NODES.filter(func(case: Dictionary) -> bool: return case.name in names)


## The first has a level of detail, and the second none.
func twins(case: Dictionary) -> Array[Stage]:
	var pair: Array[Stage] = [await stage(case), await stage(case)]
	pair[1].node.lod_enabled = false
	pair.map(listen)
	return pair


func listen(on: Stage) -> void:
	var read := func():
		poses[on] = range(on.skeleton.get_bone_count()).map(on.skeleton.get_bone_pose)
	on.skeleton.skeleton_updated.connect(read)


## In a viewport of its own, as one half of a split screen is.
func add_camera(at: Vector3) -> Camera3D:
	var viewport := SubViewport.new()
	var camera := Camera3D.new()
	camera.position = at
	viewport.add_child(camera)
	add_child(viewport)
	return camera


## Plays on, and gives the number of frames in which the first copy's pose changed.
func play(copies: Array, count: int) -> int:
	var changes := 0
	for _tick in count:
		var before: Array = poses.get(copies[0], [])
		for copy: Stage in copies:
			copy.run(tick, tick + 1)
		tick += 1
		await ticks(1)
		changes += int(poses.get(copies[0], []) != before)
	return changes
