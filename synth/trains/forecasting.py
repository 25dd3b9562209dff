"""The likely scores of children, from what is known of their stages. Only new stages are rated."""

from collections.abc import Callable

import numpy as np

from constraints.arrays import Bools, Floats, Ints, lowest, taken
from constraints.geometry.layout import Wheels
from constraints.geometry.tolerances import FACE_STEPS_PER_MM
from constraints.proportions import LEAST_RECESS
from synth.search.candidates import width_for
from synth.search.ordering import ascending, rounded_off
from synth.trains import estimates
from synth.trains.drafting import plan_of, stacked
from synth.trains.genes import FACE, HUB_LENGTH, Brood, Rated
from synth.trains.placing import improved, place
from synth.trains.rater import TrainRater
from synth.trains.shelf import Shelf

Demerits = Callable[[Rated], Floats]  # less is better

_HOPELESS = 0.25  # of the stages' own violation
_SMALL_SHIFT = 0.15  # of a gear, that needs no new rating
# The genes after whose change a stage must be rated again; the rest can be estimated for.
_RECIPE = (
    *("module", "helix", "pinion_teeth", "form", "quality", "pairing"),
    *("pinion_shift", "gear_shift", "spare", "crowned"),
)


class Forecaster:
    def __init__(self, rater: TrainRater, rng: np.random.Generator) -> None:
        self.space, self._rater, self._rng = rater.space, rater, rng

    def forecast(self, brood: Brood, shelf: Shelf, prices: Floats, demerits: Demerits) -> Rated:
        """The hopeful children, with the faces for their wanted safety, and their likely scores."""
        children, parents = brood.children, brood.parents
        children.foreseen[:] = True
        unknown = np.any([getattr(children, g) != getattr(parents, g) for g in _RECIPE], axis=0)
        load, rated_load = (estimates.loads(self.space, each) for each in (children, parents))
        children.needed_widths *= load / rated_load
        estimates.resize_gears(children, parents.gear_teeth)
        last = slice(brood.first_refitted, None)  # a view, so the shelf changes the children
        shelf.refit(children[last], unknown[:, last], prices[:, last])
        shifts = estimates.close_centers(self.space, children, ~unknown.any(axis=0))
        unknown |= np.abs(shifts) > _SMALL_SHIFT
        if unknown.any():
            self._rater.probe(children, unknown)
            shelf.add(children, unknown)
            estimates.close_centers(self.space, children, unknown.any(axis=0))
        children.needed_widths *= np.where(unknown, 1, estimates.loads(self.space, children) / load)
        self._fit_faces(children)
        failing = (children.faults - children.contact.clip(max=0)).sum(axis=0)
        kept = np.flatnonzero(failing < _HOPELESS + parents.violation)
        before = [self._total(parents, each.name)[kept] for each in self.space.objectives]
        if len(children := children[kept]):
            self._score(children, before)
            self._lay_out(children, brood.relaid[kept], demerits)
        return children

    def _fit_faces(self, children: Rated) -> None:
        before = children.width
        uneven = estimates.Unevenness(children.module, children.gear_teeth, children.waste)
        # No stage needs more than the weakest can reach.
        reach = estimates.stage_safeties(children, self.space.width_range(children)[1]).min(axis=0)
        safety = np.minimum(children.safety, np.maximum(reach, 1) * 1.005)
        needed = width_for(children.needed_widths, safety)
        face = np.maximum(uneven.face_for(needed), width_for(children.sliding_widths, safety))
        self.space.set_widths(children, face + 0.45 / FACE_STEPS_PER_MM)
        children.burdens[:2] *= (children.width / before) ** estimates.RESIN_BY_FACE
        children.burdens[4:] *= (children.width / before) ** estimates.MAKING_BY_FACE
        effective = uneven.effective(children.width)
        loaded = children.needed_widths / effective, children.sliding_widths / children.width
        children.faults += 0.7 * (np.maximum(*loaded).max(axis=0) - 1).clip(0)

        children.shapes[:, FACE] += children.width - children.shapes[1, FACE]

    def _total(self, trains: Rated, name: str) -> Floats:
        if name in ("safety", "package"):
            return np.ones(len(trains))
        return estimates.total(self.space, trains, name)

    def _score(self, children: Rated, before: list[Floats]) -> None:
        """All but the package."""
        children.safety = lowest(estimates.stage_safeties(children, children.width))
        for row, objective, old in zip(children.scores, self.space.objectives, before, strict=True):
            if objective.name == "safety":
                row[:] = rounded_off(-np.log(children.safety))
            else:
                row += rounded_off(np.log(self._total(children, objective.name) / old))

    def _lay_out(self, children: Rated, relaid: Bools, demerits: Demerits) -> None:
        """Other places are tried for a new layout, and then for the children that promise most."""
        space, shapes = self.space, children.shapes.copy()
        faces, hubs = shapes[:, FACE], shapes[:, HUB_LENGTH]
        hubs[1, :-1] = 0
        np.copyto(hubs, faces, where=hubs < faces + 2 * LEAST_RECESS - 1e-6)
        stack = stacked(space, children, Wheels(*shapes[0]), Wheels(*shapes[1]))
        plan = plan_of(space, children, stack, children.centers, children.diameters)
        crowded = (np.diagonal(plan.least, 1).T / plan.centers - 1).clip(0)
        opened = (plan.centers - children.centers) / children.module
        lost = (estimates.CONTACT_BY_OPENING * opened - children.contact).clip(0)
        deep = (stack.width / (space.conditions.envelope.width or np.inf) - 1).clip(0)
        violation = (children.faults + crowded + lost).sum(axis=0) + deep

        def try_places(which: Ints, tries: int) -> None:
            if not len(which):
                return
            own = taken(plan, which)
            turn = improved(own, children.turn[:, which], self._rng, 1, tries)
            children.turn[:, which], placed = turn, place(own, turn)
            children.violation[which] = rounded_off(violation[which] + 0.5 * placed.fault)
            for row, objective in zip(children.scores, space.objectives, strict=True):
                if objective.name == "package":
                    volume = placed.length * placed.height * stack.width[which]
                    row[which] = rounded_off(np.log(1e-3 * volume))

        try_places(np.flatnonzero(relaid), 6)
        try_places(np.flatnonzero(~relaid), 1)
        try_places(ascending(demerits(children))[: len(children) // 4], 8)
        self._rater.work += children.width.size // 3
