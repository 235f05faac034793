"""FreeCAD runs this at every start, with or without its GUI. The workbench needs nothing here."""
