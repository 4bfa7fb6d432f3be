extends Logger
## Hears errors, and lets a test pass with those that are Clamber's own refusals. A panic, or an
## error from the engine, still fails it.

const Api := preload("api.gd")
## How the engine and godot-rust turn away an argument of the wrong type, before we see it.
const WRONG_TYPE := ["godot-rust function call failed", "Error calling method from 'callv'"]

var messages: Array[String] = []
## The beginnings of the engine's errors that are let pass.
var excused := WRONG_TYPE.duplicate()

var _test: ClamberTest
var _classes := Api.classes()


func _init(test: ClamberTest) -> void:
	_test = test
	OS.add_logger(self)


func close() -> void:
	OS.remove_logger(self)
	for message in messages:
		if is_allowed(message):
			_test.expect_error(message.get_slice("\n", 0).left(60).strip_edges())


func is_allowed(message: String) -> bool:
	var is_ours := message.get_slice(":", 0).get_slice(" ", 0) in _classes
	return is_ours or excused.any(message.begins_with)


func _log_error(
	_function: String,
	_file: String,
	_line: int,
	code: String,
	rationale: String,
	_editor_notify: bool,
	error_type: int,
	_script_backtraces: Array[ScriptBacktrace]
) -> void:
	if error_type != ERROR_TYPE_WARNING:
		messages.append(rationale if rationale else code)
