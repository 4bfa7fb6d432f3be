extends ClamberTest
## Shapes whose ledges are known exactly give just those, from every kind of source.

const SOURCES := [
	"mesh",
	"compressed_mesh",
	"csg",
	"csg_collider",
	"grid_mesh",
	"grid_collider",
	"multimesh",
	"solid",
	"convex",
	"trimesh",
	"polygon",
]
const SHAPES := ["box", "stacked_boxes", "l_shape", "stairs", "bevelled_box", "cylinder", "slab"]
const SIDES := 32
const TOLERANCE := 0.012

## Each is a convex mesh and its transform.
var _pieces := []
## Each is the two ends of a lip.
var _lips := []


func cases_gives_its_ledges() -> Array:
	return SOURCES


func test_gives_its_ledges(source: String) -> void:
	for shape: String in SHAPES:
		_pieces = []
		_lips = []
		call("_make_" + shape)
		# An extruded outline cannot be bevelled on all four sides.
		if source == "polygon" and shape == "bevelled_box":
			continue
		var level := Node3D.new()
		add_child(level)
		call("_as_" + source, level)
		var baker := HoldBaker.new()
		baker.profile = HoldProfile.new()
		baker.profile.geometry = 2 if source.ends_with("collider") else 0
		level.add_child(baker)
		check_eq(baker.bake(), OK, shape)
		_check_ledges(baker, shape)
		level.free()


func _check_ledges(baker: HoldBaker, shape: String) -> void:
	var length := 0.0
	var strays := []
	for index in baker.get_hold_count():
		var hold := baker.get_hold_transform(index)
		length += baker.get_hold_width(index)
		if not _lips.any(_lies_on.bind(hold)):
			strays.append(hold.origin)
	check_eq(strays, [], shape + ": holds off its lips")
	var expected := 0.0
	var bare := []
	for lip: Array in _lips:
		expected += lip[0].distance_to(lip[1])
		if baker.find_holds(lip[0].lerp(lip[1], 0.5), 0.15).is_empty():
			bare.append(lip)
	check_eq(bare, [], shape + ": lips with no holds")
	check_near(length, expected, 0.01 * expected, shape + ": the length of ledge")


func _lies_on(lip: Array, hold: Transform3D) -> bool:
	var nearest := Geometry3D.get_closest_point_to_segment(hold.origin, lip[0], lip[1])
	var runs_along: bool = hold.basis.x.dot(lip[0].direction_to(lip[1])) > 0.98
	return nearest.distance_to(hold.origin) < TOLERANCE and runs_along and hold.basis.y.y > 0.99


func _block(low: Vector3, high: Vector3) -> void:
	_pieces.append([BoxMesh.new(), Transform3D(Basis.from_scale(high - low), (low + high) / 2)])


## The corners are (x, z), anticlockwise from above.
func _outline(y: float, corners: Array) -> void:
	var points := corners.map(func(at: Vector2) -> Vector3: return Vector3(at.x, y, at.y))
	for index in points.size():
		_lips.append([points[index - 1], points[index]])


func _rectangle(y: float, low: Vector2, high: Vector2) -> void:
	_outline(y, [low, Vector2(low.x, high.y), high, Vector2(high.x, low.y)])


func _make_box() -> void:
	_block(Vector3.ZERO, Vector3(2, 2, 3))
	_rectangle(2, Vector2.ZERO, Vector2(2, 3))


func _make_stacked_boxes() -> void:
	_block(Vector3.ZERO, Vector3(3, 1, 3))
	_block(Vector3.UP, Vector3(3, 2, 3))
	_block(Vector3(1, 2, 1), Vector3(2, 3, 2))
	_rectangle(2, Vector2.ZERO, Vector2(3, 3))
	_rectangle(3, Vector2.ONE, Vector2(2, 2))


