"""CPU time and peak memory until a file past each limit is refused: `python -m benchmarks.refusals`."""

import subprocess
import sys
import tempfile
from pathlib import Path

from tests.oversized import OVERSIZED, write

# A child starts with its parent's peak memory on record, so a small process stands between.
BETWEEN = (
    "import resource, subprocess, sys; status = subprocess.run(sys.argv[1:], capture_output=True).returncode;"
    "r = resource.getrusage(resource.RUSAGE_CHILDREN);"
    "print(f'{r.ru_utime + r.ru_stime:4.1f} s {r.ru_maxrss / 1024:4.0f} MB, status {status}')"
)

if __name__ == "__main__":
    for name in OVERSIZED:
        with tempfile.TemporaryDirectory() as folder:
            command = ["study", "--out", folder] if name.startswith("study") else ["check"]
            program = [sys.executable, "-m", "freecad_ec", *command, write(name, Path(folder))]
            print(f"{name:32}", subprocess.check_output([sys.executable, "-c", BETWEEN, *program], text=True), end="")
