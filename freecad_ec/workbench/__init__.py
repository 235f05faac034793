"""The FreeCAD side: the only package that imports FreeCAD or Qt."""
