"""Finds the lightest or cheapest catalogue sections that pass. `search.size` is the way in."""
