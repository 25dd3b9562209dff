"""What an inspector measures: over pins or balls, over teeth, and against a master gear.

Lengths in mm, angles in radians. The relations are the standard ones for external involute gears
(ISO 21771, recalled); the tests hold them to Paquet's drawings and to gauges set into the outline.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from constraints.arrays import Floats, Real
from constraints.geometry.involute import tangent_of_involute
from constraints.geometry.mesh import close_mesh_distance
from constraints.geometry.tooth import Tooth

# PGT's cap on the tip is the pointed diameter over this (recalled; it gives Paquet's 0.3826 in).
PGT_TIP_DIVISOR = 1.017


@dataclass(frozen=True)
class OverPins:
    """Two pins in opposite spaces. A helical gear takes two balls in one transverse plane."""

    tooth: Tooth
    diameter: Real

    @cached_property
    def center_roll(self) -> Floats:
        """r_b tan φ, with inv φ = t/(z m) + inv α_t + d/(z m cos α) − π/z."""
        tooth = self.tooth
        pin_angle = self.diameter / (2 * tooth.base_radius * tooth.rack.cos_base_helix)
        involute = tooth.base_half_angle + pin_angle - np.pi / tooth.teeth
        return tooth.base_radius * tangent_of_involute(involute)

    @cached_property
    def center_radius(self) -> Floats:
        return np.hypot(self.center_roll, self.tooth.base_radius)

    @cached_property
    def measurement(self) -> Floats:
        """On an odd count the spaces miss being opposite by half a pitch, hence cos(90°/z)."""
        teeth = self.tooth.teeth
        skew = np.cos(np.pi / 2 * (teeth % 2) / teeth)
        return 2 * self.center_radius * skew + self.diameter

    @cached_property
    def contact_roll(self) -> Floats:
        """Roll length at which the pin touches the involute; negative if it falls past it."""
        return self.center_roll - 0.5 * self.diameter * self.tooth.rack.cos_base_helix

    @cached_property
    def root_clearance(self) -> Floats:
        """From the pin to the fillet and the root circle; negative if it would rest on them.

        For one gear and any number of pins.
        """
        tooth, center = self.tooth, self.center_radius
        slopes = np.linspace(0, 1, 33)[:, None] * tooth.fillet_end
        radius, angle = tooth.fillet_point(slopes)
        across = 4 * radius * center * np.sin((np.pi / tooth.teeth - angle) / 2) ** 2
        # A helix brings the fillet closer, outside the ball's own plane.
        across /= 1 + radius * center * (tooth.rack.tan_helix / tooth.reference_radius) ** 2
        to_fillet = np.sqrt((radius - center) ** 2 + across).min(axis=0)
        clearance: Floats = np.minimum(to_fillet, center - tooth.root_radius) - 0.5 * self.diameter
        return clearance


@dataclass(frozen=True)
class Span:
    """Flat anvils over `count` teeth, normal to the flanks and centered on the face."""

    tooth: Tooth
    count: Real

    @cached_property
    def measurement(self) -> Floats:
        """W = one base thickness and k − 1 base pitches, in the normal section."""
        tooth, rack = self.tooth, self.tooth.rack
        base_thickness = 2 * tooth.base_radius * tooth.base_half_angle
        return rack.cos_base_helix * (base_thickness + (self.count - 1) * rack.base_pitch)

    @cached_property
    def contact_roll(self) -> Floats:
        return 0.5 * self.measurement * self.tooth.rack.cos_base_helix

    @cached_property
    def axial_length(self) -> Floats:
        """W sin β_b: how far apart along the face the two anvils touch."""
        rack = self.tooth.rack
        return self.measurement * rack.tan_helix * rack.cos_helix * rack.cos_pressure


def master_distance(tooth: Tooth, master_teeth: Real, master_thickness: Real) -> Floats:
    """The center distance in close mesh with a master gear of the same rack."""
    teeth_sum, thickness_sum = tooth.teeth + master_teeth, tooth.thickness + master_thickness
    return close_mesh_distance(tooth.rack, teeth_sum, thickness_sum)


def testing_radius(tooth: Tooth, master_teeth: Real, master_thickness: Real) -> Floats:
    """That distance less the master's reference radius, for a gear without errors.

    A drawing widens each limit by half of the total composite tolerance (Paquet, appendix E).
    """
    master_radius = 0.5 * master_teeth * tooth.rack.transverse_module
    return master_distance(tooth, master_teeth, master_thickness) - master_radius


def chord(tooth: Tooth, radius: Floats) -> tuple[Floats, Floats]:
    """Normal chordal thickness on a circle, and the chord's depth below the tip, in mm.

    A helical tooth is taken on its virtual spur gear, of radius r / cos² β at that circle.
    """
    virtual = radius * (1 + (tooth.rack.tan_helix * radius / tooth.reference_radius) ** 2)
    half_angle = tooth.normal_thickness_at(radius) / (2 * virtual)
    rise = virtual * (1 - np.cos(half_angle))
    return 2 * virtual * np.sin(half_angle), tooth.tip_radius - radius + rise


def pointed_diameter(tooth: Tooth) -> Floats:
    """The diameter at which the two flanks would meet."""
    return 2 * tooth.base_radius * np.sqrt(1 + tangent_of_involute(tooth.base_half_angle) ** 2)
