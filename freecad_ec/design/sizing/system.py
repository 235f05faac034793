"""The search among the groups that share load: which of their choices to analyse next."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property, partial
from itertools import combinations, product

import numpy as np

from freecad_ec.design.sizing.forecast import gain
from freecad_ec.design.sizing.options import Option
from freecad_ec.design.sizing.trial import Design, Obstacle, Trial

# A forecast holds the forces fixed. These bound how far they may fall, as powers of the change in: the members'
# stiffness (second order), the ratio of two groups' stiffness (load goes to the stiffer), and the structure's weight.
SECOND_ORDER, SHARING, WEIGHT = 0.3, 0.5, 0.3
# However much changes, these are taken to lower the forces by this factor at most.
REACH_ALONE, REACH_TOGETHER = 1.3, 1.7
# Beyond that, a member in bending sheds its moment to a stiffer one almost in proportion.
SHEDDING = 0.9
_HEAVIER, _NEAREST, _WEIGHED = 8, 3, 300

Choice = tuple[Option, ...]


class System:
    """`members` are the indices of its groups in a design; `options`, `lengths` and `targets` follow them.

    It also `answers` for the checks at some places outside the groups. `trials` is the search's list of stable ones.
    """

    def __init__(
        self,
        members: Sequence[int],
        options: Sequence[list[Option]],
        lengths: Sequence[float],
        targets: Sequence[float],
        answers: Callable[[str], bool],
        trials: list[Trial],
    ) -> None:
        self.members, self.options, self.lengths, self.targets = members, options, lengths, targets
        self.answers, self.trials = answers, trials
        self._kept = [len(own) == 1 for own in options]
        self._reach = REACH_ALONE if len(members) == 1 else REACH_TOGETHER
        self.banned: set[Choice] = set()
        self.tries: Counter[Choice] = Counter()
        self._obstacles: dict[Trial, list[Obstacle]] = {}
        self._stiffnesses: dict[Choice, np.ndarray] = {}

    def choice(self, design: Design) -> Choice:
        return tuple(design[g] for g in self.members)

    def cost(self, choice: Choice) -> float:
        return sum(option.rate * length for option, length in zip(choice, self.lengths, strict=True))

    def learn(self, obstacles: dict[Trial, list[Obstacle]]) -> None:
        """To be called after each new trial, with the obstacles of all."""
        self._obstacles = {trial: [o for o in found if self.answers(o.place)] for trial, found in obstacles.items()}

    def members_pass(self, trial: Trial) -> bool:
        limits = zip(self.members, self.targets, self._kept, strict=True)
        return all(trial.standings[g].holds(target, kept) for g, target, kept in limits)

    def passes(self, trial: Trial) -> bool:
        return trial.stable and self.members_pass(trial) and not self._obstacles[trial]

    def excess(self, trial: Trial) -> float:
        """The members' utilisation over their limit."""
        return max(trial.standings[g].utilisation / t for g, t in zip(self.members, self.targets, strict=True))

    def best(self) -> Trial | None:
        """The latest trial of the lightest choice that has passed."""
        passed = [t for t in reversed(self.trials) if self.passes(t) and self.choice(t.design) not in self.banned]
        return min(passed, key=lambda trial: self.cost(self.choice(trial.design)), default=None)

    def anchor(self) -> Trial:
        """The best trial, or else the one that comes nearest."""
        return self.best() or min(
            reversed(self.trials),
            key=lambda t: (
                not all(option.allowed for option in self.choice(t.design)),
                max(self.excess(t), 1),
                self.cost(self.choice(t.design)),
            ),
        )

    def propose(self, rest: float) -> Choice | None:
        """The next choice worth an analysis, if there is one. `rest` is the present mass outside this system."""
        best, anchor = self.best(), self.anchor()
        ceiling = self.cost(self.choice(best.design)) * (1 - 1e-9) if best else math.inf
        for choice in self._steps(anchor, best is not None):
            if not self.tries[choice] and choice not in self.banned and self.cost(choice) < ceiling:
                return choice
        rough = [(self._promise(c, [anchor], rest, ceiling), c) for c in self._neighbours(anchor, ceiling)]
        rough.sort(key=lambda pair: pair[0], reverse=True)
        chosen, most = None, 0.0
        for promise, choice in rough[:_WEIGHED]:
            if promise > 0 and (promise := self._promise(choice, self._nearest(choice), rest, ceiling)) > most:
                chosen, most = choice, promise
        return chosen

    def heavier(self, trial: Trial, most: float) -> Iterator[tuple[float, Choice]]:
        """Untried choices that likely hold, with what they add up to `most`: its main group in bending is heavier."""
        start = self.choice(trial.design)
        for k in sorted(self._bending, key=lambda k: start[k].rate * self.lengths[k])[-1:]:
            for option in self.options[k]:
                choice = (*start[:k], option, *start[k + 1 :])
                extra = self.cost(choice) - self.cost(start)
                if 0 < extra < most and not self.tries[choice] and self._forecast(trial, k, option)[0] <= 1:
                    yield extra, choice

    def _steps(self, anchor: Trial, found: bool) -> Iterator[Choice]:
        """Each group by itself, as an engineer would resize them: the lightest that holds the last forces."""
        latest = self.trials[-1]
        if found:
            if self.passes(latest):
                yield self._resized(latest, 1.0)
            elif len(self.members) > 1 and not self._obstacles[latest]:
                yield self._resized(latest, 1.0, failing_only=True)
            yield self._resized(anchor, 1.0)
            if len(self.members) > 1 and any(self._obstacles.values()):
                yield from self._short_steps(anchor)
            return
        # The margin grows with each failure, so that something passes soon; the way back down comes after.
        failures = max(0, len(self.trials) - 3)
        for extra in (0, 1, 2, 4):
            yield self._resized(latest, 1.03 ** (failures**1.5 + extra), failing_only=failures > 0)
        yield self._resized(latest, math.inf)

    def _short_steps(self, anchor: Trial) -> Iterator[Choice]:
        """For where a check that no forecast knows, such as a joint's, stops the long step: a group at a time."""
        start = self.choice(anchor.design)
        for margin in (1.0, 1.25):
            new = self._resized(anchor, margin)
            yield from sorted(((*start[:k], new[k], *start[k + 1 :]) for k in range(len(start))), key=self.cost)

    def _resized(self, trial: Trial, margin: float, failing_only: bool = False) -> Choice:
        chosen = []
        for k, options in enumerate(self.options):
            present = trial.design[self.members[k]]
            if failing_only and present.allowed and self._forecast(trial, k, present)[0] * margin <= 1:
                chosen.append(present)
                continue
            enough = (option for option in options if self._forecast(trial, k, option, 1 / margin)[0] * margin <= 1)
            chosen.append(
                next(enough, None) or min(reversed(options), key=partial(self._forecast, trial, k, beyond=math.inf))
            )
        return tuple(chosen)

    def _forecast(self, trial: Trial, k: int, option: Option, beyond: float = 1.0) -> tuple[float, float]:
        """For the group `k`, over its limit: the likely value, and the least."""
        standing = trial.standings[self.members[k]]
        likely, least = (value / self.targets[k] for value in standing.forecast(option, beyond * self.targets[k]))
        if option is standing.option and not standing.complete and not self._kept[k]:
            likely = max(likely, 1.1)
        if not standing.axial or all(trial.standings[g].axial for g in self.members):
            for obstacle in self._obstacles[trial][:20]:
                grown = gain(obstacle.check, standing.option, option, standing.axial)
                likely = max(likely, trial.shortfall(obstacle) / grown)
        return likely, least

    def _stiffness(self, choice: Choice) -> np.ndarray:
        """Logarithms."""
        if choice not in self._stiffnesses:
            rigidities = [option.rigidity("I_y" if k in self._bending else "A") for k, option in enumerate(choice)]
            self._stiffnesses[choice] = np.log(rigidities)
        return self._stiffnesses[choice]

    def _mass(self, choice: Choice) -> float:
        return 1e3 * sum(o.section.A * o.material.density * L for o, L in zip(choice, self.lengths, strict=True))

    def rest(self, trial: Trial) -> float:
        """The mass of all else, in kg."""
        return trial.mass - self._mass(self.choice(trial.design))

    def _nearest(self, choice: Choice) -> list[Trial]:
        latest = list({self.choice(trial.design): trial for trial in self.trials}.items())
        distances = np.abs(np.array([self._stiffness(c) for c, _ in latest]) - self._stiffness(choice)).sum(axis=1)
        return [latest[k][1] for k in distances.argsort(kind="stable")[:_NEAREST]]

    def _doubts(self, choice: Choice, trial: Trial, rest: float) -> list[float]:
        """For each group, the logarithm of how far its forces may lie below those of the trial."""
        change = (self._stiffness(choice) - self._stiffness(self.choice(trial.design))).tolist()
        weight = abs(math.log((rest + self._mass(choice)) / trial.mass))
        doubt = SECOND_ORDER * max(*change, 0) + SHARING * (max(change) - min(change)) + WEIGHT * weight
        doubt, stiffest = min(doubt, math.log(self._reach)), max((change[k] for k in self._bending), default=0)
        return [max(doubt, SHEDDING * (stiffest - own) * (k in self._bending)) for k, own in enumerate(change)]

    @cached_property
    def _bending(self) -> list[int]:
        return [k for k, g in enumerate(self.members) if not self.trials[0].standings[g].axial]

    def _promise(self, choice: Choice, trials: Sequence[Trial], rest: float, ceiling: float) -> float:
        """The saving times a rough chance that it passes; 0 if one of the `trials`, the nearest first, rules it out."""
        chance = None
        for trial in trials:
            same = choice == self.choice(trial.design)
            own = 1.0
            for k, doubt in enumerate(self._doubts(choice, trial, rest)):
                likely, least = self._forecast(trial, k, choice[k], math.exp(doubt))
                if (likely if same else least) > math.exp(doubt) or (same and doubt < 1e-3):
                    return 0.0
                if likely > 1:
                    own = min(own, 0.5 * math.exp(-4 * min(math.log(likely) / (doubt + 0.01), 50)))
            chance = own if chance is None else chance * math.sqrt(own)
        saving = 1 - self.cost(choice) / ceiling if ceiling < math.inf else 1 / self.cost(choice)
        return (chance or 0.0) * saving

    def _neighbours(self, anchor: Trial, ceiling: float) -> Iterator[Choice]:
        """The anchor's choice with up to three groups changed, or two where there are many."""
        start, count = self.choice(anchor.design), len(self.members)
        lists = [self._shortlist(anchor, k) for k in range(count)]
        for changes in range(1, 4 if count < 4 else 3):
            room = None if count < 3 or changes == 1 else 12 if count < 7 and changes == 2 else 6
            for which in combinations(range(count), changes):
                for picked in product(*(lists[k][:room] for k in which)):
                    new = dict(zip(which, picked, strict=True))
                    choice = tuple(new.get(k, option) for k, option in enumerate(start))
                    is_open = self.tries[choice] < 2 and choice not in self.banned
                    if is_open and self.cost(choice) < ceiling and all(option.allowed for option in choice):
                        yield choice

    def _shortlist(self, anchor: Trial, k: int) -> list[Option]:
        """Lighter options that nearly hold, and heavier ones that may relieve another group, the likeliest first."""
        present, sheds = anchor.design[self.members[k]], k in self._bending and len(self._bending) > 1

        def within_reach(option: Option) -> bool:
            softer = max(present.rigidity("I_y") / option.rigidity("I_y"), 1) if sheds else 1
            return self._forecast(anchor, k, option)[1] <= self._reach * softer**SHEDDING  # type: ignore[no-any-return]

        others = [option for option in self.options[k] if option is not present]
        lighter = [option for option in others if option.rate <= present.rate and within_reach(option)]
        lighter.sort(key=lambda option: self._forecast(anchor, k, option)[0])
        heavier: list[Option] = []
        if len(self.members) > 1 or not self.passes(anchor):
            usable = (o for o in others if o.rate > present.rate and within_reach(o))
            heavier = [option for option, _ in zip(usable, range(_HEAVIER), strict=False)]
        rank = {option: i for listed in (lighter, heavier) for i, option in enumerate(listed)}
        return sorted(rank, key=rank.__getitem__)
