"""The trains that genes stand for: teeth, bodies, the stack along the shafts, and the pins.

Nothing here is trusted: the checks judge it.
"""

from dataclasses import replace
from functools import cached_property

import numpy as np

from constraints.arrays import Floats, Ints, highest, joined, taken
from constraints.geometry.bodies import Attachment
from constraints.geometry.layout import Stack, Wheels
from constraints.geometry.pairs import Gear, Pairs
from constraints.geometry.tolerances import FACE_STEPS_PER_MM, round_down, round_up
from constraints.model.climates import hot_climate
from constraints.model.hub import HubLoad
from constraints.model.operation import Model, Operation
from constraints.model.pins import Pins, next_size, pin_efficiencies
from constraints.model.running import Running
from constraints.model.train import Trains, housing_areas, stage_loads, stage_model
from constraints.proportions import (
    LEAST_PINION_EXTRA,
    LEAST_RECESS,
    GivenBody,
    with_body,
)
from constraints.sizing import size_pairs
from synth.trains.genes import Chain
from synth.trains.placing import Plan, place
from synth.trains.space import TrainSpace

_Z_STEPS_PER_MM = 20
_PLACE_STEPS_PER_MM = 10_000
# H_V over π (1/z₁ + 1/z₂), to the side that loads the stages more: with the load given at the
# input, and at the output.
_SLIDING = 0.5, 1.1
_LIKELY_RISES = 15.0, 15.0  # K
_PLAIN = GivenBody(bore=1.0, attachment=Attachment.INTEGRAL, finished=True)


def _up(length: Floats) -> Floats:
    return round_up(length, FACE_STEPS_PER_MM)


