extends "climb_test.gd"
## Bodies that differ from a capsule with a model in it.


func test_a_model_that_comes_late_is_posed():
	wall(2.2)
	await spawn("", Vector3(0, 0, 0.5))
	var model := load_model(MANNEQUIN)
	player.add_child(model)
	await ticks(2)
	player.rotate_y(PI)
	var skeleton: Skeleton3D = model.find_children("*", "Skeleton3D", true, false)[0]
	bar = MotionCheck.new()
	bar.add_level(self)
	bar.watch_humanoid(skeleton, player.climb.is_limb_planted)
	await grab()
	check_bar()


func test_a_body_that_stands_on_a_ray_has_its_feet_at_the_rays_end():
	wall(2.0)
	await spawn(MANNEQUIN, Vector3(0, 0, 0.6))
	var capsule: CollisionShape3D = player.get_child(0)
	capsule.shape.height = 1.4
	capsule.position.y = 1.1
	var ray := CollisionShape3D.new()
	ray.shape = SeparationRayShape3D.new()
	ray.shape.length = 0.5
	ray.transform = Transform3D(Basis(Vector3.RIGHT, PI / 2.0), Vector3.UP * 0.5)
	player.add_child(ray)
	await ticks(5)
	check(player.climb.try_mantle(), "it mantles")
	await go(Vector2.ZERO, 4.0, func(): return not player.climb.is_climbing())
	check_near(player.position.y, 2.0, 0.03, "where it stands")
