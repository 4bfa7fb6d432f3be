@tool
extends EditorPlugin
## Hands the editor's tree to the runner. With `--editor -s`, Godot makes two trees and leaks one.

const Protocol := preload("../protocol.gd")


func _ready() -> void:
	if not "editor" in Protocol.option("condition"):
		return
	while EditorInterface.get_resource_filesystem().is_scanning():
		await get_tree().process_frame
	for _frame in 30:
		await get_tree().process_frame
	get_tree().set_script(load("res://harness/runner.gd"))
	get_tree().call("_initialize")