class Draft:
    """Flat arrays hold every stage of every candidate, stage by stage."""

    def __init__(self, space: TrainSpace, chain: Chain) -> None:
        self.space, self.chain = space, chain
        self._genes = chain.flat()

    def rows(self, values: Floats) -> Floats:
        return values.reshape(self.chain.stages, -1)

    @cached_property
    def operation(self) -> Operation:
        """On the guessed pins, and under loads that are a little high: sliding is not known yet."""
        space, conditions = self.space, self.space.conditions
        bare = replace(space.stage.operation(self._genes), model=stage_model(space.model, None))
        sliding = np.pi * (1 / bare.teeth[0] + 1 / bare.teeth[1])
        efficiency = bare.efficiency(_SLIDING[conditions.duty.at_output] * sliding)
        pins = pin_efficiencies(bare, self.chain.diameters)
        load = stage_loads(conditions, self.chain.ratios, self.rows(efficiency), pins)
        model = stage_model(space.model, housing_areas(conditions, bare, self.chain.stages))
        return replace(bare, model=model, given_load=load)

    def operation_of(self, entries: Ints) -> Operation:
        whole = self.operation
        conditions = whole.model.conditions
        conditions = replace(conditions, assumptions=taken(conditions.assumptions, entries))
        return Operation(
            Model(conditions, whole.model.table),
            taken(whole.rack, entries),
            (whole.teeth[0][entries], whole.teeth[1][entries]),
            (whole.materials[0][entries], whole.materials[1][entries]),
            whole.face_width[entries],
            taken(whole.load, entries),
        )

    def _sized(self, entries: Ints) -> Pairs:
        """These entries, in ascending order, each on its own least centers and without a body."""
        given = self.space.spec.parts.teeth
        first = entries < len(self.chain) * bool(given[0])
        parts = []
        for chosen, fixed in (first, given), (~first, ({}, {})):
            if len(which := np.flatnonzero(chosen)):
                genes, operation = self._genes[entries[which]], self.operation_of(entries[which])
                if fixed[0]:  # the mate of a finished pinion is drawn to make up for it
                    conventions = self.space.conditions.conventions
                    conditions = replace(operation.model.conditions, conventions=conventions)
                    operation = replace(operation, model=Model(conditions, self.space.table))
                pairs = size_pairs(
                    operation,
                    np.take(self.space.choices.qualities, genes.quality),
                    (genes.pinion_shift, genes.gear_shift),
                    genes.spare * genes.module,
                    genes.crowned > 0,
                    (_PLAIN, _PLAIN),
                    fixed,
                )
                parts.append(pairs)
        return joined(parts) if len(parts) > 1 else parts[0]

    @cached_property
    def joints(self) -> Ints:
        """How each gear sits if it is on a pin."""
        pinion, gear = (self.rows(each) for each in self.operation.metal)  # type: ignore[arg-type]
        inserted = (np.roll(pinion, -1, axis=0) > gear).ravel()
        return np.where(inserted, Attachment.INSERT, Attachment.INTEGRAL)

    @cached_property
    def teeth(self) -> Pairs:
        return self._sized(np.arange(len(self._genes)))

    def _end(self, index: int, entries: Ints, pairs: Pairs, guesses: Floats) -> tuple[Gear, Floats]:
        """These input pinions (0) or output gears (1) with their bodies, and their shafts."""
        operation, conditions = self.operation_of(entries), self.space.conditions
        heat = Running(operation.model, pairs, operation.load).root_rises
        rises = highest(heat[0]), highest(heat[1])
        body = self.space.spec.parts.bodies[index]
        given = body.bore or conditions.envelope.bores[index]
        diameter = np.full(len(entries), given)
        if not given:
            load = HubLoad(operation, index, conditions.environment.temperature_max + rises[index])
            least = load.least_shaft(
                np.maximum(pairs.face_width, load.least_shaft(pairs.face_width))
            )
            guess = guesses[-index, entries % len(self.chain)]
            diameter = np.maximum(next_size(least), guess)
        body = replace(body, bore=diameter * (body.attachment != Attachment.INTEGRAL))
        return with_body(operation, pairs.gears[index], index, body, rises), diameter

    def _whole_end(self, index: int, guesses: Floats) -> tuple[Gear, Floats]:
        entries = np.arange(len(self.chain)) + index * (len(self._genes) - len(self.chain))
        return self._end(index, entries, taken(self.teeth, entries), guesses)

    @cached_property
    def _guessed_ends(self) -> list[tuple[Gear, Floats]]:
        return [self._whole_end(index, self.chain.diameters) for index in (0, 1)]

    @cached_property
    def _least_diameters(self) -> Floats:
        attachments = [gear.body.attachment for gear, _ in self._guessed_ends]
        least = Pins(self.stack, self.operation, attachments).least
        return next_size(np.where(self.stack.on_one_pin, least, 0).max(axis=1))

    @cached_property
    def _ends(self) -> list[tuple[Gear, Floats]]:
        """On thicker shafts where the stack shows that the guessed ones would not do."""
        ends, least = list(self._guessed_ends), self._least_diameters
        for index, (_, diameter) in enumerate(ends):
            if (least[-index] > diameter).any():
                ends[index] = self._whole_end(index, np.maximum(least, self.chain.diameters))
        return ends

    def alone(self, entries: Ints) -> tuple[Pairs, Operation]:
        """Some stages, in ascending order, on the guessed pins and without their neighbors."""
        teeth, operation, count = self._sized(entries), self.operation_of(entries), len(self.chain)
        face, bores = teeth.face_width, self.chain.diameters.ravel()
        longer = face + self.space.box.clearance + 0.5 * np.maximum(teeth.rack.module, 1)
        bodies = (
            GivenBody(longer, bores[entries], Attachment.INTEGRAL, finished=True),
            GivenBody(None, bores[entries + count], self.joints[entries], hub_length=face),
        )
        gears = []
        for index, at_end in enumerate((entries < count, entries >= len(self._genes) - count)):
            gear = with_body(operation, teeth.gears[index], index, bodies[index], _LIKELY_RISES)
            if len(which := np.flatnonzero(at_end)):
                end = self._end(index, entries[which], taken(teeth, which), self.chain.diameters)[0]
                others = taken(gear, np.flatnonzero(~at_end))
                gear = joined([others, end] if index else [end, others])
            gears.append(gear)
        return replace(teeth, pinion=gears[0], gear=gears[1]), operation

    @cached_property
    def stack(self) -> Stack:
        count, operation = len(self.chain), self.operation
        hot = operation.scales([hot_climate(self.space.conditions.environment)], (0.0, 0.0))
        wheels = []
        for gear, (end, _), scale, place_of_end in zip(
            self.teeth.gears, self._guessed_ends, (hot.pinion, hot.gear), (0, -1), strict=True
        ):
            face, length = (self.chain.width.copy() for _ in range(2))
            hub_radius = np.zeros((self.chain.stages, count))
            face[place_of_end], length[place_of_end] = end.face_width, end.body.hub_length
            hub_radius[place_of_end] = 0.5 * end.body.hub_diameter
            radius, grown = self.rows(0.5 * gear.tip_diameter), self.rows(np.maximum(scale[0], 1))
            wheels.append(Wheels(radius, face, hub_radius, length, grown + self._warming(gear)))
        return stacked(self.space, self.chain, wheels[0], wheels[1])

    def _warming(self, gear: Gear) -> Floats:
        """The growth from self-heating, for a mesh that slides a lot."""
        operation = self.operation
        sliding = np.pi * (1 / operation.teeth[0] + 1 / operation.teeth[1])
        mesh = Running(operation.model, self.teeth, operation.load).mesh
        rise = operation.rises(mesh, operation.losses(1.3 * sliding))[gear is self.teeth.gear]
        return self.rows(self.space.table.expansion[gear.material] * np.minimum(highest(rise), 300))

    @cached_property
    def diameters(self) -> Floats:
        diameters = self._least_diameters.copy()
        diameters[0], diameters[-1] = self._ends[0][1], self._ends[1][1]
        return diameters

    @cached_property
    def plan(self) -> Plan:
        centers = self.rows(self.teeth.center_distance)
        return plan_of(self.space, self.chain, self.stack, centers, self.diameters)

    @cached_property
    def pairs(self) -> Pairs:
        """With the bodies of the compound gears, and on the centers of the plan."""
        operation, teeth, stack, count = self.operation, self.teeth, self.stack, len(self.chain)
        face = stack.pinions.face.ravel()
        solid = GivenBody(face, self.diameters[:-1].ravel(), Attachment.INTEGRAL, finished=True)
        pinions = with_body(operation, teeth.pinion, 0, solid, (0.0, 0.0))
        body = GivenBody(None, self.diameters[1:].ravel(), self.joints, hub_length=teeth.face_width)
        gears = with_body(operation, teeth.gear, 1, body, _LIKELY_RISES)

        # A pinion stands wholly on the hub, and an insert's shank lies under its roots.
        tips = np.roll(teeth.pinion.tip_diameter, -count) * (self.joints == Attachment.INTEGRAL)
        roots = np.roll(2 * teeth.pinion.smallest(teeth.rack).root_radius, -count)
        hub = np.maximum(gears.body.hub_diameter, _up(tips))
        recess = teeth.gear.smallest(teeth.rack).root_radius - gears.body.rim_thickness - hub / 2
        body_of_gears = replace(
            gears.body,
            hub_diameter=hub,
            web_thickness=np.where(
                recess >= 2 * LEAST_RECESS, gears.body.web_thickness, gears.face_width
            ),
            insert_diameter=np.minimum(
                gears.body.insert_diameter, round_down(roots, FACE_STEPS_PER_MM)
            ),
        )
        gears = replace(gears, body=body_of_gears)
        inner = np.arange(len(face) - count)
        return replace(
            teeth,
            pinion=joined([self._ends[0][0], taken(pinions, inner + count)]),
            gear=joined([taken(gears, inner), self._ends[1][0]]),
            center_distance=self.plan.centers.ravel(),
        )

    def trains(self) -> Trains:
        placed, stack = place(self.plan, self.chain.turn), self.stack
        x, y = (round_up(each, _PLACE_STEPS_PER_MM) for each in (placed.x, placed.y))
        return Trains(self.pairs, stack.pinion_z, stack.gear_z, x, y, self.diameters)


