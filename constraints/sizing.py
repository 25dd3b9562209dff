"""Dimensions that follow from the others: tips, crown, and the center distance or a thickness."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np

from constraints.arrays import TINY, Bools, Floats, Ints, Real, highest, lowest
from constraints.checks import Verdict, binding
from constraints.checks.molding import least_land
from constraints.equations import crowning
from constraints.geometry.bodies import Body
from constraints.geometry.corners import deepest_corners, thin_corners
from constraints.geometry.involute import roll_length
from constraints.geometry.mesh import close_mesh_distance, close_mesh_thickness
from constraints.geometry.pairs import Gear, Pairs
from constraints.geometry.states import Scales, State, pitch_mismatch
from constraints.geometry.tolerances import STEPS_PER_MM, round_down, round_up, size_tolerances
from constraints.geometry.tooth import Rack, Tooth
from constraints.model.clearances import Clearances, mesh_errors, mesh_tilt
from constraints.model.climates import worst_climates
from constraints.model.conditions import Conditions
from constraints.model.operation import Model, Operation
from constraints.model.rating import Rating
from constraints.model.running import Running
from constraints.proportions import BY_RULE, GivenBody, with_body

# What a spec fixes of one gear: `profile_shift`, and the lengths of `Gear` by their names.
Given = Mapping[str, float]

# The estimate of self-heating is raised by this much, so that its error falls on the free side.
_HEAT_MARGIN = 1.003
# In modules. A tip that ended right at the fillet would bind under any more heat, whatever the
# backlash.
_ROLL_RESERVE = 0.01
# A solved thickness that passes the greatest by less than this many modules stops there.
_SNAP = 0.05
# The slack of a statistical stack shrinks a little as the centers close.
_SLACK_USED = 0.93
# In modules on the diameter. Land and clearance stop a tip sooner.
_MOST_EXTRA_TIP = 1.5


def full_tip_diameter(rack: Rack, teeth: Floats, thickness: Floats) -> Floats:
    """d + 2 m (h_a + x)."""
    return teeth * rack.transverse_module + 2 * rack.module * (
        rack.addendum + rack.shift(thickness)
    )


def form_tip_diameter(
    model: Model, rack: Rack, teeth: Floats, thickness: Floats, tolerance: Floats, extra: Real = 0.0
) -> Floats:
    """The full tip diameter plus `extra`, shortened until the thinnest tooth has its land."""
    tip = full_tip_diameter(rack, teeth, thickness) + extra
    thinnest = Tooth(rack, teeth, thickness - tolerance, tip)
    return 2 * thinnest.radius_with_land(least_land(model.conditions.limits, rack.module))


def recommended_crowns(operation: Operation) -> tuple[Floats, Floats]:
    """The crown that the misalignment calls for, on the gears that can take it."""
    misalignment = operation.model.conditions.envelope.misalignment
    height = crowning.crown_height(operation.face_width, misalignment)
    if not misalignment:
        return height, height
    molded = operation.model.table.molded
    pinion, gear = operation.materials
    capacities = operation.crown_capacity(0), operation.crown_capacity(1)
    return crowning.split_crown(height, capacities, (molded[pinion], molded[gear]))


def shift_range(conditions: Conditions) -> tuple[float, float]:
    limit = conditions.limits.profile_shift
    return -limit, 0.0 if conditions.conventions.stock else limit


def open_thicknesses(given: tuple[Given, Given]) -> list[int]:
    """Of the gear (1) and the pinion (0), those whose thickness is not given."""
    return [i for i in (1, 0) if not {"thickness", "profile_shift"} & given[i].keys()]


def solved_thicknesses(conditions: Conditions, given: tuple[Given, Given]) -> list[int]:
    """Whose thickness follows from the center distance, in turn.

    A stock gear stops at the standard thickness, and its pinion takes up what is left.
    """
    if conditions.conventions.stock:
        return open_thicknesses(given)
    return [] if conditions.envelope.center_distance is None else open_thicknesses(given)[:1]


def _thickness_range(conditions: Conditions, rack: Rack) -> tuple[Floats, Floats]:
    """At drawing precision, unless that leaves none: an unshifted tooth is exactly π m / 2."""
    least, most = map(rack.thickness, shift_range(conditions))
    drawable = round_up(least) <= round_down(most)
    return np.where(drawable, round_up(least), least), np.where(drawable, round_down(most), most)


def always_undercut(operation: Operation, quality: Ints, given: Given) -> Bools:
    """Whether no allowed shift saves the pinion's thinnest tooth. It is cheap to ask."""
    model, rack, teeth = operation.model, operation.rack, operation.teeth[0]
    if given.keys() & {"thickness", "profile_shift", "thickness_tolerance"}:
        return np.zeros(len(teeth), bool)
    tolerance: Real | None = model.conditions.assumptions.thickness_tolerance
    if tolerance is None:
        shrinkage = model.table.shrinkage[operation.materials[0]]
        tolerance = size_tolerances(rack, teeth, quality, shrinkage)[0]
    thickest = _thickness_range(model.conditions, rack)[1]
    return thickest - tolerance < rack.thickness(rack.undercut_shift(teeth))


