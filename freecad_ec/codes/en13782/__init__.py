"""EN 13782:2005, temporary structures: tents."""
