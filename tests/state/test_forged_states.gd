extends "state_test.gd"
## Damage with the checksum made right again. What loads must not panic, hang or break a bone.

const Api := preload("../conditions/api.gd")
const Ear := preload("../conditions/ear.gd")
const TIME_LIMIT := 600
const TRIES := 250
const HEADER := 13
const NUMBERS := [0.0, -1.0, 1e-30, 1e-6, 100.0, 9e8, -9e8, 3.4028234e38, -3.4028234e38, NAN]

var _random := RandomNumberGenerator.new()
var _is_whole := true


func cases_forged() -> Array:
	return NODES


func test_forged(case: Dictionary) -> void:
	var on := await stage(case)
	var states := record(on, 0, LAST_TICK).map(func(seen: Array) -> Variant: return seen[0])
	if on.skeleton:
		on.skeleton.skeleton_updated.connect(_look_over.bind(on.skeleton))
	var ear := Ear.new(self)
	# A body may be saved with any scale, and Jolt takes only even ones.
	ear.excused += ["Failed to correctly scale body", "body_test_motion was passed an invalid"]
	var taken := 0
	for index in TRIES * Api.effort():
		_random.seed = index
		var tick := _random.randi() % LAST_TICK
		if on.rewind(tick, _forge(states[tick], states[_random.randi() % LAST_TICK])) != OK:
			continue
		taken += 1
		for part in 2:
			await ticks(1)
			on.run(tick + 1 + 3 * part, tick + 4 + 3 * part)
		var are_finite := on.transforms().all(func(it: Variant) -> bool: return it.is_finite())
		check(_is_whole and are_finite, "all is finite after try %d" % index)
		_is_whole = true
	ear.close()
	check(taken > TRIES / 10 and taken < TRIES * Api.effort(), "%d were taken" % taken)


func _forge(state: PackedByteArray, other: PackedByteArray) -> PackedByteArray:
	var bytes := state.duplicate()
	for _change in _random.randi_range(1, 3):
		var at := _random.randi_range(HEADER, bytes.size() - 4)
		match _random.randi() % 6:
			0:
				bytes[at] = [0, 1, 2, 127, 255][_random.randi() % 5]
			1:
				bytes[at] ^= 1 << _random.randi() % 8
			2:
				var kept := mini(bytes.size() - at, other.size() - HEADER)
				bytes = bytes.slice(0, at) + other.slice(-kept)
			_:
				bytes.encode_float(at, NUMBERS[_random.randi() % NUMBERS.size()])
	# A gzip file ends with the same checksum, and then a length.
	var zipped := bytes.slice(8).compress(FileAccess.COMPRESSION_GZIP)
	bytes.encode_u32(4, zipped.decode_u32(zipped.size() - 8))
	return bytes


func _look_over(skeleton: Skeleton3D) -> void:
	for bone in skeleton.get_bone_count():
		_is_whole = _is_whole and skeleton.get_bone_pose(bone).is_finite()
