"""What a frame may state, but seldom means."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from freecad_ec.codes.en1990.combinations import PERMANENT, ULS
from freecad_ec.structures.frame.fields import FrameMember, GivenCombination, LoadCase


def twins(members: Mapping[str, FrameMember]) -> Iterator[str]:
    first: dict[frozenset[str], str] = {}
    for name, member in members.items():
        if (other := first.setdefault(frozenset((member.start, member.end)), name)) != name:
            yield f"The members {other} and {name} join the same nodes, and share their load."


def odd_loads(cases: Mapping[str, LoadCase]) -> Iterator[str]:
    for name, case in cases.items():
        vectors = [
            v for load in case.loads for v in (load.force, load.moment, load.point, load.line, load.line_end) if v
        ]
        if vectors and not case.self_weight and not any(map(any, vectors)):
            yield f"The loads of the load case {name} are all zero."
        along_Z = [v[2] for load in case.loads if load.axes != "local" and (v := load.force or load.point or load.line)]
        if case.action != "wind" and along_Z and min(along_Z) >= 0 and max(along_Z) > 0:
            yield f"The loads of the load case {name} act upward: Z points up, so a weight is negative."


def odd_factors(combinations: Mapping[str, GivenCombination], cases: Mapping[str, LoadCase]) -> Iterator[str]:
    for name, combination in combinations.items():
        if combination.limit_state == ULS and max(map(abs, combination.factors.values())) < 0.9:
            yield f"The ULS combination {name} has no factor of 0.9 or more."
        for case, factor in combination.factors.items():
            if factor < 0 and cases[case].action == PERMANENT:
                yield f"The combination {name} reverses the permanent load case {case}."
