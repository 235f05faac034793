"""One package a project type: from its parameters to a model, loads, design members and joints."""