def _longest_tip(model: Model, rack: Rack, given: Given, gear: Gear, extra: Real = 0.0) -> Floats:
    teeth, thickness, tolerance = gear.teeth, gear.thickness, gear.thickness_tolerance
    if "tip_diameter" in given:
        return np.full_like(teeth, given["tip_diameter"])
    if model.conditions.conventions.stock:
        return round_down(full_tip_diameter(rack, teeth, rack.thickness(0.0)))
    return round_down(form_tip_diameter(model, rack, teeth, thickness, tolerance, extra))


def _drawn_gear(
    operation: Operation, index: int, quality: Ints, shift: Floats, crown: Floats, given: Given
) -> Gear:
    """Before it is fitted to its mate, and so without a tip."""
    model, rack, teeth = operation.model, operation.rack, operation.teeth[index]
    material = operation.materials[index]

    def either(name: str, default: Floats) -> Floats:
        return np.full_like(teeth, given[name]) if name in given else default

    tolerance, tip_tolerance, composite = model.tolerances(rack, teeth, material, quality)
    tolerance = either("thickness_tolerance", tolerance)
    free_of_undercut = rack.thickness(rack.undercut_shift(teeth)) + tolerance
    thickness = np.maximum(round_down(rack.thickness(shift)), round_up(free_of_undercut))
    thickness = np.clip(thickness, *_thickness_range(model.conditions, rack))
    if "profile_shift" in given:
        thickness = rack.thickness(given["profile_shift"])
    thickness = either("thickness", thickness)
    return Gear(
        teeth,
        material,
        thickness,
        tolerance,
        0 * teeth,
        either("tip_tolerance", tip_tolerance),
        either("composite_tolerance", composite),
        either("crown", round_down(crown)),
        operation.face_width,
        Body.solid(operation.face_width),
    )


def size_pairs(
    operation: Operation,
    quality: Ints,
    shifts: tuple[Floats, Floats],
    spare: Floats,
    crowned: Bools,
    bodies: tuple[GivenBody, GivenBody] = BY_RULE,
    given: tuple[Given, Given] = ({}, {}),
) -> Pairs:
    """Complete the drawings, at drawing precision.

    The center distance is the least with the required backlash, plus `spare` in mm. On fixed
    centers a thickness is solved for instead, and its shift is ignored; stock gears stand on their
    standard centers, plus `spare`. Tips are as long as land, clearance and the mate's fillet allow.
    Only the mate of a finished gear may pass its form's addendum, and only for contact ratio.
    Self-heating and these dimensions depend on each other, so the heat comes from two trial meshes.
    What is `given` stays. Nothing here is trusted: the checks judge it.
    """
    model, crowns = operation.model, recommended_crowns(operation)
    pinion, gear = (
        _drawn_gear(operation, i, quality, shifts[i], crowns[i] * crowned, given[i]) for i in (0, 1)
    )

    def fitted(slack: _Slack, extra: Real = 0.0) -> Pairs:
        return _Fitting(operation, pinion, gear, given, spare, slack, extra).pairs(quality, bodies)

    conventions, slack = model.conditions.conventions, _Slack()
    pairs = fitted(slack)
    if model.conditions.limits.tolerance_stack == "statistical":
        slack = _Slack.of(Clearances(Running(model, pairs, operation.load)))
        pairs = fitted(slack)
    if sum(conventions.existing) == 1 and not conventions.stock:
        running = Running(model, pairs, operation.load)
        pairs = fitted(slack, _missing_tip(running, conventions.existing.index(False)))
    return pairs


