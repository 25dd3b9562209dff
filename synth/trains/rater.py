"""Rating trains: in full, or as a forecast that rates only the stages that have changed."""

from collections.abc import Callable

import numpy as np

from constraints.arrays import TINY, Bools, Floats, Ints, lowest, taken
from constraints.checks import Verdict
from constraints.checks.train import TrainVerdict, waive_for_input_pinion
from constraints.equations.cost import RUNNER_SHARE, material_cost
from constraints.geometry.bodies import Attachment
from constraints.geometry.layout import Wheels
from constraints.geometry.tolerances import FACE_STEPS_PER_MM
from constraints.model.pins import next_size
from constraints.model.rating import Rating
from constraints.model.train import PIN_COST, TrainRating
from constraints.proportions import GivenBody
from synth.inputs.objectives import SAFETY_CAP
from synth.search.candidates import width_factors, width_for
from synth.search.ordering import ascending
from synth.trains.columns import MERITS
from synth.trains.drafting import Draft, plan_of, stacked
from synth.trains.genes import Chain, Rated
from synth.trains.placing import Plan, improved, place
from synth.trains.space import TrainSpace

Demerits = Callable[[Rated], Floats]  # less is better

BURDENS = ("resin", "mass", "loss", "backlash", "making the pinion", "making the gear")
RADIUS, _FACE, _HUB_RADIUS, _HUB_LENGTH, _SCALE = range(5)
LOAD_POWER = 0.9  # of the needed face; sliding and cycles temper the effect of a load
_HOPELESS = 0.25  # of a stage's own violation
# The genes after whose change a stage must be rated again; the rest can be scaled for.
_RECIPE = (
    *("module", "helix", "pinion_teeth", "form", "quality", "pairing"),
    *("pinion_shift", "gear_shift", "spare", "crowned"),
)


def _single(values: Floats) -> Floats:
    """The last digits differ between processors, and must not steer the search."""
    return values.astype(np.float32).astype(float)


def _shortfalls(verdict: Verdict) -> Floats:
    """The failed margins of each pair: those that a wider face does not mend, and the others."""
    shortfalls = np.zeros((2, len(verdict.rating.pairs)))
    for check, margin in zip(verdict.checks, verdict.margins, strict=True):
        if margin.min() < 0:
            shortfalls[int(check.width_power > 0)] -= np.minimum(margin, 0)
    return shortfalls


def _burdens(rating: Rating) -> Floats:
    play = rating.clearances.backlash_max * (1 + rating.ratio) / rating.pairs.center_distance
    resin = [
        material_cost(side.making.mass, rating.table.price[side.material], RUNNER_SHARE)
        for side in rating.sides
    ]
    making = (side.making.cost - own for side, own in zip(rating.sides, resin, strict=True))
    return np.array([resin[0] + resin[1], rating.mass, 1 - rating.shafts.efficiency, play, *making])


def stage_safeties(rated: Rated, widths: Floats) -> Floats:
    """What each stage would have with these faces, from 0.9 to the cap."""
    trial = np.geomspace(0.9, SAFETY_CAP, 4)[:, None, None]
    margins = np.log(widths / width_for(rated.needed_widths, trial))
    steps = (margins[:-1] / (margins[:-1] - margins[1:] + TINY)).clip(0, 1).sum(axis=0)
    return np.asarray(0.9 * (SAFETY_CAP / 0.9) ** (steps / 3))


def levels(chain: Chain) -> Floats:
    """How each pinion's torque goes with the split of the ratio."""
    return np.asarray(chain.ratios.cumprod(axis=0) / chain.ratios)


