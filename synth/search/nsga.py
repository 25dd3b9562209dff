"""The last stage: pymoo's NSGA-II, started from the front.

pymoo spends as long on one individual as the model on fifty. So each child that it breeds is
improved by that many array-wide moves, and it selects among the improved children.
"""

from collections.abc import Callable
from typing import Any

import numpy as np
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.core.problem import Problem
from pymoo.core.repair import Repair
from pymoo.operators.survival.rank_and_crowding import RankAndCrowding, metrics

from constraints.arrays import Floats, Ints
from synth.search.archive import Archive
from synth.search.candidates import Candidates, Rater
from synth.search.genome import GENES
from synth.search.unit_cube import from_unit, to_unit
from synth.search.variation import Variation

POPULATION = 100
NEIGHBORS = 50
_VIOLATION_PRICE = 20.0


class _Scores(Problem):  # type: ignore[misc]
    """The variables of `synth.problem`, with the search's own scores and summed violation."""

    def __init__(self, rate: Callable[[Floats], Candidates], objectives: int) -> None:
        super().__init__(n_var=len(GENES), n_obj=objectives, n_ieq_constr=1, xl=0.0, xu=1.0)
        self.rate = rate

    def _evaluate(self, x: Floats, out: dict[str, Any], *args: Any, **kwargs: Any) -> None:
        rated = self.rate(x)
        out["F"], out["G"] = rated.scores.T, rated.violation[:, None]


def best_of_families(children: Candidates, neighbors: Candidates) -> Candidates:
    """Each child or its best neighbor. `neighbors` runs through the children in turn."""
    family, count = children + neighbors, len(children)
    gaps = family.scores.reshape(len(family.scores), -1, count) - children.scores[:, None]
    # The gain in the objective that gains least, with the others to break ties.
    merit = gaps.max(axis=0) + 0.2 * gaps.sum(axis=0)
    merit += _VIOLATION_PRICE * family.violation.reshape(merit.shape)
    best: Ints = merit.argmin(axis=0) * count + np.arange(count)
    return family[best]


class _Improvement(Repair):  # type: ignore[misc]
    """Replaces each child by the best of its neighbors. The archive sees them all."""

    def __init__(self, rater: Rater, variation: Variation, archive: Archive) -> None:
        super().__init__()
        self.rater, self.variation, self.archive = rater, variation, archive

    def rate(self, x: Floats) -> Candidates:
        rated = self.rater.rate(from_unit(self.rater.space, x.T))
        self.archive.add(rated)
        return rated

    def _do(self, problem: Problem, x: Floats, **kwargs: Any) -> Floats:
        children = self.rate(x)
        parent = np.tile(np.arange(len(x)), NEIGHBORS)
        neighbors = self.rater.rate(self.variation.mutate_dimensions(children[parent]))
        self.archive.add(neighbors)
        return to_unit(self.rater.space, best_of_families(children, neighbors)).T


class _Crowding(metrics.CrowdingDiversity):  # type: ignore[misc]
    """NSGA-II's crowding distance, without the ties that each processor sorts in its own way."""

    def _do(self, scores: Floats, n_remove: int = 0) -> Floats:
        distance: Floats = metrics.get_crowding_function("cd").do(scores)
        untied: Floats = np.minimum(distance, 1e3) + 1e-11 * np.arange(len(scores))
        return untied


def finish(
    rater: Rater, variation: Variation, archive: Archive, parents: Candidates, generations: int
) -> None:
    """Run NSGA-II from these parents. Whatever it finds goes into the archive."""
    improvement = _Improvement(rater, variation, archive)
    start = to_unit(rater.space, parents).T
    algorithm = NSGA2(
        POPULATION,
        sampling=start,
        survival=RankAndCrowding(crowding_func=_Crowding()),
        repair=improvement,
        eliminate_duplicates=False,
    )
    algorithm.setup(
        _Scores(improvement.rate, len(rater.objectives)),
        termination=("n_gen", generations),
        seed=int(variation.rng.integers(2**31)),
        verbose=False,
    )
    algorithm.run()
