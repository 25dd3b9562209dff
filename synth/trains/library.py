"""Good pairs for each stage of a train, from the pair engine."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from constraints.arrays import taken
from constraints.model.train import duty_of, stage_loads
from synth.inputs.objectives import OBJECTIVES, Objective
from synth.search.engine import Search
from synth.search.genome import Genome
from synth.trains.space import TrainSpace

_LIKELY_EFFICIENCY = 0.97  # of a mesh, and of a pin
_SIZE, _FROM_THE_FRONT = 3000, 0.6
_LEAST_GENERATION = 1500  # a smaller one takes hardly less time


def stage_search(
    space: TrainSpace,
    stages: int,
    k: int,
    tolerance: float,
    objectives: Sequence[Objective],
    seed: int,
) -> Search:
    """For stage k alone, if all stages had the same ratio. It has yet to run."""
    ratio = space.ratio ** (1 / stages)
    ratios = np.full((stages, 1), ratio)
    likely = np.full_like(ratios, _LIKELY_EFFICIENCY)
    loads = stage_loads(space.conditions, ratios, likely, likely[1:])
    duty = duty_of(space.conditions.duty, taken(loads, np.array([k])))
    duty = replace(duty, ratio=ratio, ratio_tolerance=tolerance)
    return Search(space.stage_space(duty), seed, objectives)


def stage_libraries(
    space: TrainSpace, stages: int, ratings: int, rng: np.random.Generator
) -> list[Genome]:
    """With so many ratings for each. Breeding seldom finds a strong pairing that they missed."""
    objectives, found = [OBJECTIVES[objective.name] for objective in space.objectives], []
    for k in range(stages):
        search = stage_search(space, stages, k, 0.08, objectives, int(rng.integers(2**31)))
        search.survey(surveyed := round(ratings**0.8))  # a tenth of 100,000, and more of fewer
        search.refine(ratings - surveyed, max(ratings // 24, _LEAST_GENERATION))
        found.append(search.population.draw(_SIZE, _FROM_THE_FRONT).genes())
    return found
