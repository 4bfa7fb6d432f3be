extends Node3D
## What the manual's samples take for granted: the variables and methods of a game round them.

static var SEGMENT := PackedScene.new()  # gdlint: ignore=class-variable-name

var climb: ClimbController
var aim: ArmAimRig
var dash: SnakeDash
var walker: SurfaceWalker3D
var tail: SnakeTail
var segments: SnakeSegments
var ragdoll: PhysicsClimber
var baker: HoldBaker
var body: Node3D
var skeleton: Skeleton3D
var camera: Camera3D
var prey: Node3D
var tree: AnimationTree
var playback: AnimationNodeStateMachinePlayback
var facing := 1.0
var aim_direction := Vector3(1, 0.2, 0)

var walked := 0.0
var jumps := 0
var printed: Array[String] = []


func walk(delta: float) -> void:
	walked += delta


func jump() -> void:
	jumps += 1


## Stands in for `print`.
func say(...parts: Array) -> void:
	printed.append("".join(parts))
