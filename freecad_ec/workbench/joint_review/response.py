"""The page of an end plate: the forces in its bolt rows, and its moment-rotation curve."""

from __future__ import annotations

import math

from freecad_ec.core.findings import Element
from freecad_ec.core.units import figures, kN, kNm
from freecad_ec.joints.end_plate.response import Response, responses
from freecad_ec.output import markup, palette, typeset
from freecad_ec.output.drawing.canvas import GREY, MEDIUM, NORMAL, THICK, WHITE, Box, Canvas, Text
from freecad_ec.output.table import Number, Table
from freecad_ec.workbench.explanation import Explanation
from freecad_ec.workbench.qt import QtCore, QtGui, tr

WIDTH, HEIGHT = 92.0, 42.0
MRAD = 1e-3
ACTING, RESISTING, PRESSING = palette.css(palette.BANDS[2][1]), "#dde3ea", "#55606e"


def _ticks(top: float) -> list[float]:
    """Round values from 0 to just past `top`."""
    power = 10 ** math.floor(math.log10(top / 5))
    step = next(power * factor for factor in (1, 2, 5, 10) if top / (power * factor) <= 6)
    return [step * i for i in range(math.ceil(top / step) + 1)]


def _acting(response: Response) -> str:
    return palette.css(palette.FAILING) if response.M_Ed > response.M_j_Rd else ACTING


def row_plot(response: Response) -> Canvas:
    """An elevation: each row's force within its resistance, and the compression that balances them."""
    c, rows = Canvas(), response.rows
    levels = [response.z_compression, *(row.z for row in rows)]
    compression, most = sum(row.F_Ed for row in rows), max(max(row.F_Rd, row.F_Ed) for row in rows)
    across, down = 0.58 * WIDTH / (compression + most), 0.8 * HEIGHT / (max(levels) - min(levels))
    for number, row in enumerate(rows, 1):
        y = -down * row.z
        c.polygon(Box(0, y - 1.3, across * row.F_Rd, y + 1.3).corners, RESISTING)
        c.polygon(Box(0, y - 0.8, across * row.F_Ed, y + 0.8).corners, _acting(response), 0)
        c.write(Text(f"row {number}", -1.5, y, NORMAL, 1))
        said = f"{row.F_Ed / kN:.0f} of {row.F_Rd / kN:.0f} kN"
        c.write(Text(said, across * max(row.F_Rd, row.F_Ed) + 1.5, y, NORMAL))
    y = -down * response.z_compression
    c.polygon(Box(-across * compression, y - 1.3, 0, y + 1.3).corners, PRESSING, 0)
    c.write(Text(f"{compression / kN:.0f} kN compression", 1.5, y, NORMAL))
    c.line((0, -down * max(levels) - 4), (0, -down * min(levels) + 4), width=THICK)
    return c


def rotation_plot(response: Response) -> Canvas:
    """It ends at the resistance, since the rotation capacity is not known."""
    c, curve = Canvas(), response.curve()
    rotations, moments = _ticks(curve[-1][0] / MRAD), _ticks(1.08 * max(response.M_j_Rd, response.M_Ed) / kNm)

    def at(rotation: float, moment: float) -> tuple[float, float]:
        return WIDTH * rotation / MRAD / rotations[-1], -HEIGHT * moment / kNm / moments[-1]

    for tick in rotations:
        x = at(tick * MRAD, 0)[0]
        c.line((x, 0), (x, -HEIGHT), colour=RESISTING)
        c.write(Text(figures(tick), x, 3, NORMAL, 0.5))
    for tick in moments:
        y = at(0, tick * kNm)[1]
        c.line((0, y), (WIDTH, y), colour=RESISTING)
        c.write(Text(figures(tick), -1.5, y, NORMAL, 1))
    c.line((0, -HEIGHT), (0, 0), (WIDTH, 0), width=MEDIUM)
    c.write(Text(tr("Rotation [mrad]"), WIDTH / 2, 7, NORMAL, 0.5))
    c.write(Text(tr("Moment [kNm]"), -12, -HEIGHT / 2, NORMAL, 0.5, -math.pi / 2))
    x, y = at(response.M_j_Rd / response.S_j_ini, response.M_j_Rd)
    c.line((0, 0), (x, y), (WIDTH, y), colour=GREY, dashes="1.2,0.8", width=MEDIUM)
    c.write(Text(f"{tr('resistance')} {response.M_j_Rd / kNm:.1f}", WIDTH, y - 2.2, NORMAL, 1))
    c.line(*(at(*pair) for pair in curve), width=0.6, colour=ACTING)
    acting, y = f"{tr('acting')} {response.M_Ed / kNm:.1f}", at(0, response.M_Ed)[1]
    if response.M_Ed <= response.M_j_Rd:
        x = at(response.rotation(response.M_Ed), 0)[0]
        c.circle(x, y, 1.0, WHITE, THICK)
        c.write(Text(acting, x + 1, y + (3.2 if y < -6 else -3.2), NORMAL, float(x > 0.7 * WIDTH), bold=True))
    else:
        c.line((0, y), (WIDTH, y), width=THICK, colour=_acting(response))
        c.write(Text(acting, 1.5, y - 2.2, NORMAL, bold=True), _acting(response))
    return c


def _row_table(response: Response) -> Table:
    rows = [
        [markup.said(row.note), Number(row.lever_arm), Number(row.F_Ed / kN, 1), Number(row.F_Rd / kN, 1)]
        for row in response.rows
    ]
    note = tr("The forces are the rows' resistances in proportion to the moment.")
    return Table("", [tr("Row, and what limits it"), "h [mm]", "F_t_Ed [kN]", "F_t_Rd [kN]"], rows, note)  # type: ignore[arg-type]


class ResponsePage(Explanation):
    def fill(self, element: Element) -> bool:
        """Whether the joint is one that has such a page."""
        parts = []
        for response in responses(element.checks):
            title = ", ".join(filter(None, [tr(response.sign).capitalize(), response.combination]))
            stiffness = f"{typeset.symbol('S_j_ini')} = {typeset.quantity(response.S_j_ini, 'kNm/rad')}"
            parts += [
                f"<h3>{markup.text(title)}</h3>",
                self._picture(f"rows-{response.sign}", row_plot(response)),
                markup.table(_row_table(response)),
                f"<h4>{tr('Moment and rotation')}, EN 1993-1-8 6.3.1</h4>",
                self._picture(f"curve-{response.sign}", rotation_plot(response)),
                f'<p class="note">{stiffness}. {tr("The rotation capacity is not shown.")}</p>',
            ]
        self.setHtml(f"<body>{''.join(parts)}</body>")
        return bool(parts)

    def _picture(self, name: str, canvas: Canvas) -> str:
        """Drawn in the screen's own pixels, since Qt scales the pictures in a text without smoothing."""
        ratio = self.devicePixelRatioF()
        image = QtGui.QImage.fromData(QtCore.QByteArray(canvas.svg(1.05 * ratio).encode()), "svg")
        image.setDevicePixelRatio(ratio)
        self.document().addResource(QtGui.QTextDocument.ImageResource, QtCore.QUrl(name), image)
        return f'<p align="center"><img src="{name}"></p>'
