extends ClamberTest
## A user's script with its own callbacks must not take a node's away.

const Player := preload("../climb/player.gd")
const CALLBACKS := """
func _enter_tree() -> void: pass
func _ready() -> void: pass
func _exit_tree() -> void: pass
func _process(_delta: float) -> void: pass
func _physics_process(_delta: float) -> void: pass
"""

var player: Player


func scripted(node: Node) -> Node:
	var script := GDScript.new()
	script.source_code = "extends %s\n%s" % [node.get_class(), CALLBACKS]
	script.reload()
	node.set_script(script)
	return node


func add_player():
	add_box(Vector3(0, -0.5, 0), Vector3(20, 1, 20))
	add_box(Vector3(0, 10, -1), Vector3(10, 20, 2))
	player = Player.new(load_model("demo/mannequin.glb"))
	player.position.z = 0.4
	scripted(player.climb)
	add_child(player)
	await ticks(3)


func test_a_controller_climbs():
	await add_player()
	player.climb.wall_climb_enabled = true
	player.climb.try_grab()
	player.input = Vector2(0, 1)
	await ticks(180)
	check(player.position.y > 1.0, "it climbed")


func test_a_ragdoll_climbs():
	await add_player()
	player.other_mover = scripted(PhysicsClimber.new())
	player.add_child(player.other_mover)
	player.other_mover.start()
	await ticks(240)
	check(player.position.y > 1.0, "it climbed")


func test_an_arm_aims():
	await add_player()
	var rig: ArmAimRig = scripted(ArmAimRig.new())
	player.skeleton.add_child(rig)
	rig.aim_direction = Vector3.UP
	await ticks(60)
	check_eq(rig.get_aim_weight(), 1.0, "the weight")


func test_a_tentacle_flies():
	await add_player()
	var tentacle: ProceduralTentacle = scripted(ProceduralTentacle.new())
	tentacle.position.y = 1.0
	player.add_child(tentacle)
	tentacle.shoot(Vector3.BACK)
	await ticks(8)
	check(tentacle.get_tip_position().z > 1.5, "the tip has left")


func test_legs_stand():
	add_box(Vector3(0, -0.5, 0), Vector3(20, 1, 20))
	var model := load_model("demo/spider.glb")
	add_child(model)
	var rig: SpiderLegRig = scripted(SpiderLegRig.new())
	model.find_children("*", "Skeleton3D", true, false)[0].add_child(rig)
	await ticks(60)
	check(rig.get_leg_count() > 0 and rig.is_foot_planted(0), "a foot is planted")