def _missing_tip(running: Running, index: int) -> Floats:
    """What this gear's tip diameter lacks for the contact ratio, which a finished mate cannot give.

    It is taken generously, since a longer tip also needs a little more backlash.
    """
    limits, found, tooth = running.conditions.limits, Clearances(running), running.largest[index]
    missing = np.maximum(
        limits.contact_ratio - found.contact_ratio_min,
        limits.contact_ratio_with_errors - found.contact_ratio_with_errors,
    )
    roll = tooth.tip_roll + (missing > 0) * (1.3 * missing + 0.005) * running.rack.base_pitch
    extra = 2 * np.hypot(roll, tooth.base_radius) - tooth.tip_diameter
    return np.asarray(np.clip(extra * (missing > 0), 0, _MOST_EXTRA_TIP * running.rack.module))


class _Slack(NamedTuple):
    """How far the tight state may overstep each limit, because a statistical stack forgives it."""

    backlash: Real = 0.0
    clearances: tuple[Real, ...] = (0.0, 0.0)
    rolls: tuple[Real, ...] = (0.0, 0.0)

    @staticmethod
    def of(found: Clearances) -> "_Slack":
        def forgiven(measure: Callable[[State], Floats]) -> Floats:
            return _SLACK_USED * (found.least(measure, found.tight) - lowest(measure(found.tight)))

        return _Slack(
            forgiven(lambda state: state.backlash),
            tuple(forgiven(partial(State.tip_clearance, index=index)) for index in (0, 1)),
            tuple(forgiven(partial(State.roll_margin, index=index)) for index in (0, 1)),
        )


