"""The mesh in each climate. Growth scales a gear's whole geometry, base circle included."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from constraints.arrays import Floats, Real, picked
from constraints.geometry.involute import involute_of_tangent, roll_length
from constraints.geometry.mesh import close_mesh_involute
from constraints.geometry.tip_paths import undercut_clearance
from constraints.geometry.tooth import Tooth


@dataclass(frozen=True)
class Scales:
    """1 + growth. Rows are climates; columns are candidates."""

    pinion: Floats
    gear: Floats
    housing: Floats

    def mean(self, pinion_teeth: Floats, gear_teeth: Floats) -> Floats:
        """The scale of the close mesh distance: the tooth-weighted mean in Paquet's Δc."""
        return self.gear + (self.pinion - self.gear) * (pinion_teeth / (pinion_teeth + gear_teeth))


def pitch_mismatch(pinion: Tooth, gear: Tooth, scales: Scales, tan_working: Floats) -> Floats:
    """The most backlash, in mm, that unequal growth takes beyond the mean growth (ours).

    The gear that grows more has the longer pitch. Its tips run ahead on both flanks, each by up to
    its path from the pitch point times the difference in growth: 2 g Δ / cos α_w.
    """
    difference = scales.pinion - scales.gear
    lead = np.maximum(
        difference * np.maximum(pinion.tip_roll - pinion.base_radius * tan_working, 0),
        -difference * np.maximum(gear.tip_roll - gear.base_radius * tan_working, 0),
    )
    taken: Floats = lead * (2 * np.sqrt(1 + tan_working**2))
    return taken


@dataclass(frozen=True)
class State:
    """One end of the tolerances in several climates. Results have a row for each, in mm."""

    pinion: Tooth
    gear: Tooth
    scales: Scales
    drawn_distance: Floats
    opening: Real = 0.0  # composite errors and runout; negative when they close the mesh
    tilt: Real = 0.0  # the backlash that misalignment takes

    @cached_property
    def distance(self) -> Floats:
        return self.drawn_distance * self.scales.housing + self.opening

    @cached_property
    def mean_scale(self) -> Floats:
        return self.scales.mean(self.pinion.teeth, self.gear.teeth)

    @cached_property
    def base_sum(self) -> Floats:
        return (self.pinion.base_radius + self.gear.base_radius) * self.mean_scale

    @cached_property
    def line_of_action(self) -> Floats:
        return roll_length(self.distance, self.base_sum)

    @cached_property
    def backlash(self) -> Floats:
        """Circumferential backlash on the working pitch circles: 2 a (inv α_w − inv α_close)."""
        close = close_mesh_involute(
            self.pinion.rack,
            self.pinion.teeth + self.gear.teeth,
            self.pinion.thickness + self.gear.thickness,
        )
        working = involute_of_tangent(self.line_of_action / self.base_sum)
        # Once the base circles overlap there is no working angle, but the mesh is still bound.
        overlap = np.minimum(self.distance - self.base_sum, 0)
        return 2 * self.distance * (working - close) + (overlap - self.tilt)

    @cached_property
    def backlash_with_pitch_mismatch(self) -> Floats:
        """A lower bound on the play between rigid outlines that have grown unequally."""
        tan_working = self.line_of_action / self.base_sum
        return self.backlash - pitch_mismatch(self.pinion, self.gear, self.scales, tan_working)

    @cached_property
    def contact_ratio(self) -> Floats:
        """Transverse contact ratio."""
        line = self.line_of_action
        return (self._reach(0) + self._reach(1) - line) / (
            self.pinion.rack.base_pitch * self.mean_scale
        )

    def _reach(self, index: int) -> Floats:
        own, own_scale, mate, mate_scale = self.own_and_mate(index)
        end = self.line_of_action
        if np.any(mate.undercut_roll):
            end = end - mate.undercut_roll * mate_scale
        return np.minimum(own.tip_roll * own_scale, end)

    def own_and_mate(self, index: int) -> tuple[Tooth, Floats, Tooth, Floats]:
        pinion, gear = (self.pinion, self.scales.pinion), (self.gear, self.scales.gear)
        return (*pinion, *gear) if index == 0 else (*gear, *pinion)

    def tip_clearance(self, index: int) -> Floats:
        """From the tip of the pinion (0) or the gear (1) to its mate's root circle."""
        own, own_scale, mate, mate_scale = self.own_and_mate(index)
        return self.distance - own.tip_radius * own_scale - mate.root_radius * mate_scale

    def roll_margin(self, index: int) -> Floats:
        """Roll length between this gear's tip contact and the start of its mate's involute."""
        own, own_scale, mate, mate_scale = self.own_and_mate(index)
        return self.line_of_action - own.tip_roll * own_scale - mate.start_roll * mate_scale

    def fillet_margin(self, index: int) -> Floats:
        """The roll margin; or, for a tip that runs on into an undercut, its clearance there."""
        own, own_scale, mate, _ = self.own_and_mate(index)
        margin = self.roll_margin(index)
        inside = (margin < 0) & (mate.form_roll < 0)
        if inside.any():
            mean = self.mean_scale
            given = own.teeth, own.tip_radius * own_scale / mean, self.distance / mean
            margin[inside] = undercut_clearance(mate.where(inside), *picked(inside, *given))
        return margin
