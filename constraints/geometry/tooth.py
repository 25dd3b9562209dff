"""One gear's tooth, as a basic rack generates it. Lengths in mm, angles in radians.

The relations are the standard ones for external involute gears (ISO 21771, recalled); the tests
hold them to Paquet's drawings. Thickness always means the normal thickness on the reference circle.
"""

from dataclasses import dataclass, fields
from functools import cached_property

import numpy as np

from constraints.arrays import Bools, Floats, Real, picked
from constraints.geometry.involute import involute_of_tangent, roll_length

_SECANT_STEPS, _LAND_STEPS = 6, 4
_BELOW_THE_TIP = ("shift", "reference_radius", "base_radius", "form_roll", "undercut_roll")


@dataclass(frozen=True)
class Rack:
    """The basic rack in the normal section, and the helix: what both gears of a pair share."""

    module: Floats
    pressure_angle: Floats
    addendum: Floats  # this and the next two are in modules
    dedendum: Floats
    root_radius: Floats
    helix_angle: Floats

    @cached_property
    def tan_pressure(self) -> Floats:
        return np.tan(self.pressure_angle)

    @cached_property
    def cos_pressure(self) -> Floats:
        return 1 / np.sqrt(1 + self.tan_pressure**2)

    @cached_property
    def sin_pressure(self) -> Floats:
        return self.tan_pressure * self.cos_pressure

    @cached_property
    def tan_helix(self) -> Floats:
        return np.tan(self.helix_angle)

    @cached_property
    def cos_helix(self) -> Floats:
        return 1 / np.sqrt(1 + self.tan_helix**2)

    @cached_property
    def sin_helix(self) -> Floats:
        return self.tan_helix * self.cos_helix

    @cached_property
    def tan_transverse(self) -> Floats:
        """Tangent of the transverse pressure angle."""
        return self.tan_pressure / self.cos_helix

    @cached_property
    def cos_transverse(self) -> Floats:
        return 1 / np.sqrt(1 + self.tan_transverse**2)

    @cached_property
    def sin_transverse(self) -> Floats:
        return self.tan_transverse * self.cos_transverse

    @cached_property
    def involute_transverse(self) -> Floats:
        return involute_of_tangent(self.tan_transverse)

    @cached_property
    def cos_base_helix(self) -> Floats:
        return self.sin_pressure / self.sin_transverse

    @cached_property
    def transverse_module(self) -> Floats:
        return self.module / self.cos_helix

    @cached_property
    def base_pitch(self) -> Floats:
        """Transverse base pitch."""
        return np.pi * self.transverse_module * self.cos_transverse

    @cached_property
    def straight_dedendum(self) -> Floats:
        """Depth, in modules, at which the rack's straight flank ends and its tip round begins."""
        return self.dedendum - self.root_radius * (1 - self.sin_pressure)

    @cached_property
    def round_center(self) -> Floats:
        """From the middle of the gear's tooth to the center of the rack's tip round, in modules."""
        return (
            np.pi / 4
            + self.dedendum * self.tan_pressure
            + self.root_radius * (1 - self.sin_pressure) / self.cos_pressure
        )

    def reference_diameter(self, teeth: Floats) -> Floats:
        """d = z m / cos β."""
        return teeth * self.transverse_module

    def thickness(self, shift: Real) -> Floats:
        """t = m (π/2 + 2 x tan α)."""
        return self.module * (np.pi / 2 + 2 * shift * self.tan_pressure)

    def shift(self, thickness: Real) -> Floats:
        """The profile shift x, in modules, that gives this thickness."""
        return (thickness / self.module - np.pi / 2) / (2 * self.tan_pressure)

    def undercut_shift(self, teeth: Floats) -> Floats:
        """The least shift without undercut: h_f − ρ (1 − sin α) − z sin²α_t / (2 cos β)."""
        return self.straight_dedendum - teeth * self.sin_transverse**2 / (2 * self.cos_helix)


