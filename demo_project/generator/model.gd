extends RefCounted
## A skinned model in the making: bones, and painted lofts bound to them. It faces +Z.

const Loft := preload("loft.gd")
const Binding := preload("binding.gd")

const SIDES: Dictionary[String, float] = {"Left": 1.0, "Right": -1.0}
## Lays a loft along +Z with its z up.
const FORWARD := Basis(Vector3.LEFT, Vector3.BACK, Vector3.UP)

var title: String
var skeleton := Skeleton3D.new()
var clips: AnimationLibrary
var _surfaces: Dictionary[Material, SurfaceTool] = {}


static func paint(paint_name: String, color: Color, roughness := 0.75) -> Material:
	var material := StandardMaterial3D.new()
	material.resource_name = paint_name
	material.albedo_color = color
	material.roughness = roughness
	return material


## A frame at [param from] whose Y points at [param to]: [param start], turned no more than needed.
static func aim(from: Vector3, to: Vector3, start := Basis.IDENTITY) -> Transform3D:
	return Transform3D(Basis(Quaternion(start.y, from.direction_to(to))) * start, from)


## [param rest] is in the model's space, with Y along the bone.
func add_bone(bone_name: String, parent_name: String, rest: Transform3D) -> void:
	var bone := skeleton.add_bone(bone_name)
	var parent := skeleton.find_bone(parent_name)
	skeleton.set_bone_parent(bone, parent)
	var parent_rest := rest_of(parent_name) if parent >= 0 else Transform3D.IDENTITY
	skeleton.set_bone_rest(bone, parent_rest.affine_inverse() * rest)
	skeleton.reset_bone_pose(bone)


func rest_of(bone_name: String) -> Transform3D:
	return skeleton.get_bone_global_rest(skeleton.find_bone(bone_name))


func bind(chain: Dictionary[String, float]) -> Binding:
	return Binding.new(skeleton, chain)


func add_loft(loft: Loft, place: Transform3D, binding: Binding, material: Material) -> void:
	add_patterned(loft, place, binding, func(_cell: Vector2) -> Material: return material)


## [param pattern] gives each triangle's material from its middle, in (rings, sides from +z).
## Diagonals alternate, so a pattern's edges are crisp wherever rings plus or minus sides is even.
func add_patterned(loft: Loft, place: Transform3D, binding: Binding, pattern: Callable) -> void:
	var square: Array[Vector2i] = [Vector2i(0, 0), Vector2i(1, 0), Vector2i(1, 1), Vector2i(0, 1)]
	for ring in loft.ring_count - 1:
		for side in loft.sides:
			for half: int in [0, 2]:
				var corners: Array[Vector2i] = []
				for corner in 3:
					var turn := (ring + side) % 2 + half + corner
					corners.append(Vector2i(ring, side) + square[turn % 4])
				var middle := Vector2(corners[0] + corners[1] + corners[2]) / 3.0
				middle.y = wrapf(middle.y, -loft.sides / 2.0, loft.sides / 2.0)
				var material: Material = pattern.call(middle)
				_add_triangle(loft, corners, place, binding, _surface_of(material))


func add_ball(center: Vector3, half: Vector3, binding: Binding, material: Material) -> void:
	var loft := Loft.new([[-half.y, 0, 0], [0, half.x, half.z], [half.y, 0, 0]], 12, 1.0)
	add_loft(loft, Transform3D(Basis.IDENTITY, center), binding, material)


## The caller owns the scene, and the skeleton with it.
func make_scene() -> Node3D:
	var scene := Node3D.new()
	scene.name = title
	_adopt(scene, scene, skeleton, "Skeleton3D")
	var body := MeshInstance3D.new()
	body.mesh = _make_mesh()
	body.skin = skeleton.create_skin_from_rest_transforms()
	body.skeleton = ^".."
	_adopt(scene, skeleton, body, title + "Mesh")
	if clips:
		var player := AnimationPlayer.new()
		player.add_animation_library(&"", clips)
		_adopt(scene, scene, player, "AnimationPlayer")
	return scene


func _add_triangle(
	loft: Loft, corners: Array[Vector2i], place: Transform3D, binding: Binding, surface: SurfaceTool
) -> void:
	if place.basis.determinant() < 0.0:
		corners.reverse()
	var points := PackedVector3Array()
	for corner in corners:
		points.append(place * loft.point(corner.x, corner.y))
	for corner in 3:
		if points[corner].is_equal_approx(points[corner - 1]):
			return
	for corner in 3:
		binding.apply(surface, points[corner])
		surface.set_normal(place.basis * loft.normal(corners[corner].x, corners[corner].y))
		surface.add_vertex(points[corner])


func _surface_of(material: Material) -> SurfaceTool:
	if material not in _surfaces:
		_surfaces[material] = SurfaceTool.new()
		_surfaces[material].begin(Mesh.PRIMITIVE_TRIANGLES)
		_surfaces[material].set_material(material)
	return _surfaces[material]


func _make_mesh() -> ArrayMesh:
	var mesh := ArrayMesh.new()
	for material in _surfaces:
		_surfaces[material].index()
		_surfaces[material].commit(mesh)
	return mesh


func _adopt(scene: Node, parent: Node, child: Node, child_name: String) -> void:
	child.name = child_name
	parent.add_child(child)
	child.owner = scene
