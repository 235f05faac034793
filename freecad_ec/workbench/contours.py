"""Contours on the walls and moving mode shapes, in the 3D view. They are only shown: the document does not change."""

from __future__ import annotations

import math
from typing import Any

import FreeCADGui
import numpy as np
from pivy import coin

from freecad_ec.core.errors import InputError
from freecad_ec.core.units import figures
from freecad_ec.design.result import Result
from freecad_ec.output.contours import Bands
from freecad_ec.output.palette import RGB
from freecad_ec.workbench import structure
from freecad_ec.workbench.qt import QtCore, QtWidgets, tr

_AMPLITUDE = 0.07  # of a mode, over the height
_FRAMES, _TICK = 24, 80  # to a swing, and milliseconds to each
_WOOD: list[RGB] = [(0.93, 0.82, 0.6), (0.82, 0.68, 0.45)]
current: Viewer | None = None


def _faces(quads: np.ndarray, colours: list[RGB], index: np.ndarray) -> list[Any]:
    material, binding, faces = coin.SoMaterial(), coin.SoMaterialBinding(), coin.SoIndexedFaceSet()
    material.diffuseColor.setValues(0, len(colours), colours)
    binding.value = coin.SoMaterialBinding.PER_FACE_INDEXED
    corners = np.column_stack([quads, np.full(len(quads), -1)]).ravel().tolist()
    faces.coordIndex.setValues(0, len(corners), corners)
    faces.materialIndex.setValues(0, len(index), index.tolist())
    return [coin.SoPolygonOffset(), material, binding, faces]  # the offset keeps lines on them visible


def _lines(pairs: np.ndarray) -> list[Any]:
    colour, style, lines = coin.SoBaseColor(), coin.SoDrawStyle(), coin.SoIndexedLineSet()
    colour.rgb, style.lineWidth = (0.04, 0.15, 0.31), 1.5
    ends = np.column_stack([pairs, np.full(len(pairs), -1)]).ravel().tolist()
    lines.coordIndex.setValues(0, len(ends), ends)
    binding = coin.SoMaterialBinding()
    binding.value = coin.SoMaterialBinding.OVERALL
    return [colour, binding, style, lines]


def _rim(quads: np.ndarray) -> np.ndarray:
    """The sides that belong to one element only: the edges of panels and doors."""
    sides = np.sort(np.stack([quads, np.roll(quads, -1, axis=1)], axis=2).reshape(-1, 2), axis=1)
    pairs, counts = np.unique(sides, axis=0, return_counts=True)
    rim: np.ndarray = pairs[counts == 1]
    return rim


