"""What another stage would add to a train's objectives, near enough to choose among stages."""

import numpy as np

from constraints.arrays import Floats, Ints
from synth.search.candidates import width_for
from synth.trains import estimates
from synth.trains.genes import BURDENS, HUB_LENGTH, RADIUS, Rated, Stages
from synth.trains.space import TrainSpace

_BESIDE_THE_FACES = 1.0  # mm of a box's width, for each layer of gears and once more
_LEAST_PRICE = 0.05  # of the package, which must fit the envelope even if it is no objective
_NOISE = 0.6  # on the logarithm of each price, so that the runners-up get their turn


def _float32(values: Floats) -> Floats:
    return values.astype(np.float32)


class Pricing:
    """`prices` has a row for each objective, on its logarithm, and a column for each train."""

    def __init__(
        self, space: TrainSpace, trains: Rated, prices: Floats, rng: np.random.Generator
    ) -> None:
        self._space, self._trains = space, trains
        prices = prices * np.exp(rng.normal(0, _NOISE, prices.shape))
        self._of_burdens = np.zeros((len(BURDENS), len(trains)), np.float32)
        of_package = np.full(len(trains), _LEAST_PRICE)
        for objective, price in zip(space.objectives, prices / prices.sum(axis=0), strict=True):
            if (name := objective.name) == "package":
                of_package += price
            elif name != "safety":
                row = BURDENS.index("resin" if name == "cost" else name)
                self._of_burdens[row] = price / estimates.total(space, trains, name)

        of_faces, of_radii = of_package * np.exp(rng.normal(0, _NOISE, (2, *trains.width.shape)))
        needed = np.maximum(trains.needed_widths, trains.sliding_widths)
        faces = np.clip(width_for(needed, trains.safety), *space.width_range(trains))
        # Stages in one layer stand side by side, so only the widest of them counts.
        layers = np.where(trains.up, 1, -1).cumsum(axis=0)
        beside = layers[:, None] == layers
        width = ((beside * faces).max(axis=1) + _BESIDE_THE_FACES) / beside.sum(axis=1)
        self._per_face = _float32(of_faces / (width.sum(axis=0) + _BESIDE_THE_FACES))
        beside &= ~np.eye(trains.stages, dtype=bool)[:, :, None]
        self._free_face = _float32(
            (beside * faces).max(axis=1) * rng.uniform(0.6, 1.1, faces.shape)
        )
        # The floor goes with the square of the radii, and mostly with that of the largest gear.
        radii = trains.shapes[1, RADIUS]
        self._per_radius = _float32(2 * of_radii * radii**2 / (radii**3).sum(axis=0))
        self._bound = space.bound(trains)

    def demerits(self, k: int, stages: Stages, bores: Floats, tried: Ints, load: Floats) -> Floats:
        """[try, train], for these `stages` as stage k. The first try is each train's own."""
        space, trains = self._space, self._trains
        module, teeth = _float32(trains.module[k]), _float32(trains.gear_teeth[k])

        def each(values: Floats) -> Floats:
            return _float32(values).take(tried)

        larger, safety = np.log(teeth) - each(np.log(stages.gear_teeth)), _float32(trains.safety)
        needed = width_for(_float32(stages.needed_widths).take(tried, 1), safety) * _float32(load)
        sliding = width_for(_float32(stages.sliding_widths).take(tried, 1), safety)
        sliding *= 1 + estimates.wear_change(larger)
        uneven = estimates.Unevenness(module, teeth, _float32(stages.waste).take(tried, 1))
        narrowest, widest = map(each, space.stage.width_range(stages))
        face = np.minimum(
            np.maximum(np.maximum(uneven.face_for(needed), sliding), narrowest), widest
        )

        # What may fail: too narrow a face, the contact ratio, and a thin pinion on a larger pin.
        overload = np.maximum(needed / uneven.effective(face), sliding / face)
        own = np.maximum(overload - 1, 0) + 0.03 * np.abs(larger)
        own -= 15 * np.minimum(each(stages.contact) + estimates.contact_change(larger), 0)
        pins = trains.diameters[k]
        if (thin := module * (trains.pinion_teeth[k] - 8) < pins).any():
            own += np.float32(0.1) * (each(bores) < _float32(pins * thin))

        room = np.maximum(face, self._free_face[k])
        if k in (0, trains.stages - 1):
            hubs = stages.shapes[min(k, 1), HUB_LENGTH]
            np.maximum(room, each(hubs - _BESIDE_THE_FACES * (k == 0)), out=room)
        own += self._per_face[k] * (room + 0.1 * face)
        pitch_radius = 0.5 * stages.module * stages.gear_teeth
        reach = 0.6 * stages.shapes[1, RADIUS] + 0.4 * stages.centers - pitch_radius
        own += self._per_radius[k] * each(reach)
        if self._bound[k].any():  # other centers would have to be shifted back
            centers = each((stages.centers - pitch_radius) / stages.module)
            own += _float32(0.05 * self._bound[k]) * np.abs(centers - centers[0])

        wider = np.log(face / each(stages.width))
        bulk = np.exp(estimates.RESIN_BY_FACE * wider + estimates.RESIN_BY_TEETH * larger)
        *burdens, of_pinion, of_gear = stages.burdens
        for row in np.flatnonzero(self._of_burdens.any(axis=1)):
            own += self._of_burdens[row] * each(burdens[row]) * (bulk if row < 2 else 1)
        if self._of_burdens[0].any():
            inserted = space.table.metal[space.stage.materials(stages)[0]]
            apart = inserted * (of_pinion + space.conditions.cost.insert) if k else of_pinion
            making = each(of_gear + apart) * (1 + estimates.MAKING_BY_FACE * wider)
            own += self._of_burdens[0] * making
        return np.asarray(own)
