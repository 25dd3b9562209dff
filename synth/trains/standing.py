"""Where trains stand against the front of all stage counts, as the search goes on."""

import numpy as np

from constraints.arrays import Floats, Ints
from synth.search.archive import nondominated
from synth.search.front_map import FrontMap
from synth.trains.estimates import stage_safeties
from synth.trains.genes import Rated
from synth.trains.space import TrainSpace

_WORTH_A_RATING = 0.015  # of the span of the front
_REGIONS = 49


class Standing:
    """`done` is the share of the work."""

    def __init__(self, space: TrainSpace) -> None:
        self.space, self.done = space, 0.0
        self._map: FrontMap | None = None

    def follow(self, fronts: list[Rated]) -> None:
        scores = np.hstack([front.scores for front in fronts])
        if not scores.size:
            return
        if len(fronts) > 1:
            scores = scores[:, nondominated(scores)]
        self._map = FrontMap(scores, np.zeros(scores.shape[1], np.intp), 1)

    @property
    def has_regions(self) -> bool:
        return self._map is not None and len(self.space.objectives) > 1

    def scaled(self, rated: Rated) -> Floats:
        assert self._map is not None
        return self._map.scaled(rated.scores, np.zeros(len(rated), np.intp))

    def demerits(self, rated: Rated, strictness: float = 1.0, gain: float = 0.0) -> Floats:
        """How far behind the front, with a price on violations that rises as the work goes on.

        Only what passes the front by `gain` counts as on it.
        """
        if self._map is None:
            return rated.violation
        scaled = self.scaled(rated)
        behind = self._map.behind(scaled + gain, np.zeros(len(rated), np.intp))
        price = 0.5 * strictness * 6**self.done
        return np.asarray(behind + 0.01 * scaled.mean(axis=0) + price * rated.violation)

    def corners(self, rated: Rated, strictness: float = 1.0) -> Floats:
        """A row for each objective, as if it were the only one.

        The weakest stage sets the safety, so the others would never gain from growing stronger.
        Here each counts, with its widest face.
        """
        if self._map is None:
            return np.empty((0, len(rated)))
        scaled = self.scaled(rated)
        rows = scaled + 0.03 * scaled.mean(axis=0)
        for row, objective in zip(rows, self.space.objectives, strict=True):
            if objective.name == "safety":
                reach = stage_safeties(rated, self.space.width_range(rated)[1])
                row[:] = 0.3 * row - np.log(reach).mean(axis=0) - 0.5 * np.log(reach.min(axis=0))
        return np.asarray(rows + strictness * 6**self.done * rated.violation)

    def promise(self, children: Rated, corners: Floats) -> Floats:
        """Less is better: behind the front, or behind the best of the `corners` so far."""
        behind = self.corners(children, 0.5) - corners.min(axis=1, keepdims=True)
        nearest = behind.min(axis=0, initial=np.inf).clip(-0.01) + _WORTH_A_RATING
        return np.asarray(np.minimum(self.demerits(children, 0.5, _WORTH_A_RATING), nearest))

    def regions(self, rated: Rated) -> Ints:
        """Parts of the front, by all objectives but the first."""
        regions = np.zeros(len(rated), np.intp)
        if self.has_regions:
            steps = max(round(_REGIONS ** (1 / (len(rated.scores) - 1))), 2)
            for row in self.scaled(rated)[1:]:
                regions = regions * steps + (row * steps).clip(0, steps - 1).astype(np.intp)
        return regions

    def prices(self, rated: Rated) -> Floats:
        """A row for each objective: what it is worth in the first, where each train stands."""
        if self._map is None:
            return np.ones(rated.scores.shape)
        return self._map.trades(self.scaled(rated), np.zeros(len(rated), np.intp))
