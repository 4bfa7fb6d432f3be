extends Tour
## Fills the yard, lets the crowd climb, and thins it out.

@export var crowd: Crowd
@export var figures: Label


func _play() -> void:
	await wait(1.0)
	report(crowd.walkers.size() == 200, "began with %d spiders" % crowd.walkers.size())
	await tap("move_left")
	await wait(4.0)
	var attached := crowd.walkers.filter(func(it: SurfaceWalker3D) -> bool: return it.is_attached())
	report(attached.size() == 150, "kept %d of them walking" % attached.size())
	var on_walls := attached.filter(
		func(it: SurfaceWalker3D) -> bool: return it.get_surface_normal().y < 0.5
	)
	report(not on_walls.is_empty(), "had %d on walls" % on_walls.size())
	report(figures.text.begins_with("150 spiders"), "showed the frame's time")
