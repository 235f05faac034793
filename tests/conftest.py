import os

# The solver's blocks are small, and more BLAS threads only slow it down.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
