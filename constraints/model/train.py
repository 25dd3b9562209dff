"""A train: the one model on every stage, under the load that reaches it, and the parts together.

Pairs hold every stage of every candidate, stage by stage: n × N entries. Other arrays have a row
for each stage or shaft, and a column for each candidate.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from constraints.arrays import Floats, Real, highest
from constraints.equations import beam, body, cost, drive, heat
from constraints.geometry.layout import BOX_STEPS_PER_MM, Stack, Wheels, axes_of
from constraints.geometry.pairs import Pairs
from constraints.geometry.tolerances import round_up
from constraints.model.climates import housing_growth, worst_climates
from constraints.model.compound import Compound
from constraints.model.conditions import Conditions, Duty, Environment
from constraints.model.load import Load
from constraints.model.operation import Model, Operation
from constraints.model.pins import Pins, pin_efficiencies
from constraints.model.rating import Rating, Side
from constraints.model.running import Running

PIN_COST, PIN_PRICE = 0.02, 3.0  # USD for each pin, and for each kg of it (ours)
_AT_THE_PINION: dict[str, Any] = {"quantity": "torque", "speed_at_output": False}


@dataclass(frozen=True)
class Box:
    """What a train's envelope has besides a pair's. In mm."""

    shaft_distance: float | None = None  # from the input axis to the output axis
    clearance: float = 0.5  # between moving parts, and to the walls, in every climate (ours)


@dataclass(frozen=True)
class Trains:
    pairs: Pairs
    pinion_z: Floats  # of the lower faces
    gear_z: Floats
    x: Floats
    y: Floats
    diameters: Floats

    @property
    def stages(self) -> int:
        return len(self.gear_z)


def stage_conditions(conditions: Conditions) -> Conditions:
    """Without what binds the train as a whole."""
    whole = dict.fromkeys(("length", "height", "width", "pinion_bore", "gear_bore"))
    envelope = replace(conditions.envelope, **whole)  # type: ignore[arg-type]
    return replace(
        conditions,
        duty=replace(conditions.duty, ratio=None),
        envelope=envelope,
        conventions=replace(conditions.conventions, existing=(False, False)),
    )


def least_housing_scale(environment: Environment) -> float:
    climates = worst_climates(environment, tight=False)
    return 1 + min(0.0, *(housing_growth(environment, climate) for climate in climates))


def _before(rows: Floats) -> Floats:
    """The product over the earlier stages, for each entry of the pairs."""
    return np.asarray((rows.cumprod(axis=0) / rows).ravel())


def stage_loads(conditions: Conditions, ratios: Floats, meshes: Floats, pins: Floats) -> Load:
    """The load on every pinion, from the efficiencies of the meshes and of the pins between them.

    The pins' friction is an upper bound. So it adds to the load before a torque that is given at
    the output, but takes nothing off the teeth behind one that is given at the input.
    """
    later_pins = np.vstack([pins, np.ones_like(ratios[0])])[::-1].cumprod(axis=0)[::-1]
    ratio, efficiency = np.tile(ratios.prod(axis=0), len(ratios)), meshes.prod(axis=0) * later_pins
    return Load.of(conditions, ratio, efficiency.ravel()).through(_before(ratios), _before(meshes))


def duty_of(duty: Duty, load: Load) -> Duty:
    """The train's duty as it reaches the one pinion that `load` is for."""
    cases = (
        replace(case, load=np.sign(case.load) * torque, speed=speed, **_AT_THE_PINION)
        for case, torque, speed in zip(duty.cases, load.torque[:, 0], load.speed[:, 0], strict=True)
    )
    peak, held = load.peak_torque, load.holding_torque
    return replace(
        duty,
        cases=tuple(cases),
        life=max(float(load.cycles.sum()), 1.0) if duty.life_in_cycles else duty.life,
        ratio=None,
        peak_torque=None if peak is None else max(peak.item(), load.torque.max()),
        peak_at_output=False,
        holding_torque=None if held is None else held.item(),
        holding_at_output=False,
    )


def housing_areas(conditions: Conditions, operation: Operation, stages: int) -> Floats | None:
    """In m², the part of the housing that sheds each stage's heat; None for an open drive.

    Unless its area is given, the housing is the least that could hold the stages (ours).
    """
    if not heat.HOUSING_RESISTANCE[conditions.environment.enclosure]:
        return None

    def rows(values: Real) -> Floats:
        return np.broadcast_to(values, operation.teeth[0].shape).reshape(stages, -1)

    area: Real | None = conditions.assumptions.housing_area
    if area is None:
        pinion, gear = (rows(operation.rack.reference_diameter(z)) for z in operation.teeth)
        width = rows(operation.face_width).sum(axis=0)
        area = heat.box_area(highest(pinion + gear), highest(gear), width)
    teeth = rows(operation.teeth[0]), rows(operation.teeth[1])
    return (area * heat.housing_shares(rows(operation.friction), teeth)).ravel()


def stage_model(model: Model, areas: Floats | None) -> Model:
    """For the stages of trains that `model` is for."""
    conditions = stage_conditions(model.conditions)
    assumed = replace(conditions.assumptions, housing_area=areas)  # type: ignore[arg-type]
    return Model(replace(conditions, assumptions=assumed), model.table)


def rate_stages(model: Model, pairs: Pairs, diameters: Floats) -> Rating:
    """No efficiency depends on the load, so the loads follow without iterating."""
    stages = len(diameters) - 1
    unloaded = Running(stage_model(model, None), pairs, Load.of(model.conditions, 1.0, 1.0))
    operation = unloaded.operation
    efficiency = operation.efficiency(unloaded.loss_factor).reshape(stages, -1)
    pins = pin_efficiencies(operation, diameters)
    load = stage_loads(model.conditions, operation.ratio.reshape(stages, -1), efficiency, pins)
    areas = housing_areas(model.conditions, operation, stages)
    return Rating(stage_model(model, areas), pairs, load)


