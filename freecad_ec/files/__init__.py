"""Project files and exchange formats."""
