"""Sizing: analyses one design after another, until no lighter one has a chance."""

from __future__ import annotations

import re
from collections import defaultdict
from dataclasses import dataclass
from functools import partial

from freecad_ec.core.errors import InputError, quoted, suggestion
from freecad_ec.design.project import Project
from freecad_ec.design.result import Result, run
from freecad_ec.design.sizing.groups import MemberGroup, groups_of
from freecad_ec.design.sizing.options import Option, options_of, write_option
from freecad_ec.design.sizing.system import Choice, System
from freecad_ec.design.sizing.trial import WHOLE, Design, Obstacle, Standing, Trial, watched_run
from freecad_ec.structures.base import Progress, no_progress

MOST_ANALYSES = 80
# Members times combinations, summed over the analyses that may follow the last improvement.
_PATIENCE, _LEAST_PATIENCE = 200_000, 6
# So many heavier designs are tried, if they cost less than this share of the joints that they may lighten.
_FOR_JOINTS, _SAVING = 2, 0.25


@dataclass(frozen=True)
class Change:
    """What became of one group. `choices` is how many options it had, and `passes` whether it is within `target`."""

    name: str
    before: Standing
    after: Standing
    choices: int
    target: float
    passes: bool
    held_by: str


@dataclass(frozen=True)
class Sizing:
    """If a design was `found`, `after` is its full check, in which nothing fails; it may still be `not-checked`.

    If not, `after` is the design that came nearest, and `obstacles` are what stops it outside the groups. If one was
    found, they are what stopped a lighter design whose members pass. `finished` is false if the search ran out of
    analyses while a lighter design still had a chance. `immovable` are failures that no section changes, and `absent`
    names groups that the model does not check. `refusals` are the project's messages about sections that it refused.
    """

    before: Result
    after: Result
    found: bool
    changes: list[Change]
    obstacles: list[Obstacle]
    immovable: list[Obstacle]
    absent: list[str]
    analyses: int
    finished: bool
    refusals: list[str]


def size(project: Project, progress: Progress = no_progress) -> Sizing:
    """Within the limits of `project.sizing`. Raises InputError if the project or its limits allow no sizing."""
    return _Search(project, progress).run()


def _verify(project: Project, groups: list[MemberGroup]) -> None:
    names = [group.name for group in groups]
    for name in project.sizing.groups:
        if name not in names:
            raise InputError(f"there is no group {quoted(name)}{suggestion(name, names)}", "sizing", "groups", name)
    if project.type == "tent" and project.sizing.prices:
        raise InputError("a tent has its `prices` at the top level", "sizing", "prices")


def _length(result: Result, standing: Standing) -> float:
    section, material = standing.option.section, standing.option.material
    items = [i for i in result.findings.takeoff if i.element in standing.ids and i.description == section.name]
    return sum(item.mass for item in items) / (section.A * material.density) or float(len(standing.ids))


def _answers(groups: list[MemberGroup], is_first: bool, place: str) -> bool:
    return is_first if place == WHOLE else any(re.search(group.meets, place) for group in groups)


