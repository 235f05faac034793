"""Pinned ends of light members, on plates that are welded to a wall of a hollow section: `cleat` and `lug`."""