def wheels_of(stages: Rating, side: Side) -> Wheels:
    """With a value for each entry of the pairs."""
    drawn = side.drawn
    hub = 0.5 * drawn.body.hub_diameter, drawn.body.hub_length
    scale = stages.greatest_scales[side.index]
    return Wheels(0.5 * drawn.tip_diameter, drawn.face_width, *hub, scale)


class TrainRating:
    """Some candidate trains of one stage count. `model` has the conditions of the whole train."""

    def __init__(self, model: Model, box: Box, trains: Trains) -> None:
        self.conditions, self.box, self.trains = model.conditions, box, trains
        self.stages = rate_stages(model, trains.pairs, trains.diameters)
        self.compounds = Compound(self.stages, self.stack)
        pinions, gears = (self.rows(gear.body.attachment) for gear in trains.pairs.gears)
        self.pins = Pins(self.stack, self.stages.operation, (pinions[0], gears[-1]))

    def rows(self, values: NDArray[Any]) -> NDArray[Any]:
        """A row for each stage, from a value for each entry of the pairs."""
        return values.reshape(self.trains.stages, -1)

    # Layout

    @cached_property
    def stack(self) -> Stack:
        trains, housing = self.trains, least_housing_scale(self.conditions.environment)
        flat = (wheels_of(self.stages, side) for side in self.stages.sides)
        pinions, gears = (Wheels(*map(self.rows, vars(each).values())) for each in flat)
        axes = axes_of(trains.x, trains.y)
        return Stack(
            pinions, gears, trains.pinion_z, trains.gear_z, axes, self.box.clearance, housing
        )

    def distance(self, first: int, second: int) -> Floats:
        """Between two axes."""
        x, y = self.trains.x, self.trains.y
        return np.asarray(np.hypot(x[first] - x[second], y[first] - y[second]))

    @cached_property
    def reaches(self) -> Floats:
        return self.stack.reaches(self.trains.diameters)

    @cached_property
    def length(self) -> Floats:
        return round_up(highest(self.trains.x + self.reaches), BOX_STEPS_PER_MM)

    @cached_property
    def height(self) -> Floats:
        return round_up(highest(self.trains.y + self.reaches), BOX_STEPS_PER_MM)

    @property
    def width(self) -> Floats:
        return self.stack.width

    @property
    def package(self) -> Floats:
        """In cm³."""
        return body.package(self.length, self.height, self.width)

    # Transmission

    @cached_property
    def ratio(self) -> Floats:
        return np.asarray(self.rows(self.stages.ratio).prod(axis=0))

    @cached_property
    def mesh_efficiency(self) -> Floats:
        return np.asarray(self.rows(self.stages.shafts.efficiency).prod(axis=0))

    @cached_property
    def efficiency(self) -> Floats:
        """Of the meshes and the pins."""
        pins = pin_efficiencies(self.stages.operation, self.trains.diameters)
        return np.asarray(self.mesh_efficiency * pins.prod(axis=0))

    @property
    def input_torque(self) -> Floats:
        return np.asarray(self.rows(self.stages.shafts.input_torque)[0])

    @property
    def output_torque(self) -> Floats:
        return self.input_torque * drive.torque_gain(self.ratio, self.efficiency)

    @property
    def output_speed(self) -> Floats:
        return np.asarray(self.rows(self.stages.shafts.output_speed)[-1])

    @property
    def loss(self) -> Floats:
        """In W, in the case that loses most."""
        load = self.stages.operation.load
        power = self.rows(highest(drive.power(load.torque, load.speed)))[0]
        return np.asarray(power * (1 - self.efficiency))

    @cached_property
    def backlash(self) -> Floats:
        """In radians at the output with the input held, when every mesh is at its loosest."""
        stages = self.stages
        meshes = stages.clearances.backlash_max, stages.pairs.center_distance, stages.ratio
        return drive.output_backlash(*map(self.rows, meshes))

    # Making

    @cached_property
    def _pin_shares(self) -> Floats:
        """Two gears on one pin have half of it each."""
        return np.asarray(1 / self.stack.on_one_pin[1:-1].sum(axis=1))

    @cached_property
    def _pin_masses(self) -> Floats:
        low, high = self.stack.spans
        volume = body.ring_volume(self.trains.diameters, 0.0, high - low)[1:-1]
        return body.mass(volume, beam.STEEL_DENSITY)

    def _total(self, name: str) -> Floats:
        """Over the input pinion, the compound gears and the output gear."""
        pinions, gears = (self.rows(getattr(side.making, name)) for side in self.stages.sides)
        total: Floats = pinions[0] + getattr(self.compounds, name).sum(axis=0) + gears[-1]
        return total

    @cached_property
    def mass(self) -> Floats:
        """In g, with the pins but without the input and the output shaft."""
        pins: Floats = (self._pin_shares * self._pin_masses).sum(axis=0)
        return self._total("mass") + pins

    @cached_property
    def tooling(self) -> Floats:
        return self._total("tooling")

    @cached_property
    def cost(self) -> Floats:
        """In USD, with the pins; with a share of the molds if a quantity is given."""
        pins = self._pin_shares * cost.pin_cost(self._pin_masses, PIN_COST, PIN_PRICE)
        pieces: Floats = self._total("piece_cost") + pins.sum(axis=0)
        quantity = self.conditions.cost.quantity
        return pieces if quantity is None else cost.with_tooling(pieces, self.tooling, quantity)
