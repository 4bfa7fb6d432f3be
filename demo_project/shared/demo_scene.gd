class_name DemoScene
extends Node3D
## The root of a playable scene in 3D.

## What [code]cargo xtask film[/code] keeps in the middle of its frames.
@export var film_subject: Node3D
## How large the subject is, in metres.
@export var film_size := 2.0
