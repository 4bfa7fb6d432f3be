extends "model.gd"
## A snake of about 3.3 m: a head bone above the origin, and a straight chain behind it.

const BODY_BONES := 26
const BONE_LENGTH := 0.115
const AXIS_HEIGHT := 0.075
const SIDE_COUNT := 24
const RING_SPACING := 0.025
const DIAMOND_RINGS := 12
## Lays a loft along -Z with its z up.
const BACKWARD := Basis(Vector3.RIGHT, Vector3.FORWARD, Vector3.UP)
# Thin parts sit lower, so that the belly lies on the ground from end to end.
const BODY: Array[Array] = [
	[-0.22, 0, 0, 0, 0.0],
	[-0.16, 0.058, 0.038, 0, 0.002],
	[-0.06, 0.092, 0.06, 0, 0.004],
	[-0.01, 0.088, 0.06, 0, 0.002],
	[0.09, 0.06, 0.055, 0, -0.008],
	[0.39, 0.07, 0.064, 0, -0.011],
	[1.09, 0.088, 0.075, 0, 0.0],
	[1.79, 0.078, 0.068, 0, -0.007],
	[2.49, 0.046, 0.042, 0, -0.033],
	[2.99, 0.014, 0.014, 0, -0.061],
	[3.04, 0, 0, 0, -0.064],
]
const HEAD_RINGS := 14

var _scales := paint("Scales", Color("1f8f7d"), 0.45)
var _dark := paint("Dark", Color("173c48"), 0.45)
var _gold := paint("Gold", Color("f6b93b"), 0.45)
var _belly := paint("Belly", Color("f7efdf"), 0.55)
var _crease := paint("Crease", Color("e6cf9f"), 0.55)
var _tongue := paint("Tongue", Color("e0432f"))


func _init() -> void:
	title = "Snake"
	var head := Transform3D(BACKWARD, Vector3(0, AXIS_HEIGHT, 0))
	add_bone("Head", "", head)
	var chain: Dictionary[String, float] = {"Head": 0}
	var parent := "Head"
	for link in range(1, BODY_BONES + 1):
		var bone := "Body%02d" % link
		add_bone(bone, parent, head.translated(Vector3.FORWARD * BONE_LENGTH * link))
		chain[bone] = BONE_LENGTH * 0.7
		parent = bone
	add_patterned(Loft.new(BODY, SIDE_COUNT, RING_SPACING), head, bind(chain), _diamonds)
	for side in SIDES:
		_add_face(head.origin, Vector3(SIDES[side], 1, 1))


func _diamonds(cell: Vector2) -> Material:
	var from_spine := absf(cell.y)
	if from_spine > 6.0:
		return _crease if cell.x > HEAD_RINGS and int(cell.x) % 3 == 0 else _belly
	if cell.x < HEAD_RINGS - 2:
		return _scales
	var half := DIAMOND_RINGS / 2.0
	var from_middle := absf(fposmod(cell.x, DIAMOND_RINGS) - half) + from_spine
	if from_middle < 2.0 or from_middle > 10.0:
		return _dark
	if from_middle < 4.0:
		return _gold
	return _dark if from_middle < 6.0 else _scales


func _add_face(center: Vector3, mirror: Vector3) -> void:
	var head := bind({"Head": 0})
	var eye := center + Vector3(0.055, 0.036, 0.112) * mirror
	add_ball(eye, Vector3.ONE * 0.024, head, _gold)
	add_ball(eye + Vector3(0.013, 0.004, 0.009) * mirror, Vector3(0.01, 0.018, 0.01), head, _dark)
	add_ball(
		eye + Vector3(-0.009, 0.01, -0.006) * mirror, Vector3(0.025, 0.02, 0.032), head, _scales
	)
	add_ball(center + Vector3(0.018, 0.017, 0.204) * mirror, Vector3.ONE * 0.005, head, _dark)
	var mouth := center + Vector3(0, -0.008, 0.2)
	var fork := mouth + Vector3(0, -0.004, 0.065)
	var prong: Array[Array] = [[0, 0.005, 0.003], [0.03, 0.004, 0.003], [0.07, 0, 0]]
	add_loft(
		Loft.new(prong, 6, 1.0), aim(mouth + Vector3(0.002, 0, 0) * mirror, fork), head, _tongue
	)
	var tip := aim(fork - Vector3(0, 0, 0.02), fork + Vector3(0.02, 0, 0.05) * mirror)
	add_loft(Loft.new(prong, 6, 1.0), tip, head, _tongue)