def stacked(space: TrainSpace, chain: Chain, pinions: Wheels, gears: Wheels) -> Stack:
    """Each gear as near to the one before as it may come, with the pinion that spans the gap.

    The faces and hubs of the pinions on pins are ignored, and worked out here.
    """
    clearance, faces = space.box.clearance, gears.face
    # So that axial float costs no contact, as in a pair.
    beyond = round_up(0.5 * np.maximum(chain.module, LEAST_PINION_EXTRA), _Z_STEPS_PER_MM)
    beyond[0] = 0.5 * (np.maximum(pinions.face[0], pinions.hub_length[0]) - faces[0])
    lengths = np.maximum(faces + beyond + clearance, gears.hub_length) + beyond + 0.2
    swelling = 0.5 * (np.maximum(pinions.scale, gears.scale) - 1) * lengths
    over = np.roll(beyond, 1, axis=0) + gears.overhang
    steps = clearance + swelling + np.roll(swelling, 1, axis=0) + chain.clear * over
    steps = round_up(steps, _Z_STEPS_PER_MM)

    rises = np.where(chain.up, np.roll(faces, 1, axis=0) + steps, -faces - steps)
    rises[0] = 0
    gear_z = rises.cumsum(axis=0)
    pinion_faces = (faces + steps + beyond).round(6)
    pinion_z = gear_z - np.where(chain.up, steps, beyond)
    pinion_faces[0], pinion_z[0] = pinions.face[0], 0.5 * (faces[0] - pinions.face[0])
    hubs = np.concatenate([pinions.hub_length[:1], pinion_faces[1:]])
    pinions = replace(pinions, face=pinion_faces, hub_length=hubs)

    axes = np.repeat(np.arange(chain.stages + 1)[:, None], len(chain), axis=1)
    for k in range(1, chain.stages):
        axes[k + 1] = np.where(chain.shared[k], axes[k - 1], k + 1)
    if space.box.shaft_distance == 0:
        axes[axes == axes[-1]] = 0
    stack = Stack(pinions, gears, pinion_z, gear_z, axes, clearance, space.housing)
    floor = round_up(clearance - stack.grown_ends[0].min(axis=0), _Z_STEPS_PER_MM)
    return replace(stack, pinion_z=(pinion_z + floor).round(6), gear_z=(gear_z + floor).round(6))


def plan_of(
    space: TrainSpace, chain: Chain, stack: Stack, centers: Floats, diameters: Floats
) -> Plan:
    """Stages between the same two axes are opened to the longest of their centers."""
    centers, distance = chain.longest_on_axes(centers), space.box.shaft_distance
    if chain.stages == 1 and distance:
        centers = np.maximum(centers, distance)
    least, reaches = stack.least_distances(diameters), stack.reaches(diameters)
    return Plan(centers, chain.shared, least, reaches, distance, space.conditions.envelope)
