@tool
extends "editor_test.gd"

const CONDITIONS := ["editor"]

var probe: ClimbReachProbe


## A block to grab, one a leap away and one too far, each with 32 holds.
func open_blocks() -> void:
	await open_level()
	level.get_node("Block").position.y = 1.2
	block("Near", Vector3(3.5, 1.2, 0), Vector3(2, 2, 2))
	block("Far", Vector3(10.5, 1.2, 0), Vector3(2, 2, 2))
	await bake()
	probe = place(ClimbReachProbe.new(), "Probe")
	probe.position = Vector3(0, 0, 1.5)


func until_legend(entries: PackedStringArray) -> bool:
	var has_come := await until(" and ".join(entries), func(): return legend() == entries)
	if not has_come:
		note("the legend: %s; the warning: %s" % [legend(), warning(probe)])
	return has_come


func test_holds_are_coloured_by_reach_and_follow_edits() -> void:
	await open_blocks()
	if not await until_legend(["Out of reach: 32", "Reachable: 64"]):
		return
	check_near(bounds(drawn_as("Reachable")).get_center().x, 1.75, 0.1, "the reachable")
	check_near(bounds(drawn_as("Out of reach")).get_center().x, 10.5, 0.1, "the others")
	check_near(bounds(drawn(probe).values()[0]).size.y, 1.8, 0.01, "the probe's outline")
	var profile := ClimbProfile.new()
	profile.leap_width = 0.3
	profile.leap_behind = 0.3
	edit(probe, "profile", profile)
	await until_legend(["Out of reach: 64", "Reachable: 32"])
	edit(profile, "leap_behind", 4.0)
	await until_legend(["Reachable: 96"])
	edit(probe, "visible", false)
	await until_legend(["Holds: 96"])


func test_mending_the_level_mends_the_route() -> void:
	await open_blocks()
	await until_legend(["Out of reach: 32", "Reachable: 64"])
	edit(level.get_node("Far"), "position", Vector3(7, 1.2, 0))
	await bake()
	await until_legend(["Reachable: 96"])
	probe.free()
	await until_legend(["Holds: 96"])


func test_a_probe_that_cannot_start_says_why() -> void:
	await open_blocks()
	edit(probe, "rotation", Vector3(0, PI, 0))
	await until("a warning", func(): return "No hold is in reach" in warning(probe))
	check_eq(legend(), PackedStringArray(["Holds: 96"]), "the legend")
	edit(probe, "character_height", 0.1)
	await until("a warning", func(): return "Set Character Height" in warning(probe))
	edit(probe, "character_height", 1.8)
	edit(probe, "rotation", Vector3.ZERO)
	await until("no warning", func(): return warning(probe).is_empty())
