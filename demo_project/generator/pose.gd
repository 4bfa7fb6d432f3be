extends RefCounted
## Poses the mannequin in the model's own axes, so that no clip needs to know a bone's roll.
## Angles are in degrees: +x tips a bone's top forward, and +y turns it to the left.

const Bones := preload("mannequin_bones.gd")

## The heel's edge on the ground, from the ankle.
const HEEL := Vector3(0, -0.08, -0.045)

var _skeleton: Skeleton3D
var _turns: Dictionary[int, Quaternion] = {}
var _hips_shift := Vector3.ZERO


func _init(skeleton: Skeleton3D) -> void:
	_skeleton = skeleton


## Where the ankle is, from its place when standing, with the foot rocked by [param pitch]:
## onto its ball when that is positive and onto its heel when negative.
static func rocked_ankle(pitch: float) -> Vector3:
	var pivot := Bones.LEG["Toes"] - Bones.LEG["Foot"] if pitch > 0.0 else HEEL
	return pivot - pivot.rotated(Vector3.RIGHT, deg_to_rad(pitch))


func move_hips(shift: Vector3, angles: Vector3) -> void:
	_hips_shift = shift
	turn("Hips", angles)


## Turns a bone from its rest, on top of what its parents do.
func turn(bone_name: String, angles: Vector3) -> void:
	_turns[_skeleton.find_bone(bone_name)] = _rotation(angles)


## Shares a turn along the spine, and another between the neck and the head.
func bend(spine: Vector3, head: Vector3) -> void:
	for bone: String in ["Spine", "Chest", "UpperChest"]:
		turn(bone, spine / 3.0)
	turn("Neck", head * 0.4)
	turn("Head", head * 0.6)


## From hanging straight down: [param spread] away from the body and [param swing] forward.
func set_arm(side: String, spread: float, swing: float, elbow: float) -> void:
	var mirror := Vector3(1, Bones.SIDES[side], Bones.SIDES[side])
	var shrug := spread * 0.15 - 7.0
	turn(side + "Shoulder", Vector3(0, -swing * 0.12, shrug) * mirror)
	turn(side + "UpperArm", Vector3(-swing, -8, spread - 90.0 - shrug) * mirror)
	turn(side + "LowerArm", Vector3(0, -elbow, 0) * mirror)
	turn(side + "Hand", Vector3(0, 0, -5) * mirror)


func curl_fingers(side: String, angle: float) -> void:
	var mirror := Vector3(1, Bones.SIDES[side], Bones.SIDES[side])
	var curl := angle * 0.6
	for finger in Bones.FINGERS:
		var angles := Vector3(0.5, 0.6, -0.3) * angle if finger == "Thumb" else Vector3(0, 0, -curl)
		for bone in Bones.finger_bones(side, finger):
			turn(bone, angles * mirror * (0.5 if finger == "Thumb" else 1.0))
		curl += angle * 0.18


## Puts the ankle at [param shift] from its rest. The hips must be in place first.
func set_leg(side: String, shift: Vector3, foot_angles: Vector3, toe_lift: float) -> void:
	var hips := _rest("Hips")
	var hips_turn := _turns[_skeleton.find_bone("Hips")]
	var thigh := _rest(side + "LowerLeg") - _rest(side + "UpperLeg")
	var shin := _rest(side + "Foot") - _rest(side + "LowerLeg")
	var hip := hips + _hips_shift + hips_turn * (_rest(side + "UpperLeg") - hips)
	var reach := _rest(side + "Foot") + shift - hip
	if reach.length() > thigh.length() + shin.length():
		push_error("A foot at %s is out of reach and would slide: lower the hips." % shift)
	var squares := thigh.length_squared() + reach.length_squared() - shin.length_squared()
	var opening := acos(squares / (2.0 * thigh.length() * reach.length()))
	var hinge := (_rotation(foot_angles * Vector3.UP) * Vector3.RIGHT).slide(reach.normalized())
	var knee := reach.normalized().rotated(hinge.normalized(), -opening) * thigh.length()
	var thigh_turn := _hinged(knee, hinge) * _hinged(thigh, Vector3.RIGHT).inverse()
	var shin_turn := _hinged(reach - knee, hinge) * _hinged(shin, Vector3.RIGHT).inverse()
	_turns[_skeleton.find_bone(side + "UpperLeg")] = hips_turn.inverse() * thigh_turn
	_turns[_skeleton.find_bone(side + "LowerLeg")] = thigh_turn.inverse() * shin_turn
	_turns[_skeleton.find_bone(side + "Foot")] = shin_turn.inverse() * _rotation(foot_angles)
	turn(side + "Toes", Vector3(-toe_lift, 0, 0))


func write_keys(clip: Animation, time: float) -> void:
	var hips := _track(clip, _skeleton.find_bone("Hips"), Animation.TYPE_POSITION_3D)
	clip.position_track_insert_key(hips, time, _rest("Hips") + _hips_shift)
	for bone in _turns:
		var rest := _skeleton.get_bone_global_rest(bone).basis.get_rotation_quaternion()
		var local_rest := _skeleton.get_bone_rest(bone).basis.get_rotation_quaternion()
		var key := (local_rest * rest.inverse() * _turns[bone] * rest).normalized()
		clip.rotation_track_insert_key(_track(clip, bone, Animation.TYPE_ROTATION_3D), time, key)


func _track(clip: Animation, bone: int, type: Animation.TrackType) -> int:
	var path := NodePath("Skeleton3D:" + _skeleton.get_bone_name(bone))
	var track := clip.find_track(path, type)
	if track < 0:
		track = clip.add_track(type)
		clip.track_set_path(track, path)
	return track


func _rest(bone_name: String) -> Vector3:
	return _skeleton.get_bone_global_rest(_skeleton.find_bone(bone_name)).origin


func _rotation(angles: Vector3) -> Quaternion:
	return Quaternion.from_euler(angles * PI / 180.0)


func _hinged(along: Vector3, hinge: Vector3) -> Quaternion:
	return Basis.looking_at(along, hinge).get_rotation_quaternion()
