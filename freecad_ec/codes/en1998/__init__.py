"""EN 1998: design for earthquake resistance."""
