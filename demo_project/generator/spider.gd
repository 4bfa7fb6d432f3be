extends "model.gd"
## A spider about 1.2 m across, with eight legs of three segments and a tip bone each.

const BODY := Vector3(0, 0.21, 0)
const THORAX: Array[Array] = [
	[-0.12, 0, 0], [-0.01, 0.108, 0.068], [0.09, 0.095, 0.078, 0, 0.016], [0.175, 0, 0, 0, 0.016]
]
const ABDOMEN: Array[Array] = [[0, 0, 0], [0.17, 0.135, 0.115], [0.35, 0, 0]]
## For each pair of legs, from the front: its angle from straight ahead, and its tip's distance.
const LEG_PAIRS: Array[Vector2] = [
	Vector2(33, 0.64), Vector2(70, 0.6), Vector2(106, 0.58), Vector2(142, 0.64)
]
const SEGMENTS: Array[String] = ["Upper", "Middle", "Lower"]
## A leg's joints from the side: the share of the tip's distance, and the height.
const JOINTS: Array[Vector2] = [
	Vector2(0.15, 0.2), Vector2(0.45, 0.39), Vector2(0.81, 0.26), Vector2(1, 0)
]
const JOINT_RADII: Array[float] = [0.024, 0.023, 0.017, 0.006]

var _shell := paint("Shell", Color("3a3458"), 0.5)
var _band := paint("Band", Color("f0602f"), 0.6)
var _trim := paint("Trim", Color("f7efdf"), 0.5)
var _eye := paint("Eye", Color("10121c"), 0.15)


func _init() -> void:
	title = "Spider"
	add_bone("Body", "", Transform3D(Basis.IDENTITY, BODY))
	var waist := aim(BODY + Vector3(0, 0.005, -0.08), BODY + Vector3(0, 0.1, -0.4), FORWARD)
	waist.basis = Basis.looking_at(-Vector3.UP.slide(waist.basis.y), waist.basis.y)
	add_bone("Abdomen", "Body", waist)
	add_loft(Loft.new(THORAX, 24, 0.02), Transform3D(FORWARD, BODY), bind({"Body": 0}), _shell)
	add_patterned(Loft.new(ABDOMEN, 40, 0.013), waist, bind({"Abdomen": 0}), _chevrons)
	for side in SIDES:
		_add_face(Vector3(SIDES[side], 1, 1))
		for pair in LEG_PAIRS.size():
			_add_leg("%sLeg%d" % [side, pair + 1], LEG_PAIRS[pair], SIDES[side])


func _chevrons(cell: Vector2) -> Material:
	var row := floori((cell.x + absf(cell.y)) / 2.0)
	if absf(cell.y) > 7.0 or row < 5 or row > 10:
		return _shell
	return _trim if row == 5 else (_band if row % 2 == 1 else _shell)


func _add_face(mirror: Vector3) -> void:
	var body := bind({"Body": 0})
	add_ball(BODY + Vector3(0.034, 0.036, 0.15) * mirror, Vector3.ONE * 0.034, body, _trim)
	add_ball(BODY + Vector3(0.034, 0.037, 0.163) * mirror, Vector3.ONE * 0.026, body, _eye)
	add_ball(BODY + Vector3(0.074, 0.056, 0.118) * mirror, Vector3.ONE * 0.015, body, _eye)
	add_ball(BODY + Vector3(0.07, 0.07, 0.08) * mirror, Vector3.ONE * 0.01, body, _eye)
	var jaw := BODY + Vector3(0.022, -0.028, 0.152) * mirror
	add_ball(jaw, Vector3(0.021, 0.036, 0.022), body, _band)


func _add_leg(stem: String, pair: Vector2, x: float) -> void:
	var outward := Vector3.BACK.rotated(Vector3.UP, deg_to_rad(pair.x) * x)
	var points := PackedVector3Array()
	for joint in JOINTS:
		points.append(outward * pair.y * joint.x + Vector3.UP * joint.y)
	var parent := "Body"
	var rest := Transform3D(Basis.looking_at(outward))
	for segment in SEGMENTS.size():
		rest = aim(points[segment], points[segment + 1], rest.basis)
		add_bone(stem + SEGMENTS[segment], parent, rest)
		parent = stem + SEGMENTS[segment]
		_add_segment(parent, segment, points[segment].distance_to(points[segment + 1]))
	add_bone(stem + "Tip", parent, Transform3D(rest.basis, points[-1]))


func _add_segment(bone: String, segment: int, length: float) -> void:
	var from := JOINT_RADII[segment]
	var to := JOINT_RADII[segment + 1]
	var is_last := segment == SEGMENTS.size() - 1
	var sections: Array[Array] = [
		[-from, 0, 0],
		[0, from * 1.08, from * 1.08],
		[length * 0.14, from, from],
		[length * 0.2, from, from],
		[length * 0.5, from * (0.85 if is_last else 1.08), from * (0.85 if is_last else 1.08)],
		[length * 0.8, lerpf(from, to, 0.7), lerpf(from, to, 0.7)],
		[length, 0, 0] if is_last else [length, to * 0.85, to * 0.85],
	]
	var bands := func(cell: Vector2) -> Material:
		var ring := floori(cell.x) - Loft.DOME_RINGS
		if ring >= 4:
			return _trim if is_last else _band
		if segment == 0 or ring > 1:
			return _shell
		return _trim if ring == 1 else _band
	add_patterned(Loft.new(sections, 10, 1.0), rest_of(bone), bind({bone: 0}), bands)
