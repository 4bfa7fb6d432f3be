extends "../cliff/player.gd"
## A player with no skeleton. On foot it faces the way it looks.


func walk(wanted: Vector3, delta: float) -> void:
	super(wanted, delta)
	rotation.y = camera.rotation.y
