"""EN 1995: timber structures."""
