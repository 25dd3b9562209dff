"""Backlash, clearance and contact, over the stack of tolerances and in every climate."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from constraints.arrays import Floats, lowest
from constraints.equations import lead, stack
from constraints.equations.crowning import tilt_backlash
from constraints.geometry.mesh import close_mesh_distance
from constraints.geometry.pairs import Gear
from constraints.geometry.states import State
from constraints.geometry.tooth import Tooth
from constraints.model.climates import Climate, worst_climates
from constraints.model.conditions import Envelope
from constraints.model.running import Running

# Each row moves one tolerance from its middle to its end; the first row moves none.
_ONE_AT_A_TIME = np.eye(7)[:, 1:].T[:, :, None, None]


def mesh_errors(pinion: Gear, gear: Gear, envelope: Envelope) -> Floats:
    """How far composite errors and runout can close or open the mesh."""
    composites = pinion.composite_tolerance, gear.composite_tolerance
    return stack.mesh_errors(composites, envelope.bearing_runout)


def mesh_tilt(pinion: Gear, gear: Gear, envelope: Envelope) -> Floats | float:
    """The backlash that misalignment takes."""
    if not envelope.misalignment:
        return 0.0
    width = np.minimum(pinion.face_width, gear.face_width)
    tilt = lead.misalignment_gap(envelope.misalignment, width)
    return tilt_backlash(tilt, pinion.crown + gear.crown)


class Clearances:
    def __init__(self, running: Running) -> None:
        self._running = running
        self._pairs = running.pairs
        self._conditions = running.conditions
        self.errors = mesh_errors(*running.pairs.gears, running.conditions.envelope)

    @cached_property
    def close_mesh(self) -> Floats:
        """Center distance without backlash, for the thickest teeth."""
        pinion, gear = self._pairs.gears
        return close_mesh_distance(
            self._pairs.rack, pinion.teeth + gear.teeth, pinion.thickness + gear.thickness
        )

    # The ends of the tolerances

    def tight_in(self, climates: Sequence[Climate]) -> State:
        """Thickest teeth, largest tips, least center distance, and errors that close the mesh."""
        running, pairs = self._running, self._pairs
        tilt = mesh_tilt(*pairs.gears, self._conditions.envelope)
        scales = running.scales(climates)
        return State(*running.largest, scales, pairs.center_distance, -self.errors, tilt)

    def loose_in(self, climates: Sequence[Climate], *, opened: bool = False) -> State:
        """Thinnest teeth, smallest tips, greatest center distance; `opened` by the errors too."""
        mesh, scales = self._running.mesh, self._running.scales(climates)
        opening = self.errors if opened else 0.0
        return State(mesh.pinion, mesh.gear, scales, mesh.center_distance, opening)

    @cached_property
    def tight(self) -> State:
        return self.tight_in(worst_climates(self._conditions.environment, tight=True))

    @cached_property
    def loose(self) -> State:
        return self.loose_in(worst_climates(self._conditions.environment, tight=False))

    @cached_property
    def opened(self) -> State:
        return replace(self.loose, opening=self.errors)

    # The stack

    def least(self, measure: Callable[[State], Floats], end: State) -> Floats:
        """The least of a measure over the climates and the tolerances, which is at this end."""
        worst = measure(end)
        if self._conditions.limits.tolerance_stack == "worst":
            return lowest(worst)
        probed = measure(self._probes(end))
        return lowest(stack.statistical_least(probed[0], probed[1:], worst))

    def _probes(self, end: State) -> State:
        pairs, envelope = self._pairs, self._conditions.envelope
        *of_gears, of_centers, of_errors = _ONE_AT_A_TIME

        def moved(middle: Floats, to: Floats, share: Floats) -> Floats:
            return middle + share * (to - middle)

        pinion, gear = (
            Tooth(
                pairs.rack,
                drawn.teeth,
                moved(drawn.thickness - drawn.thickness_tolerance / 2, to.thickness, of_gears[i]),
                moved(
                    drawn.tip_diameter - drawn.tip_tolerance / 2, to.tip_diameter, of_gears[i + 2]
                ),
            )
            for i, (drawn, to) in enumerate(zip(pairs.gears, (end.pinion, end.gear), strict=True))
        )
        middle = pairs.center_distance + envelope.center_tolerance / 2
        composites = pairs.pinion.composite_tolerance, pairs.gear.composite_tolerance
        spread = stack.mesh_error_spread(composites, envelope.bearing_runout)
        opening = end.opening / 2 + np.sign(end.opening) * spread * of_errors
        distance = moved(middle, end.drawn_distance, of_centers)
        return State(pinion, gear, end.scales, distance, opening, end.tilt)

    # What the checks read

    @cached_property
    def backlash_min(self) -> Floats:
        return self.least(lambda state: state.backlash, self.tight)

    @cached_property
    def backlash_with_pitch_mismatch(self) -> Floats:
        return self.least(lambda state: state.backlash_with_pitch_mismatch, self.tight)

    @cached_property
    def backlash_max(self) -> Floats:
        return -self.least(lambda state: -state.backlash, self.opened)

    def tip_clearance(self, index: int) -> Floats:
        return self.least(lambda state: state.tip_clearance(index), self.tight)

    def involute_margin(self, index: int) -> Floats:
        return self.least(lambda state: state.fillet_margin(index), self.tight)

    @cached_property
    def contact_ratio_min(self) -> Floats:
        return self.least(lambda state: state.contact_ratio, self.loose)

    @cached_property
    def contact_ratio_with_errors(self) -> Floats:
        return self.least(lambda state: state.contact_ratio, self.opened)
