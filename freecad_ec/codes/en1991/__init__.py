"""EN 1991: snow and wind."""
