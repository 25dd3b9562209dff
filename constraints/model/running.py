"""What both gears of a running pair share: the mesh, its heat, and its forces.

What depends on the load has a row for each case, and a name in the plural.
"""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from constraints import loaded_mesh
from constraints.arrays import TINY, Floats, Real, highest, lowest
from constraints.equations import drive, stack, stresses
from constraints.geometry.corners import deepest_corners, thin_corners
from constraints.geometry.mesh import Mesh
from constraints.geometry.pairs import Pairs
from constraints.geometry.states import Scales
from constraints.geometry.tolerances import tooth_to_tooth_error
from constraints.model.climates import Climate
from constraints.model.face_load import FaceLoad
from constraints.model.load import Load
from constraints.model.operation import Model, Operation


class Running:
    """Tuples hold the pinion and then the gear."""

    def __init__(self, model: Model, pairs: Pairs, load: Load | None = None) -> None:
        self.conditions = model.conditions
        self.table = model.table
        self.pairs = pairs
        self.rack = rack = pairs.rack
        self.materials = pairs.pinion.material, pairs.gear.material
        teeth = pairs.pinion.teeth, pairs.gear.teeth
        self.load_concentration = FaceLoad(model, pairs).concentration
        self.largest, self.smallest = pairs.largest, pairs.smallest
        self.operation = Operation(model, rack, teeth, self.materials, pairs.face_width, load)
        if load is None and model.conditions.duty.at_output:
            self.operation = replace(self.operation, loss_factor=self.loss_factor)
        self.load = self.operation.load

    @cached_property
    def mesh(self) -> Mesh:
        """The loosest mesh at the reference state, which has the least contact ratio."""
        distance = self.pairs.center_distance + self.conditions.envelope.center_tolerance
        return Mesh(*self.smallest, distance)

    @cached_property
    def thin_corners(self) -> Mesh:
        pairs, tolerance = self.pairs, self.conditions.envelope.center_tolerance
        return thin_corners(pairs.gears, self.smallest, pairs.center_distance, tolerance)

    @cached_property
    def corners(self) -> Mesh:
        """The ends of the tolerances. Each quantity takes the corner that is worst for it."""
        return deepest_corners(self.pairs.gears, self.thin_corners)

    @cached_property
    def overlap_ratio(self) -> Floats:
        return self.mesh.overlap_ratio(self.pairs.face_width)

    # Heat

    @cached_property
    def loss_factor(self) -> Floats:
        return highest(self.corners.loss_factor)

    @cached_property
    def losses(self) -> Floats:
        return self.operation.losses(self.loss_factor)

    @cached_property
    def root_rises(self) -> tuple[Floats, Floats]:
        return self.operation.rises(self.corners, self.losses)

    @cached_property
    def least_root_rises(self) -> tuple[Floats, Floats]:
        """Of the parts that slide least. Cooler teeth are stiffer, and press harder."""
        share = lowest(self.corners.loss_factor) / np.maximum(self.loss_factor, TINY)
        return self.root_rises[0] * share, self.root_rises[1] * share

    @cached_property
    def flank_rises(self) -> tuple[Floats, Floats]:
        return self.operation.rises(self.corners, self.losses, flank=True)

    def wear_factor(self, index: int) -> Floats:
        """H_V / (z l) in 1/mm: the sliding that each length of this gear's flanks takes."""
        corners = self.corners
        worst = highest(corners.loss_factor / corners.active_flank_length(index))
        return worst / self.operation.teeth[index]

    def scales(self, climates: Sequence[Climate]) -> Scales:
        """A running gear is at the root temperature of its hottest case."""
        pinion, gear = self.root_rises
        return self.operation.scales(climates, (highest(pinion), highest(gear)))

    # Stiffness

    @cached_property
    def poisson_ratios(self) -> tuple[Floats, Floats]:
        pinion, gear = self.materials
        return self.table.poisson_ratio[pinion], self.table.poisson_ratio[gear]

    def moduli_at(
        self, ambient: Real, rises: tuple[Real, Real] = (0, 0), *, moist: bool = False
    ) -> tuple[Floats, Floats]:
        at = self.table.moist_modulus_at if moist else self.table.modulus.at
        return at(self.materials[0], ambient + rises[0]), at(self.materials[1], ambient + rises[1])

    @cached_property
    def moist_moduli(self) -> tuple[Floats, Floats]:
        """Running at the highest ambient, in each case."""
        return self.moduli_at(self.load.ambient, self.root_rises, moist=True)

    # Forces

    @cached_property
    def concentrated_forces(self) -> Floats:
        """K_β F_t. Shock loads, being higher, spread a little more evenly than this."""
        return self.concentrated_force(self.load.torque)

    def concentrated_force(self, torque: Floats) -> Floats:
        force = stresses.tangential_force(torque, self.operation.driver_diameter)
        return force * self.load_concentration(force)

    @cached_property
    def design_forces(self) -> Floats:
        """K_A K_β F_t."""
        return self.concentrated_forces * self.load.service_factor

    @cached_property
    def peak_force(self) -> Floats:
        """At stall or holding, and never less than the service factor gives."""
        running, peak = highest(self.design_forces), self.load.standing_peak
        return running if peak is None else np.maximum(self.concentrated_force(peak), running)

    @cached_property
    def normal_force(self) -> Floats:
        """The greatest nominal force along the transverse line of action."""
        return drive.normal_force(self.operation.force, self.rack.cos_transverse)

    # What the forces do to both gears

    @cached_property
    def _flank_load_per_newton(self) -> Floats:
        """σ_H over Z_E, under 1 N."""
        rack, mesh = self.rack, self.thin_corners
        # The smallest tips are the worst at either distance; the least distance curves flanks most.
        contact_ratio = mesh.contact_ratio[0, 0]
        diameters = 2 * mesh.pinion.reference_radius, 2 * mesh.gear.reference_radius
        zone = stresses.zone_factor(rack.cos_base_helix, rack.cos_transverse, mesh.tan_working)
        sharing = stresses.flank_contact_ratio_factor(contact_ratio, self.overlap_ratio)
        factors = highest(zone * sharing) * stresses.flank_helix_factor(rack.cos_helix)
        return factors * stresses.flank_load(1.0, self.pairs.face_width, diameters)

    @cached_property
    def flank_loads(self) -> Floats:
        """σ_H over Z_E."""
        return stresses.flank_load_under(self.design_forces, self._flank_load_per_newton)

    @cached_property
    def peak_flank_load(self) -> Floats:
        """σ_H over Z_E at stall."""
        return stresses.flank_load_under(self.peak_force, self._flank_load_per_newton)

    def flank_stresses_at(self, ambient: Real) -> Floats:
        """σ_H at this ambient, with each modulus at its running root temperature."""
        moduli = self.moduli_at(ambient, self.least_root_rises)
        return self.flank_loads * stresses.elasticity_factor(moduli, self.poisson_ratios)

    @cached_property
    def deflection(self) -> Floats:
        width, cos_helix = self.pairs.face_width, self.rack.cos_helix
        return highest(
            stresses.tip_deflection(self.concentrated_forces, self.moist_moduli, width, cos_helix)
        )

    @cached_property
    def coldest_moduli(self) -> tuple[Floats, Floats]:
        return self.moduli_at(self.conditions.environment.temperature_min)

    @cached_property
    def tooth_error(self) -> Floats:
        """The transmission error that the teeth have without load, along the line of action."""
        quality = self.pairs.quality
        errors = (
            tooth_to_tooth_error(self.rack, gear.teeth, quality, gear.composite_tolerance)
            for gear in self.pairs.gears
        )
        return stack.flank_error(stack.independent_sum(*errors), self.rack.sin_transverse)

    @cached_property
    def softest_moduli(self) -> tuple[Floats, Floats]:
        """In the hottest case, or standing at the highest ambient if every case is cooler."""
        ambient = self.conditions.environment.temperature_max
        pinion, gear = (lowest(each) for each in self.moist_moduli)
        if np.all(highest(self.load.ambient) >= ambient):
            return pinion, gear
        idle = self.moduli_at(ambient, moist=True)
        return np.minimum(pinion, idle[0]), np.minimum(gear, idle[1])

    @cached_property
    def transmission_error(self) -> Floats:
        """Peak to peak along the line of action, at the nominal torque, running hot and moist."""
        return self.tooth_error + loaded_mesh.transmission_error(
            self.mesh,
            self.pairs.face_width,
            self.normal_force,
            self.softest_moduli,
            self.poisson_ratios,
            self.operation.metal,
        )
