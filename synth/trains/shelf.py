"""Every sound stage that the search has met, and the best of them for a train's teeth and loads.

Chance seldom finds a better train that differs in several stages at once, as when the grade of a
compound gear changes, and few teeth work only with a sliver of forms and shifts. With a price on
face, radius and cost, stages are independent but for those grades, so dynamic programming finds
the best chain of known stages. The prices are rough: a rating judges it.
"""

from dataclasses import dataclass

import numpy as np

from constraints.arrays import TINY, Bools, Floats, Ints
from synth.search.candidates import width_for
from synth.search.genome import Genome
from synth.search.ordering import ascending, leaders
from synth.trains import estimates
from synth.trains.genes import BUCKETS, RADIUS, STAGE_FIELDS, Rated, Stages, mixed
from synth.trains.pricing import Pricing
from synth.trains.space import TrainSpace

_MOST_KEPT = 8000  # for each stage
_TRIED, _ALWAYS_TRIED = 36, 14  # stages of one size, for each train
_USUAL_SAFETY = 1.7
_NEARLY_IN_CONTACT = -0.008  # a smaller gear may mend this margin
# Demerits, as shares of the objectives: of a train's own stage, which is known best unless it has
# just changed; and the regret that a new stage starts with.
_OWN, _UNKNOWN, _UNTRIED = -0.015, 0.5, 0.03
_BARRED = np.float32(1000)


@dataclass
class _Shelved(Stages):
    """Their widths are those needed under the torque of the input."""

    bore: Floats  # of the pinion
    regret: Floats  # how far it has lately been from being chosen


def _size(genes: Genome) -> Ints:
    """Equal for the same pinion teeth and helix, at about the same module."""
    step = np.rint(np.log(genes.module) / 0.03).astype(np.int64)
    return np.asarray((step * 10_000 + genes.pinion_teeth.astype(np.int64)) * 1000 + genes.helix)


def _stage_of(rated: Rated, k: int, loads: Floats) -> _Shelved:
    found = {name: getattr(rated, name)[..., k, :] for name in STAGE_FIELDS}
    found["needed_widths"] = found["needed_widths"] / loads[k]
    return _Shelved(**found, bore=rated.diameters[k], regret=np.full(len(rated), _UNTRIED))


def best_chains(
    demerits: list[Floats], pinions: list[Ints], gears: list[Ints], metal: Bools
) -> tuple[list[Ints], list[Floats]]:
    """For each stage the try with the least sum of demerits, and by how much each try misses it.

    The arguments have a [try, train] array for each stage, the last two of materials. A gear and
    the next pinion are of one material, unless that is a metal insert in a plastic gear.
    """
    count = demerits[0].shape[1]
    columns = np.arange(count)

    def across(sums: Floats, own: Ints, other: Ints, is_open: Bools) -> Floats:
        """For each try of the neighbor, the least sum that it may be joined to."""
        least = np.full((len(metal), count), _BARRED)
        np.minimum.at(least.ravel(), (own * count + columns).ravel(), sums.ravel())
        least[is_open] = np.minimum(least[is_open], least[~is_open].min(axis=0, initial=_BARRED))
        return np.asarray(least.take(other * count + columns))

    up_to = demerits[:1]
    for k in range(1, len(demerits)):
        up_to.append(demerits[k] + across(up_to[-1], gears[k - 1], pinions[k], metal))
    best, regrets, beyond = [up_to[-1].argmin(axis=0)], [up_to[-1]], np.zeros_like(up_to[-1])
    for k in range(len(demerits) - 1, 0, -1):
        beyond = across(demerits[k] + beyond, pinions[k], gears[k - 1], ~metal)
        regrets.insert(0, up_to[k - 1] + beyond)
        grade = pinions[k][best[0], columns]
        fits = (gears[k - 1] == grade) | (metal[grade] > metal.take(gears[k - 1]))
        best.insert(0, (up_to[k - 1] + _BARRED * ~fits).argmin(axis=0))
    return best, [each - up_to[-1].min(axis=0) for each in regrets]


