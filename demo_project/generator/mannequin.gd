extends "mannequin_bones.gd"
## The mannequin's body and clothes. Each table is a loft's sections: see loft.gd.

const SHIRT: Array[Array] = [
	[1.0, 0.148, 0.102, 0, 0.003],
	[1.1, 0.138, 0.098, 0, 0.008],
	[1.22, 0.155, 0.11, 0, 0.008],
	[1.33, 0.172, 0.12, 0, 0.006],
	[1.42, 0.176, 0.102, 0, -0.008],
	[1.48, 0.14, 0.072, 0, -0.018],
	[1.515, 0.066, 0.058, 0, -0.018],
	[1.535, 0.056, 0.056, 0, -0.015],
	[1.537, 0, 0, 0, -0.015],
]
const PELVIS: Array[Array] = [[0.83, 0, 0], [0.94, 0.163, 0.112, 0, -0.008], [1.03, 0.143, 0.098]]
const BELT: Array[Array] = [
	[0.985, 0.15, 0.1], [0.992, 0.163, 0.114], [1.028, 0.156, 0.111], [1.035, 0.14, 0.095]
]
const CHALK_BAG: Array[Array] = [[0.885, 0, 0], [0.92, 0.046, 0.036], [1.0, 0.05, 0.04]]
const CHALK: Array[Array] = [[0.99, 0.046, 0.036], [1.002, 0.055, 0.045], [1.018, 0, 0]]
const NECK: Array[Array] = [[1.5, 0.05, 0.05, 0, -0.016], [1.64, 0.045, 0.048, 0, 0.002]]
const HEAD: Array[Array] = [
	[1.555, 0, 0, 0, 0.058],
	[1.6, 0.06, 0.07, 0, 0.03],
	[1.68, 0.079, 0.096, 0, 0.012],
	[1.785, 0, 0, 0, 0.008],
]
const HAIR: Array[Array] = [[1.605, 0, 0, 0, -0.03], [1.68, 0.081, 0.08, 0, -0.018], [1.75, 0, 0]]
const HELMET: Array[Array] = [
	[0.0, 0.07, 0.09], [0.003, 0.095, 0.123, 0, 0.006], [0.03, 0.094, 0.114], [0.108, 0, 0]
]
# Along the arm, x is the thickness from top to bottom.
const SLEEVE: Array[Array] = [
	[0.07, 0.045, 0.05],
	[0.14, 0.055, 0.062],
	[0.21, 0.061, 0.063],
	[0.29, 0.054, 0.055],
	[0.35, 0.052, 0.053, 0, -0.004],
]
const DELTOID: Array[Array] = [[0.125, 0, 0], [0.195, 0.06, 0.062], [0.29, 0.052, 0.053]]
const CUFF: Array[Array] = [
	[0.345, 0.05, 0.051], [0.35, 0.055, 0.056], [0.368, 0.054, 0.055], [0.372, 0.04, 0.04]
]
const BARE_ARM: Array[Array] = [
	[0.34, 0.047, 0.048, 0, -0.004],
	[0.4, 0.044, 0.045, 0, -0.007],
	[0.475, 0.038, 0.039, 0, -0.01],
	[0.54, 0.041, 0.044, 0, -0.007],
	[0.66, 0.026, 0.031, 0, -0.002],
	[0.715, 0.02, 0.027],
	[0.745, 0, 0],
]
const PALM: Array[Array] = [
	[0.7, 0, 0], [0.72, 0.019, 0.026], [0.76, 0.018, 0.04], [0.805, 0.013, 0.042], [0.824, 0, 0]
]
const TROUSER_LEG: Array[Array] = [
	[0.235, 0.045, 0.048, 0, -0.012],
	[0.27, 0.053, 0.057, 0, -0.012],
	[0.38, 0.06, 0.066, 0, -0.01],
	[0.51, 0.058, 0.062, 0, 0.01],
	[0.65, 0.072, 0.079, 0, 0.01],
	[0.82, 0.084, 0.094, 0, 0.004],
	[0.93, 0.082, 0.098, -0.008, -0.006],
	[1.01, 0, 0, -0.02, 0],
]
const HEM: Array[Array] = [
	[0.215, 0.03, 0.03], [0.22, 0.048, 0.051], [0.25, 0.053, 0.057], [0.255, 0.04, 0.04]
]
const SHIN: Array[Array] = [[0.05, 0.031, 0.038], [0.13, 0.029, 0.034], [0.24, 0.041, 0.045]]
# Along the foot, z is the height.
const SHOE: Array[Array] = [
	[-0.072, 0, 0, 0, 0.045],
	[-0.035, 0.038, 0.05, 0, 0.056],
	[0.02, 0.041, 0.05, 0, 0.056],
	[0.09, 0.046, 0.031, 0, 0.036],
	[0.14, 0.045, 0.023, 0, 0.028],
	[0.195, 0, 0, 0, 0.022],
]
const SOLE: Array[Array] = [
	[-0.076, 0, 0], [-0.035, 0.041, 0.012], [0.04, 0.043, 0.012], [0.13, 0.05, 0.012], [0.2, 0, 0]
]

var _skin := paint("Skin", Color("e3b48f"))
var _shirt := paint("Shirt", Color("f0602f"))
var _trousers := paint("Trousers", Color("2b4162"))
var _trim := paint("Trim", Color("f7efdf"), 0.5)
var _gear := paint("Gear", Color("f6b93b"))
var _hair := paint("Hair", Color("4a2e24"))
var _dark := paint("Dark", Color("1d2230"), 0.4)


