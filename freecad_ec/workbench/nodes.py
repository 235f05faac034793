"""Short ways to make Coin's nodes."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
from pivy import coin


def group(*children: Any) -> Any:
    made = coin.SoSeparator()
    for child in children:
        made.addChild(child)
    return made


def node(kind: Any, **fields: Any) -> Any:
    made = kind()
    for name, value in fields.items():
        setattr(made, name, value)
    return made


def indexed(kind: Any, points: list[Any], runs: list[Sequence[int]]) -> list[Any]:
    coordinates, shape, indices = coin.SoCoordinate3(), kind(), [i for run in runs for i in (*run, -1)]
    coordinates.point.setValues(0, len(points), [tuple(point) for point in points])
    shape.coordIndex.setValues(0, len(indices), indices)
    return [coordinates, shape]


def transform(placement: Any) -> Any:
    made = coin.SoTransform()
    made.setMatrix(coin.SbMatrix(np.reshape(placement.toMatrix().A, (4, 4)).T.tolist()))
    return made