func _make_l_shape() -> void:
	_block(Vector3.ZERO, Vector3(2, 2, 4))
	_block(Vector3(2, 0, 0), Vector3(4, 2, 2))
	var near := [Vector2.ZERO, Vector2(0, 4), Vector2(2, 4)]
	_outline(2, near + [Vector2(2, 2), Vector2(4, 2), Vector2(4, 0)])


func _make_stairs() -> void:
	_block(Vector3(-5, -1, -5), Vector3(5, 0, 5))
	_rectangle(0, Vector2(-5, -5), Vector2(5, 5))
	for step in 6:
		var y := 0.1875 * (step + 1)
		var back := -0.3125 * (step + 1)
		var front := -0.3125 * step
		_block(Vector3(0, 0, back), Vector3(2, y, front))
		if y > 0.5:
			_lips.append([Vector3(0, y, back), Vector3(0, y, front)])
			_lips.append([Vector3(2, y, front), Vector3(2, y, back)])
		if step == 5:
			_lips.append([Vector3(2, y, back), Vector3(0, y, back)])


func _make_bevelled_box() -> void:
	var rings := []
	for ring: Vector2 in [Vector2(1, 0), Vector2(1, 1.9), Vector2(0.9, 2)]:
		var corner := Vector3(ring.x, ring.y, ring.x)
		rings.append(range(4).map(func(at): return corner.rotated(Vector3.UP, at * PI / 2)))
	var tool := SurfaceTool.new()
	tool.begin(Mesh.PRIMITIVE_TRIANGLES)
	var quads := [rings[0], [rings[2][3], rings[2][2], rings[2][1], rings[2][0]]]
	for ring in 2:
		for at in 4:
			var upper: Array = rings[ring + 1]
			quads.append([rings[ring][at], rings[ring][at - 1], upper[at - 1], upper[at]])
	for quad: Array in quads:
		for corner: int in [0, 1, 2, 0, 2, 3]:
			tool.add_vertex(quad[corner])
	tool.generate_normals()
	_pieces.append([tool.commit(), Transform3D.IDENTITY])
	_rectangle(2, Vector2(-0.9, -0.9), Vector2(0.9, 0.9))


func _make_cylinder() -> void:
	var mesh := CylinderMesh.new()
	mesh.radial_segments = SIDES
	_pieces.append([mesh, Transform3D(Basis.from_scale(Vector3.ONE * 2), Vector3.ZERO)])
	_outline(2, _circle(1.0))


func _make_slab() -> void:
	_pieces.append([BoxMesh.new(), Transform3D(Basis.from_scale(Vector3(-4, 0.2, 2)), Vector3.UP)])
	_rectangle(1.1, Vector2(-2, -1), Vector2(2, 1))


func _circle(radius: float) -> Array:
	return range(SIDES).map(func(at): return Vector2.from_angle(-TAU * at / SIDES) * radius)


func _put(node: Node3D, piece: Array, parent: Node) -> void:
	node.transform = piece[1]
	parent.add_child(node)


func _as_mesh(level: Node3D) -> void:
	for piece: Array in _pieces:
		var instance := MeshInstance3D.new()
		instance.mesh = piece[0]
		_put(instance, piece, level)


## As the importers leave them.
func _as_compressed_mesh(level: Node3D) -> void:
	for piece: Array in _pieces:
		var arrays: Array = piece[0].surface_get_arrays(0)
		var flags := Mesh.ARRAY_FLAG_COMPRESS_ATTRIBUTES
		piece[0] = ArrayMesh.new()
		piece[0].add_surface_from_arrays(Mesh.PRIMITIVE_TRIANGLES, arrays, [], {}, flags)
		check(piece[0].surface_get_format(0) & flags != 0, "it is compressed")
	_as_mesh(level)


func _as_csg(level: Node3D) -> CSGCombiner3D:
	var root := CSGCombiner3D.new()
	level.add_child(root)
	for piece: Array in _pieces:
		var brush := CSGMesh3D.new()
		brush.mesh = piece[0]
		# CSG turns a mirrored brush inside out, so the mirror goes on the root.
		if piece[1].basis.determinant() < 0:
			root.transform = piece[1]
			root.add_child(brush)
		else:
			_put(brush, piece, root)
	return root


