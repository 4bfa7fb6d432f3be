extends "conditions_test.gd"
## Every public method and property, with bad values and in any order, on a node that is at work.

const Api := preload("api.gd")
const Ear := preload("ear.gd")
const Values := preload("values.gd")
const TIME_LIMIT := 600
const ROUNDS := 3
const CALLS_IN_A_ROUND := 60


func cases_class() -> Array:
	return Api.classes()


func test_class(title: String) -> void:
	var ear := Ear.new(self)
	var members := Api.methods(title) + Api.properties(title)
	for index in ROUNDS * Api.effort():
		var values := Values.new("%s %d" % [title, index])
		var subject := await _stage(title, values)
		var stray: Object = ClassDB.instantiate(title)
		# The first round leaves no member out.
		var due := members.duplicate() if index == 0 else []
		for _call in maxi(CALLS_IN_A_ROUND, due.size()) if members else 0:
			var member: Dictionary = values.pick(due if due else members)
			due.erase(member)
			var undo := _use(subject, member, values)
			_use(stray, member, values)
			await _play_on(subject, values)
			if not check(
				trial.is_all_finite(), "finite after `%s`, round %d" % [member.name, index]
			):
				break
			if values.random.randf() < 0.6:
				undo.call()
		check(is_instance_valid(subject), "it lives")
		for made: Object in [stray, trial]:
			if made is Node:
				made.free()
	ear.close()


## Makes one of the class, where it has an effect.
func _stage(title: String, values: Values) -> Object:
	var homes := _homes(title)
	var home: Array = values.pick(homes) if homes else ["ClimbController", ""]
	await prepare(title if title in MODELS else home[0])
	var subject: Object = trial.node if title in MODELS else ClassDB.instantiate(title)
	if subject is Resource and home[1]:
		var list: Variant = trial.node.get(home[1])
		if list is Array:
			list.append(subject)
		else:
			trial.node.set(home[1], subject)
	elif subject is Resource:
		var baker := trial.level.find_children("*", "HoldBaker", false, false)[0]
		baker.set("holds" if subject is HoldSet else "profile", subject)
	elif subject is Node and subject != trial.node:
		trial.level.add_child(subject)
	if subject is ClimbAnimationMap:
		trial.node.animation_tree = _add_tree()
	await enter()
	trial.begin()
	var freed := Node3D.new()
	var loose: Node = values.pick([Node3D, Skeleton3D, AnimationTree]).new()
	trial.tree_exiting.connect(loose.queue_free)
	values.objects = [
		freed, loose, Gradient.new(), subject, trial.body, trial.level, trial.skeleton
	]
	freed.free()
	if subject.has_method("save_state"):
		values.bytes.append(subject.save_state())
	return subject


## Its states have names that the random words will hit.
func _add_tree() -> AnimationTree:
	var tree := AnimationTree.new()
	tree.tree_root = AnimationNodeStateMachine.new()
	for state: String in ["default", "frog", "Hips"]:
		var clip := AnimationNodeAnimation.new()
		clip.animation = "idle-loop"
		tree.tree_root.add_node(state, clip)
	var player := trial.body.find_child("AnimationPlayer", true, false)
	player.add_sibling(tree)
	tree.anim_player = tree.get_path_to(player)
	return tree


## Each moving node that takes such a resource, with the property that takes it.
func _homes(title: String) -> Array:
	var homes := []
	for kind: String in MODELS:
		for property: Dictionary in Api.properties(kind):
			if property.class_name == title or property.hint_string.ends_with(title):
				homes.append([kind, property.name])
	return homes


## Gives a way to undo it.
func _use(subject: Object, member: Dictionary, values: Values) -> Callable:
	if member.has("args"):
		var is_setter: bool = member.name.begins_with("set_") and member.args.size() == 1
		if not is_setter or member.name.trim_prefix("set_") not in subject:
			var answer: Variant = subject.callv(member.name, member.args.map(values.for_argument))
			var is_getter: bool = member.name.trim_prefix("get_") in subject and not member.args
			is_getter = is_getter and member.name.begins_with("get_")
			check(is_getter or _is_finite(answer), "`%s` answered %s" % [member.name, answer])
			return func() -> void: pass
		member = member.args[0].merged({name = member.name.trim_prefix("set_")}, true)
	var before: Variant = subject.get(member.name)
	subject.set(member.name, values.for_property(member))
	return subject.set.bind(member.name, before)


func _play_on(subject: Object, values: Values) -> void:
	match values.random.randi() % 24:
		0:
			await trial.go_home()
			trial.begin()
		1, 2:
			trial.begin()
		3 when subject is Node:
			var parent: Node = subject.get_parent()
			parent.remove_child(subject)
			_use(subject, values.pick(Api.methods(subject.get_class()) + [_any_property()]), values)
			parent.add_child(subject)
		4:
			var home: Variant = trial.body.position
			trial.body.position.x = values.pick([1e5, 1e7, -9e8])
			await ticks(2)
			trial.body.position = home
		5 when subject is Resource:
			for baker in trial.level.find_children("*", "HoldBaker", false, false):
				baker.bake()
	await ticks(values.random.randi() % 3)


func _any_property() -> Dictionary:
	return {name = "visible", type = TYPE_BOOL, hint = PROPERTY_HINT_NONE}


func _is_finite(answer: Variant) -> bool:
	if answer is Vector2 or answer is Vector3 or answer is Transform3D:
		return answer.is_finite()
	return is_finite(answer) if answer is float else true
