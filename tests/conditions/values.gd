extends RefCounted
## Seeded values, good and bad, for any property or argument.

const NUMBERS := [0.0, 1.0, -1.0, 0.5, 0.016, 3.0, NAN, INF, -INF, 1e-30, 1e6, -1e9, 1e30, 3e38]
const WHOLE_NUMBERS := [0, 1, 2, 3, 7, -1, 1000, -1000, 0x7fffffff, -0x80000000, 1 << 40]
const WORDS := ["", " ", "default", "frog", "Hips", "LeftLeg1Upper", "left_hand pulled", 'é\n"\\']
const FILES := ["profile.toml", "junk.toml", "absent/profile.toml", "folder", "é x.toml"]
## Text for any other argument is taken for a path, so that a new method cannot write elsewhere.
const WORDY_ARGUMENTS := ["name", "bone", "group", "state", "text"]

var random := RandomNumberGenerator.new()
## Nodes and resources to hand over, rightly or wrongly.
var objects := []
var bytes: Array[PackedByteArray] = [PackedByteArray(), "CLST".to_ascii_buffer()]

var _folder := DirAccess.create_temp("clamber_random")


func _init(seed_text: String) -> void:
	random.seed = seed_text.hash()
	_folder.make_dir("folder")
	FileAccess.open(_path("junk.toml"), FileAccess.WRITE).store_string("rings = [[nan")


func pick(items: Array) -> Variant:
	return items[random.randi() % items.size()]


func for_property(info: Dictionary) -> Variant:
	var is_path: bool = "path" in info.name or "file" in info.name
	return pick(WORDS) if info.type == TYPE_STRING and not is_path else for_argument(info)


func for_argument(info: Dictionary) -> Variant:
	if info.hint == PROPERTY_HINT_RANGE and random.randf() < 0.7:
		var ends: PackedFloat64Array = info.hint_string.split_floats(",")
		var share: float = pick([0.0, 1.0, random.randf()])
		return type_convert(lerpf(ends[0], ends[1], share), info.type)
	var value: Variant = type_convert(null, info.type)
	match info.type:
		TYPE_NIL:
			value = pick([null, _number(), pick(WORDS), _vector()])
		TYPE_BOOL:
			value = random.randf() < 0.5
		TYPE_INT:
			value = pick(WHOLE_NUMBERS)
		TYPE_FLOAT:
			value = _number()
		TYPE_STRING, TYPE_STRING_NAME:
			var is_wordy := WORDY_ARGUMENTS.any(info.name.ends_with)
			value = pick(WORDS) if is_wordy or info.type != TYPE_STRING else _path(pick(FILES))
		TYPE_NODE_PATH:
			value = NodePath(pick(["", ".", "..", "../..", "Absent", ":x"]))
		TYPE_VECTOR2:
			value = Vector2(_number(), pick([0.0, 1.0, _number()]))
		TYPE_VECTOR3:
			value = _vector()
		TYPE_COLOR:
			value = Color(_number(), _number(), _number())
		TYPE_QUATERNION:
			value = pick([Quaternion.IDENTITY, Quaternion(_number(), 0, 0, _number())])
		TYPE_TRANSFORM3D:
			value = Transform3D(Basis.from_scale(pick([Vector3.ONE, _vector()])), _vector())
		TYPE_CALLABLE:
			var answer: Variant = pick([true, false, null, NAN])
			value = pick([Callable(), func(..._values: Array) -> Variant: return answer])
		TYPE_OBJECT:
			value = _object(info.class_name)
		TYPE_ARRAY:
			value = _array(info.hint_string.get_slice(":", info.hint_string.count(":")))
		TYPE_PACKED_BYTE_ARRAY:
			value = pick(bytes)
		TYPE_PACKED_VECTOR3_ARRAY:
			value = PackedVector3Array([_vector(), _vector()])
		TYPE_PACKED_STRING_ARRAY:
			value = PackedStringArray([pick(WORDS), pick(WORDS)])
	return value


func _path(file: String) -> String:
	return _folder.get_current_dir().path_join(file)


func _number() -> float:
	return pick(NUMBERS)


func _vector() -> Vector3:
	var way := Vector3(random.randfn(), random.randfn(), random.randfn())
	return pick([way, way * _number(), Vector3.UP * _number(), Vector3.ONE * _number()])


func _object(title: String) -> Variant:
	var fits := func(it: Variant) -> bool: return is_instance_valid(it) and it.is_class(title)
	var fitting := objects.filter(fits)
	if title == "Curve":
		var curve := Curve.new()
		for _point in random.randi() % 4:
			curve.add_point(Vector2(random.randf(), random.randf()), _number(), _number())
		fitting.append(curve)
	elif ClassDB.is_parent_class(title, "Resource") and ClassDB.can_instantiate(title):
		fitting.append(ClassDB.instantiate(title))
	return pick(fitting if fitting and random.randf() < 0.6 else objects + [null, null])


func _array(title: String) -> Array:
	if not ClassDB.class_exists(title):
		return pick([[], [[0, 1, 2]], [[-1], null], [[0], [0, 0]]])
	var items := Array([], TYPE_OBJECT, title, null)
	for _item in random.randi() % 3:
		var item: Variant = _object(title)
		items.append(item if is_instance_valid(item) and item.is_class(title) else null)
	return items
