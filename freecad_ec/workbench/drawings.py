"""The sheets as TechDraw pages. Each page's template is the whole sheet, kept both as drawn and as out of date."""

from __future__ import annotations

import hashlib
import re
import tempfile
from functools import cache
from html import escape
from pathlib import Path
from typing import Any

import FreeCAD

from freecad_ec.design.result import Result
from freecad_ec.workbench import preferences, properties
from freecad_ec.workbench.verdicts import stamp

_EDITABLE = re.compile(r'(freecad:editable="([^"]*)"[^>]*>\s*<tspan[^>]*>)[^<]*')


def draw(obj: Any, result: Result) -> None:
    """Makes or renews the pages of a structure. Title blocks keep what the user typed, and pages their own views."""
    from freecad_ec.output.sheets import sheets

    known, pages = {page.SheetName: page for page in obj.Sheets}, []
    for sheet in sheets(result, result.geometry):
        page = known.pop(sheet.name, None) or _new_page(obj.Document, sheet.name, sheet.title)
        page.Stamp, page.CurrentSvg, page.StaleSvg = stamp(result.project), sheet.svg(), sheet.svg(stale=True)
        pages.append(page)
    fresh = [page for page in pages if page not in obj.Sheets and preferences.title_block()]
    # A sheet that the structure no longer has stays, marked out of date, if the user has drawn on it.
    obj.Sheets = [*pages, *(page for page in known.values() if page.Views)]
    for page in known.values():
        if not page.Views:
            remove(page)
    mark(obj, stamp(result.project))
    for page in fresh:
        page.Template.EditableTexts = page.Template.EditableTexts | preferences.title_block()


def _new_page(document: Any, name: str, title: str) -> Any:
    page = document.addObject("TechDraw::DrawPage", "Sheet")
    for text in ("SheetName", "Stamp", "CurrentSvg", "StaleSvg"):
        properties.add(page, "String", text, "Kept by the Eurocode workbench", hidden=True)
    properties.add(page, "Map", "GeneratedTexts", "The title block before the user's changes", hidden=True)
    page.SheetName, page.Label = name, title
    page.Template = document.addObject("TechDraw::DrawSVGTemplate", "Template")
    return page


def remove(page: Any) -> None:
    document = page.Document
    for name in [page.Name, *([page.Template.Name] if page.Template else [])]:
        if document.getObject(name):
            document.removeObject(name)


def mark(obj: Any, current: str) -> None:
    """Shows each page as out of date unless it was drawn from the input with the stamp `current`."""
    for page in obj.Sheets:
        if page.Template:
            _show(page, page.CurrentSvg if page.Stamp == current else page.StaleSvg)


def _typed(page: Any) -> dict[str, str]:
    return {key: text for key, text in page.Template.EditableTexts.items() if text != page.GeneratedTexts.get(key)}


@cache
def _folder() -> tempfile.TemporaryDirectory[str]:
    """FreeCAD 0.20 reads a template's file again whenever a text is edited, so the files stay until it ends."""
    return tempfile.TemporaryDirectory(prefix="freecad-ec-sheets-", dir=FreeCAD.getTempPath())


def _show(page: Any, svg: str) -> None:
    path = Path(_folder().name, f"sheet-{hashlib.sha256(svg.encode()).hexdigest()[:16]}.svg")
    if not path.exists():
        path.write_text(svg, encoding="utf-8")
    template = page.Template
    if Path(template.Template) != path:
        typed = _typed(page)
        template.Template = str(path)
        page.GeneratedTexts = template.EditableTexts
        template.EditableTexts = template.EditableTexts | typed
        template.recompute()
        for touched in (template, page):
            touched.purgeTouched()


def svg_of(page: Any) -> str:
    """The sheet as the page shows it, with the user's texts in its title block."""
    typed, svg = _typed(page), Path(page.Template.Template).read_text(encoding="utf-8")
    return _EDITABLE.sub(lambda found: found[1] + escape(typed[found[2]]) if found[2] in typed else found[0], svg)
