extends ClamberTest
## Tests that must fail, each for its own reason. xtask runs them to prove that the harness sees it.

const TIME_LIMIT := 3


func test_false_check() -> void:
	check(false, "one is two")


func test_nan() -> void:
	check_at_most(NAN, 1.0, "a measure")


func test_no_check() -> void:
	await ticks(1)


func test_unexpected_error() -> void:
	check(true, "a sound check")
	push_error("out of the blue")


func test_script_error() -> void:
	check(true, "a sound check")
	await ticks(1)
	get_node_or_null("Absent").queue_free()


func test_absent_error() -> void:
	expect_error("promised")


func test_repeated_error() -> void:
	expect_error("again")
	push_error("again")
	push_error("again")


func test_hang() -> void:
	check(true, "a sound check")
	OS.delay_msec(60_000)


func test_orphan() -> void:
	check(Node.new() != null, "a sound check")


func test_sound() -> void:
	expect_error("promised")
	push_error("as promised")
