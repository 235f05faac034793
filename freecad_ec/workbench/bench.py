"""The workbench itself. FreeCAD imports this at every start, so all else waits until it is chosen."""

from __future__ import annotations

import os

import FreeCADGui

from freecad_ec.resources import ICONS, TRANSLATIONS

NAME = "EurocodeWorkbench"


class EurocodeWorkbench(FreeCADGui.Workbench):
    MenuText = "Eurocode"
    ToolTip = "Structural design to the Eurocodes"
    Icon = str(ICONS / "workbench.svg")

    def Initialize(self) -> None:
        # As on the command line, for the solver's small blocks. It takes effect unless numpy is loaded already.
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
        FreeCADGui.addLanguagePath(str(TRANSLATIONS))
        FreeCADGui.updateLocale()
        from freecad_ec.workbench import commands, preferences
        from freecad_ec.workbench.dock import results_dock
        from freecad_ec.workbench.own_frame.symbols import symbols
        from freecad_ec.workbench.qt import tr

        for name, command in commands.ALL.items():
            FreeCADGui.addCommand(name, command)
        names = [*commands.NEW, "Separator", *commands.RESULTS, "Separator", *commands.FILES]
        self.appendToolbar("Eurocode", names)
        self.appendToolbar("Eurocode frame", list(commands.FRAME))
        self.appendMenu(tr("Eurocode"), names)
        self.appendMenu([tr("Eurocode"), tr("Own frame")], list(commands.FRAME))
        self.appendMenu([tr("Eurocode"), tr("Open example")], list(commands.EXAMPLES))
        FreeCADGui.addIconPath(str(ICONS))
        FreeCADGui.addPreferencePage(preferences.Page, "Eurocode")
        results_dock()
        symbols()

    def GetClassName(self) -> str:
        return "Gui::PythonWorkbench"