class Viewer:
    """A task panel. It closes by itself once its result is out of date."""

    def __init__(self, obj: Any, result: Result) -> None:
        self.obj, self.findings, self._stamp = obj, result.findings, (obj.Status, obj.Verdicts)
        self._lines = result.project.structure.geometry().lines
        self._contours, self._frame = list(self.findings.surfaces[0].contours), 0
        self._moving: list[tuple[Any, np.ndarray, np.ndarray]] = []
        self._hidden: list[tuple[Any, int]] = []
        self.node, self._holder = coin.SoSeparator(), obj.ViewObject.Proxy.legend.node
        self._holder.ref()
        self._holder.insertChild(self.node, 0)

        self.form, self.choice = QtWidgets.QWidget(), QtWidgets.QListWidget()
        self.alone, self.moves = QtWidgets.QCheckBox(tr("Walls alone")), QtWidgets.QCheckBox(tr("Animate modes"))
        self.form.setWindowTitle(tr("Contours and modes"))
        self.choice.addItems([tr(name) for name in self._contours])
        self.choice.addItems([self._mode_title(k) for k in range(len(self.findings.modes))])
        remark = QtWidgets.QLabel(tr("The largest of all ultimate combinations, as the mean over 300 mm of wall."))
        remark.setWordWrap(True)
        layout = QtWidgets.QVBoxLayout(self.form)
        for widget in (self.choice, self.alone, self.moves, remark):
            layout.addWidget(widget)
        self.alone.setChecked(True)
        self.moves.setChecked(True)
        self.choice.currentRowChanged.connect(self.show)
        self.alone.toggled.connect(lambda _: self.show(self.choice.currentRow()))
        self.choice.setCurrentRow(0)
        self._timer = QtCore.QTimer()
        self._timer.timeout.connect(self.tick)
        self._timer.start(_TICK)

    def _mode_title(self, k: int) -> str:
        return f"{tr('Mode')} {k + 1}: {figures(self.findings.modes[k].period, 3)} s"

    def _add(self, points: np.ndarray, nodes: list[Any], movement: np.ndarray | None = None) -> None:
        group, coordinates = coin.SoSeparator(), coin.SoCoordinate3()
        coordinates.point.setValues(0, len(points), (points if movement is None else points + movement).tolist())
        for node in (coordinates, *nodes):
            group.addChild(node)
        self.node.addChild(group)
        if movement is not None:
            self._moving.append((coordinates, points, movement))

    def _clear(self) -> None:
        self.node.removeAllChildren()
        for switch, child in self._hidden:
            switch.whichChild = child
            switch.unref()
        self._hidden, self._moving, self._frame = [], [], 0

    def show(self, row: int) -> None:
        self._clear()
        light, place, surfaces = coin.SoLightModel(), coin.SoTransform(), self.findings.surfaces
        light.model = coin.SoLightModel.BASE_COLOR
        place.translation, place.rotation = tuple(self.obj.Placement.Base), self.obj.Placement.Rotation.Q
        self.node.addChild(light)
        self.node.addChild(place)
        mode, legend = row - len(self._contours), self.obj.ViewObject.Proxy.legend
        for child in self.obj.Roles:
            # The contours take the panels' place. The dowels' colours fit the legend of the utilisation only.
            kept = not self.alone.isChecked() or (row == 0 and child.Role == "dowel")
            if mode >= 0 or child.Role == "core-panel" or not kept:
                switch = child.ViewObject.SwitchNode
                switch.ref()  # it may outlive its object
                self._hidden.append((switch, switch.whichChild.getValue()))
                switch.whichChild = -1
        if mode >= 0:
            self._show_mode(mode)
            legend.draw([(self._mode_title(mode), None)])
            return
        bands = Bands(surfaces, self._contours[row])
        for surface in surfaces:
            faces = _faces(surface.quads, [rgb for _, rgb in bands.rows], bands.of(surface))
            self._add(surface.points, [*faces, *_lines(_rim(surface.quads))])
        legend.draw([(tr(bands.title), None), *reversed(bands.rows)])

    def _show_mode(self, mode: int) -> None:
        findings = self.findings
        size = _AMPLITUDE * max(surface.points[:, 2].max() for surface in findings.surfaces)
        for k, surface in enumerate(findings.surfaces):
            faces = _faces(surface.quads, [_WOOD[k % 2]], np.zeros(len(surface.quads), dtype=int))
            self._add(surface.points, [*faces, *_lines(_rim(surface.quads))], size * surface.modes[mode])
        # The members follow the levels, whose movement is linear in plan.
        members = set(findings.members)
        ends = np.array([end for line in self._lines if line.element in members for end in (line.start, line.end)])
        points = np.vstack([surface.points for surface in findings.surfaces])
        moved = np.vstack([surface.modes[mode] for surface in findings.surfaces]) * [size, size, 0]
        movement = np.zeros(ends.shape)
        for z in np.unique(ends[:, 2]):
            level, here = np.abs(points[:, 2] - z) < 2, ends[:, 2] == z
            if level.any():
                fit = np.linalg.lstsq(points[level] * [1, 1, 0] + [0, 0, 1], moved[level], rcond=None)[0]
                movement[here] = (ends[here] * [1, 1, 0] + [0, 0, 1]) @ fit
        self._add(ends, _lines(np.arange(len(ends)).reshape(-1, 2)), movement)

    def _is_current(self) -> bool:
        try:
            return bool((self.obj.Status, self.obj.Verdicts) == self._stamp)
        except (ReferenceError, RuntimeError):  # its document was closed
            return False

    def tick(self) -> None:
        if not self._is_current():
            self.reject()
        elif self.moves.isChecked():
            self._frame += 1
            for coordinates, points, movement in self._moving:
                swung = points + math.cos(2 * math.pi * self._frame / _FRAMES) * movement
                coordinates.point.setValues(0, len(points), swung.tolist())

    def getStandardButtons(self) -> Any:
        close = QtWidgets.QDialogButtonBox.Close
        return int(getattr(close, "value", close))

    def reject(self) -> bool:
        global current
        current = None
        self._timer.stop()
        try:
            self._clear()
            self._holder.removeChild(self.node)
            self._holder.unref()
            self.obj.ViewObject.Proxy.legend.show(self.obj)
        except (ReferenceError, RuntimeError, AttributeError):
            pass  # the structure is gone, and its view with it
        FreeCADGui.Control.closeDialog()
        return True


def open_viewer(obj: Any, result: Result) -> None:
    global current
    if not result.findings.surfaces or not structure.is_rated(obj):
        raise InputError(tr("This structure has no walls. Contours and mode shapes are shown for timber towers."))
    current = Viewer(obj, result)
    FreeCADGui.Control.showDialog(current)
