"""The search for trains: libraries of stages from the pair engine, then whole trains bred.

Each stage count has a population of its own, and gets work as it comes near the common front.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from synth.search.archive import nondominated
from synth.trains.breeding import Breeder
from synth.trains.forecasting import Forecaster
from synth.trains.genes import Chain, Rated
from synth.trains.island import Island
from synth.trains.library import stage_libraries
from synth.trains.rater import TrainRater
from synth.trains.rays import Rays
from synth.trains.space import TrainSpace
from synth.trains.standing import Standing

# Called with what is going on, the share of the work that is done, and the search itself.
Progress = Callable[[str, float, "TrainSearch"], None]


@dataclass(frozen=True)
class TrainBudget:
    """In ratings of a pair and never in seconds, so that a seed always gives the same front."""

    library: int  # for each stage
    breeding: int  # for each stage of one count
    generation: int  # children


TRAIN_EFFORTS = {
    "quick": TrainBudget(24_000, 90_000, 1_800),
    "normal": TrainBudget(100_000, 330_000, 4_000),
    "thorough": TrainBudget(400_000, 3_000_000, 9_000),
}
# Times the budget for breeding, by stage count. From four stages on there are far more layouts.
_SHARES = {1: 2, 2: 2, 3: 3, 4: 12, 5: 30, 6: 36}
_MOST_SHARES = 6  # for several counts together
_MOST_CHILDREN = 12_000  # in a generation, for memory
_MOST_LIBRARIES = 8  # more stages than this, in several counts, share the ratings of so many
_RATED_IN_FULL = 0.18  # of the children
_FAR_OFF = 0.1  # with a violation this great near half time, and no longer falling, it gives up


class TrainSearch:
    """`TrainSearch(space, seed).run(budget).fronts` is the whole job."""

    def __init__(self, space: TrainSpace, seed: int, progress: Progress | None = None) -> None:
        self.space, self.rng = space, np.random.default_rng(seed)
        self.rater = TrainRater(space, self.rng)
        self.islands: dict[int, Island] = {}
        self._forecaster = Forecaster(self.rater, self.rng)
        self._standing = Standing(space)
        self._progress = progress or (lambda _stage, _share, _search: None)

    @property
    def fronts(self) -> list[Rated]:
        """For each stage count that has any, its members of the common front."""
        own = [island.front for island in self.islands.values() if len(island.front)]
        if not own:
            return []
        kept = nondominated(np.hstack([front.scores for front in own]))
        parts = np.split(kept, np.cumsum([len(front) for front in own])[:-1])
        return [front[part] for front, part in zip(own, parts, strict=True) if part.any()]

    @property
    def feasible(self) -> bool:
        return any(len(island.front) for island in self.islands.values())

    def nearest_miss(self) -> Rated:
        return min((i.nearest_miss for i in self.islands.values()), key=lambda e: e.violation[0])

    def run(self, budget: TrainBudget) -> "TrainSearch":
        self.start(budget)
        shares = [_SHARES[count] for count in self.space.counts]
        share = shares[0] if len(shares) == 1 else min(sum(shares), _MOST_SHARES)
        larger = max(share / _MOST_SHARES, 1) ** 0.6  # few large generations take less time
        self.breed(budget.breeding * share, min(round(larger * budget.generation), _MOST_CHILDREN))
        for island in self.islands.values():
            if len(island.front):
                island.take_in(self.rater.rate(island.front, rounds=8, tries=5))
        self._progress("finish", 1.0, self)
        return self

    def start(self, budget: TrainBudget) -> None:
        ratings = round(budget.library * min(_MOST_LIBRARIES / sum(self.space.counts), 1))
        for stages in self.space.counts:
            self._progress("library", 0.1 * len(self.islands) / len(self.space.counts), self)
            library = stage_libraries(self.space, stages, ratings, self.rng)
            breeder = Breeder(self.space, library, self.rng)
            self.settle(breeder, breeder.first_generation(3 * budget.generation // 2))

    def settle(self, breeder: Breeder, chain: Chain) -> None:
        """Start the population of one stage count from these trains."""
        island = self.islands[chain.stages] = Island(breeder, self.rater.rate(chain, 2, 6))
        self._select(island, island.members)

    def breed(self, ratings: int, generation: int, *, until_feasible: bool = False) -> None:
        start, misses = self.rater.work, []
        while (done := (self.rater.work - start) / ratings) < 1:
            if until_feasible and self.feasible:
                return
            misses.append(self.nearest_miss().violation[0])
            if done > 0.4 and misses[-1] > max(_FAR_OFF, 0.8 * misses[-3:][0]):
                return
            patience = 0.4 * 0.05**done
            island = min(
                self.islands.values(), key=lambda i: i.work * np.exp(min(i.lag / patience, 4))
            )
            before = self.rater.work
            self._generation(island, generation, done)
            self.rater.work += generation // 2
            island.work += self.rater.work - before
            self._progress("breed", 0.1 + 0.88 * done, self)

    def _select(self, island: Island, pool: Rated) -> None:
        self._standing.follow([each.front for each in self.islands.values()])
        island.select(pool, self._standing)

    def _generation(self, island: Island, count: int, done: float) -> None:
        standing = self._standing
        standing.done = done
        rays = Rays(standing.scaled(island.front), self.rng) if len(island.front) else None
        brood = island.breeder.children(*island.mates(standing, rays, count))
        promise = partial(standing.promise, corners=standing.corners(island.members))
        prices = standing.prices(brood.parents)
        children = self._forecaster.forecast(brood, island.shelf, prices, promise)
        if len(children):
            chosen, others = island.shortlist(
                children, standing, rays, round(_RATED_IN_FULL * count)
            )
            island.take_in(rated := self.rater.rate(chosen))
            self._select(island, others + rated)
