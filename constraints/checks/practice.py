"""Where the formulas hold and practice lives (ours). The search obeys these; `check` warns."""

import numpy as np

from constraints.checks.declaration import RULE_ONLY, Checks, Reading
from constraints.checks.molding import ANGLE_SCALE_DEG
from constraints.model.rating import Rating, Side

# The range of the fit behind Y_Sa.
NOTCH_PARAMETERS = (1.0, 8.0)

CHECKS = Checks("practice")


@CHECKS.of_each_gear("profile shift", "<=", "", RULE_ONLY)
def profile_shift(rating: Rating, side: Side) -> Reading:
    """Size of the profile shift."""
    return Reading(np.abs(side.largest.shift), rating.limits.profile_shift, scale=1.0)


@CHECKS.of_each_gear("least notch parameter", ">=", "", RULE_ONLY)
def notch_min(rating: Rating, side: Side) -> Reading:
    """Notch parameter q_s, within the range of the notch factor's fit."""
    return Reading(side.root.section.notch_parameter, NOTCH_PARAMETERS[0])


@CHECKS.of_each_gear("greatest notch parameter", "<=", "", RULE_ONLY)
def notch_max(rating: Rating, side: Side) -> Reading:
    """Notch parameter q_s, within the range of the notch factor's fit."""
    return Reading(side.root.section.notch_parameter, NOTCH_PARAMETERS[1])


@CHECKS.of_pair("Working pressure angle", "<=", "deg", RULE_ONLY)
def working_pressure_angle(rating: Rating) -> Reading:
    """Transverse working pressure angle, against the rack's plus limits.pressure_angle_rise."""
    angle = np.degrees(np.arctan(rating.mesh.tan_working))
    limit = np.degrees(np.arctan(rating.rack.tan_transverse) + rating.limits.pressure_angle_rise)
    return Reading(angle, limit, scale=ANGLE_SCALE_DEG)


@CHECKS.of_pair("Recess action", ">=", "", RULE_ONLY)
def recess(rating: Rating) -> Reading:
    """Recess action in base pitches; the flank is rated at the pitch point, which must be on the
    path."""
    return Reading(rating.recess_and_approach[0], 0.0, scale=1.0)


@CHECKS.of_pair("Approach action", ">=", "", RULE_ONLY)
def approach(rating: Rating) -> Reading:
    """Approach action in base pitches; the flank is rated at the pitch point, which must be on the
    path."""
    return Reading(rating.recess_and_approach[1], 0.0, scale=1.0)


@CHECKS.of_pair("Pitch-line speed", "<=", "m/s", RULE_ONLY)
def pitch_line_speed(rating: Rating) -> Reading:
    """The rating has no dynamic factor, so it holds at moderate speeds only."""
    return Reading(rating.operation.speed, rating.limits.pitch_line_speed)
