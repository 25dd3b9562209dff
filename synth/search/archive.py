"""The best feasible candidates so far."""

from collections.abc import Sequence

import moocore
import numpy as np

from constraints.arrays import Bools, Floats, Ints
from synth.search.candidates import Candidates
from synth.search.goals import Goal
from synth.search.ordering import ascending, leaders

MOST_KEPT = 30_000
_FINEST_CELL = 0.001  # as a share of the front's span


def nondominated(scores: Floats) -> Bools:
    """Rows are objectives to minimize. Of equal columns, the first stays."""
    if len(scores) == 1:
        return np.asarray(np.arange(scores.shape[1]) == scores[0].argmin())
    order: Ints = np.arange(scores.shape[1])
    if len(order) > 1000:  # moocore would spend half of its time on putting them in this order
        order = ascending(scores[-2])
        order = order.take(ascending(scores[-1].take(order)))
    kept = np.empty(len(order), bool)
    kept[order] = moocore.is_nondominated(scores.T.take(order, axis=0))
    return kept


class Archive:
    """Those that no other dominates, of all or of their pairing; or the best in each goal."""

    def __init__(self, empty: Candidates, *, by_pairing: bool, goals: Sequence[Goal] = ()) -> None:
        self.members = empty  # `merge` brings them up to date
        self.by_pairing, self.goals = by_pairing, goals
        self.most = MOST_KEPT
        self._waiting: list[Candidates] = []
        self._cell = _FINEST_CELL

    def groups(self, candidates: Candidates) -> Ints:
        return candidates.pairing * self.by_pairing

    def add(self, candidates: Candidates) -> None:
        """A merge sorts the whole archive, so newcomers wait until there are as many of them."""
        feasible = candidates[candidates.violation == 0]
        if len(feasible):
            self._waiting.append(feasible)
        if sum(map(len, self._waiting)) >= len(self.members):
            self.merge()

    def merge(self) -> None:
        if not self._waiting:
            return
        merged, self._waiting = Candidates.joined([self.members, *self._waiting]), []
        if self.goals:
            self.members = Candidates.joined([goal.champions(merged) for goal in self.goals])
            return
        groups = self.groups(merged)
        order = np.argsort(groups, kind="stable")
        parts = np.split(order, np.flatnonzero(np.diff(groups[order])) + 1)
        kept = [part[nondominated(merged.scores.take(part, axis=1))] for part in parts]
        self.members = merged[np.concatenate(kept)]
        while len(self.members) > self.most:
            self._thin()

    def _thin(self) -> None:
        """Keep one member of each cell of a grid that coarsens, and the best in each objective."""
        members, groups = self.members, self.groups(self.members)
        cell_ids = groups.astype(np.int64)
        for row in members.scores:
            cell_ids = cell_ids * 1_000_003 + np.floor(
                row / (self._cell * (np.ptp(row) or 1))
            ).astype(np.int64)
        order = ascending(members.scores.sum(axis=0))
        kept = np.zeros(len(members), bool)
        kept[order[np.unique(cell_ids[order], return_index=True)[1]]] = True
        for row in members.scores:
            kept[leaders(ascending(row), groups)] = True
        self.members = members[kept]
        if len(self.members) > 0.75 * self.most:
            self._cell *= 1.15
