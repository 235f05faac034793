"""Settings for a process that does nothing but run this program. A host such as FreeCAD keeps its own."""

from __future__ import annotations

import ctypes
import gc
import os
import sys

_M_TRIM_THRESHOLD, _M_MMAP_MAX = -1, -4


def tune_process() -> None:
    """Call it before numpy is imported."""
    # The solver's blocks are small: more threads gain nothing, and on a busy machine lose up to 40 times.
    for variable in ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"):
        os.environ.setdefault(variable, "1")
    # A run makes many small objects that all live to its end.
    gc.set_threshold(50_000)
    # glibc hands each freed array back to the system, and faulting the next one in takes a tenth of a run.
    if sys.platform == "linux" and (mallopt := getattr(ctypes.CDLL(None), "mallopt", None)):
        mallopt(_M_MMAP_MAX, 0)
        mallopt(_M_TRIM_THRESHOLD, 1 << 30)
