@tool
extends "editor_test.gd"
## ClimbController in the editor: it warns, and does nothing else.

const CONDITIONS := ["editor"]


func test_a_wrong_name_is_a_warning_and_nothing_moves() -> void:
	await open_level()
	var body: CharacterBody3D = block(
		"Player", Vector3(0, 0.9, 1.4), Vector3(0.5, 1.8, 0.5), CharacterBody3D.new()
	)
	var model := load_model("demo/mannequin.glb")
	body.add_child(model)
	var tree: AnimationTree = place(AnimationTree.new(), "Tree", body)
	var machine := AnimationNodeStateMachine.new()
	machine.add_node("climb", AnimationNodeBlendSpace2D.new())
	tree.tree_root = machine
	var climb: ClimbController = place(ClimbController.new(), "Climb", body)
	climb.wall_climb_enabled = true
	climb.animation_tree = tree
	climb.animation_map = ClimbAnimationMap.new()
	climb.animation_map.state_wall = "clamber"
	await until("the name is flagged", func() -> bool: return "state_wall" in warning(climb))
	machine.rename_node("climb", "clamber")
	await until("renaming mends it", func() -> bool: return warning(climb) == "")
	climb.animation_map.blend_position_path = "parameters/climb/blend_position"
	await until("the path is flagged", func() -> bool: return "position_path" in warning(climb))

	check(not climb.try_grab() and not climb.try_mantle(), "moves are refused")
	await frames(10)
	check_eq(body.position, Vector3(0, 0.9, 1.4), "the body's place")
	check_eq(climb.process_physics_priority, 0, "the saved priority")
	var skeleton: Skeleton3D = model.find_children("*", "Skeleton3D", true, false)[0]
	for child in skeleton.get_children(true):
		check(child is not SkeletonModifier3D or child is PhysicalBoneSimulator3D, "no poser")
