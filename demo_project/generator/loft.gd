extends RefCounted
## A smooth tube through oval sections that are stacked along Y.
##
## A section is [y, half size in x, half size in z, centre x, centre z], and the centre may be
## left out. A first or last section of no size closes that end with a dome.

enum { Y, HALF_X, HALF_Z, CENTER_X, CENTER_Z, COLUMNS }

const DOME_RINGS := 4

var sides: int
var ring_count: int
var _sections: Array[PackedFloat64Array] = []
var _points := PackedVector3Array()


## Rings lie about [param spacing] apart. [param boxiness] of 0 is an oval and of 1 a rectangle.
func _init(sections: Array[Array], side_count: int, spacing: float, boxiness := 0.0) -> void:
	sides = side_count
	for row in sections:
		var section := PackedFloat64Array(row)
		section.resize(COLUMNS)
		# Blending the squares of the sizes is what makes a closed end round and not pointed.
		section[HALF_X] **= 2
		section[HALF_Z] **= 2
		_sections.append(section)
	_add_ring(0, 0.0, boxiness)
	for span in _sections.size() - 1:
		for share in _ring_shares(span, spacing):
			_add_ring(span, share, boxiness)


func point(ring: int, side: int) -> Vector3:
	return _points[clampi(ring, 0, ring_count - 1) * sides + posmod(side, sides)]


func normal(ring: int, side: int) -> Vector3:
	var around := point(ring, side + 1) - point(ring, side - 1)
	if around.is_zero_approx():
		return Vector3.DOWN if ring == 0 else Vector3.UP
	return around.cross(point(ring + 1, side) - point(ring - 1, side)).normalized()


func _ring_shares(span: int, spacing: float) -> PackedFloat64Array:
	var from := _sections[span]
	var to := _sections[span + 1]
	var is_dome := from[HALF_X] == 0.0 or to[HALF_X] == 0.0
	var count := maxi(roundi((to[Y] - from[Y]) / spacing), DOME_RINGS if is_dome else 1)
	var shares := PackedFloat64Array()
	for ring in range(1, count + 1):
		var share := float(ring) / count
		if is_dome:
			share = sin(share * PI / 2) if to[HALF_X] == 0.0 else 1.0 - cos(share * PI / 2)
		shares.append(share)
	return shares


func _add_ring(span: int, share: float, boxiness: float) -> void:
	var y := lerpf(_sections[span][Y], _sections[span + 1][Y], share)
	var center := Vector3(_blend(CENTER_X, span, share), y, _blend(CENTER_Z, span, share))
	var half_x := sqrt(maxf(_blend(HALF_X, span, share), 0.0))
	var half_z := sqrt(maxf(_blend(HALF_Z, span, share), 0.0))
	var power := 2.0 / (1.0 - boxiness)
	for side in sides:
		var way := Vector2.from_angle(TAU * side / sides)
		way /= (absf(way.x) ** power + absf(way.y) ** power) ** (1.0 / power)
		_points.append(center + Vector3(way.y * half_x, 0.0, way.x * half_z))
	ring_count += 1


func _blend(column: int, span: int, share: float) -> float:
	var from := _sections[span][column]
	var to := _sections[span + 1][column]
	var third := (_sections[span + 1][Y] - _sections[span][Y]) / 3.0
	var leaving := from + _slope(column, span) * third
	var arriving := to - _slope(column, span + 1) * third
	return bezier_interpolate(from, leaving, arriving, to, share)


## The harmonic mean of the neighbouring slopes, so that the surface never bulges past a section.
func _slope(column: int, section: int) -> float:
	var last := _sections.size() - 1
	if last == 1:
		return _span_slope(column, 0)
	if section == 0:
		return 2.0 * _span_slope(column, 0) - _slope(column, 1)
	if section == last:
		return 2.0 * _span_slope(column, last - 1) - _slope(column, last - 1)
	var before := _span_slope(column, section - 1)
	var after := _span_slope(column, section)
	return 2.0 * before * after / (before + after) if before * after > 0.0 else 0.0


func _span_slope(column: int, span: int) -> float:
	var from := _sections[span]
	var to := _sections[span + 1]
	return (to[column] - from[column]) / (to[Y] - from[Y])
