extends Marker3D
## Aims and shoots the tentacle from the shoulder: at the pointer after a click, and otherwise the
## way that the stick is pushed.

const STICK_ASSIST_RADIANS := 0.45
const POINTER_ASSIST_RADIANS := 0.12

@export var aim: ArmAimRig
@export var tentacle: ProceduralTentacle

var _pointer := Vector2.ZERO
var _was_clicked := false


func _ready() -> void:
	Input.set_default_cursor_shape(Input.CURSOR_CROSS)


func _exit_tree() -> void:
	Input.set_default_cursor_shape(Input.CURSOR_ARROW)


func _unhandled_input(event: InputEvent) -> void:
	if event is InputEventMouse:
		_pointer = (event as InputEventMouse).position
	if event.is_action_pressed("fire") or event.is_action_pressed("dash"):
		_was_clicked = event is InputEventMouseButton


## Call it on each tick.
func use(stick: Vector3, is_able: bool) -> void:
	if not is_able:
		aim.aim_direction = Vector3.ZERO
	elif tentacle.get_grapple_state() != ProceduralTentacle.STATE_IDLE:
		if tentacle.get_grapple_state() != ProceduralTentacle.STATE_RETURNING:
			aim.aim_direction = tentacle.get_tip_position() - global_position
	elif Input.is_action_pressed("fire"):
		aim.aim_direction = _shot_from(self, stick)
	elif Input.is_action_just_released("fire"):
		tentacle.shoot(_shot_from(tentacle, stick))
	else:
		aim.aim_direction = Vector3.ZERO


## The way from the shoulder to the pointer, if the last shot or dash was a click.
func pointed_or(stick: Vector3) -> Vector3:
	var camera := get_viewport().get_camera_3d()
	var spot: Variant = Plane(Vector3.BACK, global_position).intersects_ray(
		camera.project_ray_origin(_pointer), camera.project_ray_normal(_pointer)
	)
	if not _was_clicked or spot == null:
		return stick
	var place: Vector3 = spot
	return global_position.direction_to(place) if place != global_position else stick


func _shot_from(start: Node3D, stick: Vector3) -> Vector3:
	var assist := POINTER_ASSIST_RADIANS if _was_clicked else STICK_ASSIST_RADIANS
	return Target.assist(start, pointed_or(stick), tentacle.max_length, assist)
