extends "course_test.gd"


func cases_rig():
	return every_rig()


func test_rig(rig):
	await play(rig)