class _Fitting:
    """Fits two gears into the tight state for a given self-heating."""

    def __init__(
        self,
        operation: Operation,
        pinion: Gear,
        gear: Gear,
        given: tuple[Given, Given],
        spare: Floats,
        slack: _Slack,
        extra_tip: Real,
    ) -> None:
        self.operation, self.given, self.extra_tip = operation, given, extra_tip
        self.rack = rack = operation.rack
        self.pinion, self.gear = pinion, gear = self._tipped(pinion, 0), self._tipped(gear, 1)
        self.conditions = conditions = operation.model.conditions
        self.climates = worst_climates(conditions.environment, tight=True)
        self.errors = mesh_errors(pinion, gear, conditions.envelope)
        self.slack = slack
        tilt = mesh_tilt(pinion, gear, conditions.envelope)
        self.backlash = conditions.limits.backlash + tilt - slack.backlash
        self.teeth_sum = pinion.teeth + gear.teeth
        self.spare = spare
        self.pinion_tooth, self.gear_tooth = pinion.largest(rack), gear.largest(rack)
        self.thinnest = pinion.smallest(rack), gear.smallest(rack)
        self.solved = solved_thicknesses(conditions, given)
        self.base_sum = self.pinion_tooth.base_radius + self.gear_tooth.base_radius

    def pairs(self, quality: Ints, bodies: tuple[GivenBody, GivenBody]) -> Pairs:
        # A secant step on rise = f(rise), from f(0) and f(f(0)).
        first = self.rises((0.0, 0.0))
        second = self.rises(first)
        pinion_rise, gear_rise = (
            _HEAT_MARGIN * one * one / np.maximum(2 * one - two, 0.5 * one + 1e-9)
            for one, two in zip(first, second, strict=True)
        )
        rises = pinion_rise, gear_rise
        pinion, gear, distance = self.fit(rises)
        pinion = with_body(self.operation, pinion, 0, bodies[0], rises)
        gear = with_body(self.operation, gear, 1, bodies[1], rises)
        return Pairs(self.rack, pinion, gear, distance, quality)

    def fit(self, rises: tuple[Real, Real], *, trial: bool = False) -> tuple[Gear, Gear, Floats]:
        scales = self.operation.scales(self.climates, rises)
        fixed = self.conditions.envelope.center_distance
        gears, teeth = [self.pinion, self.gear], [self.pinion_tooth, self.gear_tooth]
        solved, spare = self.solved, self.spare
        if fixed is not None:
            distance = np.full_like(spare, fixed)
        elif not solved:
            distance = self._least_distance(scales)
        else:
            standard = teeth[0].reference_radius + teeth[1].reference_radius
            distance, spare = round_up(standard + spare), 0 * spare
        for index in solved:
            gears[index] = self._thickest(index, gears[1 - index], scales, distance, spare)
            teeth[index] = gears[index].largest(self.rack)
        tight = State(teeth[0], teeth[1], scales, distance, -self.errors)
        pinion, gear = (self._cleared(gears[i], tight, i, trial=trial) for i in (0, 1))
        return pinion, gear, distance

    @cached_property
    def _close_mesh(self) -> tuple[Floats, Floats]:
        """The distance at which the drawn teeth have the required backlash, and tan α_w there."""
        rack, thickness_sum = self.rack, self.pinion.thickness + self.gear.thickness
        distance = close_mesh_distance(rack, self.teeth_sum, thickness_sum)
        if np.any(self.backlash):
            # Backlash acts like thicker teeth. The 1 % covers a housing that has shrunk.
            padding = 1.01 * self.backlash * self._thickness_per_backlash(distance)
            distance = close_mesh_distance(rack, self.teeth_sum, thickness_sum + padding)
        return distance, roll_length(distance, self.base_sum) / self.base_sum

    def _thickness_per_backlash(self, distance: Real) -> Floats:
        return self.rack.module * self.teeth_sum / (2 * distance)

    def _mismatch(self, pinion: Tooth, gear: Tooth, scales: Scales, tan_working: Floats) -> Real:
        if not self.conditions.limits.pitch_mismatch:
            return 0.0
        return pitch_mismatch(pinion, gear, scales, tan_working)

    def _least_distance(self, scales: Scales) -> Floats:
        close, tan_working = self._close_mesh
        # Opening the centers adds at least 2 tan α_w times as much backlash.
        opening = self._mismatch(self.pinion_tooth, self.gear_tooth, scales, tan_working) / (
            2 * np.maximum(tan_working, 0.1)
        )
        tight = close * scales.mean(self.pinion.teeth, self.gear.teeth) + opening + self.errors
        return round_up((tight / scales.housing).max(axis=0) + self.spare)

    def _thickest(
        self, index: int, mate: Gear, scales: Scales, centers: Floats, spare: Floats
    ) -> Gear:
        """The pinion (0) or the gear (1), as thick as these centers let it be."""
        rack = self.rack
        own = self.gear if index else self.pinion
        distance = centers * scales.housing - self.errors
        close = distance / scales.mean(self.pinion.teeth, self.gear.teeth) - spare
        room = close_mesh_thickness(rack, self.teeth_sum, close) - mate.thickness

        def bounded(thickness: Floats) -> Floats:
            """Far outside the allowed shifts the pair fails anyway, but a tooth stays one."""
            shift = self.conditions.limits.profile_shift + 0.5
            return np.clip(lowest(thickness), rack.thickness(-shift), rack.thickness(shift))

        most, teeth = bounded(room), [self.pinion_tooth, self.gear_tooth]
        tip = own.tip_diameter
        if self._is_open(index):
            tip = full_tip_diameter(rack, own.teeth, most) + self.extra_tip
        teeth[index] = Tooth(rack, own.teeth, most, tip)
        tan_working = roll_length(close, self.base_sum) / self.base_sum
        backlash = self.backlash + self._mismatch(teeth[0], teeth[1], scales, tan_working)
        thickness = round_down(bounded(room - backlash * self._thickness_per_backlash(distance)))
        greatest = _thickness_range(self.conditions, rack)[1]
        snaps = self.conditions.conventions.stock | (thickness < greatest + _SNAP * rack.module)
        thickness = np.where(snaps, np.minimum(thickness, greatest), thickness)
        return self._tipped(replace(own, thickness=thickness), index)

    def _tipped(self, gear: Gear, index: int) -> Gear:
        tip = _longest_tip(self.operation.model, self.rack, self.given[index], gear, self.extra_tip)
        return replace(gear, tip_diameter=tip)

    def _is_open(self, index: int) -> bool:
        """Whether this gear's tip is ours to choose."""
        return not self.conditions.conventions.stock and "tip_diameter" not in self.given[index]

    def _cleared(self, gear: Gear, tight: State, index: int, *, trial: bool) -> Gear:
        """With a tip that clears its mate's root circle and stays on its mate's involute."""
        if not self._is_open(index):
            return gear
        tooth, scale, mate, _ = tight.own_and_mate(index)
        clearance = (
            self.conditions.limits.tip_clearance * self.rack.module - self.slack.clearances[index]
        )
        radius = tooth.tip_radius + ((tight.tip_clearance(index) - clearance) / scale).min(axis=0)
        excess = np.minimum(tight.roll_margin(index) - _ROLL_RESERVE * self.rack.module, 0)
        # A tip may run on past the involute where an undercut leaves it room. Contact ends there
        # either way, so a trial for the heat need not ask.
        if (undercut := mate.form_roll < 0).any():
            excess *= ~undercut if trial else ~undercut | (tight.fillet_margin(index) < 0)
        roll = tooth.tip_roll + ((excess + self.slack.rolls[index]) / scale).min(axis=0)
        radius = np.minimum(radius, np.sqrt(roll**2 + tooth.base_radius**2) + TINY)
        return replace(gear, tip_diameter=np.minimum(gear.tip_diameter, round_down(2 * radius)))

    def rises(self, assumed: tuple[Real, Real]) -> tuple[Floats, Floats]:
        pinion, gear, distance = self.fit(assumed, trial=True)
        gears, tolerance = (pinion, gear), self.conditions.envelope.center_tolerance
        thinnest = [each.smallest(self.rack) for each in gears] if self.solved else self.thinnest
        corners = deepest_corners(gears, thin_corners(gears, thinnest, distance, tolerance))
        rises = self.operation.rises(corners, self.operation.losses(highest(corners.loss_factor)))
        return highest(rises[0]), highest(rises[1])


def least_center_distance(model: Model, pair: Pairs) -> float | None:
    """The least center distance, to drawing precision, at which one given pair never binds.

    None if it binds at every distance at which the tips still reach each other.
    """
    rating = Rating(model, pair)
    low = int(rating.mesh.base_sum[0] * STEPS_PER_MM)
    high = int(0.5 * (pair.pinion.tip_diameter + pair.gear.tip_diameter)[0] * STEPS_PER_MM)
    while True:
        steps = np.unique(np.linspace(low, high, 257).round())
        # Arrays of length one broadcast against the trial distances.
        trial = Rating(model, replace(pair, center_distance=steps / STEPS_PER_MM))
        free = (trial.mesh.contact_ratio > 0) & Verdict(trial, binding.CHECKS).passes
        if not free.any():
            return None
        first = int(free.argmax())
        low, high = int(steps[max(first - 1, 0)]), int(steps[first])
        if high - low <= 1:
            return high / STEPS_PER_MM
