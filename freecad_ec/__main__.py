"""`python -m freecad_ec` is the program `freecad-ec`."""

import sys

from freecad_ec.cli import main

if __name__ == "__main__":
    sys.exit(main())
