@tool
extends "editor_test.gd"

const CONDITIONS := ["editor"]


func test_warns_until_it_is_mended() -> void:
	await open_level()
	var dash: SnakeDash = place(SnakeDash.new(), "Dash")
	await until("it has no body", _warns.bind(dash, "under a CharacterBody3D"))
	var body := place(CharacterBody3D.new(), "Body")
	dash.reparent(body)
	await until("its body has no size", _warns.bind(dash, "a CollisionShape3D"))
	place(CollisionShape3D.new(), "Shape", body).set("shape", CapsuleShape3D.new())
	var snake: Node3D = place(Node3D.new(), "Snake", dash)
	edit(dash, "character", body)
	await until("it would hide the snake", _warns.bind(dash, "would hide the snake"))
	edit(dash, "character", null)
	await until("it is mended", func() -> bool: return warning(dash) == "")
	check(not dash.dash(Vector3.UP), "it does not dash in the editor")
	check(snake.visible and not snake.top_level, "the saved scene is as it was")


func _warns(dash: Node, part: String) -> bool:
	return part in warning(dash)