class _Search:
    def __init__(self, project: Project, progress: Progress) -> None:
        self.project, self.progress = project, progress
        groups = groups_of(project)
        _verify(project, groups)
        self.count = self.stalled = 0
        self._fraction, self.patience = 0.0, MOST_ANALYSES
        self.before, sampler = watched_run(project, self._tell)
        findings = self.before.findings
        self.groups = [group for group in groups if any(map(group.has, findings.elements))]
        self.absent = [group.name for group in groups if group not in self.groups]
        present, self.options = zip(*(options_of(group, project) for group in self.groups), strict=True)
        self.choices = [len(options) for options in self.options]
        self.targets = [project.sizing.of_group(group.name).utilisation or 1.0 for group in self.groups]
        self.most = project.sizing.analyses or MOST_ANALYSES
        work = max(1, len(findings.elements) * len(findings.combinations))
        self.patience = project.sizing.analyses or min(max(_PATIENCE // work, _LEAST_PATIENCE), MOST_ANALYSES)

        self.first = Trial(present, self.groups, self.before, sampler)
        self.known: dict[Design, Trial | None] = {}
        self.stable: list[Trial] = []
        self.refusals: list[str] = []
        self.kept: dict[Trial, Result] = {}
        lengths = [_length(self.before, standing) for standing in self.first.standings]
        members = defaultdict(list)
        for g, group in enumerate(self.groups):
            members[group.system].append(g)
        self.systems: list[System] = []
        for own in members.values():
            options, targets = [self.options[g] for g in own], [self.targets[g] for g in own]
            answers = partial(_answers, [self.groups[g] for g in own], not self.systems)
            self.systems.append(System(own, options, [lengths[g] for g in own], targets, answers, self.stable))
        self._note(present, self.first, self.before)

    def _tell(self, fraction: float = 0.0, activity: str = "") -> None:
        """How many analyses it takes is not known, so the bar nears its end more and more slowly."""
        done = self.count + fraction
        self._fraction = max(self._fraction, done / (done + 8))
        self.progress(self._fraction, f"Analysis {self.count + 1}")

    def _project(self, design: Design) -> Project:
        data = self.project.to_dict()
        for group, option in zip(self.groups, design, strict=True):
            write_option(data, group, option)
        return Project(data, self.project.folder)

    def _analyse(self, design: Design) -> Trial | None:
        """None if the sections do not go with the rest of the input, such as a joint's given plates."""
        if design not in self.known:
            try:
                result, sampler = watched_run(self._project(design), self._tell)
            except InputError as error:
                self.refusals.append(str(error.mistakes[0]))
                self.known[design] = None
                if not self._drop_refused(design):
                    self._note(design, None, None)
            else:
                self._note(design, Trial(design, self.groups, result, sampler), result)
        return self.known[design]

    def _drop_refused(self, design: Design) -> bool:
        """Takes away the options that the project refuses by themselves. Returns whether there were any."""
        start, dropped = (self._answer() or self.first).design, False
        for g, (option, options) in enumerate(zip(design, self.options, strict=True)):
            if option is not start[g] and option in options and len(options) > 1:
                self._tell()
                try:
                    self._project((*start[:g], option, *start[g + 1 :]))
                except InputError:
                    options.remove(option)
                    dropped = True
        return dropped

    def _note(self, design: Design, trial: Trial | None, result: Result | None) -> None:
        self.known[design] = trial
        self.count, self.stalled = self.count + 1, self.stalled + 1
        earlier = [system.best() for system in self.systems]
        self.stable += [trial] if trial and trial.stable else []
        obstacles = {each: each.obstacles(self.stable) for each in self.stable}
        for system, was in zip(self.systems, earlier, strict=True):
            choice = system.choice(design)
            system.learn(obstacles)
            system.tries[choice] += 1
            if system.best() is trial and trial and (not was or system.choice(was.design) != choice):
                self.stalled = 0
        if trial and result and trial is self._answer():
            self.kept = {trial: result}

    def _answer(self) -> Trial | None:
        passed = [trial for trial in self.stable if all(system.passes(trial) for system in self.systems)]
        return min(passed, key=lambda trial: trial.objective, default=None)

    def _merged(self, design: Design, choices: dict[System, Choice]) -> Design:
        new = {
            g: option for system, choice in choices.items() for g, option in zip(system.members, choice, strict=True)
        }
        return tuple(new.get(g, option) for g, option in enumerate(design))

    def _stabilise(self) -> None:
        """An unstable structure has no forces to size from, so all groups are first made stiffer."""

        def stiffer(old: Option, options: list[Option]) -> Option:
            def times(new: Option) -> float:
                bending = min(new.rigidity(name) / old.rigidity(name) for name in ("I_y", "I_z"))
                return min(bending, (new.rigidity("A") / old.rigidity("A")) ** 2)

            return next((new for new in options if times(new) >= 3), None) or max(options, key=times)

        design = self.first.design
        while not self.stable and self.count < self.most:
            design = tuple(map(stiffer, design, self.options))
            if design in self.known:
                return
            self._analyse(design)

    def _immovable(self) -> list[Obstacle]:
        """Failures that have kept their exact ratio while every group that may change has done so, such as a slab's."""
        seen = [len(set(options)) for options in zip(*(trial.design for trial in self.stable), strict=True)]
        if len(self.stable) < 3 or any(
            count < min(choices, 2) for count, choices in zip(seen, self.choices, strict=True)
        ):
            return []
        return [o for key, o in self.stable[0].failures.items() if all(key in trial.failures for trial in self.stable)]

    def _search(self) -> bool:
        """Every analysis tries a new choice in each system at once. Returns whether none was left to try."""
        while not self._immovable():
            anchors = {system: system.anchor() for system in self.systems}
            base = self._merged(self.first.design, {s: s.choice(trial.design) for s, trial in anchors.items()})
            wanted = {s: choice for s in self.systems if (choice := s.propose(s.rest(self.stable[-1])))}
            proposals = {
                system: choice
                for system, choice in wanted.items()
                if self.count < self.most - 1
                and self.stalled < (self.patience if system.best() else 12 + self.patience // 2)
            }
            if not proposals:
                if self._confirm(base) or self.count >= self.most:
                    return not wanted
                continue
            design = self._merged(base, proposals)
            if design in self.known:
                for system, choice in proposals.items():
                    system.tries[choice] += 1
            else:
                self._try_together(base, proposals)
        return True

    def _try_together(self, base: Design, proposals: dict[System, Choice]) -> None:
        """Where that leaves open which of them is at fault, they are then tried one at a time."""
        count, trial = self.count, self._analyse(self._merged(base, proposals))
        suspects = list(proposals) if self.count > count else []
        if trial and trial.stable:
            suspects = [s for s in proposals if self._answer() and not s.passes(trial)]
        for system in suspects if len(suspects) > 1 else ():
            if self.count < self.most - 1 and (not trial or not trial.stable or system.members_pass(trial)):
                self._analyse(self._merged(base, {system: proposals[system]}))

    def _confirm(self, base: Design) -> bool:
        """Checks the systems' best choices together. If they fail there, one is given up, and this returns False."""
        trial, answer = self._analyse(base), self._answer()
        suspects = [s for s in self.systems if s.best() and not (trial and s.passes(trial))]
        if suspects and answer:
            savings = {s: s.cost(s.choice(answer.design)) - s.cost(s.choice(base)) for s in self.systems}
            changed = [s for s in self.systems if s.best() and s.choice(base) != s.choice(answer.design)]
            suspects = sorted([s for s in suspects if s in changed] or changed, key=savings.__getitem__)[:1]
        for system in suspects:
            system.banned.add(system.choice(base))
        return not suspects

    def _lighten_joints(self) -> None:
        """The search has ranked by the members alone, but slightly heavier ones may need lighter joints."""
        if not (answer := self._answer()) or not answer.joints:
            return
        found = [
            (extra, s, choice) for s in self.systems for extra, choice in s.heavier(answer, _SAVING * answer.joints)
        ]
        for _, system, choice in sorted(found, key=lambda entry: entry[0])[:_FOR_JOINTS]:
            if self.count < self.most:
                self._analyse(self._merged(answer.design, {system: choice}))

    def _nearest(self) -> Trial:
        def distance(trial: Trial) -> tuple[bool, float, float]:
            allowed = all(option.allowed for option in trial.design)
            over = sum(0 if s.members_pass(trial) else max(s.excess(trial), 1) for s in self.systems)
            return not allowed, round(over, 2), trial.objective

        unstable = [trial for trial in self.known.values() if trial]
        return min(self.stable, key=distance) if self.stable else unstable[-1]

    def run(self) -> Sizing:
        self._stabilise()
        finished = self._search() if self.stable else True
        self._lighten_joints()
        answer = self._answer()
        trial = answer or self._nearest()
        after = (
            self.before if trial is self.first else self.kept.get(trial) or run(self._project(trial.design), self._tell)
        )
        stopped = trial
        if answer:
            lighter = [t for t in self.stable if t.objective < answer.objective]
            held = [t for t in lighter if all(system.members_pass(t) for system in self.systems)]
            stopped = max(held, key=lambda t: t.objective, default=answer)
        changes = [
            Change(group.name, old, new, choices, target, new.holds(target, choices == 1), group.held_by)
            for group, old, new, choices, target in zip(
                self.groups, self.first.standings, trial.standings, self.choices, self.targets, strict=True
            )
        ]
        obstacles, refusals = stopped.obstacles(self.stable), list(dict.fromkeys(self.refusals))
        return Sizing(
            self.before,
            after,
            bool(answer),
            changes,
            obstacles,
            self._immovable(),
            self.absent,
            self.count,
            finished,
            refusals,
        )
