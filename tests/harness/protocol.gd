extends RefCounted
## How the harness and `cargo xtask` talk: arguments in, marked lines out.


## The value of the user argument `--key=value`.
static func option(key: String, fallback := "") -> String:
	var start := "--%s=" % key
	for argument in OS.get_cmdline_user_args():
		if argument.begins_with(start):
			return argument.trim_prefix(start)
	return fallback


static func say(kind: String, text := "") -> void:
	print("@clamber %s %s" % [kind, text.replace("\n", "; ")])
