"""One package a standard: numbers in, checks out. Knows no solver."""
