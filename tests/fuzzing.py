"""Projects with random slips in them. `python -m tests.fuzzing SECONDS [SEED]` tries them for that much CPU time."""

import copy
import json
import logging
import math
import random
import shutil
import sys
import tempfile
import time
import traceback
import warnings
from collections import Counter
from contextlib import suppress
from functools import partial
from pathlib import Path

import freecad_ec
from freecad_ec.catalogue.materials import MATERIAL
from freecad_ec.catalogue.sections import SECTION
from freecad_ec.core import yamltext
from freecad_ec.core.entries import entry_at, set_entry
from freecad_ec.core.fields import Choice, Flag, Group, Integer, ListOf, MapOf, Quantity, WordOr, params_of
from freecad_ec.design.project import Header, structure_kind
from freecad_ec.files.studies import load_study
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
SIGNS = [*"[]{},:-#&*!?|>'\"\n\t .0e²−\u2028", "<<: ", "&a ", "*a", "\n---\n", "? ", "- ", "~", ",5", "\n  "]
WORDS = [
    *"0159x×.,/ -e²³^%°٣", "100", "1e9", "42,4", "x5", "x100",
    "RHS", "SHS", "CHS", "rod", "rect", "keder", "HE", "IPE", "A",
    "hot", "kN", "m", "mm", "Pa", "/m2", "km6", "S", "355", "GL", "24h", "C", "6082", "T6",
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
        with suppress(TypeError, ValueError):
            raw = entry_at(data, path)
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


def try_mutant(file, rng):
    data, changes = mutant(data_of(file), rng)
    try:
        result = outcome(data, file.parent)
        if result and result.status != "pass" and "forces" in data:
            heavier = outcome(with_forces(data, 1.5), file.parent)
            assert not heavier or heavier.status != "pass", "passes under more force"
        elif result and "forces" in data:
            heavier = outcome(with_forces(data, 300), file.parent)
            assert not heavier or heavier.utilisation >= result.utilisation, "more force helps"
    except Exception as error:
        error.args = (*error.args, file.name, changes)
        raise
    return result.status if result else "refused"


def try_typos(folder, rng):
    """Reads a copy of the fixtures in `folder`, with a few bytes of one file changed."""
    file = rng.choice(sorted(FIXTURES.iterdir()))
    typed = bytearray(file.read_bytes())
    for _ in range(rng.randint(1, 3)):
        at, other = rng.randrange(len(typed)), rng.randrange(len(typed))
        new = rng.choice([b"", rng.randbytes(1), typed[other : other + rng.randrange(40)], rng.choice(SIGNS).encode()])
        typed[at : at + rng.choice([0, 0, 1, 5])] = new
    (folder / file.name).write_bytes(typed)
    reader = {"annex": "member", "catalogue": "member", "fire": "composite-floor"}.get(file.stem, file.stem)
    try:
        (load_study if reader == "study" else freecad_ec.load)(folder / f"{reader}.yaml")
    except freecad_ec.InputError as error:
        assert all(mistake.message and mistake.file for mistake in error.mistakes)
    except Exception as error:
        error.args = (*error.args, bytes(typed))
        raise
    finally:
        shutil.copy(file, folder)
    return "typos"


def try_words(rng):
    for _ in range(20):
        text = "".join(rng.choices(WORDS, k=rng.randint(1, 7)))
        for read in (
            Quantity("kN/m2").read,
            lambda name: SECTION.read(name).W_pl_y,
            lambda name: MATERIAL.read(name).E,
        ):
            with suppress(freecad_ec.InputError):
                assert math.isfinite(read(text)), text
    return "words"


def main(seconds, seed=0):
    """Shares the time among the samples, and prints faults and slow runs."""
    rng, counts = random.Random(seed), Counter()
    with tempfile.TemporaryDirectory() as folder:
        shutil.copytree(FIXTURES, folder, dirs_exist_ok=True)
        shares = {partial(try_mutant, file): 5 if file.parent == FIXTURES else 1 for file in SAMPLES}
        shares |= {partial(try_typos, Path(folder)): 6, try_words: 2}
        spent = dict.fromkeys(shares, 0.0)
        while (start := time.process_time()) < seconds:
            trial = min(spent, key=lambda trial: spent[trial] / shares[trial])
            try:
                counts[trial(rng)] += 1
            except Exception as error:
                place = traceback.extract_tb(error.__traceback__)[-1]
                print(f"{error!r:.2000} at {place.filename}:{place.lineno}", flush=True)
            spent[trial] += (taken := time.process_time() - start)
            if taken > 15:
                print(trial, f"took {taken:.0f} s", flush=True)
    print(dict(counts))


if __name__ == "__main__":
    logging.disable()
    main(*map(int, sys.argv[1:]))
