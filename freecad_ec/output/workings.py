"""Calculations written out: the values given, then each formula in symbols, in numbers, and its result."""

from __future__ import annotations

import ast
from collections.abc import Sequence

from freecad_ec.core.check import FAIL, NOT_CHECKED, Check, Step
from freecad_ec.core.formula import formula
from freecad_ec.core.units import figures, m
from freecad_ec.output import markup, typeset
from freecad_ec.output.table import WORDS

GIVENS_IN_A_ROW = 3


class Workings:
    """Writes calculations that are read one after the other: a step that an earlier one has shown is only quoted."""

    def __init__(self, for_qt: bool) -> None:
        self.stacked = not for_qt
        self._shown: set[Step] = set()

    def check(self, place: str, check: Check) -> str:
        steps = check.steps
        if not steps and not check.reason:
            return ""
        where = [place, check.combination, None if check.position is None else f"x = {figures(check.position / m)} m"]
        parts = [f"<h4>{markup.text(', '.join(filter(None, [check.name, check.clause])))}</h4>"]
        parts.append(markup.paragraph(", ".join(filter(None, where)), "place"))
        if check.adopted:
            parts.append(markup.paragraph("Adopted rule: the standard has none here, or leaves a choice.", "adopted"))
        parts.append(self.steps(steps, check))
        if check.reason or check.status == NOT_CHECKED:
            parts.append(markup.paragraph(markup.said(f"{WORDS[check.status]}: {check.reason}"), "reason"))
        return "\n".join(parts)

    def steps(self, steps: Sequence[Step], check: Check | None = None) -> str:
        used = {id(operand) for step in steps for operand in step.operands.values()}
        needed = {id(step) for step in steps} - used
        known, worked = [], []
        for step in reversed(steps):
            if id(step) not in needed:
                continue
            if step.formula and (step not in self._shown or step.symbol == "utilisation"):
                needed |= {id(operand) for operand in step.operands.values()}
                worked.append(step)
            else:
                known.append(step)
        subject = steps[-1].scope if check and steps else ""  # the heading names it
        rows = [self._row(step, check, subject) for step in reversed(worked)]
        self._shown.update(worked)
        table = f'<table class="steps" width="100%" cellspacing="0" cellpadding="2">{"".join(rows)}</table>'
        return _givens(known[::-1], subject) + (table if rows else "")

    def _row(self, step: Step, check: Check | None, subject: str) -> str:
        text, count = typeset.printed_form(step)
        forms = [typeset.in_symbols(text, self.stacked)]
        if formula(text).symbols and not isinstance(formula(text).tree, ast.Name):
            forms.append(f'<span class="numbers">{typeset.in_numbers(text, step.operands, count, self.stacked)}</span>')
        final = check is not None and step.symbol == "utilisation"
        digits = next((n for n in range(4, 17) if figures(step.value, n) != "1"), 4) if final and step.value > 1 else 4
        result = typeset.quantity(step.value, step.unit, digits)
        forms = [*([] if forms == [result] else forms), f'<b class="result">{result}</b>']
        if check and final and check.status != NOT_CHECKED:
            forms[-1] += f" {'&gt;' if check.status == FAIL else '≤'} 1: <b>{WORDS[check.status]}</b>"
        line = " ".join(f'<span class="form">=&nbsp;{form}</span>' for form in forms)
        line += f' &nbsp; <span class="note">{remarks}</span>' if (remarks := _reasons(step, count)) else ""
        name = typeset.symbol(step.symbol)
        if self.stacked:  # in one cell, to share the baseline of the fractions
            cells = f'<td class="line"><span class="name">{name}</span>{line}</td>'
        else:
            cells = f'<td width="11%" align="right" class="whole">{name}</td><td width="73%">{line}</td>'
        note = f'<td width="16%" align="right" class="note">{_remark(step, subject)}</td>'
        return f'<tr class="{"final" if final else "step"}">{cells}{note}</tr>\n'


def _reasons(step: Step, count: int) -> str:
    """Why this formula applies, and where the operands come from that go by another name there."""
    conditions = [
        f"{typeset.in_symbols(test, False)} "
        f'[<span class="holds">{typeset.in_numbers(test, step.operands, count, False)}</span>]'
        for test in dict.fromkeys(step.conditions)
    ]
    aliases = [
        f"{typeset.symbol(name)} is {typeset.symbol(operand.symbol)}"
        + (f" of {markup.said(operand.scope)}" if operand.scope else "")
        for name, operand in step.operands.items()
        if name != operand.symbol
    ]
    return "; ".join([*(["as " + ", ".join(conditions)] if conditions else []), *aliases])


def _remark(step: Step, subject: str, note: str = "") -> str:
    return markup.said(", ".join(filter(None, [step.scope * (step.scope != subject), note or step.note])))


def _givens(steps: Sequence[Step], subject: str) -> str:
    cells = []
    for step in dict.fromkeys(steps):
        remark = _remark(step, subject, "from above" if step.formula else "")
        note = f' <span class="note">{remark}</span>' if remark else ""
        value = typeset.quantity(step.value, step.unit)
        cells.append(f'<td width="33%">{typeset.symbol(step.symbol)} = {value}{note}</td>')
    cells += ['<td width="33%"></td>'] * (-len(cells) % GIVENS_IN_A_ROW)
    rows = "".join(f"<tr>{''.join(cells[i : i + GIVENS_IN_A_ROW])}</tr>" for i in range(0, len(cells), GIVENS_IN_A_ROW))
    return rows and f'<table class="given" width="100%" cellspacing="0" cellpadding="1">{rows}</table>\n'
