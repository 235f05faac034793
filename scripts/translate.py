"""Writes or renews the texts to translate into a language: `scripts/in-freecad scripts/translate.py de`.

Fill the file in with Qt Linguist, and compile it with `lrelease`. Qt's own `lupdate` misses the texts of the fields.
"""

import ast
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree

from freecad_ec.core.fields import Param
from freecad_ec.joints.registry import KINDS
from freecad_ec.output import palette
from freecad_ec.output.overlays.registry import OVERLAYS
from freecad_ec.resources import PACKAGE, TRANSLATIONS
from freecad_ec.structures.registry import TYPES
from freecad_ec.workbench import commands, preferences, spellings, structure
from freecad_ec.workbench.entries import caption, is_symbol, project_fields


def in_source() -> Iterator[str]:
    for path in (PACKAGE / "workbench").rglob("*.py"):
        for call in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(call, ast.Call) and getattr(call.func, "id", "") in ("tr", "to_translate"):
                constants = (node.value for node in ast.walk(call) if isinstance(node, ast.Constant))
                yield from (value for value in constants if isinstance(value, str))


def in_fields(params: dict[str, Param]) -> Iterator[str]:
    for key, p in params.items():
        yield from (p.help, "" if is_symbol(key) else caption(key))
        kind = spellings.bare(p.kind)
        while hasattr(kind, "item"):
            kind = spellings.bare(kind.item)
        yield from in_fields(spellings.inner_fields(kind, None))


def texts() -> list[str]:
    found = {*in_source(), *OVERLAYS, *palette.SCALES, *preferences.TITLE_FIELDS}
    found |= {structure.NOT_ANALYSED, structure.OUT_OF_DATE, *(text for text, _ in palette.legend())}
    found |= {text for command in commands.ALL.values() for text in (command.text, command.tip)}
    for data in [*({"type": name} for name in TYPES), *({"type": "joint", "joint": kind} for kind in KINDS)]:
        found.update(in_fields(project_fields(data)))
    return sorted(text for text in found if any(map(str.isalpha, text)))


def main(language: str, folder: str = str(TRANSLATIONS)) -> None:
    """What is translated already is kept."""
    path = Path(folder, f"Eurocode_{language}.ts")
    known = {m.findtext("source"): m for m in ElementTree.parse(path).iter("message")} if path.exists() else {}
    root = ElementTree.Element("TS", version="2.1", language=language)
    context = ElementTree.SubElement(root, "context")
    ElementTree.SubElement(context, "name").text = "Eurocode"
    for text in texts():
        if (message := known.get(text)) is None:
            message = ElementTree.Element("message")
            ElementTree.SubElement(message, "source").text = text
            ElementTree.SubElement(message, "translation", type="unfinished")
        context.append(message)
    ElementTree.indent(root)
    path.parent.mkdir(exist_ok=True)
    ElementTree.ElementTree(root).write(path, encoding="utf-8", xml_declaration=True)
    print(f"{path}: {len(context) - 1} texts")
