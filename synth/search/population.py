"""Which candidates are worth improving.

The front alone is a poor set of parents: a better design often starts as a poor one of another
pitch, form or material. So parents come from three places: the front, each member as far as it
stands out; the best of each such kind; and gear sets that lie close behind the front for how seldom
they have been tried. Slightly infeasible candidates take part, at a price.
"""

import numpy as np

from constraints.arrays import Floats, Ints
from constraints.geometry.tolerances import FACE_STEPS_PER_MM
from synth.search.archive import Archive
from synth.search.candidates import Candidates
from synth.search.front_map import FrontMap
from synth.search.genome import Genome
from synth.search.ordering import ascending, leaders, rank_in_group
from synth.search.space import Space

# Primes. Kinds that share a bucket merely compete with each other.
_BUCKETS = 16_381
_BUCKETS_PER_PAIRING = 251
_GEAR_SET_BUCKETS = 262_139
_MOST_PROMISING = 2000
_MOST_AHEAD = 0.05  # of the span; such a lead makes up for a small violation
_FADING = 0.002  # of the span in each generation, as the front moves on
# Shares of the parents, where each kind's best in one objective has a share of 1.
_BEHIND_SHARE, _PROMISING_SHARE = 3.5, 5.0


class Population:
    def __init__(self, space: Space, archive: Archive, rng: np.random.Generator) -> None:
        self.archive, self.rng = archive, rng
        self.members = archive.members
        self.pairing_lags = np.ones(space.pairing_count)  # behind the front, lately
        self._weights = np.empty(0)
        self._tries = np.zeros(_GEAR_SET_BUCKETS)
        self._front = archive.members
        self._front_weights = np.empty(0)
        self._map: FrontMap | None = None
        self._has_front = np.zeros(space.pairing_count if archive.by_pairing else 1, bool)

    def update(self, newcomers: Candidates, progress: float) -> None:
        """As `progress` runs from 0 to 1, fewer kinds count and violations cost more."""
        self._follow_front()
        pool = self.members + newcomers
        gear_set = _gear_set(pool)
        gear_sets = _bucket(gear_set, _GEAR_SET_BUCKETS)
        np.add.at(self._tries, gear_sets[len(self.members) :], 1.0)
        groups = self.archive.groups(pool)
        patience = 25 * 0.15**progress / (4 if self.archive.by_pairing else 1)
        penalty = 1.5 * 12**progress * pool.violation
        weights = np.zeros(len(pool))
        rankings = [(pool.violation, 1.0)]
        # Where nothing is feasible yet, only the violation counts.
        has_front = self._has_front[groups]
        if goals := self.archive.goals:
            rankings = [(has_front * goal.fitness(pool) + penalty, 1.0) for goal in goals]
        elif self._map:
            scaled = self._map.scaled(pool.scores, groups)
            behind = has_front * self._map.behind(scaled, groups, _MOST_AHEAD)
            # The best designs lie where several limits meet, and are reached from outside them.
            penalty *= np.where(has_front, 0.35, 1)
            self.pairing_lags += _FADING
            np.minimum.at(self.pairing_lags, pool.pairing, behind + penalty)
            tie_break = 0.002 * scaled.sum(axis=0)
            rankings = [(has_front * (row + tie_break) + penalty, 1.0) for row in pool.scores]
            if len(scaled) > 1:
                rankings.append((behind + penalty, _BEHIND_SHARE))
            if not self.archive.by_pairing:
                promising, odds = self._promising(gear_sets, behind + 0.5 * penalty)
                weights[promising] += _PROMISING_SHARE * odds
        kinds = self._kinds(pool, gear_set, groups)
        for score, share in rankings:
            order = ascending(score)
            for keys, breadth in kinds:
                best = leaders(order, keys)
                rank = rank_in_group(groups[best]) / (patience * breadth * share)
                counted = rank < 4
                odds = np.exp(-rank[counted])
                weights[best[counted]] += share * odds / odds.sum()
        kept = np.flatnonzero(weights)
        self.members, self._weights = pool[kept], np.cumsum(weights[kept])

    def behind(self, scores: Floats, groups: Ints) -> Floats:
        """As a share of the front's span; zero where there is no front to compare with."""
        if self._map is None:
            return np.zeros(len(groups))
        return self._has_front[groups] * self._map.behind(self._map.scaled(scores, groups), groups)

    def draw(self, count: int, front_share: float) -> Candidates:
        from_front = round(front_share * count) if len(self._front) else 0
        parents = self.members[self._picks(self._weights, count - from_front)]
        return parents + self._front[self._picks(self._front_weights, from_front)]

    def _picks(self, cumulative_weights: Floats, count: int) -> Ints:
        """Evenly spaced, so that each candidate comes up as often as its weight says."""
        if not count:
            return np.empty(0, np.intp)
        marks = (np.arange(count) + self.rng.random()) * (cumulative_weights[-1] / count)
        return np.asarray(np.searchsorted(cumulative_weights[:-1], marks))

    def _follow_front(self) -> None:
        front = self.archive.members
        if front is self._front or not len(front):
            return
        groups = self.archive.groups(front)
        self._front, self._has_front[groups] = front, True
        # Small changes of thickness crowd the front. Such a crowd counts as one parent.
        width = np.rint(front.width * FACE_STEPS_PER_MM)
        crowd = _bucket(_gear_set(front) + 7919 * width, _GEAR_SET_BUCKETS)
        weights = 1 / np.bincount(crowd)[crowd]
        if not self.archive.goals:
            self._map = FrontMap(front.scores, groups, len(self._has_front))
            exposures = self._map.exposures() ** 0.9
            weights = 0.2 * weights / weights.sum() + exposures / exposures.sum()
        self._front_weights = np.cumsum(weights / np.bincount(groups, weights)[groups])

    def _promising(self, gear_sets: Ints, behind: Floats) -> tuple[Ints, Floats]:
        """The best of each gear set that may yet reach the front, and odds that sum to one."""
        # Noise lets a gear set's candidates take turns where several tie on the front.
        behind = behind + 0.003 * self.rng.random(len(behind))
        best = leaders(ascending(behind), gear_sets)
        tries = self._tries[gear_sets[best]]
        hope = 0.025 / np.sqrt(1 + tries / 10)
        doubt = behind[best] / hope + np.log1p(tries / 100)
        kept = ascending(doubt)[:_MOST_PROMISING]
        odds = np.exp(doubt.min() - doubt[kept])
        return best[kept], odds / odds.sum()

    def _kinds(self, genes: Genome, gear_set: Floats, groups: Ints) -> list[tuple[Ints, float]]:
        """Ways to sort candidates into kinds, each with how many of its kinds to follow."""
        if self.archive.by_pairing:
            return [
                (groups * _BUCKETS_PER_PAIRING + _bucket(kind, _BUCKETS_PER_PAIRING), 1.0)
                for kind in (_shape(genes), gear_set)
            ]
        # Rounding and the limits cut one gear set's thicknesses into separate hollows.
        pinion, gear = np.rint(5 * genes.pinion_shift), np.rint(5 * genes.gear_shift)
        hollow = gear_set + 7919 * pinion + 104_729 * gear
        kinds = (_shape(genes), 0.7), (1.0 * _materials(genes), 0.7), (gear_set, 2.0), (hollow, 2.0)
        return [(_bucket(kind, _BUCKETS), breadth) for kind, breadth in kinds]


def pitch_class(genes: Genome) -> Floats:
    """A whole number that modules within about 6 % of each other share."""
    steps: Floats = np.rint(16 * np.log(genes.module / 0.04))
    return steps


def _shape(genes: Genome) -> Floats:
    return (pitch_class(genes) * 11 + genes.form) * 21 + genes.helix


def _materials(genes: Genome) -> Ints:
    return (genes.pairing * 2 + genes.crowned) * 13 + genes.quality


def _gear_set(genes: Genome) -> Floats:
    """A whole number that is equal where all discrete choices are."""
    teeth = genes.pinion_teeth * 1009 + genes.gear_teeth
    return (_shape(genes) * 20_011 + _materials(genes)) * 100_003 + teeth


def _bucket(kind: Floats, buckets: int) -> Ints:
    whole = kind.astype(np.int64)
    return whole - whole // buckets * buckets  # a fifth of the time of `%`
