"""Rating trains in full, and single stages of them."""

from dataclasses import replace
from typing import Any

import numpy as np

from constraints.arrays import TINY, Bools, Floats, Ints, highest
from constraints.checks import Verdict
from constraints.checks.train import TrainVerdict, waive_for_input_pinion
from constraints.equations import stresses
from constraints.equations.cost import RUNNER_SHARE, material_cost
from constraints.model.face_load import FaceLoad
from constraints.model.pins import bore_frictions, next_size
from constraints.model.rating import Rating, Side
from constraints.model.train import TrainRating, wheels_of
from constraints.proportions import DIAMETER_OVER_HUB_LENGTH
from synth.search.candidates import width_factors
from synth.search.ordering import rounded_off
from synth.trains.columns import MERITS
from synth.trains.drafting import Draft
from synth.trains.estimates import Unevenness
from synth.trains.genes import Chain, Rated
from synth.trains.placing import improved
from synth.trains.space import TrainSpace


def _on_pins(chain: Chain, entries: Ints) -> Bools:
    return np.array([entries >= len(chain), entries < chain.width.size - len(chain)])


def _burdens(rating: Rating, on_pins: Bools) -> Floats:
    """The insert that joins a metal pinion is left out, as the next stage decides on it."""
    play = rating.clearances.backlash_max * (1 + rating.ratio) / rating.pairs.center_distance
    resin = [
        material_cost(side.making.mass, rating.table.price[side.material], RUNNER_SHARE)
        for side in rating.sides
    ]
    pinion, gear = (side.making.cost - own for side, own in zip(rating.sides, resin, strict=True))
    gear -= rating.conditions.cost.insert * (
        on_pins[1] & (rating.pairs.gear.body.insert_diameter > 0)
    )
    of_pinion, of_gear = bore_frictions(rating.operation, [g.body.bore for g in rating.pairs.gears])
    loss = 1 - rating.shafts.efficiency + of_pinion * on_pins[0] + of_gear * on_pins[1]
    return np.array([resin[0] + resin[1], rating.mass, loss, play, pinion, gear])


def _unevenness(rating: Rating) -> Unevenness:
    """From the model's load concentration on an ordinary face, a wide one and a narrow one."""
    pairs, operation = rating.pairs, rating.operation
    force = stresses.tangential_force(highest(operation.load.torque), operation.driver_diameter)
    found = Unevenness(pairs.rack.module, pairs.gear.teeth, np.zeros((2, len(pairs))))
    faces = np.array([found.ordinary, 1.5 * found.ordinary, 0.5 * found.flat])
    pinion, gear = (replace(each, face_width=faces) for each in pairs.gears)
    trials = FaceLoad(operation.model, replace(pairs, pinion=pinion, gear=gear))
    loads = np.asarray(trials.concentration(force))
    wide, narrow = loads[1:] / loads[0] - 1
    found.wide, found.narrow = (wide / (1.5**2 - 1)).clip(0, 0.4), (2 * narrow).clip(0)
    return found


def _shapes(rating: Rating, side: Side) -> Floats:
    """A hub that does not stand out is given the length below which it would."""
    wheels = wheels_of(rating, side)
    steady = np.maximum(side.drawn.tip_diameter / DIAMETER_OVER_HUB_LENGTH, side.drawn.bore)
    hub = np.where(wheels.overhang > 0, wheels.hub_length, np.minimum(steady, wheels.face))
    return np.array([wheels.radius, wheels.face, wheels.hub_radius, hub, wheels.scale])


def _findings(verdict: Verdict, on_pins: Bools) -> tuple[dict[str, Any], Floats]:
    """What `Stages` keeps of each pair, and the sum of all its failed margins.

    `on_pins` has a row for the pinions and one for the gears.
    """
    rating = verdict.rating
    faults, narrow = np.zeros(on_pins.shape)
    contact = np.ones_like(faults)
    for check, margin in zip(verdict.checks, verdict.margins, strict=True):
        if check.family == "contact":
            np.minimum(contact, margin, out=contact)
        elif margin.min() < 0:
            (narrow if check.width_power else faults)[:] -= np.minimum(margin, 0)
    uneven, pairs = _unevenness(rating), rating.pairs
    effective = uneven.effective(pairs.face_width)
    found = {
        "faults": faults,
        "contact": contact,
        "needed_widths": effective * width_factors(verdict, from_sliding=False),
        "sliding_widths": pairs.face_width * width_factors(verdict, from_sliding=True),
        "waste": np.array([uneven.wide, uneven.narrow]),
        "centers": pairs.center_distance,
        "burdens": _burdens(rating, on_pins),
        "shapes": np.array([_shapes(rating, side) for side in rating.sides]),
    }
    failed = faults + narrow - contact.clip(max=0)
    return {name: rounded_off(each) for name, each in found.items()}, failed


class TrainRater:
    """Counts its work in ratings of a pair."""

    def __init__(self, space: TrainSpace, rng: np.random.Generator) -> None:
        self.space, self._rng = space, rng
        self.rated = self.feasible = self.work = 0
        np.empty(4_000_000)  # as in `Rater`

    def rate(self, genes: Chain, rounds: int = 2, tries: int = 4) -> Rated:
        """In full, after some trials of other places for the shafts."""
        space, chain = self.space, genes.chain()
        draft = Draft(space, chain)
        chain.turn = improved(draft.plan, chain.turn, self._rng, rounds, tries)
        verdict = TrainVerdict(TrainRating(space.model, space.box, draft.trains()))
        found, failed = _findings(verdict.stages, _on_pins(chain, np.arange(chain.width.size)))
        found["centers"] = draft.teeth.center_distance
        violation = draft.rows(failed).sum(axis=0) - np.minimum(verdict.margins, 0).sum(axis=0)
        violation += space.unlisted(chain)
        scores = [
            np.log(np.clip(MERITS[o.column](verdict), TINY, o.cap)) * (-1 if o.maximize else 1)
            for o in space.objectives
        ]
        diameters = draft.diameters.copy()
        diameters[[0, -1]] = next_size(verdict.rating.pins.least[[0, -1]])
        self.rated += len(chain)
        self.work += 2 * chain.width.size
        self.feasible += int(np.count_nonzero(violation == 0))
        return Rated(
            **vars(chain),
            **{name: v.reshape(*v.shape[:-1], *chain.width.shape) for name, v in found.items()},
            scores=rounded_off(np.array(scores)),
            violation=rounded_off(violation),
            safety=rounded_off(verdict.safety),
            needed_diameters=diameters,
            foreseen=np.zeros(len(chain), bool),
        )

    def probe(self, trains: Rated, chosen: Bools) -> None:
        """Rate the chosen stages alone, and keep what is found in the trains."""
        draft, entries = Draft(self.space, trains), np.flatnonzero(chosen)
        pairs, operation = draft.alone(entries)
        verdict = Verdict(Rating(operation.model, pairs, operation.load))
        waive_for_input_pinion(verdict, self.space.conditions, int(chosen[0].sum()))
        for name, values in _findings(verdict, _on_pins(trains, entries))[0].items():
            getattr(trains, name)[..., chosen] = values
        for side in verdict.rating.sides:
            # A shift far below what sizing made of it would swallow every small step.
            shifts = getattr(trains, f"{side.role}_shift")
            shifts[chosen] = np.maximum(shifts[chosen], rounded_off(side.largest.shift) - 0.05)
        self.work += len(entries)
