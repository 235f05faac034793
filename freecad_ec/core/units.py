"""Units. Inside the program everything is in N, mm, t, s, rad and degC, so stresses are in MPa.

Multiply by a constant to come in (`4.5 * m`) and divide by it to go out (`M / kNm`).
"""

from __future__ import annotations

import math
import re
from functools import lru_cache

from freecad_ec.core.errors import InputError, quoted

mm, cm, m = 1.0, 10.0, 1000.0
N, kN = 1.0, 1000.0
kNm = kN * m
MPa = 1.0
kN_m, kN_m2 = kN / m, kN / m**2
tonne, kg = 1.0, 0.001
deg = math.pi / 180
GRAVITY = 9.81 * m

# Powers of force, length, time, angle and temperature.
Dimension = tuple[int, ...]
_ONE, _FORCE, _LENGTH, _TIME = (0, 0, 0, 0, 0), (1, 0, 0, 0, 0), (0, 1, 0, 0, 0), (0, 0, 1, 0, 0)
_STRESS, _MASS, _ANGLE, _HEAT = (1, -2, 0, 0, 0), (1, -1, 2, 0, 0), (0, 0, 0, 1, 0), (0, 0, 0, 0, 1)
_UNITS: dict[str, tuple[float, Dimension]] = {
    "1": (1, _ONE), "%": (0.01, _ONE),
    "mm": (mm, _LENGTH), "cm": (cm, _LENGTH), "dm": (100, _LENGTH), "m": (m, _LENGTH), "km": (1e6, _LENGTH),
    "n": (N, _FORCE), "dan": (10, _FORCE), "kn": (kN, _FORCE), "mn": (1e6, _FORCE),
    "pa": (1e-6, _STRESS), "kpa": (1e-3, _STRESS), "mpa": (MPa, _STRESS), "gpa": (1e3, _STRESS),
    "kg": (kg, _MASS), "t": (tonne, _MASS),
    "s": (1, _TIME), "min": (60, _TIME), "minutes": (60, _TIME), "h": (3600, _TIME), "hz": (1, (0, 0, -1, 0, 0)),
    "rad": (1, _ANGLE), "mrad": (1e-3, _ANGLE), "deg": (deg, _ANGLE), "degree": (deg, _ANGLE), "degrees": (deg, _ANGLE),
    "degc": (1, _HEAT), "g": (GRAVITY, (0, 1, -2, 0, 0)),
}  # fmt: skip
_TYPOGRAPHY = str.maketrans("−–—‐‑\u00a0\u202f\u2009\tº˚", "-----    °°")
_UNIT_SIGNS = str.maketrans(dict(zip("²³⁴⁶⋅∙×℃㎡", [*"2346***", "°C", "m2"], strict=True)))
# Spaces may part the thousands, as in 20 000. Any other digits after a space are a second number, and no unit.
_QUANTITY = re.compile(
    r"([+-]?) ?([1-9]\d{0,2}(?: \d{3})+(?:[.,]\d*)?|\d[\d.,]*|[.,]\d+)([eE][+-]?\d+)? *([^\d.,/* ²³⁴⁶].*|)", re.ASCII
)


@lru_cache(maxsize=512)
def _unit(text: str) -> tuple[float, Dimension]:
    """Size and dimension of a unit such as kN/m2. Raises KeyError if it is unknown."""
    if re.search(r"(?<![A-Za-z])(mN|mPa|Mm)", text):
        raise KeyError(text)  # letter case is otherwise free, but here it would change the size
    size = 1.0
    dimension: Dimension = _ONE
    text = re.sub(r"(°|deg) ?(?=[Cc]\b)|°", "deg", text.translate(_UNIT_SIGNS))
    for position, term in enumerate(text.replace("^", "").replace("**", "").lower().split("/")):
        term = re.sub(r"^(k?n|mn|dan)([cm]?m\d?)$", r"\1 \2", term.strip())  # kNm is kN times m
        for factor in re.split(r"[ ·*.]+", term) if term or position else []:
            name, digit = (factor[:-1], factor[-1]) if factor[1:] and factor[-1] in "2346" else (factor, "1")
            if name == "1" and text[0] != "1":
                raise KeyError(text)  # as in `5 m 12`
            power = -int(digit) if position else int(digit)
            size *= _UNITS[name][0] ** power
            dimension = tuple(a + power * b for a, b in zip(dimension, _UNITS[name][1], strict=True))
    return size, dimension


def scale(unit: str) -> float:
    """One `unit`, in the program's own units."""
    return _unit(unit)[0]


def _number(digits: str, raw: str) -> str:
    digits = digits.replace(" ", "")
    if re.fullmatch(r"[1-9]\d{0,2},\d{3}", digits):
        as_decimal, as_whole = digits.replace(",", "."), digits.replace(",", "")
        raise InputError(
            f"{quoted(raw)} is ambiguous, as its comma can be read two ways: write {as_decimal} or {as_whole}"
        )
    if digits.count(",") + digits.count(".") > 1:
        raise InputError(f"{quoted(raw)} is ambiguous: write one decimal mark and no thousands separators")
    return digits.replace(",", ".")


@lru_cache(maxsize=4096)
def read_quantity(raw: str, unit: str) -> float:
    """The value of text such as `0,75 kN/m²` in the program's units. A bare number is in `unit`."""
    match = _QUANTITY.fullmatch(raw.translate(_TYPOGRAPHY).strip()) if len(raw) < 100 else None
    wanted = f"a number in {unit}, or with a unit of that kind" if unit else "a plain number"
    if not match:
        raise InputError(f"{quoted(raw)} is not a number; expected {wanted}")
    sign, digits, exponent, typed = match.groups()
    try:
        size, dimension = _unit(typed or unit)
    except KeyError:
        raise InputError(f"{quoted(typed)} in {quoted(raw)} is not a known unit; expected {wanted}") from None
    if dimension != _unit(unit)[1]:
        raise InputError(f"{quoted(raw)} has the wrong unit; expected {wanted}")
    value = float(sign + _number(digits, raw) + (exponent or "")) * size
    if not math.isfinite(value):
        raise InputError(f"{quoted(raw)} is too large; expected {wanted}")
    return value


def figures(number: float, count: int = 4) -> str:
    """A number to `count` significant figures, without an exponent unless it is tiny or huge."""
    if not math.isfinite(number):
        return "–" if math.isnan(number) else "∞" if number > 0 else "-∞"
    if number == 0:
        return "0"
    if not 1e-5 <= abs(number) < 1e9:
        return f"{number:.{count}g}"
    text = f"{number:.{max(0, count - 1 - math.floor(math.log10(abs(number))))}f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


def show(value: float, unit: str, count: int = 4) -> str:
    """A value in the program's units as text in `unit`, such as `434.7 kN`."""
    return f"{figures(value / scale(unit), count)} {unit}".rstrip()
