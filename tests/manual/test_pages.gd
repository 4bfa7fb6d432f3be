extends ClamberTest
## The manual's links lead somewhere, and its samples that are not GDScript load.

const Samples := preload("samples.gd")

const TOML_CLASSES := {profiles_1 = &"LegProfile", physics_climber_1 = &"ClimbStrategy"}


func test_toml_samples_load() -> void:
	var samples := Samples.in_language("toml")
	check_eq(samples.size(), TOML_CLASSES.size(), "samples with a class")
	for title: String in samples:
		FileAccess.open("user://sample.toml", FileAccess.WRITE).store_string(samples[title])
		var profile: Resource = ClassDB.instantiate(TOML_CLASSES[title])
		check_eq(profile.load_toml("user://sample.toml"), OK, title)
	DirAccess.remove_absolute("user://sample.toml")


func test_the_shader_sample_compiles() -> void:
	var shader := Shader.new()
	shader.code = Samples.in_language("glsl").dash_1 + "uniform float last;"
	check_eq(shader.get_shader_uniform_list().size(), 1, "uniforms, which only a sound shader has")


func test_links_lead_somewhere() -> void:
	var link := RegEx.create_from_string(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)")
	for page in Samples.pages():
		for found in link.search_all(FileAccess.get_file_as_string(page)):
			var target := (
				page.get_base_dir().path_join(found.get_string(1)) if found.get_string(1) else page
			)
			var what := "%s in %s" % [found.get_string(), page.get_file()]
			if check(FileAccess.file_exists(target), what) and found.get_string(2):
				check(found.get_string(2) in _anchors(target), what)


func _anchors(page: String) -> Array:
	var heading := RegEx.create_from_string("(?m)^#+ (.*)$")
	var dropped := RegEx.create_from_string("[^a-z0-9_ -]")
	return heading.search_all(FileAccess.get_file_as_string(page)).map(
		func(found: RegExMatch):
			return dropped.sub(found.get_string(1).to_lower(), "", true).replace(" ", "-")
	)