class Shelf:
    def __init__(self, space: TrainSpace, rng: np.random.Generator) -> None:
        self.space, self.rng = space, rng
        self._stages: dict[int, _Shelved] = {}  # by size, and then by regret

    def add(self, rated: Rated, new: Bools) -> None:
        """Of stages that are much alike, the one that needs least room stays."""
        loads = estimates.loads(self.space, rated)
        for k, sound in enumerate(new & (rated.faults == 0) & (rated.contact > _NEARLY_IN_CONTACT)):
            if not sound.any():
                continue
            stages = _stage_of(rated, k, loads)[sound]
            if k in self._stages:
                stages = self._stages[k] + stages
            load = self.space.ratio ** (k / rated.stages)
            needed = np.maximum(load * stages.needed_widths, stages.sliding_widths)
            face = width_for(needed, np.full(1, _USUAL_SAFETY))
            radius = stages.shapes[1, RADIUS] / (stages.gear_teeth * stages.module)
            room = np.log(face * radius**3 + TINY) - 30 * stages.contact.clip(max=0)
            size, ratio = (
                _size(stages),
                np.rint(4 * np.log(stages.gear_teeth / stages.pinion_teeth)),
            )
            kind = mixed((size, ratio, stages.pairing, stages.quality, stages.gear_shift > 0))
            kind %= BUCKETS
            # The latest rating of a stage stands, or one under a kind load would mislead for good.
            recipe = mixed((kind, stages.form, stages.pinion_shift, stages.gear_shift))
            latest = leaders(np.arange(len(stages))[::-1], recipe % BUCKETS)
            kept = leaders(latest[ascending(room[latest])], kind)
            kept = kept[ascending(stages.regret[kept])[:_MOST_KEPT]]
            self._stages[k] = stages[kept[np.argsort(size[kept], kind="stable")]]

    def refit(self, trains: Rated, unknown: Bools, prices: Floats) -> None:
        """Give these trains the best stages that have their teeth and modules, if there are any.

        `unknown` marks the stages that have no rating of their own, and is kept up to date.
        `prices` has a row for each objective, on its logarithm.
        """
        if len(self._stages) < trains.stages or not len(trains):
            return
        space, loads = self.space, estimates.loads(self.space, trains)
        pricing = Pricing(space, trains, prices, self.rng)
        offers, tries, demerits, pinions, gears = [], [], [], [], []
        for k in range(trains.stages):
            shelved, own = self._stages[k], _stage_of(trains, k, loads)
            offers.append(offer := shelved + own)
            tries.append(tried := self._tried(shelved, _size(own)))
            demerits.append(pricing.demerits(k, offer, offer.bore, tried, loads[k]))
            bias = np.where(unknown[k], _UNKNOWN, _OWN).astype(np.float32)
            demerits[k] += (tried >= len(shelved)) * bias
            materials = space.stage.materials(offer)
            pinions.append(materials[0].take(tried))
            gears.append(materials[1].take(tried))

        best, regrets = best_chains(demerits, pinions, gears, space.table.metal)
        for k, (offer, tried) in enumerate(zip(offers, tries, strict=True)):
            self._note_regrets(self._stages[k], tried, regrets[k])
            chosen = tried[best[k], np.arange(len(trains))]
            which = np.flatnonzero(chosen < len(self._stages[k]))
            stages = offer[chosen[which]]
            rated_teeth, stages.gear_teeth = stages.gear_teeth, trains.gear_teeth[k, which]
            estimates.resize_gears(stages, rated_teeth)
            stages.needed_widths *= loads[k, which]
            for name in STAGE_FIELDS:
                getattr(trains, name)[..., k, which] = getattr(stages, name)
            unknown[k, which] = False

    def _tried(self, shelved: _Shelved, sizes: Ints) -> Ints:
        """[try, train]: its own stage, the likeliest of its size, and a run of the others.

        The trains' own stages are numbered on from the shelf's.
        """
        stocked = _size(shelved)
        first, end = np.searchsorted(stocked, sizes), np.searchsorted(stocked, sizes, "right")
        skipped = self.rng.random(len(sizes)) * (end - first - _TRIED + 2).clip(0)
        ranks = np.arange(-1, _TRIED - 1)[:, None]
        tried = first + ranks
        tried[_ALWAYS_TRIED:] += skipped.astype(np.intp)
        return np.where((tried < end) & (ranks >= 0), tried, len(shelved) + np.arange(len(sizes)))

    @staticmethod
    def _note_regrets(shelved: _Shelved, tried: Ints, regrets: Floats) -> None:
        least = np.full(len(shelved) + tried.shape[1], np.inf, np.float32)
        np.minimum.at(least, tried.ravel(), regrets.ravel())
        least = least[: len(shelved)]
        faded = np.minimum(least, 0.7 * shelved.regret + 0.3 * least.clip(0, 0.5))
        shelved.regret = np.where(np.isfinite(least), faded, shelved.regret)
