"""The trains of one stage count: which of them stay, breed, and are rated in full."""

from itertools import product

import numpy as np

from constraints.arrays import Floats, Ints
from synth.search.archive import nondominated
from synth.search.genome import GENES
from synth.search.ordering import ascending, leaders, rank_in_group
from synth.trains.breeding import Breeder
from synth.trains.genes import BUCKETS, Rated, mixed
from synth.trains.rays import Rays
from synth.trains.shelf import Shelf
from synth.trains.standing import Standing

_MOST_KEPT = 10_000  # a coarser front forgets trains that would have led on
_NEARLY_SOUND = 0.01  # of a forecast's violation
_DOUBT = 0.003  # of the span of the front, for a train that is only foreseen
_FOR_A_CORNER = 0.006  # times the parents that the regions get
# A new skeleton lags until its split, shifts and places are tuned. It gets this head start, as a
# share of the span of the front, which fades as its children outnumber the second figure.
_HEAD_START, _FEW_CHILDREN = 0.03, 15
_SKELETON = ("module", "pinion_teeth", "up", "shared")
_GEAR_SET = (*_SKELETON, "gear_teeth", "pairing")
# In each region the best of each kind stay, and get this share of its children.
_KINDS: dict[tuple[str, ...], float] = {
    _SKELETON: 5,
    ("up", "clear", "shared"): 2.5,
    ("module", "up", "shared"): 1,
    ("module", "pinion_teeth", "form"): 1,
    _GEAR_SET: 0.5,
    ("pairing",): 0.3,
}


def _niches(kinds: Ints, regions: Ints) -> Ints:
    return (kinds * 1009 + regions) % BUCKETS


