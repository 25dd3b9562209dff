"""Rated candidates, and the rating of genes in blocks that fit the processor's cache."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from constraints.arrays import TINY, Floats, Ints
from constraints.checks import CHECKS, Verdict
from constraints.checks.declaration import Check
from constraints.model.rating import Rating
from synth.inputs.objectives import Objective
from synth.pairs.columns import MERITS
from synth.search.genome import Genome
from synth.search.ordering import rounded_off
from synth.search.space import Space

BLOCK = 12_000
# A loaded mesh takes as long as this many ratings, so only near-feasible candidates get one.
NOISE_COST = 10
_NEARLY_FEASIBLE = 0.02
_UNRATED = 50.0


def _exponent(check: Check) -> float:
    """The face width that a check needs goes with the wanted safety to this power."""
    return check.in_safety / check.width_power


_EXPONENTS = sorted({_exponent(check) for check in CHECKS if check.width_power})


@dataclass
class Candidates(Genome):
    """Genes, and what the rating found."""

    scores: Floats  # a row for each objective: its logarithm, signed so that less is better
    violation: Floats  # the failed margins, summed; zero is feasible
    shape_violation: Floats  # the part of that which a wider face does not mend
    safety: Floats
    needed_widths: Floats  # just to pass: a row for the checks with each of `_EXPONENTS`

    def width_for(self, safety: Floats) -> Floats:
        """The least face width for this safety, if all else stayed as it is."""
        return width_for(self.needed_widths, safety)


def width_for(needed_widths: Floats, safety: Floats) -> Floats:
    widths = [row * safety**power for row, power in zip(needed_widths, _EXPONENTS, strict=True)]
    return np.asarray(np.max(widths, axis=0))


def safety_with(needed_widths: Floats, width: Floats) -> Floats:
    """The inverse of `width_for`; zero where a check that safety leaves out needs more."""
    shares = width / np.maximum(needed_widths, TINY)
    safeties = [
        share ** (1 / power) if power else np.where(share < 1, 0, np.inf)
        for share, power in zip(shares, _EXPONENTS, strict=True)
    ]
    return np.asarray(np.min(safeties, axis=0))


class Rater:
    """Rates genes, and counts the work in ratings."""

    def __init__(self, space: Space, objectives: Sequence[Objective]) -> None:
        self.space = space
        self.objectives = objectives
        # Each load case adds a row to about a quarter of the arrays.
        self.block = 4 * BLOCK // (3 + len(space.conditions.duty.cases))
        self.rated = 0
        self.feasible = 0
        self.work = 0
        # Freeing one large array makes glibc keep its heap between blocks; without this, a third
        # of the time goes to page faults.
        np.empty(4_000_000)

    def nothing(self) -> Candidates:
        return Candidates(
            **vars(Genome.zeros(0)),
            scores=np.empty((len(self.objectives), 0)),
            violation=np.empty(0),
            shape_violation=np.empty(0),
            safety=np.empty(0),
            needed_widths=np.empty((len(_EXPONENTS), 0)),
        )

    def verdict(self, genes: Genome) -> Verdict:
        return Verdict(Rating(self.space.model, self.space.pairs(genes)))

    def blocks(self, count: int) -> list[Ints]:
        """The indices, in runs that are short enough to rate at once."""
        return np.array_split(np.arange(count), -(-count // self.block))

    def rate(self, genes: Genome) -> Candidates:
        count = len(genes)
        if not count:
            return self.nothing()
        if count <= self.block:
            rated = self._rate_block(genes)
        else:
            rated = Candidates.joined([self._rate_block(genes[at]) for at in self.blocks(count)])
        self.rated += count
        self.work += count
        self.feasible += int(np.count_nonzero(rated.violation == 0))
        return rated

    def _rate_block(self, genes: Genome) -> Candidates:
        verdict = self.verdict(genes)
        shortfalls = np.zeros((2, len(genes)))
        for check, shortfall in verdict.shortfalls():
            if not check.waived:
                shortfalls[int(check.width_power > 0)] -= shortfall
        violation = shortfalls.sum(axis=0)
        scores = np.full((len(self.objectives), len(genes)), _UNRATED)
        for row, objective in zip(scores, self.objectives, strict=True):
            if not objective.loaded_mesh:
                row[:] = _score(objective, verdict)
            elif (near := violation < _NEARLY_FEASIBLE).any():
                row[near] = _score(objective, self.verdict(genes[near]))
                self.work += NOISE_COST * int(near.sum())
        found = (
            scores,
            violation,
            shortfalls[0],
            verdict.safety,
            genes.width * width_factors(verdict),
        )
        # A shift far below what sizing made of it would swallow every small step.
        genes, (pinion, gear) = genes.genes(), verdict.rating.sides
        genes.pinion_shift = np.maximum(genes.pinion_shift, pinion.largest.shift - 0.05)
        genes.gear_shift = np.maximum(genes.gear_shift, gear.largest.shift - 0.05)
        return Candidates(*vars(genes).values(), *map(rounded_off, found))


def _score(objective: Objective, verdict: Verdict) -> Floats:
    score: Floats = np.log(np.clip(MERITS[objective.column](verdict), TINY, objective.cap))
    return -score if objective.maximize else score


def width_factors(verdict: Verdict, *, from_sliding: bool | None = None) -> Floats:
    """Multiples of the present width that just pass, as in `Candidates.needed_widths`.

    They are for all checks, or for those whose `from_sliding` is as given.
    """
    factors = np.zeros((len(_EXPONENTS), len(verdict.rating.pairs)))
    least: dict[tuple[float, float], Floats] = {}
    in_safety = iter(verdict.capacity_ratios)
    for check, reading in zip(verdict.checks, verdict.readings, strict=True):
        ratio = next(in_safety) if check.in_safety else None
        if check.width_power and from_sliding in (None, check.from_sliding):
            ratio = check.capacity_ratio(reading) if ratio is None else ratio
            kind = _exponent(check), check.width_power
            least[kind] = np.minimum(least.get(kind, np.inf), ratio)
    for (exponent, power), ratio in least.items():
        row = factors[_EXPONENTS.index(exponent)]
        np.maximum(row, (1 / np.maximum(ratio, 1e-3)) ** (1 / power), out=row)
    return factors
