"""EN 1999-1-1: aluminium structures."""
