"""Why no train was found, and the single changes that give one, each confirmed by a train."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from synth.common.display import Display
from synth.common.errors import InputError
from synth.common.words import uncapitalized
from synth.inputs.spec import Spec
from synth.pairs.checking import CheckOutcome
from synth.search.adjustments import Adjustment, adjustments
from synth.search.diagnosis import InStages
from synth.search.relaxation import Relaxation, advice_sentence
from synth.search.space import Space
from synth.trains.breeding import Breeder
from synth.trains.check_screen import train_line
from synth.trains.checking import stage_outcomes, train_outcomes
from synth.trains.designs import TrainDesigns
from synth.trains.search import TrainBudget, TrainSearch
from synth.trains.space import TrainSpace

_COLD = TrainBudget(6_000, 25_000, 1_000)
_WARM_RATINGS, _WARM_START, _MOST_HALVINGS = 10_000, 200, 6
_LEAST_RATIO_TO_SPLIT = 4.0
# These change which genes there are, or what the material table holds.
_NEW_LISTS = ("search.", "pair.", "pinion.material", "gear.material")
_NEW_TABLE = (*_NEW_LISTS, "environment.lubrication", "environment.humidity")


@dataclass(frozen=True)
class TrainDiagnosis:
    nearest_miss: TrainDesigns
    blocking: list[CheckOutcome]  # what the nearest miss fails, worst first
    relaxations: list[Relaxation[TrainDesigns]]
    headline: str = "Feasible trains: none found. That does not prove that there are none."

    def summary(self) -> str:
        """In one line."""
        blocked = ", ".join(uncapitalized(each.title) for each in self.blocking)
        return f"{self.headline} Blocked by {blocked}. {advice_sentence(self.relaxations)}"

    def to_dict(self) -> dict[str, Any]:
        return {
            "message": self.summary(),
            "proven": False,
            "blocking": [outcome.to_dict() for outcome in self.blocking],
            "nearest_miss": self.nearest_miss.record(),
            "relaxations": [relaxation.to_dict() for relaxation in self.relaxations],
        }


def diagnose_train(search: TrainSearch, seed: int) -> TrainDiagnosis:
    miss = TrainDesigns(search.space, search.nearest_miss())
    verdict = miss.verdict
    every = train_outcomes(verdict, 0)
    every += stage_outcomes(verdict, 0) + stage_outcomes(verdict, 0, advisory=True)
    blocking = sorted((each for each in every if not each.passes), key=lambda each: each.margin)
    found = [_least_change(search, each, seed) for each in _adjustments(search.space.spec)]
    changes = sorted(filter(None, found), key=lambda each: each.adjustment.size(each.step))
    return TrainDiagnosis(miss, blocking, changes)


def in_stages(spec: Spec, seed: int) -> InStages | None:
    """For a spec that has no single pair: a train that meets it, of as few stages as were found."""
    ratio = spec.conditions.duty.ratio
    if ratio is None or ratio < _LEAST_RATIO_TO_SPLIT:
        return None
    try:
        counts = TrainSpace(spec.replace({"search.stages": "auto"})).counts
    except InputError:  # it fixes what only a pair has
        return None
    for count in [each for each in counts if each > 1][:3]:
        search = _cold(TrainSpace(spec.replace({"search.stages": count})), seed)
        if search.feasible:
            design = _smallest(search)
            return InStages(design.rows[0], design.train(0), train_line(design.rows[0], Display()))
    return None


def _adjustments(spec: Spec) -> Iterator[Adjustment]:
    yield from adjustments(Space(spec))
    written = spec.document.written
    if spec.document.values["search.stages"] != "auto":
        yield Adjustment("search.stages", written["search.stages"], ["auto"])
    for key in ("envelope.shaft_distance", "envelope.clearance"):
        if key in written:
            yield Adjustment(key, written[key], [None])


def _smallest(search: TrainSearch) -> TrainDesigns:
    front = min(search.fronts, key=lambda each: each.scores[0].min())
    return TrainDesigns(search.space, front[[int(front.scores[0].argmin())]])


def _cold(space: TrainSpace, seed: int) -> TrainSearch:
    search = TrainSearch(space, seed)
    search.start(_COLD)
    search.breed(_COLD.breeding * sum(search.space.counts), _COLD.generation, until_feasible=True)
    return search


def _warm(space: TrainSpace, origins: list[TrainSearch], seed: int) -> TrainSearch:
    """From the nearest misses of earlier searches, at the stage count that the last one favors."""
    search, stages = TrainSearch(space, seed), origins[-1].nearest_miss().stages
    islands = [origin.islands[stages] for origin in origins]
    breeder = Breeder(space, islands[0].breeder.library, search.rng)
    chain = breeder.first_generation(_WARM_START)
    for members in (island.members for island in islands):
        chain += members[np.argsort(members.violation, kind="stable")[:_WARM_START]].chain()
    space.repair(chain)
    search.settle(breeder, chain)
    search.breed(_WARM_RATINGS * stages, _COLD.generation, until_feasible=True)
    return search


def _least_change(
    base: TrainSearch, adjustment: Adjustment, seed: int
) -> Relaxation[TrainDesigns] | None:
    """Bisect for a step that works. The searches are short, so a smaller one may work too."""
    key = adjustment.key

    def attempt(step: int, origins: list[TrainSearch]) -> TrainSearch | None:
        try:
            spec = base.space.spec.replace({key: adjustment.written(adjustment.values[step])})
            space = TrainSpace(spec, None if key.startswith(_NEW_TABLE) else base.space.table)
        except InputError:
            return None
        same = np.array_equal(space.stage.pairings, base.space.stage.pairings)
        same &= not key.startswith(_NEW_LISTS)
        search = _warm(space, origins, seed) if same else _cold(space, seed)
        return search if search.feasible else None

    failing, working = -1, len(adjustment.values) - 1
    if not (best := attempt(working, [base])):
        return None
    for _ in range(_MOST_HALVINGS):
        if working - failing <= 1:
            break
        # Most changes that help are small, so the first tries lie near the start.
        step = failing + max((working - failing) // (4 if failing < 0 else 2), 1)
        if search := attempt(step, [base, best]):
            best, working = search, step
        else:
            failing = step
    design = _smallest(best)
    if key == "search.stages":
        adjustment = replace(adjustment, values=[_stages_value(design.chain.stages)])
    return Relaxation(adjustment, working, design)


def _stages_value(count: int) -> int | list[int]:
    return count if count > 1 else [1, 1]
