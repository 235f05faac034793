"""Runs pytest inside the GUI of the real FreeCAD: `python tests/freecad/runner.py [PYTEST ARGUMENTS]`."""

import os
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent


def inside(libraries, *arguments):
    # Last on the path, so that FreeCAD keeps its own numpy and scipy.
    sys.path.append(libraries)
    import pytest

    return pytest.main(["-p", "no:cacheprovider", "-p", "no:faulthandler", *arguments])


if __name__ == "__main__":
    import sysconfig

    sys.path.insert(0, str(HERE.parents[1]))
    from freecad_ec import InputError, launcher

    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    os.environ["PYTEST_DISABLE_PLUGIN_AUTOLOAD"] = "1"
    chosen = sys.argv[1:]
    if not any(".py" in argument for argument in chosen):
        chosen.append(str(HERE))
    try:
        sys.exit(launcher.run_unattended(f"{HERE / 'runner.py'}:inside", [sysconfig.get_path("purelib"), *chosen]))
    except InputError as error:
        sys.exit(str(error))
