"""Projects with random slips in them. `python -m tests.fuzzing SECONDS [SEED]` tries them for that much CPU time."""

import copy
import json
import random
import sys
import time
import traceback
import warnings
from pathlib import Path

import freecad_ec
from freecad_ec.core import yamltext
from freecad_ec.core.entries import entry_at, set_entry
from freecad_ec.core.fields import Choice, Flag, Group, Integer, ListOf, MapOf, Quantity, WordOr, params_of
from freecad_ec.design.project import Header, structure_kind
from freecad_ec.resources import EXAMPLES

FIXTURES = Path(__file__).parent / "projects" / "format-1"
TYPES = ("member", "frame", "joint", "tent", "composite-floor", "timber-tower")
SAMPLES = [
    *(FIXTURES / f"{name}.yaml" for name in TYPES),
    *sorted(EXAMPLES.glob("joints/*.yaml")),
    *(EXAMPLES / f"{name}.yaml" for name in ("member", "seismic-joint", "frame")),
]
ODD = [
    "", "0", "-0", "-1", "1e-300", "1e300", "nan", "NO", "auto", "none", "fixed", "1:30", "5 kN", "A", "\0", "a" * 499,
    "rod 1", "rod 80", "CHS 21.3x2", "SHS 20x2", "RHS 50x400x1", "IPE 80", "HEM 1000", "rect 1x5000", "rect 100x200",
    "keder 235x100x4", "S460", "C24", "EN AW-6060 T6", "M8", "M36", [], {}, [[]], [None], ["0", "0", "0"], {"x": "1"},
    {"shape": "I", "h": "2000", "b": "20", "t_w": "0.5", "t_f": "1"}, {"name": "S235", "f_y": "20"},
]  # fmt: skip


def data_of(file):
    return yamltext.parse(file.read_text(encoding="utf-8"))


def paths_in(data, path=()):
    for key, entry in data.items() if isinstance(data, dict) else enumerate(data) if isinstance(data, list) else ():
        yield (*path, key)
        yield from paths_in(entry, (*path, key))


def fields_of(kind, raw, path=()):
    """Each field that the data has or could have, with its kind."""
    yield path, kind
    kind = kind.other if isinstance(kind, WordOr) else kind
    if isinstance(kind, Group) and isinstance(raw, dict):
        for key, p in kind.params.items():
            yield from fields_of(p.kind, raw.get(key), (*path, key))
    elif isinstance(kind, ListOf) and kind.single and isinstance(raw, dict):
        yield from fields_of(kind.item, raw, path)
    elif isinstance(kind, ListOf | MapOf) and isinstance(raw, list | dict):
        for key in raw if isinstance(raw, dict) else range(len(raw)):
            yield from fields_of(kind.item, raw[key], (*path, key))


def allowed_value(kind, rng):
    """Often at the very end of its range."""
    if isinstance(kind, Quantity):
        low, high = max(kind.low, 1e-3), min(kind.high, 1e9)
        return str(rng.choice([kind.low, high, *(low * (high / low) ** rng.random() for _ in range(3))]))
    if isinstance(kind, Integer):
        return str(rng.choice([kind.low, min(kind.high, 12), rng.randint(kind.low, min(kind.high, kind.low + 5))]))
    if isinstance(kind, Choice | Flag):
        return rng.choice(getattr(kind, "options", ("true", "false")))
    if isinstance(kind, WordOr):
        return rng.choice([*kind.words, allowed_value(kind.other, rng)])
    if isinstance(kind, ListOf):
        return [allowed_value(kind.item, rng) for _ in range(min(kind.most, kind.least + rng.randrange(3)))]
    if isinstance(kind, Group):
        return {key: allowed_value(p.kind, rng) for key, p in kind.params.items() if p.required or rng.random() < 0.2}
    return copy.deepcopy(rng.choice(ODD))


def mutant(data, rng):
    """A copy with up to three changes, and what they are."""
    own = {key: entry for key, entry in data.items() if key not in params_of(Header)}
    known, data, changes = list(fields_of(structure_kind(data["type"], data), own))[1:], copy.deepcopy(data), []
    for _ in range(rng.choice([1, 1, 2, 3])):
        path, how = rng.choice(list(paths_in(data))[2:]), rng.random()
        if how < 0.5:
            path, kind = rng.choice(known)
            value = allowed_value(kind, rng)
        elif how < 0.75:
            try:
                value = f"{float(entry_at(data, path)) * rng.choice([-1, 1e-3, 0.1, 0.5, 0.8, 1.3, 2, 10, 1e3]):.6g}"
            except (TypeError, ValueError):
                value = None
        else:
            value = copy.deepcopy(rng.choice([*ODD, entry_at(data, rng.choice(list(paths_in(data))))]))
        holder = entry_at(data, path[:-1])
        if isinstance(holder, dict) or (isinstance(holder, list) and path[-1] in range(len(holder))):
            set_entry(data, path, value)
            changes.append((path, value))
    return data, changes


def with_forces(data, factor):
    """A member or a joint with all its given forces multiplied."""
    data = copy.deepcopy(data)
    for path in paths_in(data["forces"], ("forces",)):
        if isinstance(raw := entry_at(data, path), str):
            set_entry(data, path, f"{float(raw) * factor:.9g}")
    return data


def outcome(data, folder):
    """The result, or None if the project is refused. Raises whatever a user must never see."""
    with warnings.catch_warnings():
        warnings.simplefilter("error", RuntimeWarning)
        try:
            project = freecad_ec.Project(data, folder)
            project.structure.geometry()
            result = freecad_ec.run(project)
        except freecad_ec.InputError as error:
            assert all(mistake.message for mistake in error.mistakes)
            return None
        json.dumps(result.to_dict(full=True), allow_nan=False)
        assert result.geometry.parts
    for check in (check for element in result.findings.elements for check in element.checks):
        assert check.status != "pass" or 0 <= (check.utilisation or 0) <= 1 + 1e-9, check
    return result


def main(seconds, seed=0):
    """Gives each sample the same time, and prints faults and slow runs."""
    rng, spent, counts = random.Random(seed), dict.fromkeys(SAMPLES, 0.0), {}
    while time.process_time() < seconds:
        file = min(spent, key=lambda file: spent[file] / (4 if file.parent == FIXTURES else 1))
        (data, changes), start = mutant(data_of(file), rng), time.process_time()
        try:
            status = getattr(outcome(data, file.parent), "status", "refused")
        except Exception as error:
            status, place = "fault", traceback.extract_tb(error.__traceback__)[-1]
            print(file.name, changes, f"{error!r:.200} at {place.filename}:{place.lineno}", flush=True)
        spent[file] += (taken := time.process_time() - start)
        counts[status] = counts.get(status, 0) + 1
        if taken > 15:
            print(file.name, changes, f"took {taken:.0f} s", flush=True)
    print(counts)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