class TrainRater:
    """Counts its work in ratings of a pair."""

    def __init__(self, space: TrainSpace, rng: np.random.Generator) -> None:
        self.space, self._rng = space, rng
        self.rated = self.feasible = self.work = 0
        np.empty(4_000_000)  # as in `Rater`

    def rate(self, genes: Chain, rounds: int = 2, tries: int = 5) -> Rated:
        """In full, after some trials of other places for the shafts."""
        chain = genes.chain()
        draft = Draft(self.space, chain)
        chain.turn = improved(draft.plan, chain.turn, self._rng, rounds, tries)
        verdict = TrainVerdict(TrainRating(self.space.model, self.space.box, draft.trains()))
        rating, rows = verdict.rating, draft.rows
        faults, narrow = map(rows, _shortfalls(verdict.stages))
        violation = (faults + narrow).sum(axis=0) - np.minimum(verdict.margins, 0).sum(axis=0)
        scores = np.array(
            [
                np.log(np.clip(MERITS[o.column](verdict), TINY, o.cap)) * (-1 if o.maximize else 1)
                for o in self.space.objectives
            ]
        )
        diameters = draft.diameters.copy()
        diameters[[0, -1]] = next_size(rating.pins.least[[0, -1]])
        stack, shape = rating.stack, (-1, *chain.width.shape)
        found = (
            scores,
            violation,
            verdict.safety,
            diameters,
            faults,
            chain.width * width_factors(verdict.stages).reshape(shape),
            rows(draft.teeth.center_distance),
            _burdens(rating.stages).reshape(shape),
            np.array(
                [
                    [each.radius, each.face, each.hub_radius, each.hub_length, each.scale]
                    for each in (stack.pinions, stack.gears)
                ]
            ),
        )
        self.rated += len(chain)
        self.work += 2 * chain.width.size
        self.feasible += int(np.count_nonzero(violation == 0))
        return Rated(*vars(chain).values(), *map(_single, found))

    def forecast(
        self, children: Rated, parents: Rated, safety: Floats, demerits: Demerits
    ) -> Rated:
        """The hopeful children, with the faces for this safety, and their likely scores."""
        space = self.space
        changed = np.any([getattr(children, g) != getattr(parents, g) for g in _RECIPE], axis=0)
        self._scale(children, parents)
        if changed.any():
            self._probe(children, changed)

        needed = width_for(children.needed_widths, np.maximum(safety, 1))
        before = children.width
        space.set_widths(children, needed + 0.45 / FACE_STEPS_PER_MM)
        children.burdens[:2] *= (children.width / before) ** 0.7
        children.burdens[4:] *= (children.width / before) ** 0.25
        overload = (width_for(children.needed_widths, np.ones(1)) / children.width - 1).clip(0)
        children.faults += 0.7 * overload
        kept = children.faults.sum(axis=0) < _HOPELESS + parents.violation
        children, parents = children[kept], parents[kept]
        if len(children):
            self._foresee(children, parents, demerits)
        return children

    def _scale(self, children: Rated, parents: Rated) -> None:
        """For another load, and other gear teeth."""
        children.needed_widths *= (levels(children) / levels(parents)) ** LOAD_POWER
        grown = 0.5 * children.module * (children.gear_teeth - parents.gear_teeth)
        children.centers += grown
        children.shapes[1, RADIUS] += grown
        larger = children.gear_teeth / parents.gear_teeth
        children.burdens[:2] *= larger**1.4

    def _probe(self, children: Rated, changed: Bools) -> None:
        """Rate the changed stages alone, in bodies like those that their parents had."""
        draft, entries = Draft(self.space, children), np.flatnonzero(changed)
        shapes, width = children.shapes[:, :, changed], children.width[changed]
        extra = shapes[0, _FACE] - shapes[1, _FACE]
        bores = children.diameters[:-1][changed], children.diameters[1:][changed]
        on_pin = entries < changed.size - len(children)
        pinion = GivenBody(width + extra, bores[0], Attachment.INTEGRAL, finished=True)
        gear = GivenBody(
            bore=bores[1],
            attachment=np.where(on_pin, draft.joints[entries], Attachment.INTEGRAL),
            hub_diameter=np.maximum(2 * shapes[1, _HUB_RADIUS], bores[1] + 2),
            hub_length=np.where(on_pin, width, np.maximum(width, shapes[1, _HUB_LENGTH])),
        )
        pairs, operation = draft.sized(entries, (pinion, gear)), draft.operation_of(entries)
        verdict = Verdict(Rating(operation.model, pairs, operation.load))
        waive_for_input_pinion(verdict, self.space.conditions, int(changed[0].sum()))
        children.faults[changed] = _single(_shortfalls(verdict)[0])
        children.needed_widths[:, changed] = _single(width * width_factors(verdict))
        children.centers[changed] = pairs.center_distance
        children.burdens[:, changed] = _single(_burdens(verdict.rating))
        for side in verdict.rating.sides:
            children.shapes[side.index, RADIUS][changed] = 0.5 * side.drawn.tip_diameter
            # A shift far below what sizing made of it would swallow every small step.
            shifts = getattr(children, f"{side.role}_shift")
            shifts[changed] = np.maximum(shifts[changed], side.largest.shift - 0.05)
        self.work += len(entries)

    def _foresee(self, children: Rated, parents: Rated, demerits: Demerits) -> None:
        space = self.space
        children.safety = lowest(stage_safeties(children, children.width))
        for row, objective in zip(children.scores, space.objectives, strict=True):
            if objective.name == "safety":
                row[:] = _single(-np.log(children.safety))
            elif objective.name != "package":
                new, old = (total(space, each, objective.name) for each in (children, parents))
                row += _single(np.log(new / old))

        plan, width = self._likely_plan(children, parents)
        crowded = (np.diagonal(plan.least, 1).T / plan.centers - 1).clip(0).sum(axis=0)
        opened = ((plan.centers - children.centers) / children.module - 0.1).clip(0).sum(axis=0)
        deep = (width / (space.conditions.envelope.width or np.inf) - 1).clip(0)
        violation = children.faults.sum(axis=0) + crowded + 0.3 * opened + deep

        def lay_out(which: Ints, rounds: int, tries: int) -> None:
            if not len(which):
                return
            own = taken(plan, which)
            children.turn[:, which] = improved(
                own, children.turn[:, which], self._rng, rounds, tries
            )
            placed = place(own, children.turn[:, which])
            children.violation[which] = _single(violation[which] + 0.5 * placed.fault)
            for row, objective in zip(children.scores, space.objectives, strict=True):
                if objective.name == "package":
                    row[which] = _single(
                        np.log(1e-3 * placed.length * placed.height * width[which])
                    )

        # Other places are tried for a new layout, and then for the children that promise most.
        layout = ("up", "clear", "shared", "turn")
        new = children.kind(*layout) != parents.kind(*layout)
        lay_out(np.flatnonzero(new), 3, 8)
        lay_out(np.flatnonzero(~new), 0, 1)
        lay_out(ascending(demerits(children))[: len(children) // 3], 2, 5)
        self.work += children.width.size // 3

    def _likely_plan(self, children: Rated, parents: Rated) -> tuple[Plan, Floats]:
        """With the width of the box. Hubs and shafts are as the parents had them."""
        shapes = children.shapes
        shapes[:, _FACE] += children.width - shapes[1, _FACE]
        shapes[:, _HUB_LENGTH] = np.where(
            parents.shapes[:, _HUB_LENGTH] > parents.shapes[:, _FACE],
            np.maximum(shapes[:, _HUB_LENGTH], shapes[:, _FACE]),
            shapes[:, _FACE],
        )
        stack = stacked(self.space, children, Wheels(*shapes[0]), Wheels(*shapes[1]))
        plan = plan_of(self.space, children, stack, children.centers, children.diameters)
        return plan, stack.width


def total(space: TrainSpace, rated: Rated, name: str) -> Floats:
    """In proportion to this objective. A compound gear is made at once, and an insert apart."""
    if name == "cost":
        resin, *_, pinions, gears = rated.burdens
        inserted = space.table.metal[space.materials(rated)[0][1:]]
        joined = np.maximum(gears[:-1], pinions[1:])
        parts = np.where(inserted, gears[:-1] + pinions[1:], joined) + PIN_COST
        return np.asarray(resin.sum(axis=0) + pinions[0] + parts.sum(axis=0) + gears[-1])
    burdens = rated.burdens[BURDENS.index(name)]
    weighted = burdens * levels(rated) if name == "backlash" else burdens
    return np.asarray(np.maximum(weighted.sum(axis=0), TINY))
