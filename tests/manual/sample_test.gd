extends "../state/state_test.gd"
## A scene for one of the manual's samples to run in.

const ACTIONS := ["left", "right", "up", "down", "forward", "back", "grab", "jump", "dash", "fire"]

## The sample's own node.
var game: Node3D
var on: Stage


func _init() -> void:
	for action: String in ACTIONS:
		if not InputMap.has_action(action):
			InputMap.add_action(action)


func _exit_tree() -> void:
	ACTIONS.map(Input.action_release)


## Builds the scene of a kind of node, and gives the game that node as `variable`, if it is named.
func set_scene(kind: String, variable := "") -> void:
	on = await stage(NODES.filter(func(case: Dictionary): return case.name == kind)[0])
	on.node.manual_step = false
	game.body = on.body
	game.skeleton = on.skeleton
	if variable:
		game.set(variable, on.node)


## Starts the game with `actions` held, and lets it play.
func play(actions: Array, count: int) -> void:
	if not game.is_inside_tree():
		on.add_child(game)
	actions.map(Input.action_press)
	await ticks(count)


## Puts `node` under the game at `path`, making any nodes on the way.
func put(path: String, node: Node) -> Node:
	var parent: Node = game
	for title in path.get_base_dir().split("/", false):
		parent.add_child(Node3D.new())
		parent = parent.get_child(-1)
		parent.name = title
	if node.get_parent():
		node.get_parent().remove_child(node)
	node.name = path.get_file()
	parent.add_child(node)
	return node


## Gives the game a tree with the states that the manual names.
func add_tree() -> void:
	var machine := AnimationNodeStateMachine.new()
	var library := AnimationLibrary.new()
	library.add_animation("clip", Animation.new())
	for state in ["ground", "jump_off"]:
		machine.add_node(state, _clip())
	for state in ["climb", "Crawl"]:
		var space := AnimationNodeBlendSpace2D.new()
		for point in [Vector2.LEFT, Vector2.RIGHT, Vector2.UP]:
			space.add_blend_point(_clip(), point)
		machine.add_node(state, space)
	for state in ["mantle_low", "mantle_high"]:
		machine.add_node(state, _timed_clip())
	game.tree = put("AnimationTree", AnimationTree.new())
	game.tree.add_animation_library("", library)
	game.tree.tree_root = machine
	game.playback = game.tree.get("parameters/playback")
	game.playback.start("ground")


func _clip() -> AnimationNodeAnimation:
	var node := AnimationNodeAnimation.new()
	node.animation = "clip"
	return node


func _timed_clip() -> AnimationNodeBlendTree:
	var blend := AnimationNodeBlendTree.new()
	blend.add_node("clip", _clip())
	blend.add_node("TimeScale", AnimationNodeTimeScale.new())
	blend.add_node("TimeSeek", AnimationNodeTimeSeek.new())
	blend.connect_node("TimeScale", 0, "clip")
	blend.connect_node("TimeSeek", 0, "TimeScale")
	blend.connect_node("output", 0, "TimeSeek")
	return blend
