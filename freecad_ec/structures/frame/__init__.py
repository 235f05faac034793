"""`type: frame`: any 3D frame, given by its nodes, members, supports and loads."""