func _init() -> void:
	title = "Mannequin"
	add_bones()
	_add_trunk()
	_add_head()
	for side in SIDES:
		var mirror := Transform3D.IDENTITY.scaled(Vector3(SIDES[side], 1, 1))
		_add_arm(side, mirror)
		_add_leg(side, mirror)
		for finger in FINGERS:
			_add_finger_skin(side, finger)


func _add_trunk() -> void:
	var trunk := bind({"Hips": 0, "Spine": 0.05, "Chest": 0.08, "UpperChest": 0.08})
	var hips := bind({"Hips": 0})
	var behind := Transform3D.IDENTITY.translated(Vector3(0, 0, -0.145))
	add_loft(Loft.new(SHIRT, 24, 0.03, 0.15), Transform3D.IDENTITY, trunk, _shirt)
	add_loft(Loft.new(PELVIS, 24, 0.04, 0.1), Transform3D.IDENTITY, hips, _trousers)
	add_loft(Loft.new(BELT, 24, 1.0, 0.15), Transform3D.IDENTITY, hips, _dark)
	add_ball(Vector3(0, 1.01, 0.111), Vector3(0.028, 0.02, 0.008), hips, _gear)
	add_loft(Loft.new(CHALK_BAG, 12, 1.0), behind, hips, _gear)
	add_loft(Loft.new(CHALK, 12, 1.0), behind, hips, _trim)


func _add_head() -> void:
	var head := bind({"Head": 0})
	var neck := bind({"UpperChest": 0, "Neck": 0.03, "Head": 0.03})
	var tipped_back := Transform3D(Basis(Vector3.RIGHT, -0.24), Vector3(0, 1.694, 0.01))
	add_loft(Loft.new(NECK, 12, 0.025), Transform3D.IDENTITY, neck, _skin)
	add_loft(Loft.new(HEAD, 20, 0.02), Transform3D.IDENTITY, head, _skin)
	add_loft(Loft.new(HAIR, 20, 0.02), Transform3D.IDENTITY, head, _hair)
	add_ball(Vector3(0, 1.612, 0.1), Vector3(0.017, 0.003, 0.005), head, _hair)
	add_loft(Loft.new(HELMET, 24, 0.015), tipped_back, head, _trim)
	add_ball(Vector3(0, 1.648, 0.105), Vector3(0.011, 0.018, 0.014), head, _skin)
	add_ball(Vector3(0, 1.757, 0.11), Vector3(0.02, 0.014, 0.014), head, _gear)
	for side in SIDES:
		var x := SIDES[side]
		add_ball(Vector3(0.031 * x, 1.675, 0.097), Vector3(0.008, 0.013, 0.006), head, _dark)
		add_ball(Vector3(0.077 * x, 1.66, 0.005), Vector3(0.009, 0.022, 0.015), head, _skin)


func _add_arm(side: String, mirror: Transform3D) -> void:
	var place := mirror * aim(Vector3(0, 1.44, -0.015), ARM["Hand"])
	var arm := bind(
		{
			"UpperChest": 0,
			side + "Shoulder": 0.1,
			side + "UpperArm": 0.06,
			side + "LowerArm": 0.04,
			side + "Hand": 0.02,
		}
	)
	# Blended skin thins where a raised arm twists, so a rigid cap keeps the shoulder round.
	add_loft(Loft.new(DELTOID, 16, 0.02), place, bind({side + "UpperArm": 0}), _shirt)
	add_loft(Loft.new(SLEEVE, 16, 0.02), place, arm, _shirt)
	add_loft(Loft.new(CUFF, 16, 1.0), place.translated(Vector3(0, 0, -0.004)), arm, _trim)
	add_loft(Loft.new(BARE_ARM, 14, 0.022), place, arm, _skin)
	add_loft(Loft.new(PALM, 16, 0.02, 0.25), place, arm, _skin)


func _add_finger_skin(side: String, finger: String) -> void:
	var root: Vector3 = FINGERS[finger][0]
	var tip: Vector3 = FINGERS[finger][1]
	var length := root.distance_to(tip)
	var thick := 0.017 if finger == "Thumb" else 0.011
	var thin := 0.0105 if finger == "Thumb" else 0.009
	var sections: Array[Array] = [
		[-0.016, 0, 0], [0, thick, thick], [length - thin, thin, thin], [length, 0, 0]
	]
	var bones := finger_bones(side, finger)
	var binding := bind({side + "Hand": 0, bones[0]: 0.01, bones[1]: 0.008, bones[2]: 0.008})
	add_loft(Loft.new(sections, 8, 0.011), rest_of(bones[0]), binding, _skin)


func _add_leg(side: String, mirror: Transform3D) -> void:
	var place := mirror.translated_local(Vector3(LEG["Foot"].x, 0, 0))
	var ankle := place.translated(Vector3(0, 0, -0.013))
	var leg := bind({"Hips": 0, side + "UpperLeg": 0.07, side + "LowerLeg": 0.055})
	var foot := bind({side + "Foot": 0, side + "Toes": 0.025})
	add_loft(Loft.new(TROUSER_LEG, 16, 0.028), place, leg, _trousers)
	add_loft(Loft.new(HEM, 16, 1.0), ankle, leg, _trousers)
	add_loft(Loft.new(SHIN, 12, 0.04), ankle, leg, _skin)
	var flat := place * Transform3D(FORWARD)
	add_loft(Loft.new(SHOE, 16, 0.025, 0.2), flat, foot, _gear)
	add_loft(Loft.new(SOLE, 16, 0.025, 0.6), flat.translated(Vector3(0, 0.012, 0)), foot, _dark)
