"""Frames that are traced over lines, sketches and BIM members, and edited in the 3D view."""
