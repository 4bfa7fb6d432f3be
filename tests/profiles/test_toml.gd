extends ClamberTest
## Profiles as TOML files.

var folder := DirAccess.create_temp("clamber_profiles")
var path := folder.get_current_dir().path_join("profile.toml")
var changes := 0


func _write(bytes: PackedByteArray) -> void:
	FileAccess.open(path, FileAccess.WRITE).store_buffer(bytes)


func _watched() -> LegProfile:
	var profile := LegProfile.new()
	profile.step_time = 1.0
	profile.changed.connect(func(): changes += 1)
	return profile


func cases_every_preset_loads_and_round_trips() -> Array:
	var resources := Array(ClassDB.get_inheriters_from_class("Resource"))
	return resources.filter(func(title): return ClassDB.class_has_method(title, "load_toml"))


func test_every_preset_loads_and_round_trips(title: String) -> void:
	var profile: Resource = ClassDB.instantiate(title)
	var twin: Resource = ClassDB.instantiate(title)
	for preset: String in profile.get_preset_names():
		var codes := [profile.load_preset(preset), profile.save_toml(path), twin.load_toml(path)]
		check_eq(codes, [OK, OK, OK], "loading, saving and reloading " + preset)
		check_eq(twin.to_toml(), profile.to_toml(), preset + " from its file")
		check_eq(profile.duplicate(true).to_toml(), profile.to_toml(), preset + " duplicated")
		var resource := path.get_basename() + ".res"
		ResourceSaver.save(profile, resource)
		var loaded := ResourceLoader.load(resource, "", ResourceLoader.CACHE_MODE_IGNORE)
		check_eq(loaded.to_toml(), profile.to_toml(), preset + " saved as a resource")


func test_files_of_the_first_version_load() -> void:
	var legs := _watched()
	check_eq(legs.load_toml("res://profiles/leg_v1.toml"), OK, "the load")
	check_eq([legs.stride, legs.step_curve, changes], [0.5, null, 1], "stride, curve and signals")
	check_eq(legs.step_time, LegProfile.new().step_time, "a key that was left out")
	check_eq(legs.lift_curve.sample(0.5), 1.5, "the curve's peak")
	check_eq(legs.lift_curve.get_point_right_tangent(1), -0.25, "its slope")
	var holds := HoldProfile.new()
	check_eq(holds.load_toml("res://profiles/hold_v1.toml"), OK, "the load")
	check_eq([holds.geometry, holds.collision_mask, holds.group], [2, 5, "café"], "its settings")


func test_a_loaded_curve_is_live_and_a_shared_one_is_left_alone() -> void:
	var profile := _watched()
	var shared := Curve.new()
	shared.add_point(Vector2(0.25, 0.75))
	profile.lift_curve = shared
	profile.load_preset("robot")
	check_eq(shared.point_count, 1, "the old curve's points")
	profile.lift_curve.set_point_value(1, 0.625)
	check("y = 0.625" in profile.to_toml(), "an edit to the new curve counts")
	profile.load_preset("default")
	check_eq(profile.lift_curve, null, "the default curve")


func test_a_file_from_notepad_loads() -> void:
	_write(PackedByteArray([0xFF, 0xFE]) + "# 20°\r\nstride = 1\r\n".to_utf16_buffer())
	var profile := _watched()
	check_eq([profile.load_toml(path), profile.stride], [OK, 1.0], "the code and the stride")


func cases_a_bad_file_changes_nothing() -> Array:
	return [
		{"name": "key", "text": "stride = 1\nstep_tmie = 2", "says": ":2: `step_tmie` is not"},
		{"name": "comma", "text": "stride = 0,5", "says": ":1: `stride` has a comma"},
		{"name": "range", "text": "\n\nstride = 9", "says": ":3: `stride` cannot be 9"},
		{"name": "conflict", "text": "min_reach = 0.9", "says": ":1: `min_reach` leaves"},
		{"name": "huge", "text": "#".repeat(1 << 21), "says": ": The file is over 1 MiB"},
	]


func test_a_bad_file_changes_nothing(case: Dictionary) -> void:
	var profile := _watched()
	var before := profile.to_toml()
	_write(case.text.to_utf8_buffer())
	expect_error(path + case.says)
	check_eq(profile.load_toml(path), ERR_PARSE_ERROR, "the code")
	check(profile.get_last_error().begins_with(path + case.says), profile.get_last_error())
	check_eq([profile.to_toml(), changes], [before, 0], "the profile and its signals")
	_write(PackedByteArray())
	check_eq([profile.load_toml(path), profile.get_last_error()], [OK, ""], "an empty file next")


func test_a_missing_file_folder_or_preset_is_named() -> void:
	var profile := _watched()
	expect_error("profile.toml: There is no such file")
	check_eq(profile.load_toml(path), ERR_FILE_NOT_FOUND, "the load")
	expect_error("Its folder is missing")
	check_eq(profile.save_toml(path.path_join("a.toml")), ERR_FILE_BAD_PATH, "the save")
	expect_error('no preset "ant". Use one of "default", "spider"')
	check_eq(profile.load_preset("ant"), ERR_DOES_NOT_EXIST, "the preset")
	check_eq([profile.step_time, changes], [1.0, 0], "the profile and its signals")


func test_a_failed_save_leaves_the_old_file() -> void:
	var profile := _watched()
	var before := profile.to_toml()
	profile.save_toml(path)
	profile.min_reach = 0.9
	expect_error("Nothing was saved. `min_reach`")
	check_eq(profile.save_toml(path), ERR_INVALID_DATA, "the code")
	check_eq(FileAccess.get_file_as_string(path), before, "the file")
