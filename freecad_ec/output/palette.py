"""The colours of results.

Passing elements run through blues of falling lightness to yellow, so the scale needs no red-green vision. Red is kept
for failure and black for what is not checked; nothing is green, unless the user chooses that scale.
"""

from __future__ import annotations

from freecad_ec.core.check import FAIL, PASS, Status

RGB = tuple[float, float, float]


def _rgb(code: str) -> RGB:
    red, green, blue = bytes.fromhex(code)
    return red / 255, green / 255, blue / 255


# The upper limit of each band of passing utilisations.
BANDS = (
    (0.3, _rgb("a8e0fa")),
    (0.5, _rgb("5fb2f2")),
    (0.7, _rgb("2a7de1")),
    (0.9, _rgb("1545b5")),
    (1.0, _rgb("ffd21f")),
)
_GREENS = map(_rgb, ("c9ecb4", "82cc6a", "2f9e44", "11632b", "ffd21f"))
SCALES = {
    "Blue to yellow": BANDS,
    "Finer near the limit": tuple(zip((0.6, 0.8, 0.9, 0.95, 1.0), (rgb for _, rgb in BANDS), strict=True)),
    "Green to yellow": tuple(zip((limit for limit, _ in BANDS), _GREENS, strict=True)),
}
_bands: tuple[tuple[float, RGB], ...] = BANDS
FAILING, UNCHECKED, STALE = _rgb("e8290b"), _rgb("141414"), _rgb("a6a6a6")
# By role, the parts that mark what weakens a member. They say nothing of the result, so no band has their hues.
MARKS = {"heat-affected-zone": _rgb("c565d6"), "thinned-wall": _rgb("9c7a54"), "net-section": _rgb("f7c6d9")}

# Of the members in fire, and of a zone's yield lines.
PROTECTED, UNPROTECTED, YIELD_LINE = _rgb("8a3fa0"), _rgb("f2b880"), _rgb("404040")


def use_scale(name: str) -> None:
    """A preference of the workbench, for all that is coloured from now on. An unknown name gives the first scale."""
    global _bands
    _bands = SCALES.get(name, BANDS)


def protection(status: Status) -> RGB:
    """Of a member that is protected from fire."""
    return PROTECTED if status == PASS else colour(status, None)


def colour(status: Status, utilisation: float | None) -> RGB:
    """The status decides first: an element that is not checked never gets the colour of the checks that it passed."""
    if status == FAIL:
        return FAILING
    if status != PASS:
        return UNCHECKED
    return next((rgb for limit, rgb in _bands if (utilisation or 0.0) <= limit), FAILING)


def legend() -> list[tuple[str, RGB]]:
    """Labels in ASCII, which every 3D view can draw, from the lowest utilisation to `fails` and `not checked`."""
    starts = [0.0, *(limit for limit, _ in _bands)]
    bands = [(f"{start} - {limit}", rgb) for start, (limit, rgb) in zip(starts, _bands, strict=False)]
    return [*bands, ("fails", FAILING), ("not checked", UNCHECKED)]


def css(rgb: RGB) -> str:
    return "#" + bytes(round(255 * part) for part in rgb).hex()


def ink(background: RGB) -> str:
    """The colour of text that can be read on `background`."""
    red, green, blue = background
    return "#000000" if 0.3 * red + 0.59 * green + 0.11 * blue > 0.55 else "#ffffff"
