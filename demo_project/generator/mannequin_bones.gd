extends "model.gd"
## The skeleton of an adult of 1.8 m in a T-pose, with the names, parents and rolls of
## [SkeletonProfileHumanoid].

const TRUNK: Dictionary[String, Vector3] = {
	"Root": Vector3.ZERO,
	"Hips": Vector3(0, 0.98, 0),
	"Spine": Vector3(0, 1.07, 0),
	"Chest": Vector3(0, 1.19, -0.005),
	"UpperChest": Vector3(0, 1.32, -0.01),
	"Neck": Vector3(0, 1.505, -0.02),
	"Head": Vector3(0, 1.595, -0.005),
}
# Elbows and knees are bent a little, which tells a solver which way they fold.
const ARM: Dictionary[String, Vector3] = {
	"Shoulder": Vector3(0.03, 1.45, -0.015),
	"UpperArm": Vector3(0.185, 1.44, -0.015),
	"LowerArm": Vector3(0.475, 1.44, -0.025),
	"Hand": Vector3(0.72, 1.44, -0.015),
}
const LEG: Dictionary[String, Vector3] = {
	"UpperLeg": Vector3(0.09, 0.94, 0),
	"LowerLeg": Vector3(0.09, 0.51, 0.012),
	"Foot": Vector3(0.09, 0.08, -0.015),
	"Toes": Vector3(0.09, 0.025, 0.12),
}
## Each finger's first joint and its tip, from the wrist.
const FINGERS: Dictionary[String, Array] = {
	"Thumb": [Vector3(0.018, -0.006, 0.018), Vector3(0.098, -0.028, 0.088)],
	"Index": [Vector3(0.092, 0, 0.031), Vector3(0.178, 0, 0.039)],
	"Middle": [Vector3(0.095, 0, 0.0105), Vector3(0.188, 0, 0.013)],
	"Ring": [Vector3(0.092, 0, -0.0105), Vector3(0.179, 0, -0.013)],
	"Little": [Vector3(0.085, 0, -0.03), Vector3(0.156, 0, -0.038)],
}
const JOINT_SHARES: Array[float] = [0.0, 0.43, 0.73]

var _profile := SkeletonProfileHumanoid.new()


static func finger_bones(side: String, finger: String) -> Array[String]:
	var stem := side + finger
	if finger == "Thumb":
		return [stem + "Metacarpal", stem + "Proximal", stem + "Distal"]
	return [stem + "Proximal", stem + "Intermediate", stem + "Distal"]


func add_bones() -> void:
	_add_chain("", TRUNK, Vector3.UP)
	for side in SIDES:
		_add_chain(side, ARM, Vector3.RIGHT)
		for finger in FINGERS:
			_add_finger(side, finger)
	for side in SIDES:
		_add_chain(side, LEG, Vector3.BACK)


func _add_finger(side: String, finger: String) -> void:
	var root: Vector3 = FINGERS[finger][0]
	var tip: Vector3 = FINGERS[finger][1]
	var joints: Dictionary[String, Vector3] = {}
	var bones := finger_bones("", finger)
	for joint in bones.size():
		joints[bones[joint]] = ARM["Hand"] + root.lerp(tip, JOINT_SHARES[joint])
	_add_chain(side, joints, tip - root)


func _add_chain(side: String, joints: Dictionary[String, Vector3], last_way: Vector3) -> void:
	var mirror := Vector3(-1 if side == "Right" else 1, 1, 1)
	var points := PackedVector3Array(joints.values())
	points.append(points[-1] + last_way)
	var link := 0
	for joint in joints:
		var bone := side + joint
		var rest := aim(points[link] * mirror, points[link + 1] * mirror, _reference_basis(bone))
		add_bone(bone, _profile.get_bone_parent(_profile.find_bone(bone)), rest)
		link += 1


func _reference_basis(bone_name: StringName) -> Basis:
	var bone := _profile.find_bone(bone_name)
	if bone < 0:
		return Basis.IDENTITY
	var parent := _reference_basis(_profile.get_bone_parent(bone))
	return (parent * _profile.get_reference_pose(bone).basis).orthonormalized()
