extends RefCounted
## Faceted scenery. Godot's importer gives a collider to each mesh named "-col".

const ROCK_RINGS := 6
const ROCK_SIDES := 11


## A boulder of about 1 m in radius, a little flattened.
static func make_rock() -> Node3D:
	var random := RandomNumberGenerator.new()
	random.seed = 3
	var rows: Array[PackedVector3Array] = []
	for ring in ROCK_RINGS + 1:
		var row := PackedVector3Array()
		var from_pole := PI * ring / ROCK_RINGS
		for side in ROCK_SIDES:
			var around := TAU * (side - ring * 0.5) / ROCK_SIDES
			var point := Vector3.UP.rotated(Vector3.RIGHT, from_pole).rotated(Vector3.UP, around)
			var jitter := Vector3(random.randfn(), random.randfn(), random.randfn()) * 0.065
			row.append((point + jitter * sin(from_pole)) * Vector3(1.1, 0.7, 0.9))
		row.append(row[0])
		rows.append(row)
	return _make_scene("Rock", rows)


static func _make_scene(title: String, rows: Array[PackedVector3Array]) -> Node3D:
	var surface := SurfaceTool.new()
	surface.begin(Mesh.PRIMITIVE_TRIANGLES)
	for row in rows.size() - 1:
		var near := rows[row]
		var far := rows[row + 1]
		for column in near.size() - 1:
			add_facet(surface, [near[column], near[column + 1], far[column + 1]])
			add_facet(surface, [near[column], far[column + 1], far[column]])
	var scene := Node3D.new()
	scene.name = title
	add_solid(scene, "Mesh", surface)
	return scene


static func add_solid(scene: Node3D, title: String, surface: SurfaceTool) -> void:
	surface.index()
	var instance := MeshInstance3D.new()
	instance.name = title + "-col"
	instance.mesh = surface.commit()
	scene.add_child(instance)
	instance.owner = scene


static func add_facet(surface: SurfaceTool, corners: PackedVector3Array) -> void:
	var normal := (corners[2] - corners[0]).cross(corners[1] - corners[0])
	if normal.is_zero_approx():
		return
	surface.set_normal(normal.normalized())
	for corner in corners:
		surface.add_vertex(corner)
