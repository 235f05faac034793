"""FreeCAD runs this when its GUI starts."""

import FreeCADGui

from freecad_ec.workbench.bench import EurocodeWorkbench

FreeCADGui.addWorkbench(EurocodeWorkbench())
