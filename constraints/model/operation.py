"""How a pair runs: forces, speeds, friction heat, and the growth that follows."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from constraints.arrays import Bools, Floats, Ints, Real, highest, lowest
from constraints.equations import crowning, drive, heat, stresses
from constraints.geometry.mesh import Mesh
from constraints.geometry.states import Scales
from constraints.geometry.tolerances import default_tolerances
from constraints.geometry.tooth import Rack
from constraints.model.climates import Climate, housing_growth
from constraints.model.conditions import Conditions
from constraints.model.load import Load
from constraints.model.lookup import HOTTEST_C
from constraints.model.material_table import MaterialTable


@dataclass(frozen=True)
class Model:
    """All that stays the same from one candidate to the next."""

    conditions: Conditions
    table: MaterialTable

    def tolerances(
        self, rack: Rack, teeth: Floats, material: Ints, quality: Ints
    ) -> tuple[Floats, Floats, Floats]:
        """On thickness, tip diameter and total composite error: as assumed, or by default."""
        assumed = self.conditions.assumptions
        givens = assumed.thickness_tolerance, assumed.tip_tolerance, assumed.composite_tolerance
        defaults = default_tolerances(rack, teeth, quality, self.table.shrinkage[material])
        thickness, tip, composite = (
            default if given is None else np.full_like(default, given)
            for given, default in zip(givens, defaults, strict=True)
        )
        return thickness, tip, composite


@dataclass(frozen=True)
class Operation:
    """The part of a rating that thickness, tips and center distance do not change.

    Tuples hold the pinion and then the gear. What depends on the load has a row for each case.
    """

    model: Model
    rack: Rack
    teeth: tuple[Floats, Floats]
    materials: tuple[Ints, Ints]
    face_width: Floats  # that the two share
    given_load: Load | None = None  # in place of the duty's
    loss_factor: Real = 0.0  # H_V once it is known; a load that is given at the output needs it

    @cached_property
    def load(self) -> Load:
        return self._load_with(self.loss_factor)

    def _load_with(self, loss_factor: Real) -> Load:
        if self.given_load is not None:
            return self.given_load
        conditions = self.model.conditions
        efficiency = self.efficiency(loss_factor) if conditions.duty.at_output else 1.0
        return Load.of(conditions, self.ratio, efficiency)

    @cached_property
    def metal(self) -> tuple[Bools, Bools]:
        metal = self.model.table.metal
        return metal[self.materials[0]], metal[self.materials[1]]

    @cached_property
    def driver_teeth(self) -> Floats:
        return self.teeth[0 if self.model.conditions.duty.pinion_drives else 1]

    @cached_property
    def ratio(self) -> Floats:
        """Driving over driven speed."""
        return (self.teeth[0] + self.teeth[1] - self.driver_teeth) / self.driver_teeth

    @cached_property
    def driver_diameter(self) -> Floats:
        return self.rack.reference_diameter(self.driver_teeth)

    @cached_property
    def forces(self) -> Floats:
        """Nominal tangential force on the reference circle, in N."""
        return stresses.tangential_force(self.load.torque, self.driver_diameter)

    @cached_property
    def force(self) -> Floats:
        """The greatest of `forces`."""
        return highest(self.forces)

    @cached_property
    def speeds(self) -> Floats:
        """On the reference circle, in m/s."""
        return drive.surface_speed(self.driver_diameter, self.load.speed)

    @cached_property
    def speed(self) -> Floats:
        """The greatest of `speeds`."""
        return highest(self.speeds)

    def turns(self, index: int) -> Floats:
        """Of the pinion (0) or the gear (1), for each turn of the driver."""
        return self.driver_teeth / self.teeth[index]

    def cycles(self, index: int) -> Floats:
        return self.load.cycles * self.turns(index)

    def crown_capacity(self, index: int) -> Floats:
        """A pressed gear takes none: it leaves its die along the teeth, before it shrinks."""
        rack, table, material = self.rack, self.model.table, self.materials[index]
        return ~table.sintered[material] * crowning.crown_capacity(
            rack.module,
            0.5 * rack.reference_diameter(self.teeth[index]),
            (rack.pressure_angle, rack.helix_angle),
            self.face_width,
            table.molded[material],
            table.shrinkage[material],
        )

    # Heat

    @cached_property
    def friction(self) -> Real:
        given = self.model.conditions.assumptions.friction
        return self.model.table.friction[self.materials] if given is None else given

    def efficiency(self, loss_factor: Real) -> Floats:
        return drive.efficiency(self.friction, loss_factor)

    def losses(self, loss_factor: Floats) -> Floats:
        """Friction loss in W while running."""
        load = self._load_with(loss_factor) if self.model.conditions.duty.at_output else self.load
        return heat.friction_loss(drive.power(load.torque, load.speed), self.friction, loss_factor)

    @cached_property
    def _cooling(self) -> tuple[Floats, Floats]:
        cooling = heat.tooth_cooling(self.face_width, self.speeds, self.rack.module)
        return cooling * self.teeth[0], cooling * self.teeth[1]

    def _heat_coefficient(self, flank: bool) -> Real:
        conditions = self.model.conditions
        assumed = conditions.assumptions
        given = assumed.flank_heat_coefficient if flank else assumed.root_heat_coefficient
        if given is not None:
            return given
        if conditions.environment.lubrication == "oil":
            return 0.0  # it carries the heat off
        on_plastic, on_metal = heat.FLANK_HEAT if flank else heat.ROOT_HEAT
        return np.where(self.metal[0] | self.metal[1], on_metal, on_plastic)

    def _housing_resistance(self, mesh: Mesh) -> Real:
        """R/A in K/W. Unless the area is given, the housing is the least box around the pair."""
        conditions = self.model.conditions
        resistance = heat.HOUSING_RESISTANCE[conditions.environment.enclosure]
        if not resistance:
            return 0.0
        if conditions.assumptions.housing_area is not None:
            return resistance / conditions.assumptions.housing_area
        length = lowest(mesh.center_distance + mesh.pinion.tip_radius + mesh.gear.tip_radius)
        height = lowest(np.maximum(mesh.pinion.tip_diameter, mesh.gear.tip_diameter))
        return resistance / heat.box_area(length, height, self.face_width)

    def rises(self, mesh: Mesh, losses: Floats, *, flank: bool = False) -> tuple[Floats, Floats]:
        """Root or flank temperature above ambient, in K.

        The formula is for plastics. A metal gear is taken to be as warm as its mate.
        """
        coefficient, resistance = self._heat_coefficient(flank), self._housing_resistance(mesh)
        duty_cycle = self.load.duty_cycle

        def rise(index: int) -> Floats:
            cooling = self._cooling[index]
            steady = heat.temperature_rise(losses, coefficient, cooling, resistance, duty_cycle)
            if self.load.duration is None:
                return steady
            nonstop = heat.temperature_rise(losses, coefficient, cooling, resistance, 1.0)
            return np.minimum(steady, self._rise_in_bursts(index, resistance, steady, nonstop))

        pinion, gear = rise(0), rise(1)
        return np.where(self.metal[0], gear, pinion), np.where(self.metal[1], pinion, gear)

    def _rise_in_bursts(self, index: int, housing: Real, steady: Floats, nonstop: Floats) -> Floats:
        """Their order is unknown, so the brief cases come back to back after the hottest other."""
        load = self.load
        assert load.duration is not None
        brief = np.isfinite(load.duration)
        coefficient = self._heat_coefficient(flank=False)
        resistance = heat.thermal_resistance(coefficient, self._cooling[index], housing)
        lag = heat.time_constant(self.teeth[index], self.face_width, self.rack.module, resistance)
        time_shares = load.hours / load.hours.sum(axis=0) * load.duty_cycle
        reached = brief * heat.burst_share(load.duration, time_shares, lag)
        return heat.rise_in_bursts(highest(steady * ~brief), nonstop, reached)

    def scales(self, climates: Sequence[Climate], rises: tuple[Real, Real]) -> Scales:
        """1 + growth from the reference state. A running gear is `rises` warmer than ambient."""
        table, environment = self.model.table, self.model.conditions.environment
        ambient, moist, running = np.array(climates, float).T[:, :, None]
        warming = ambient - environment.temperature_reference
        idle = np.add(1, heat.growth(table.expansion, warming, moist * table.moisture_growth))

        def scale(material: Ints, rise: Real) -> Floats:
            scaled: Floats = idle.take(material, axis=1)
            if not running.any():
                return scaled
            # A gear this hot has long melted and failed; the cap keeps its geometry finite.
            heating = heat.growth(table.expansion.take(material), np.minimum(rise, HOTTEST_C), 0.0)
            warm: Floats = scaled + running * heating
            return warm

        housing = np.array([[1 + housing_growth(environment, climate)] for climate in climates])
        return Scales(
            scale(self.materials[0], rises[0]), scale(self.materials[1], rises[1]), housing
        )