class Island:
    def __init__(self, breeder: Breeder, members: Rated) -> None:
        self.breeder, self.members, self._rng = breeder, members, breeder.rng
        self.shelf = Shelf(breeder.space, breeder.rng)
        self.front = members[np.empty(0, np.intp)]
        self.nearest_miss = members[[0]]  # of those that were rated in full
        self.lag = 0.0  # of its best, behind the common front
        self.work = 0
        self._weights: Floats = np.ones(len(members))
        self._children = np.zeros(BUCKETS, np.float32)  # of each skeleton
        self._seen = np.zeros(4 * BUCKETS, bool)
        self.take_in(members)

    def take_in(self, rated: Rated) -> None:
        """To the shelf and the front."""
        self.shelf.add(rated, np.ones(rated.width.shape, bool))
        misses = self.nearest_miss + rated[[int(rated.violation.argmin())]]
        self.nearest_miss = misses[[int(misses.violation.argmin())]]
        if not len(feasible := rated[rated.violation == 0]):
            return
        merged = self.front + feasible
        kept, cell = np.flatnonzero(nondominated(merged.scores)), 0.001
        while len(kept) > _MOST_KEPT:
            scores = merged.scores[:, kept]
            cells = mixed(list(np.floor(scores / cell))) % BUCKETS
            kept = kept[np.union1d(leaders(ascending(scores.sum(axis=0)), cells), scores.argmin(1))]
            cell *= 1.5
        self.front = merged[kept]

    def mates(self, standing: Standing, rays: Rays | None, count: int) -> tuple[Rated, Rated]:
        """Parents, and for each a donor that is mostly from the same part of the front."""
        pool, odds, rng = self.members, self._weights / self._weights.sum(), self._rng
        if rays:
            # Each part of the front counts by its volume, and parts that lag count less.
            leading = self.front[rays.leaders]
            leads = np.exp(-standing.demerits(leading).clip(0, 1) / 0.05)
            leads = leads * (rays.reached.astype(float) + 0.01)
            share = 0.15 + 0.6 * standing.done**2
            pool, odds = pool + leading, np.append((1 - share) * odds, share * leads / leads.sum())
        parents, donors = rng.choice(len(pool), (2, count), p=odds / odds.sum())
        np.add.at(self._children, (pool.kind(*_SKELETON) % BUCKETS)[parents], 1)
        own, lent = standing.regions(pool)[[parents, donors]] + rng.random((2, count))
        lent = np.where(rng.random(count) < 0.3, rng.permutation(lent), lent)
        donors[ascending(own)] = donors[ascending(lent)]
        return pool[parents], pool[donors]

    def shortlist(
        self, children: Rated, standing: Standing, rays: Rays | None, count: int
    ) -> tuple[Rated, Rated]:
        """Of members and children: so many to rate in full, and the others that may stay."""
        pool = self.members + children
        weights, foreseen = self._weigh(pool, standing), pool.foreseen
        slots = pool.kind(*GENES, "up", "clear", "shared") % len(self._seen)
        luck = 0.005 * self._rng.exponential(size=len(pool)) ** 2
        demerit = standing.promise(pool, standing.corners(self.members)) - luck
        demerit += 0.03 * self._seen[slots] + 10 * ~foreseen
        # A wrong forecast must not hold its niche for long.
        holding = np.flatnonzero(weights * foreseen)
        if len(holding):
            demerit[holding[ascending(-weights[holding])[: count // 5]]] = demerit.min() - 1
        hopeful = np.flatnonzero(foreseen & (pool.violation < _NEARLY_SOUND))
        if rays and len(hopeful):  # what is foreseen to add most to the front goes first
            gains = rays.gains(standing.scaled(pool)[:, hopeful] + pool.violation[hopeful])
            gains *= np.where(self._seen[slots[hopeful]], 0.2, 1)
            first = ascending(-gains)[: min(np.count_nonzero(gains), 2 * count // 3)]
            demerit[hopeful[first]] = demerit.min() - 1 - gains[first]
        # One of each set of gears: small changes would crowd out all others.
        chosen = leaders(ascending(demerit), _niches(pool.kind(*_GEAR_SET), standing.regions(pool)))
        chosen = chosen[:count]
        self._seen[slots[chosen]] = True
        stays = (weights > 0) | (np.arange(len(pool)) < len(self.members))
        stays[chosen] = False
        return pool[chosen], pool[stays]

    def select(self, pool: Rated, standing: Standing) -> None:
        weights = self._weigh(pool, standing)
        self.members, self._weights = pool[weights > 0], weights[weights > 0]

    def _weigh(self, pool: Rated, standing: Standing) -> Floats:
        """Each one's share of the children; none for most. It also notes the lag."""
        doubt, regions = _DOUBT * pool.foreseen, standing.regions(pool)
        demerit, weights = standing.demerits(pool) + doubt, np.zeros(len(pool))
        order = ascending(demerit)
        patience = 8 * 0.12**standing.done * (1 if standing.has_regions else 8)
        kinds = {names: pool.kind(*names) % BUCKETS for names in _KINDS}
        tried = self._children[kinds[_SKELETON]] / _FEW_CHILDREN
        hoped = ascending(demerit - _HEAD_START / np.sqrt(1 + tried))
        for names, share in _KINDS.items():
            best = leaders(hoped if names == _SKELETON else order, _niches(kinds[names], regions))
            rank = rank_in_group(regions[best]) / patience
            weights[best] += share * np.exp(-rank) * (rank < 3)
        best = leaders(order, regions)
        lags = np.zeros(regions.max() + 1)
        lags[regions[best]] = demerit[best]
        weights *= np.exp(-((lags - lags[regions[best]].min()) / 0.15).clip(0, 3))[regions]
        share = _FOR_A_CORNER * weights.sum()
        for corner, kind in product(map(ascending, standing.corners(pool) + doubt), kinds.values()):
            first = leaders(corner, kind)[: round(6 * patience)]
            odds = np.exp(-np.arange(len(first)) / (2 * patience))
            weights[first] += share * odds / odds.sum()
        self.lag = float(np.quantile(demerit[best], 0.2))
        return weights
