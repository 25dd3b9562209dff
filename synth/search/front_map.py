"""How far a candidate lies behind a front, by table look-up instead of pairwise comparison."""

from functools import reduce

import numpy as np

from constraints.arrays import Bools, Floats, Ints
from synth.search.ordering import ascending

_MOST_CELLS = 150_000
_MOST_STEPS = 200
_LEAST_SPAN = 0.1
_TRADE_STEP = 0.1  # of the span
_BEYOND_THE_WORST = 0.15  # of the span; the members at the front's edges hold this too
# Tells apart candidates that tie with the front in one objective, as at the cap on safety.
_MEAN_GAP_WEIGHT = 0.15


class FrontMap:
    """For each objective, the best score that a front reaches at each level of the others.

    Scores have a row for each objective, and less is better. Each group has a front of its own.
    """

    def __init__(self, scores: Floats, groups: Ints, group_count: int) -> None:
        objectives = len(scores)
        self._ideal = np.full((objectives, group_count), np.inf)
        worst = -self._ideal
        for row, least, most in zip(scores, self._ideal, worst, strict=True):
            np.minimum.at(least, groups, row)
            np.maximum.at(most, groups, row)
        self.has_front: Bools = np.isfinite(self._ideal[0])
        self._ideal[:, ~self.has_front] = worst[:, ~self.has_front] = 0
        self._span = np.maximum(worst - self._ideal, _LEAST_SPAN)
        others = max(objectives - 1, 1)
        self._steps = int(np.clip((_MOST_CELLS / group_count) ** (1 / others), 2, _MOST_STEPS))

        scaled = self.scaled(scores, groups)
        self._count = count = len(groups)
        self._tables, self._leaders = [], []  # a cell that no member reaches is led by `count`
        for row, cells in zip(scaled, self._cells(scaled, groups), strict=True):
            order = ascending(row)
            ranks = np.full((group_count, *[self._steps] * (objectives - 1)), count)
            np.minimum.at(ranks.ravel(), cells.take(order), np.arange(count))
            for axis in range(1, objectives):
                np.minimum.accumulate(ranks, axis, out=ranks)
            self._leaders.append(np.append(order, count).take(ranks.ravel()))
            self._tables.append(np.append(row, np.float32(np.inf)).take(self._leaders[-1]))

    def exposures(self) -> Floats:
        """The surface that each member holds, and so the volume that a gain of its own adds."""
        widths = np.ones(self._steps)
        widths[-1] += _BEYOND_THE_WORST * self._steps
        sides = [np.ones(len(self.has_front)), *[widths] * (len(self._tables) - 1)]
        areas = reduce(np.multiply.outer, sides).ravel()
        held = [np.bincount(each, areas, self._count + 1) for each in self._leaders]
        return np.asarray(np.sum(held, axis=0)[:-1])

    def scaled(self, scores: Floats, groups: Ints) -> Floats:
        """From 0 at the front's best to 1 at its worst."""
        own = groups if len(self.has_front) > 1 else [0]
        scaled: Floats = ((scores - self._ideal[:, own]) / self._span[:, own]).astype(np.float32)
        return scaled

    def _cells(self, scaled: Floats, groups: Ints) -> list[Ints]:
        """For each objective, the positions in its table."""
        levels = np.rint(scaled.clip(0, 1) * (self._steps - 1)).astype(np.intp)
        cells = []
        for own in range(len(levels)):
            cell = groups
            for other, level in enumerate(levels):
                cell = cell if other == own else cell * self._steps + level
            cells.append(cell)
        return cells

    def trades(self, scaled: Floats, groups: Ints) -> Floats:
        """For each objective, how much of the first score the front gives for a unit of it."""
        trades = np.ones(scaled.shape)
        for row, step in enumerate(_TRADE_STEP * np.eye(len(scaled))[1:, :, None], 1):
            cells = (self._cells(scaled.clip(0, 1) + sign * step, groups)[0] for sign in (-1, 1))
            before, after = (self._tables[0].take(each) for each in cells)
            # Beyond the end of the front, the price is high but finite.
            slope = (before.clip(0, 1.5) - after.clip(0, 1.5)) / (2 * _TRADE_STEP)
            slope += 0.05 + 3 * np.isinf(after)
            trades[row] = slope * self._span[0, groups] / self._span[row, groups]
        return trades

    def behind(self, scaled: Floats, groups: Ints, most_ahead: float = 0.0) -> Floats:
        """The least gain, in any one objective, that would put each candidate on its front.

        It is negative, down to `-most_ahead`, for one that leads the front in every objective.
        """
        cells = self._cells(scaled, groups)
        reached = [table.take(cell) for table, cell in zip(self._tables, cells, strict=True)]
        gaps = scaled - reached
        ahead = gaps.max(axis=0).clip(-most_ahead, 0)
        gaps = np.maximum(gaps, 0)
        behind: Floats = gaps.min(axis=0) + _MEAN_GAP_WEIGHT * gaps.mean(axis=0) + ahead
        return behind
