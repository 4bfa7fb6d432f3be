extends "climb_test.gd"
## The level that the tests of single calls share.

var near: StaticBody3D
var far: StaticBody3D
var said := []


## Two walls with a gap to leap, and a character before the end of the left one.
func gap(rig := MANNEQUIN):
	ground()
	near = block(Vector3(-6, 0, -2), Vector3(0.4, 4, 0))
	far = block(Vector3(1.8, 0, -2), Vector3(8, 4, 0))
	await spawn(rig, Vector3(0, 2.0, 0.5))
	player.gravity = 0.0
	player.velocity = Vector3.ZERO


func point(input: Vector2):
	player.input = input
	player.climb.move_input = input
