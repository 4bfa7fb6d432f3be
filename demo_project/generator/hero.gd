extends "mannequin.gd"
## The mannequin with four spider legs on its back, each flat in a plane as seen from the side.

const MOUNT := Vector3(0, 1.3, -0.16)
## A leg's joints from its root, as (how far forward or back, how far up or down).
const JOINTS: Array[Vector2] = [
	Vector2.ZERO, Vector2(0.12, 0.66), Vector2(0.74, 0.92), Vector2(1.2, 0.55)
]
const RADII: Array[float] = [0.04, 0.036, 0.028, 0.008]
## Each leg's side, whether it points up, and whether it points forward.
const LIMBS: Dictionary[String, Vector3] = {
	"UpperFront": Vector3(1, 1, 1),
	"UpperBack": Vector3(-0.4, 1, -1),
	"LowerFront": Vector3(-1, -1, 1),
	"LowerBack": Vector3(0.4, -1, -1),
}


func _init() -> void:
	super()
	title = "Hero"
	add_ball(MOUNT, Vector3(0.25, 0.1, 0.075), bind({"UpperChest": 0}), _dark)
	for limb in LIMBS:
		_add_limb(limb, LIMBS[limb])


func _add_limb(stem: String, way: Vector3) -> void:
	var points := PackedVector3Array()
	for joint in JOINTS:
		points.append(MOUNT + Vector3(0.24, joint.y, joint.x) * way)
	var parent := "UpperChest"
	var rest := Transform3D.IDENTITY
	for segment in points.size() - 1:
		var bone := "%s%d" % [stem, segment + 1]
		var length := points[segment].distance_to(points[segment + 1])
		var from := RADII[segment]
		var to := RADII[segment + 1]
		rest = aim(points[segment], points[segment + 1], rest.basis)
		add_bone(bone, parent, rest)
		var shaft: Array[Array] = [
			[0, 0, 0], [0.05, from, from], [length - 0.05, to, to], [length, 0, 0]
		]
		add_loft(Loft.new(shaft, 10, 1.0), rest, bind({bone: 0}), _dark)
		add_ball(points[segment], Vector3.ONE * from * 1.4, bind({bone: 0}), _gear)
		parent = bone
	add_bone(stem + "Tip", parent, Transform3D(rest.basis, points[-1]))
