"""Where each pairing stands: its designs and its rank, or why it has none."""

from dataclasses import dataclass, field
from functools import cached_property
from itertools import product
from typing import Any, Literal, NamedTuple

import numpy as np

from catalogs import Material, Sourced
from constraints.arrays import Ints
from constraints.checks.strength import OVERHEATS
from constraints.model.material_table import pairing_fault
from synth.pairs import columns
from synth.pairs.checking import CheckOutcome
from synth.search.candidates import Candidates
from synth.search.designs import Designs
from synth.search.diagnosis import disproof, failures
from synth.search.space import Space
from synth.studies.goals import (
    BEST,
    CLOSE_SCORE,
    CLOSE_SHARE,
    GOALS,
    SMALLEST,
    compromise_goal,
    extremes,
)
from synth.studies.searching import Findings

Status = Literal["ok", "none found", "impossible", "forbidden"]
_NEAR_LIMIT_K = 1.0


@dataclass(frozen=True)
class Pick:
    """One design of a pairing. It may serve several goals."""

    designs: Designs = field(repr=False)
    index: int
    name: str  # the first goal that it serves
    score: float

    @property
    def row(self) -> columns.Row:
        return self.designs.rows[self.index]

    @cached_property
    def evidence(self) -> dict[str, Sourced[Any]]:
        """The material data behind the limiting check, by labels such as "pom root fatigue"."""
        verdict = self.designs.verdict
        check = next(c for c in verdict.safety_checks if c.name == self.row["limiting_check"])
        return columns.usage(verdict.rating, self.index).evidence(check)

    @cached_property
    def hot_checks(self) -> list[str]:
        """Temperatures at their limits. They can size a pair whose safety has room to spare."""
        verdict, index = self.designs.verdict, self.index
        return [
            check.name
            for check, reading, margins in zip(
                verdict.checks, verdict.readings, verdict.margins, strict=True
            )
            if check.failure is OVERHEATS and margins[index] * (reading.scale or 1) < _NEAR_LIMIT_K
        ]


@dataclass(frozen=True, eq=False)
class Standing:
    pinion: Material
    gear: Material
    status: Status
    position: int | None = None  # among the pairings that were searched
    reason: str = ""  # why it is forbidden or impossible
    picks: dict[str, Pick] = field(default_factory=dict)  # by goal
    nearest_miss: columns.Row | None = None
    failed: list[CheckOutcome] = field(default_factory=list)  # by the nearest miss, worst first

    @property
    def ids(self) -> tuple[str, str]:
        return self.pinion.id, self.gear.id

    @property
    def name(self) -> str:
        return "/".join(self.ids)

    def merit(self, goal: str) -> float:
        """The score of its best compromise, or the size, cost or safety of an extreme design."""
        if goal == BEST:
            return self.picks[goal].score
        objective = extremes(self.picks[goal].designs.space.choices)[goal]
        return float(min(self.picks[goal].row[objective.column], objective.cap))

    def room(self, goal: str) -> float:
        """Of that goal's design, in cm³, by the measure that names the smallest."""
        pick = self.picks[goal]
        return float(pick.row[extremes(pick.designs.space.choices)[SMALLEST].column])


class Winner(NamedTuple):
    standing: Standing
    close: list[Standing]  # too close to tell from it


def worth_searching(space: Space) -> Ints:
    """Those of its pairings that are neither forbidden nor impossible."""
    hopeful = [not disproof(space, position) for position in range(space.pairing_count)]
    return space.pairings[:, np.logical_and(hopeful, space.pairing_is_possible)]


def standings(space: Space, findings: Findings | None) -> list[Standing]:
    """Every listed pairing: by score, then by how near it misses, and then those not searched."""
    choices = space.choices
    forbidden = [
        Standing(pinion, gear, "forbidden", reason=fault)
        for pinion, gear in product(choices.pinion_materials, choices.gear_materials)
        if (fault := pairing_fault(pinion, gear, space.conditions.environment))
    ]
    impossible = [
        Standing(*_materials(space, position), "impossible", reason=proof)
        for position in range(space.pairing_count * space.pairing_is_possible)
        if (proof := disproof(space, position))
    ]
    searched = [*_feasible(findings), *_infeasible(findings)] if findings else []
    return [*searched, *impossible, *forbidden]


def _materials(space: Space, position: int) -> tuple[Material, Material]:
    pinion, gear = (space.model.table.materials[index] for index in space.pairings[:, position])
    return pinion, gear


def _feasible(findings: Findings) -> list[Standing]:
    space, scale, best = findings.space, findings.scale, findings.champions[BEST]
    if scale is None:
        return []
    order = np.lexsort((best.scores.sum(axis=0), scale.score(best).round(9)))
    order = order[best.violation[order] == 0]
    chosen = Candidates.joined([findings.champions[goal][order] for goal in GOALS])
    _, first, same = np.unique(chosen.matrix(), axis=1, return_index=True, return_inverse=True)
    designs, scores = Designs(space, chosen[first]), scale.score(chosen[first])
    picks = [
        Pick(designs, index, GOALS[column // len(order)], float(scores[index]))
        for index, column in enumerate(first)
    ]
    return [
        Standing(
            *_materials(space, position),
            "ok",
            int(position),
            picks={goal: picks[index] for goal, index in zip(GOALS, indexes, strict=True)},
        )
        for position, indexes in zip(order, same.reshape(len(GOALS), -1).T, strict=True)
    ]


def _infeasible(findings: Findings) -> list[Standing]:
    space, best = findings.space, findings.champions[BEST]
    order = np.argsort(best.violation, kind="stable")
    order = order[best.violation[order] > 0]
    misses = Designs(space, best[order])
    found = []
    for index, position in enumerate(order):
        materials = _materials(space, position)
        row, failed = misses.rows[index], failures(misses, index)
        found.append(Standing(*materials, "none found", int(position), "", {}, row, failed))
    return found


def winners(ranked: list[Standing], findings: Findings) -> dict[str, Winner]:
    """For each goal. `ranked` holds the feasible pairings, and its order breaks ties."""
    close = _close_scores(findings, ranked)
    found = {BEST: Winner(ranked[0], [each for each in ranked[1:] if close[each.position]])}
    for goal, objective in extremes(findings.space.choices).items():
        merits = np.log([each.merit(goal) for each in ranked]) * (-1 if objective.maximize else 1)
        if objective.maximize and (capped := merits <= -np.log(objective.cap) + 1e-6).any():
            sizes = [each.room(goal) for each in ranked]
            merits = np.where(capped, np.log(sizes), np.inf)
        order = np.argsort(merits, kind="stable")
        first, *others = (ranked[i] for i in order if merits[i] - merits.min() < CLOSE_SHARE)
        found[goal] = Winner(first, others)
    return found


def _close_scores(findings: Findings, ranked: list[Standing]) -> dict[int | None, bool]:
    """Whether each pairing all but ties with the first, or beats it at a nearby weighting."""
    assert findings.scale is not None
    pool, first = findings.front + findings.champions[BEST], ranked[0].position
    scores = findings.scale.score(findings.champions[BEST])
    close = scores - scores[first] < CLOSE_SCORE
    for scale in findings.scale.nearby():
        best = compromise_goal(scale).champions(pool)
        scores = scale.score(best)
        close[best.pairing] |= scores < scores[first]
    return {each.position: bool(close[each.position]) for each in ranked}
