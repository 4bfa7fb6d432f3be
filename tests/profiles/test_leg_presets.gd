extends "../legs/legs_test.gd"
## Each pair of leg and gait presets meets the motion bar.


func cases_preset() -> Array:
	return Array(LegProfile.new().get_preset_names())


func test_preset(preset: String) -> void:
	add_floor()
	add_creature(OUR_SPIDER)
	rig.profile = LegProfile.new()
	rig.gait = GaitProfile.new()
	check_eq([rig.profile.load_preset(preset), rig.gait.load_preset(preset)], [OK, OK], "the loads")
	film(carrier, 2.0, 3)
	await watch()
	await walk(3.0, 0.6, 0.2)
	check_walked()
