extends Node3D
## Shows each limb's state as a light on its hand or foot. The children are in the limbs' order.

const COLORS: Dictionary[String, Color] = {
	"Holding": Color("f7efdf"),
	"Pulling": Color("4fe08a"),
	"Swinging": Color("4db5ff"),
	"Reached": Color("ffd23f"),
	"Gave up": Color("ff4d5e"),
}
const STATES: Dictionary[int, String] = {
	PhysicsClimber.LIMB_STATE_HOLDING: "Holding",
	PhysicsClimber.LIMB_STATE_SWINGING: "Swinging",
	PhysicsClimber.LIMB_STATE_REACHED: "Reached",
	PhysicsClimber.LIMB_STATE_GAVE_UP: "Gave up",
}

@export var ragdoll: PhysicsClimber


func _physics_process(_delta: float) -> void:
	for limb in get_child_count():
		var light: Sprite3D = get_child(limb)
		var state := ragdoll.get_limb_state(limb)
		light.visible = state in STATES
		if light.visible:
			light.global_position = ragdoll.get_limb_position(limb)
			light.modulate = COLORS["Pulling" if ragdoll.is_limb_pulling(limb) else STATES[state]]
