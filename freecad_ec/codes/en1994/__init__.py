"""EN 1994: composite steel and concrete structures."""
