"""One module a joint kind: its parameters, its checks and its solids."""
