extends RefCounted
## Poses the mannequin in the model's own axes, so that no clip needs to know a bone's roll.
## Angles are in degrees: +x tips a bone's top forward, and +y turns it to the left.

const Bones := preload("mannequin_bones.gd")

## The heel's edge on the ground, from the ankle.
const HEEL := Vector3(0, -0.08, -0.045)
const ARM: Array[String] = ["UpperArm", "LowerArm", "Hand"]
const LEG: Array[String] = ["UpperLeg", "LowerLeg", "Foot"]

var _skeleton: Skeleton3D
var _turns: Dictionary[int, Quaternion] = {}
var _hips_shift := Vector3.ZERO
var _root := Vector3.ZERO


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


## Root motion. It carries the hips, but not the places given to [method put_limb].
func move_root(place: Vector3) -> void:
	_root = place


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


## Puts a wrist or an ankle at [param place], with its elbow or knee toward [param pole] and the
## hand or foot turned from its rest by [param end_turn]. The trunk must be in place first.
func put_limb(
	side: String, limb: Array, place: Vector3, pole: Vector3, end_turn: Quaternion
) -> void:
	var bones := limb.map(func(bone: String) -> int: return _skeleton.find_bone(side + bone))
	var upper := _rest(side + limb[1]) - _rest(side + limb[0])
	var lower := _rest(side + limb[2]) - _rest(side + limb[1])
	var way := place - _posed(bones[0]).origin
	if way.length() > upper.length() + lower.length():
		push_error("%s%s cannot reach %s, %.3f m away." % [side, limb[2], place, way.length()])
	var squares := upper.length_squared() + way.length_squared() - lower.length_squared()
	var opening := acos(squares / (2.0 * upper.length() * way.length()))
	var hinge := pole.cross(way).normalized()
	var middle := way.normalized().rotated(hinge, -opening) * upper.length()
	var rest_hinge := upper.cross(lower)
	var upper_turn := _hinged(middle, hinge) * _hinged(upper, rest_hinge).inverse()
	var lower_turn := _hinged(way - middle, hinge) * _hinged(lower, rest_hinge).inverse()
	if limb == ARM:
		# The forearm takes half of the hand's twist, so that the wrist is not wrung.
		var wrist := lower_turn.inverse() * end_turn
		lower_turn *= Quaternion(lower.normalized(), atan(wrist.x / wrist.w) * signf(lower.x))
	var parent := _posed(_skeleton.get_bone_parent(bones[0])).basis.get_rotation_quaternion()
	_turns[bones[0]] = parent.inverse() * upper_turn
	_turns[bones[1]] = upper_turn.inverse() * lower_turn
	_turns[bones[2]] = lower_turn.inverse() * end_turn


## Turns a hand so that its palm is down and its fingers are ahead, then by [param angles].
func hand_turn(side: String, angles: Vector3) -> Quaternion:
	var x := Bones.SIDES[side]
	return _rotation(angles * Vector3(1, x, x)) * _rotation(Vector3(0, -90.0 * x, 0))


func foot_turn(side: String, angles: Vector3) -> Quaternion:
	return _rotation(angles * Vector3(1, Bones.SIDES[side], Bones.SIDES[side]))


func write_keys(clip: Animation, time: float) -> void:
	var root := _track(clip, _skeleton.find_bone("Root"), Animation.TYPE_POSITION_3D)
	clip.position_track_insert_key(root, time, _root)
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


## Where a bone is, and how it is turned from its rest.
func _posed(bone: int) -> Transform3D:
	var parent := _skeleton.get_bone_parent(bone)
	if parent < 0:
		return Transform3D(Basis.IDENTITY, _root)
	var offset := _skeleton.get_bone_global_rest(bone).origin
	offset -= _skeleton.get_bone_global_rest(parent).origin
	if _skeleton.get_bone_name(bone) == "Hips":
		offset += _hips_shift
	var own_turn: Quaternion = _turns.get(bone, Quaternion.IDENTITY)
	return _posed(parent) * Transform3D(Basis(own_turn), offset)


func _rest(bone_name: String) -> Vector3:
	return _skeleton.get_bone_global_rest(_skeleton.find_bone(bone_name)).origin


func _rotation(angles: Vector3) -> Quaternion:
	return Quaternion.from_euler(angles * PI / 180.0)


func _hinged(along: Vector3, hinge: Vector3) -> Quaternion:
	return Basis.looking_at(along, hinge).get_rotation_quaternion()
