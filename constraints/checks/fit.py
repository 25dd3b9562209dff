"""Whether the pair gives the ratio and fits the envelope, in the climate where it is largest."""

import numpy as np

from constraints.checks.binding import GROWTH
from constraints.checks.declaration import RULE_ONLY, Checks, Reading
from constraints.geometry.tolerances import STEPS_PER_MM
from constraints.model.rating import Rating

CHECKS = Checks("fit")


@CHECKS.of_pair("Ratio error", "<=", "%", RULE_ONLY)
def ratio(rating: Rating) -> Reading | None:
    """Error of the ratio."""
    duty = rating.conditions.duty
    if duty.ratio is None:
        return None
    error = np.abs(rating.ratio / duty.ratio - 1)
    return Reading(100 * error, 100 * duty.ratio_tolerance, scale=100.0)


@CHECKS.of_pair("Overall length", "<=", "mm", RULE_ONLY, uses=GROWTH)
def length(rating: Rating) -> Reading | None:
    """Over both tip circles, at its largest."""
    limit = rating.conditions.envelope.length
    return None if limit is None else Reading(rating.length, limit)


@CHECKS.of_pair("Overall height", "<=", "mm", RULE_ONLY, uses=GROWTH)
def height(rating: Rating) -> Reading | None:
    """The larger tip diameter, at its largest."""
    limit = rating.conditions.envelope.height
    return None if limit is None else Reading(rating.height, limit)


@CHECKS.of_pair("Wider face", "<=", "mm", RULE_ONLY, uses=GROWTH)
def width(rating: Rating) -> Reading | None:
    """Face width, at its largest."""
    limit = rating.conditions.envelope.width
    return None if limit is None else Reading(rating.width, limit)


@CHECKS.of_pair("Center distance error", "<=", "mm", RULE_ONLY)
def center_distance(rating: Rating) -> Reading | None:
    """Difference from the envelope's fixed center distance."""
    fixed = rating.conditions.envelope.center_distance
    if fixed is None:
        return None
    error = np.abs(rating.pairs.center_distance - fixed)
    return Reading(error, 0.5 / STEPS_PER_MM, scale=rating.rack.module)
