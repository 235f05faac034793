"""EN 1993: steel members and joints."""
