"""How FreeCAD's objects and view providers call the workbench. All data is in properties, which undo restores."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import FreeCAD

from freecad_ec.workbench import drawings, roles, structure
from freecad_ec.workbench.library import icon

# Told of each structure that has been rebuilt, or whose status an undo has changed.
listeners: list[Callable[[Any], None]] = []


def _tell(obj: Any) -> None:
    for listener in listeners:
        listener(obj)


class Stateless:
    """FreeCAD 0.20 asks for the state by the pickle names, later ones by `dumps` and `loads`."""

    def dumps(self) -> None:
        return None

    def loads(self, state: Any) -> None:
        return None

    __getstate__, __setstate__ = dumps, loads


class StructureProxy(Stateless):
    def execute(self, obj: Any) -> None:
        structure.rebuild_or_grey(obj)
        _tell(obj)

    def onDocumentRestored(self, obj: Any) -> None:
        structure.dress(obj)
        # The annex file or the program may have changed since the colours were saved.
        self.execute(obj)
        obj.purgeTouched()
        for child in obj.Roles if FreeCAD.GuiUp else ():
            roles.paint(child)


class StructureViewProxy(Stateless):
    def attach(self, view: Any) -> None:
        from pivy import coin

        from freecad_ec.workbench.fire_view import Labels
        from freecad_ec.workbench.legend import Legend

        self.view, self.legend = view, Legend()
        self.labels = Labels()
        self.legend.node.insertChild(self.labels.node, 0)
        self.symbols = coin.SoSwitch()  # holds those of a frame
        self.symbols.whichChild = coin.SO_SWITCH_ALL
        self.legend.node.insertChild(self.symbols, 0)
        view.addDisplayMode(self.legend.node, "Standard")

    def getElementPicked(self, picked_point: Any) -> str:
        """Only the nodes of a frame can be picked; all else belongs to the children."""
        from freecad_ec.workbench.own_frame.symbols import symbols

        return symbols().picked(self.view.Object, picked_point)

    def getDisplayModes(self, view: Any) -> list[str]:
        return ["Standard"]

    def getDefaultDisplayMode(self) -> str:
        return "Standard"

    def getIcon(self) -> str:
        return icon(structure.type_of(self.view.Object))

    def claimChildren(self) -> list[Any]:
        return [*roles.every(self.view.Object), *self.view.Object.Sheets]

    def updateData(self, obj: Any, name: str) -> None:
        if name in ("Status", "FireView", "HiddenStoreys", "Placement") and hasattr(obj, "FireView"):
            self.finishRestoring()
        if name == "Status":
            self.legend.show(obj)
            _tell(obj)

    def finishRestoring(self) -> None:
        self.legend.show(self.view.Object)
        self.labels.show(self.view.Object)

    def onChanged(self, view: Any, name: str) -> None:
        document = view.Object.Document
        if name == "Visibility" and not (document.Restoring or document.Transacting):
            for child in view.Object.Roles:
                child.Visibility = view.Visibility

    def doubleClicked(self, view: Any) -> bool:
        from freecad_ec.workbench.panel import edit

        edit(view.Object)
        return True

    def setEdit(self, view: Any, mode: int = 0) -> bool:
        from freecad_ec.workbench.panel import open_panel

        return mode == 0 and open_panel(view.Object)

    def unsetEdit(self, view: Any, mode: int = 0) -> bool:
        from freecad_ec.workbench.panel import close_panel

        close_panel()
        return True

    def onDelete(self, view: Any, subnames: Any) -> bool:
        obj = view.Object
        drawings.mark(obj, "")
        for page in obj.Sheets:
            if not page.Views:
                drawings.remove(page)
        for child in roles.every(obj):
            obj.Document.removeObject(child.Name)
        return True


class RoleViewProxy(Stateless):
    def attach(self, view: Any) -> None:
        from pivy import coin

        for light in roles.lights():
            view.RootNode.insertChild(light, 0)
        # What FreeCAD cannot select still stops a click, which should go through the cladding to the members.
        self._picking = coin.SoPickStyle()
        view.RootNode.insertChild(self._picking, 0)
        self.onChanged(view, "Selectable")

    def onChanged(self, view: Any, name: str) -> None:
        if name == "Selectable" and hasattr(self, "_picking"):
            self._picking.style = self._picking.SHAPE if view.Selectable else self._picking.UNPICKABLE

    def getIcon(self) -> str:
        return icon("role")

    def updateData(self, child: Any, name: str) -> None:
        if name in ("Shape", "Colours") and not child.Document.Restoring:
            roles.paint(child)
        if name == "Elements" and child.ViewObject.ShowInTree != bool(child.Elements):
            child.ViewObject.ShowInTree = child.ViewObject.Visibility = bool(child.Elements)

    def doubleClicked(self, view: Any) -> bool:
        obj = structure.owner(view.Object)
        return bool(obj and FreeCAD.GuiUp and obj.ViewObject.doubleClicked())
