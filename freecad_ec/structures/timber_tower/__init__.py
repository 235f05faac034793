"""`type: timber-tower`: a CLT core inside a glulam frame, with a stair and an open platform."""
