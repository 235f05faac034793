"""Runs a structure to a result."""
