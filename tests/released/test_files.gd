extends ClamberTest
## The scenes, resources and TOML files that a release saved load with every value as it was.

const Kept := preload("kept.gd")
const Writer := preload("writer.gd")


func test_every_kept_file_is_read() -> void:
	var wanted := OS.get_environment("CLAMBER_WRITE_RELEASE")
	if wanted and check(wanted not in Kept.releases(), wanted + " is not kept already"):
		Writer.new(wanted).write(self)
	check(not Kept.releases().is_empty(), "a release is kept")
	for release: String in Kept.releases():
		var listed := _kept_values(release).keys() + [Kept.API, Kept.VALUES]
		for file in DirAccess.get_files_at(Kept.path(release, "")):
			check(file in listed, "%s of %s has its values kept" % [file, release])


func cases_a_file_has_its_values() -> Array:
	var cases := []
	for release: String in Kept.releases():
		for file: String in _kept_values(release):
			cases.append(release.path_join(file))
	return cases


func test_a_file_has_its_values(case: String) -> void:
	var kept: Dictionary = _kept_values(case.get_base_dir())[case.get_file()]
	var now := await _read(case.get_base_dir(), case.get_file())
	for key: String in kept:
		var is_same: bool = key in now and _is_same(now[key], str_to_var(kept[key]))
		check(is_same, "%s was %s, and is %s" % [key, kept[key], now.get(key, "gone")])


func _read(release: String, file: String) -> Dictionary:
	var path := Kept.path(release, file)
	if file in [Kept.LEVEL, Kept.HOLDS]:
		return await _read_holds(release, file == Kept.HOLDS)
	if file == Kept.NODES:
		var root: Node = load(path).instantiate()
		var values := Kept.scene_values(root)
		root.free()
		return values
	if file.ends_with(".toml"):
		var profile: Resource = ClassDB.instantiate(file.get_basename().to_pascal_case())
		check_eq(profile.load_toml(path), OK, "the load")
		return Kept.values(profile)
	return Kept.values(load(path))


func _read_holds(release: String, from_their_own_file: bool) -> Dictionary:
	var level: Node = load(Kept.path(release, Kept.LEVEL)).instantiate()
	var baker: HoldBaker = level.get_node("HoldBaker")
	if from_their_own_file:
		baker.holds = load(Kept.path(release, Kept.HOLDS))
	add_child(level)
	await ticks(3)
	check_eq(baker.holds.get_last_error(), "", "why the holds cannot be read")
	check(baker.get_bake_report().is_empty(), "it has not baked again")
	check(not baker.find_holds(Vector3(0, 3, 0), 0.5).is_empty(), "the wall's top is offered")
	return Kept.hold_values(baker)


func _is_same(a: Variant, b: Variant) -> bool:
	if typeof(a) != typeof(b):
		return false
	if a is Array:
		var is_same_at := func(index: int) -> bool: return _is_same(a[index], b[index])
		return a.size() == b.size() and range(a.size()).all(is_same_at)
	if a is float:
		return is_equal_approx(a, b)
	var is_inexact := typeof(a) in [TYPE_VECTOR2, TYPE_VECTOR3, TYPE_TRANSFORM3D, TYPE_COLOR]
	return a.is_equal_approx(b) if is_inexact else a == b


func _kept_values(release: String) -> Dictionary:
	return JSON.parse_string(FileAccess.get_file_as_string(Kept.path(release, Kept.VALUES)))
