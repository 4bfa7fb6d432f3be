extends CharacterBody3D
## A character as a user would make it: a capsule, a model, a controller and a few lines of script.

var climb := ClimbController.new()
var skeleton: Skeleton3D
var input := Vector2.ZERO
var gravity := 9.8
## Another node that may be climbing with the body.
var other_mover: Node


## `model` is scaled to `height` and may be null.
func _init(model: Node3D, height := 1.8):
	var collider := CollisionShape3D.new()
	collider.shape = CapsuleShape3D.new()
	collider.shape.radius = height / 6.0
	collider.shape.height = height
	collider.position.y = height / 2.0
	add_child(collider)
	if model:
		add_child(model)
		skeleton = model.find_children("*", "Skeleton3D", true, false)[0]
		ready.connect(_fit.bind(model, height), CONNECT_ONE_SHOT)
	add_child(climb)


func _physics_process(delta):
	climb.move_input = input
	if not climb.is_climbing() and not (other_mover and other_mover.is_climbing()):
		velocity.y -= gravity * delta
		move_and_slide()
		if is_on_floor():
			velocity = Vector3.DOWN


## Midway between the hands.
func hands() -> Vector3:
	return (climb.get_limb_position(0) + climb.get_limb_position(1)) / 2.0


## Scales the model, stands it on the body's origin and turns it to face -Z.
func _fit(model: Node3D, height: float):
	var to_body := global_transform.affine_inverse() * skeleton.global_transform
	var low := INF
	var high := -INF
	for visual in skeleton.find_children("*", "MeshInstance3D", false, false):
		if visual.skin:
			var bone = visual.skin.get_bind_bone(0)
			if bone < 0:
				bone = skeleton.find_bone(visual.skin.get_bind_name(0))
			var bind = skeleton.get_bone_global_rest(bone) * visual.skin.get_bind_pose(0)
			var box = to_body * bind * visual.mesh.get_aabb()
			low = minf(low, box.position.y)
			high = maxf(high, box.end.y)
	var factor := height / (high - low)
	model.scale *= factor
	model.position.y = -low * factor
	model.rotate_y(model.get_meta("turn", PI))
