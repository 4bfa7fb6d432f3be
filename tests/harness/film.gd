extends Node
## Follows a subject with two cameras, and saves their frames as one sheet.
## Only the frames that are kept are drawn, since software rendering is slow.

const Protocol := preload("protocol.gd")

const CELL := Vector2i(384, 384)
const COLUMNS := 5
const FIELD_OF_VIEW := 30.0
## Each view's turn from straight behind. The side view stands a little off the plane of a wall.
const VIEWS: Dictionary[String, float] = {"side": 78.0, "behind": 0.0}

var _subject: Node3D
var _size: float
var _behind: Vector3
var _pitch: float
var _every: int
var _next_tick := Protocol.option("from", "0").to_int()
var _count := Protocol.option("count", "10").to_int()
var _first_tick := Engine.get_physics_frames()
var _skeleton: Skeleton3D
var _bones_center := Vector3.ZERO
var _viewports: Array[SubViewport] = []
var _lights := Node3D.new()
var _cells: Array[Image] = []


## A pattern fixed to its surface, against which a sliding hand or foot shows.
static func chequered_material() -> Material:
	var image := Image.create_empty(2, 2, false, Image.FORMAT_RGB8)
	image.fill(Color(0.56, 0.54, 0.5))
	image.set_pixel(0, 0, Color(0.49, 0.47, 0.44))
	image.set_pixel(1, 1, Color(0.49, 0.47, 0.44))
	var material := StandardMaterial3D.new()
	material.albedo_texture = ImageTexture.create_from_image(image)
	material.texture_filter = BaseMaterial3D.TEXTURE_FILTER_NEAREST
	material.uv1_triplanar = true
	return material


func _init(subject: Node3D, size: float, every: int, behind: Vector3, pitch: float) -> void:
	name = "Film"
	process_mode = Node.PROCESS_MODE_ALWAYS
	process_priority = 1 << 30
	physics_interpolation_mode = Node.PHYSICS_INTERPOLATION_MODE_OFF
	_subject = subject
	_size = size
	_behind = behind
	_pitch = deg_to_rad(pitch)
	_every = maxi(Protocol.option("every", str(every)).to_int(), 1)


func _ready() -> void:
	get_tree().root.disable_3d = true
	add_child(_lights)
	if get_tree().root.find_children("*", "DirectionalLight3D", true, false).is_empty():
		_add_lights()
	for _view in VIEWS:
		_add_viewport()
	var skeletons := [_subject] + _subject.find_children("*", "Skeleton3D", true, false)
	for candidate: Node in skeletons:
		if candidate is Skeleton3D and not _skeleton:
			_skeleton = candidate
			_skeleton.skeleton_updated.connect(_find_bones_center)
			_find_bones_center()
	RenderingServer.frame_post_draw.connect(_keep_frame)


func _process(_delta: float) -> void:
	var tick := Engine.get_physics_frames() - _first_tick
	if tick < _next_tick or not is_instance_valid(_subject) or not _subject.is_inside_tree():
		return
	_next_tick += _every
	# Deferred, to come after the skeleton's own update.
	_aim.call_deferred(tick)


func _exit_tree() -> void:
	_save()


func _save() -> void:
	if _cells.is_empty():
		return
	var frames := _cells.size() / VIEWS.size()
	var grid := Vector2i(mini(frames, COLUMNS), ceili(frames / float(COLUMNS)) * VIEWS.size())
	var sheet := Image.create_empty(grid.x * CELL.x, grid.y * CELL.y, false, _cells[0].get_format())
	sheet.fill(Color.BLACK)
	for index in _cells.size():
		var frame := index / VIEWS.size()
		var row := frame / COLUMNS * VIEWS.size() + index % VIEWS.size()
		var inside_border := Rect2i(Vector2i.ZERO, CELL - Vector2i(2, 2))
		sheet.blit_rect(_cells[index], inside_border, Vector2i(frame % COLUMNS, row) * CELL)
	sheet.save_png(Protocol.option("film"))


func _add_lights() -> void:
	var sun := DirectionalLight3D.new()
	sun.rotation_degrees = Vector3(-42, 35, 0)
	sun.light_energy = 0.6
	sun.shadow_enabled = true
	sun.directional_shadow_mode = DirectionalLight3D.SHADOW_ORTHOGONAL
	sun.directional_shadow_max_distance = _size * 4.0
	_lights.add_child(sun)
	var world := WorldEnvironment.new()
	world.environment = Environment.new()
	world.environment.background_mode = Environment.BG_COLOR
	world.environment.background_color = Color(0.55, 0.66, 0.78)
	world.environment.ambient_light_source = Environment.AMBIENT_SOURCE_COLOR
	world.environment.ambient_light_color = Color(0.85, 0.9, 1.0)
	world.environment.ambient_light_energy = 0.45
	add_child(world)


func _add_viewport() -> void:
	var viewport := SubViewport.new()
	viewport.size = CELL
	viewport.msaa_3d = Viewport.MSAA_4X
	viewport.render_target_update_mode = SubViewport.UPDATE_ALWAYS
	var camera := Camera3D.new()
	camera.fov = FIELD_OF_VIEW
	camera.physics_interpolation_mode = Node.PHYSICS_INTERPOLATION_MODE_OFF
	viewport.add_child(camera)
	var label := Label.new()
	label.position = Vector2(6, 2)
	label.add_theme_constant_override("outline_size", 6)
	label.add_theme_color_override("font_outline_color", Color.BLACK)
	viewport.add_child(label)
	add_child(viewport)
	_viewports.append(viewport)


## A posed figure can be far from its node, so the cameras follow the bones where there are any.
func _find_bones_center() -> void:
	var bounds := AABB(
		_skeleton.get_bone_global_pose(_skeleton.get_bone_count() - 1).origin, Vector3.ZERO
	)
	for bone in _skeleton.get_bone_count():
		if _skeleton.get_bone_parent(bone) >= 0:
			bounds = bounds.expand(_skeleton.get_bone_global_pose(bone).origin)
	_bones_center = bounds.get_center()


func _aim(tick: int) -> void:
	var center := _subject.global_position
	if is_instance_valid(_skeleton):
		center = _skeleton.global_transform * _bones_center
	var stage := _subject.global_basis.orthonormalized() * Basis.looking_at(-_behind)
	var distance := _size / 2.0 / tan(deg_to_rad(FIELD_OF_VIEW / 2.0))
	_lights.basis = stage
	for index in _viewports.size():
		var view: String = VIEWS.keys()[index]
		var turn := stage * Basis.from_euler(Vector3(-_pitch, deg_to_rad(VIEWS[view]), 0))
		var camera := _viewports[index].get_camera_3d()
		camera.global_transform = Transform3D(turn, center + turn.z * distance)
		# Cuts away whatever stands between the camera and the subject.
		camera.near = distance - _size * 0.75
		(_viewports[index].get_child(1) as Label).text = "tick %d, %s" % [tick, view]
	RenderingServer.render_loop_enabled = true


func _keep_frame() -> void:
	RenderingServer.render_loop_enabled = false
	for viewport in _viewports:
		_cells.append(viewport.get_texture().get_image())
	if _cells.size() >= _count * VIEWS.size():
		set_process(false)
		_save()
		Protocol.say("filmed")
