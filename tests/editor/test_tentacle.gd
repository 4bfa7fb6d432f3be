@tool
extends "editor_test.gd"
## The preview and the warning of ProceduralTentacle.

const CONDITIONS := ["editor"]

var tentacle: ProceduralTentacle


func _size() -> Vector3:
	var mesh := tentacle.bake_mesh()
	return mesh.get_aabb().size if mesh else Vector3.ZERO


func test_the_preview_follows_edits_and_is_not_saved() -> void:
	await open_level()
	tentacle = place(ProceduralTentacle.new(), "Tentacle")
	await select(tentacle)
	await until("half its length shows", func() -> bool: return absf(_size().z - 4.3) < 0.1)
	edit(tentacle, "profile", TentacleProfile.new())
	var curve := Curve.new()
	curve.add_point(Vector2(0.5, 0.0))
	tentacle.profile.offset = 2.0
	tentacle.profile.offset_curve = curve
	await until("it is straight", func() -> bool: return _size().x < 0.5)
	curve.set_point_value(0, 1.0)
	await until("it swings wide", func() -> bool: return _size().x > 3.0)
	EditorInterface.save_scene_as(FOLDER + "tentacle.tscn", false)
	var saved := FileAccess.get_file_as_string(FOLDER + "tentacle.tscn")
	check(saved.contains("ProceduralTentacle") and not saved.contains("ArrayMesh"), "no mesh")
	DirAccess.remove_absolute(FOLDER + "tentacle.tscn")
	edit(tentacle, "preview", 0)
	await until("the preview stops", func() -> bool: return _size() == Vector3.ZERO)
	edit(tentacle, "collision_mask", 0)
	await until("a warning", func() -> bool: return warning(tentacle).contains("collision_mask"))
