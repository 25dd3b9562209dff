"""Single changes to a spec that make a design possible, each confirmed by a design that passes."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Generic, Protocol, TypeVar

import numpy as np

from synth.common.display import Display
from synth.common.errors import InputError
from synth.inputs.objectives import OBJECTIVES
from synth.search.adjustments import Adjustment, adjustments
from synth.search.designs import Designs
from synth.search.engine import Search
from synth.search.genome import Genome
from synth.search.space import Space

_SURVEY, _FIRST_TRY, _NEXT_TRY, _GENERATION = 6_000, 24_000, 16_000, 2_000
_MANY_KINDS = 100  # a space with fewer, as around a gear that exists, needs less work
_DISPLAY_UNITS = {"degC": "°C", "N*m": "N·m"}
# These change which materials are searched, or what their table holds.
_NEW_TABLE = (
    "search.",
    "pinion.material",
    "gear.material",
    "environment.lubrication",
    "environment.humidity",
)


class Rated(Protocol):
    def record(self) -> dict[str, Any]: ...


Found = TypeVar("Found", bound=Rated)


@dataclass(frozen=True)
class Relaxation(Generic[Found]):
    """A change to the spec that works, and the pair or the train that confirms it."""

    adjustment: Adjustment
    step: int
    design: Found

    @property
    def key(self) -> str:
        return self.adjustment.key

    @property
    def value(self) -> Any:
        return self.adjustment.values[self.step]

    def text(self, display: Display | None = None) -> str:
        name, unit = self.key.partition(".")[2], self.adjustment.unit
        before, after = self.adjustment.before, self.value
        if after is None:
            return f"leave out {self.key}"
        if unit is None:
            return f"{name} {after} instead of {before}"
        unit = _DISPLAY_UNITS.get(unit, unit)
        text = f"{name} {_plain(before)} → {_plain(after)} {unit}".strip()
        if display and display.unit(unit) != unit:
            text += f" ({display.number(before, unit)} → {display.quantity(after, unit)})"
        return text

    def to_dict(self) -> dict[str, Any]:
        return {
            "key": self.key,
            "from": self.adjustment.written(self.adjustment.before),
            "to": self.adjustment.written(self.value),
            "text": self.text(),
            "design": self.design.record(),
        }


def advice_sentence(found: Sequence[Relaxation[Any]]) -> str:
    """The three smallest changes, in a sentence."""
    changes = "; ".join(relaxation.text() for relaxation in found[:3])
    return f"Any one of these works: {changes}." if changes else "No single change was found."


def _plain(number: float) -> str:
    return np.format_float_positional(number, precision=6, fractional=False, trim="-")


def relaxations(space: Space, misses: Genome, seed: int) -> list[Relaxation[Designs]]:
    """Smallest first. `misses` are the genes that came nearest."""
    found = [_least_change(space, adjustment, misses, seed) for adjustment in adjustments(space)]
    return sorted(filter(None, found), key=lambda each: each.adjustment.size(each.step))


def _least_change(
    space: Space, adjustment: Adjustment, misses: Genome, seed: int
) -> Relaxation[Designs] | None:
    """Bisect for the first step that works. Each try starts from those on either side of it."""

    def attempt(step: int, earlier: list[tuple[Space, Genome]], ratings: int) -> Search | None:
        try:
            spec = space.spec.replace({adjustment.key: adjustment.written(adjustment.values[step])})
        except InputError:
            return None
        trial = Space(spec, None if adjustment.key.startswith(_NEW_TABLE) else space.model.table)
        search = Search(trial, seed, [OBJECTIVES["package"]])
        usable = [genes for origin, genes in earlier if _same_choices(origin, trial)]
        if usable:
            search.start_from(Genome.joined(usable))
        share = min(0.2 + trial.kinds / _MANY_KINDS, 1)
        if not len(search.front) and len(usable) < 2:
            search.survey(round(share * _SURVEY))
        search.refine(round(share * ratings), round(share * _GENERATION), until_feasible=True)
        return search

    failing, below = -1, (space, misses)
    for working in adjustment.ends():
        best = attempt(working, [below], _FIRST_TRY)
        if best and len(best.front):
            break
        failing = working
    else:
        return None
    while working - failing > 1:
        step = (failing + working) // 2
        search = attempt(step, [below, (best.space, best.population.members)], _NEXT_TRY)
        if search and len(search.front):
            best, working = search, step
        else:
            failing = step
            below = (search.space, search.population.members) if search else below
    return Relaxation(adjustment, working, Designs(best.space, best.front[[0]]))


def _same_choices(first: Space, second: Space) -> bool:
    """Genes are indexes into lists, and a new lubricant changes the list of pairings."""
    return (
        first.option_counts == second.option_counts
        and first.model.table.materials == second.model.table.materials
        and np.array_equal(first.pairings, second.pairings)
    )
