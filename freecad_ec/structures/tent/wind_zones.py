"""The zones of a tent's wind cases as polygons, for pictures."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise, product

import numpy as np

from freecad_ec.core.behaviour import WindPattern, WindZone
from freecad_ec.core.geometry import Panel
from freecad_ec.structures.tent.wind_cases import GABLE, ROOF, WALL, Range, TentWind

_HAIR = 1e-3  # mm


def _clipped(polygon: np.ndarray, ranges: Sequence[Range]) -> np.ndarray:
    """The part of a convex polygon within a range on each axis (Sutherland and Hodgman)."""
    for axis, (low, high) in enumerate(ranges):
        for limit, sign in ((low, 1), (high, -1)):
            inside, kept = sign * (polygon[:, axis] - limit), []
            for k in range(len(polygon)):
                if min(inside[k - 1], inside[k]) < -_HAIR and max(inside[k - 1], inside[k]) > _HAIR:
                    share = inside[k - 1] / (inside[k - 1] - inside[k])
                    kept.append(polygon[k - 1] + share * (polygon[k] - polygon[k - 1]))
                if inside[k] >= -_HAIR:
                    kept.append(polygon[k])
            polygon = np.reshape(kept, (-1, 3))
    return polygon


def _faces(profile: Sequence[tuple[float, float]], ends: Sequence[float]) -> Iterator[np.ndarray]:
    """Left wall, both slopes, right wall, front and back gable."""
    for one, other in pairwise(profile):
        yield np.array([(x, ends[k], z) for (x, z), k in ((one, 0), (other, 0), (other, 1), (one, 1))])
    yield from (np.array([(x, y, z) for x, z in profile]) for y in ends)


def _opened(limits: Range, size: float) -> Range:
    """A zone at the tent's edge takes in the cladding that stands beyond the centre lines."""
    return -math.inf if limits[0] < _HAIR else limits[0], math.inf if limits[1] > size - _HAIR else limits[1]


def wind_patterns(wind: TentWind, names: Sequence[str], panels: Sequence[Panel]) -> dict[str, WindPattern]:
    """By load case. `panels` are in the order of `_faces`; a single frame has none, and gets one bay's width."""
    tent = wind.tent
    span, eaves, sin, cos = tent.span, tent.eaves_height, math.sin(tent.pitch), math.cos(tent.pitch)
    profile = [(0.0, 0.0), (0.0, eaves), (span / 2, tent.ridge_height), (span, eaves), (span, 0.0)]
    ends = (-tent.bay_spacing / 2, tent.bay_spacing / 2) if tent.plane else (0.0, tent.length)
    drawn = [np.array(panel.corners) for panel in panels] or _faces(profile, ends)
    normals = np.array([(-1, 0, 0), (-sin, 0, cos), (sin, 0, cos), (1, 0, 0), (0, -1, 0), (0, 1, 0)], dtype=float)
    surfaces = (WALL, ROOF, ROOF, WALL, GABLE, GABLE)
    faces = list(zip(surfaces, normals, _faces(profile, ends), drawn, strict=True))
    patterns = {}
    for name, case in zip(names, wind.cases, strict=True):
        zones = []
        for k, (zone, (surface, outward, *face)) in enumerate(product(case.zones, faces)):
            for low, high, q_p in wind.bands if surface == zone.surface else ():
                ranges = _opened(zone.x, span), _opened(zone.y, tent.length), _opened((low, high), tent.ridge_height)
                corners, on_cladding = (_clipped(polygon, ranges) for polygon in face)
                if len(corners) > 2:
                    c_pe = zone.c_pe.large
                    zones.append(WindZone(zone.name, k, c_pe, q_p * (c_pe - case.c_pi), outward, corners, on_cladding))
        patterns[name] = WindPattern(case.sign * np.eye(3)[case.axis], case.c_pi, tuple(zones))
    return patterns