func _as_csg_collider(level: Node3D) -> void:
	_as_csg(level).use_collision = true


## Each piece is an item in a cell of its own, turned its own way.
func _as_grid_mesh(level: Node3D) -> void:
	var grid := GridMap.new()
	grid.mesh_library = MeshLibrary.new()
	grid.cell_size = Vector3(1, 2, 3)
	grid.cell_scale = 0.5
	grid.cell_center_y = false
	for item in _pieces.size():
		var cell := Vector3i(item - 2, -item, 1 - item)
		var turn := grid.get_basis_with_orthogonal_index(3 * item + 1).scaled(Vector3.ONE * 0.5)
		var offset: Transform3D = (
			Transform3D(turn, grid.map_to_local(cell)).affine_inverse() * _pieces[item][1]
		)
		grid.mesh_library.create_item(item)
		grid.mesh_library.set_item_mesh(item, _pieces[item][0])
		grid.mesh_library.set_item_mesh_transform(item, offset)
		grid.mesh_library.set_item_shapes(item, [_pieces[item][0].create_trimesh_shape(), offset])
		grid.set_cell_item(cell, item, 3 * item + 1)
	level.add_child(grid)


func _as_grid_collider(level: Node3D) -> void:
	_as_grid_mesh(level)


## With colours in the buffer, and a last instance that is not drawn.
func _as_multimesh(level: Node3D) -> void:
	var many := MultiMesh.new()
	many.transform_format = MultiMesh.TRANSFORM_3D
	many.use_colors = true
	many.mesh = _pieces[0][0]
	many.instance_count = _pieces.size() + 1
	many.visible_instance_count = _pieces.size()
	var buffer := PackedFloat32Array()
	for piece: Array in _pieces + [[null, Transform3D(Basis.IDENTITY, Vector3.UP * 9)]]:
		var at: Transform3D = piece[1]
		for row in 3:
			buffer.append_array([at.basis.x[row], at.basis.y[row], at.basis.z[row], at.origin[row]])
		buffer.append_array([1, 1, 1, 1])
	many.buffer = buffer
	var instance := MultiMeshInstance3D.new()
	instance.multimesh = many
	level.add_child(instance)


func _as_shapes(level: Node3D, shape_of: Callable) -> void:
	var body := StaticBody3D.new()
	for piece: Array in _pieces:
		var collider := CollisionShape3D.new()
		collider.shape = shape_of.call(piece[0])
		_put(collider, piece, body)
	level.add_child(body)


func _solid(mesh: Mesh) -> Shape3D:
	if mesh is BoxMesh:
		return BoxShape3D.new()
	return CylinderShape3D.new() if mesh is CylinderMesh else mesh.create_convex_shape()


func _as_solid(level: Node3D) -> void:
	_as_shapes(level, _solid)


func _as_convex(level: Node3D) -> void:
	_as_shapes(level, func(mesh: Mesh) -> Shape3D: return mesh.create_convex_shape())


func _as_trimesh(level: Node3D) -> void:
	_as_shapes(level, func(mesh: Mesh) -> Shape3D: return mesh.create_trimesh_shape())


## The square and the circle run opposite ways round.
func _as_polygon(level: Node3D) -> void:
	var body := StaticBody3D.new()
	var square := [Vector2(-0.5, -0.5), Vector2(0.5, -0.5), Vector2(0.5, 0.5), Vector2(-0.5, 0.5)]
	for piece: Array in _pieces:
		var collider := CollisionPolygon3D.new()
		collider.polygon = square
		if piece[0] is CylinderMesh:
			collider.polygon = _circle(0.5)
			collider.depth = 2
			piece[1] = piece[1].rotated_local(Vector3.RIGHT, PI / 2)
		_put(collider, piece, body)
	level.add_child(body)