@dataclass(frozen=True)
class Tooth:
    """A gear at one thickness and one tip diameter, that is, at one end of its tolerances."""

    rack: Rack
    teeth: Floats
    thickness: Floats
    tip_diameter: Floats

    def with_tip(self, tip_diameter: Floats) -> "Tooth":
        """The same flanks, up to another tip. What the two share is computed once."""
        tooth = Tooth(self.rack, self.teeth, self.thickness, tip_diameter)
        vars(tooth).update({name: getattr(self, name) for name in _BELOW_THE_TIP})
        return tooth

    @cached_property
    def shift(self) -> Floats:
        return self.rack.shift(self.thickness)

    @property
    def virtual_teeth(self) -> Floats:
        """Of the spur gear that has this tooth's normal section: z / (cos²β_b cos β)."""
        return self.teeth / (self.rack.cos_base_helix**2 * self.rack.cos_helix)

    @cached_property
    def reference_radius(self) -> Floats:
        return 0.5 * self.teeth * self.rack.transverse_module

    @cached_property
    def base_radius(self) -> Floats:
        return self.reference_radius * self.rack.cos_transverse

    @cached_property
    def tip_radius(self) -> Floats:
        return 0.5 * self.tip_diameter

    @cached_property
    def root_radius(self) -> Floats:
        """Radius of the root circle (the rack's `root_radius` is its fillet)."""
        return self.reference_radius + self.rack.module * (self.shift - self.rack.dedendum)

    @cached_property
    def tip_roll(self) -> Floats:
        """Roll length from the base circle to the tip."""
        return roll_length(self.tip_radius, self.base_radius)

    @cached_property
    def form_roll(self) -> Floats:
        """Roll length at which the fillet ends and the involute starts; negative if undercut."""
        rack = self.rack
        depth = rack.module * (rack.straight_dedendum - self.shift)
        return self.reference_radius * rack.sin_transverse - depth / rack.sin_transverse

    def fillet_point(self, slope: Floats) -> tuple[Floats, Floats]:
        """Radius and polar angle of the point that one point of the rack's tip round generates.

        `slope` is the angle of the round's normal in the normal section: 0 at the rack's tip, and
        π/2 − α where the round meets the straight flank. The transverse section stretches the
        round into an ellipse. A rack point cuts when its normal passes through the pitch point.
        """
        rack = self.rack
        tangent = np.tan(slope)
        cosine = 1 / np.sqrt(1 + tangent**2)
        along = rack.transverse_module * (rack.round_center - rack.root_radius * tangent * cosine)
        height = rack.module * (self.shift - rack.dedendum + rack.root_radius * (1 - cosine))
        from_pitch_point = height * tangent * rack.cos_helix
        outward = self.reference_radius + height
        rolled = (along - from_pitch_point) / self.reference_radius
        radius = np.sqrt(outward**2 + from_pitch_point**2)
        return radius, rolled + np.arctan2(from_pitch_point, outward)

    @cached_property
    def fillet_end(self) -> Floats:
        """The slope at which the fillet joins the involute, or cuts through it."""
        end = np.pi / 2 - self.rack.pressure_angle + np.zeros_like(self.form_roll)
        undercut = self.form_roll < 0
        if undercut.any():
            end[undercut] = _crossing(self.where(undercut))
        return end

    @cached_property
    def undercut_roll(self) -> Real:
        """Roll length up to which undercut has removed the involute; zero without undercut."""
        undercut = self.form_roll < 0
        if not undercut.any():
            return 0.0
        tooth, roll = self.where(undercut), np.zeros_like(self.form_roll)
        roll[undercut] = roll_length(tooth.fillet_point(_crossing(tooth))[0], tooth.base_radius)
        return roll

    @cached_property
    def start_roll(self) -> Floats:
        """Roll length at which the involute starts, with or without undercut."""
        return np.maximum(self.form_roll, self.undercut_roll)

    def where(self, chosen: Bools) -> "Tooth":
        """The chosen entries, without their tips, which the fillet does not depend on."""
        of_rack = (getattr(self.rack, each.name) for each in fields(Rack))
        teeth, thickness, *rack = picked(chosen, self.teeth, self.thickness, *of_rack)
        return Tooth(Rack(*rack), teeth, thickness, np.zeros_like(teeth))

    @cached_property
    def base_half_angle(self) -> Floats:
        """Half the angle that the tooth spans on the base circle."""
        return self.thickness / (self.teeth * self.rack.module) + self.rack.involute_transverse

    def half_angle(self, roll: Floats) -> Floats:
        """Half the angle that the tooth spans at this roll length."""
        return self.base_half_angle - involute_of_tangent(roll / self.base_radius)

    def normal_thickness_at(self, radius: Floats) -> Floats:
        """Arc thickness normal to the helix at a radius on the flank; negative past the point."""
        tan_helix = self.rack.tan_helix * radius / self.reference_radius
        half_angle = self.half_angle(roll_length(radius, self.base_radius))
        return 2 * radius * half_angle / np.sqrt(1 + tan_helix**2)

    def radius_with_land(self, land: Real) -> Floats:
        """The largest radius, up to the tip, at which the tooth is at least `land` thick.

        Newton's method from the tip inward; thickness is concave in the radius, so it converges
        from above.
        """
        twist = (self.rack.tan_helix / self.reference_radius) ** 2
        tooth = np.broadcast_arrays(
            self.tip_radius, self.base_radius, self.base_half_angle, twist, land
        )
        radius = _toward_land(tooth[0], *tooth)
        # Most tips have their land, and the first step leaves them where they are.
        moved = radius != tooth[0]
        shortened, *rest = picked(moved, radius, *tooth)
        for _ in range(_LAND_STEPS - 1):
            shortened = _toward_land(shortened, *rest)
        radius[moved] = shortened
        return radius


