extends "climb_test.gd"
## A tree of small clips for any rig, and a map that names its states.

const WAYS := {
	left = Vector2.LEFT, right = Vector2.RIGHT, up = Vector2(0, 1), down = Vector2(0, -1)
}

var tree: AnimationTree
var map := ClimbAnimationMap.new()
var library := AnimationLibrary.new()
var playback: AnimationNodeStateMachinePlayback


## Builds the tree. A clip that is not in `library` yet is an empty one.
func add_tree(parent: Node, climb: ClimbController, root: Node = null):
	var machine := AnimationNodeStateMachine.new()
	var space := AnimationNodeBlendSpace2D.new()
	space.add_blend_point(_player("climb_idle"), Vector2.ZERO)
	for way in WAYS:
		space.add_blend_point(_player("climb_" + way), WAYS[way])
	machine.add_node("idle", _player("idle"))
	machine.add_node("leap", _player("leap"))
	machine.add_node("climb", space)
	for state in ["low", "high"]:
		machine.add_node(state, _timed("mantle_" + state))
	var states := ["idle", "leap", "climb", "low", "high"]
	for from in states:
		for to in states:
			if from != to:
				var transition := AnimationNodeStateMachineTransition.new()
				transition.xfade_time = 0.2
				machine.add_transition(from, to, transition)
	tree = AnimationTree.new()
	tree.add_animation_library("", library)
	tree.tree_root = machine
	if root:
		tree.root_node = root.get_path()
	parent.add_child(tree)
	playback = tree.get("parameters/playback")
	playback.start("idle")
	map.blend_position_path = "parameters/{state}/blend_position"
	map.mantle_seek_path = "parameters/{state}/seek/seek_request"
	map.mantle_time_scale_path = "parameters/{state}/pace/scale"
	map.state_none = "idle"
	map.state_braced = "climb"
	map.state_wall = "climb"
	map.state_mantle_low = "low"
	map.state_mantle_high = "high"
	climb.animation_tree = tree
	climb.animation_map = map


func _player(clip: String) -> AnimationNodeAnimation:
	if not library.has_animation(clip):
		library.add_animation(clip, Animation.new())
	var node := AnimationNodeAnimation.new()
	node.animation = clip
	return node


func _timed(clip: String) -> AnimationNodeBlendTree:
	var blend := AnimationNodeBlendTree.new()
	blend.add_node("clip", _player(clip))
	blend.add_node("pace", AnimationNodeTimeScale.new())
	blend.add_node("seek", AnimationNodeTimeSeek.new())
	blend.connect_node("pace", 0, "clip")
	blend.connect_node("seek", 0, "pace")
	blend.connect_node("output", 0, "seek")
	return blend
