## Known faults of the product, each held under a ceiling so that it cannot get worse.
##
## A row gives what is wrong, the tests that show it, its measure, and its ceiling in that measure's
## unit. A test's name need only hold one of the texts.

const CREATURES := [
	["a leg snaps at a gallop", ["test_a_horse_goes[run]"], "turn", 66.0],
	["a tail snaps as it sets off", ["test_the_head_may_be_below_the_root"], "turn", 32.0],
]


## The row that lets this test have such a figure, or an empty one.
static func find(title: String, measure: String, figure: float, rows := CREATURES) -> Array:
	for row: Array in rows:
		var parts: Array = row[1]
		if row[2] == measure and figure <= row[3] and parts.any(title.contains):
			return row
	return []
