"""The finite-element model and its solvers. Knows no Eurocode."""