def _crossing(tooth: Tooth) -> Floats:
    """The slope at which an undercut comes out through the involute, by the secant method.

    The fillet ends on the involute's mirror image, at the roll length −`form_roll`. A slight
    undercut crosses the involute at half of that, and a deep one lower down.
    """

    def gap(slope: Floats) -> Floats:
        radius, angle = tooth.fillet_point(slope)
        return angle - tooth.half_angle(roll_length(radius, tooth.base_radius))

    least, slope, before = (_slope_at(tooth, share * tooth.form_roll) for share in (0.0, 0.5, 0.4))
    most, gap_before = np.pi / 2 - tooth.rack.pressure_angle, gap(before)
    for _ in range(_SECANT_STEPS):
        found = gap(slope)
        change = found - gap_before
        step = found * (slope - before) / np.where(np.abs(change) > 1e-15, change, np.inf)
        before, gap_before, slope = slope, found, np.clip(slope - step, least, most)
    return slope


def _slope_at(tooth: Tooth, roll: Floats) -> Floats:
    """Nearly the slope at which an undercut fillet reaches the radius of this roll length."""
    rack = tooth.rack
    square, cosine = tooth.base_radius**2 + roll**2, rack.sin_pressure
    for _ in range(2):
        height = rack.module * (tooth.shift - rack.dedendum + rack.root_radius * (1 - cosine))
        across = np.maximum(square - (tooth.reference_radius + height) ** 2, 0)
        cosine = 1 / np.sqrt(1 + across / (height * rack.cos_helix) ** 2)
    return np.arccos(cosine)


def _toward_land(
    radius: Floats, tip: Floats, base: Floats, base_half_angle: Floats, twist: Floats, land: Floats
) -> Floats:
    """One Newton step of `Tooth.radius_with_land`."""
    tangent = roll_length(radius, base) / base
    half_angle = base_half_angle - involute_of_tangent(tangent)
    transverse_land = land * np.sqrt(1 + twist * radius**2) if twist.any() else land
    shortfall = 0.5 * transverse_land - radius * half_angle
    stepped: Floats = radius - shortfall / np.maximum(tangent - half_angle, 0.05)
    return np.minimum(np.maximum(stepped, base), tip)
