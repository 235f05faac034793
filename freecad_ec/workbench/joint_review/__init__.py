"""The review of a joint: by itself in the 3D view, each part in the colour of its own checks."""
