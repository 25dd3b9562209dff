"""Whether each gear can pass its torque to a shaft."""

import numpy as np

from constraints.arrays import Real
from constraints.checks.declaration import RULE_ONLY, Checks, Failure, Reading
from constraints.model.rating import Rating, Side

CHECKS = Checks("strength")


def _stripping(rating: Rating, reading: Reading) -> Real:
    """The limit without its safety factor; the smaller one, as either may be in it."""
    return reading.limit * max(min(rating.limits.hub_safety, rating.limits.peak_safety), 1)


@CHECKS.of_each_gear(
    "hub torque",
    "<=",
    "N·m",
    Failure("strip its hub", _stripping),
    uses=("yield_strength", "saturated_stiffness"),
    topic="hub",
)
def hub(rating: Rating, side: Side) -> Reading:
    """Running or stall torque, against what the attachment, hub wall and web pass when hot (keyway:
    SDP/SI 18.4.5; the rest ours)."""
    applies = np.isfinite(side.hub.modulus)
    torque, limit = side.hub.torques
    limit = np.where(applies, limit, torque)
    # Over the larger of the two, so that a hopeless hub does not drown every other margin.
    return Reading(torque, limit, applies, np.maximum(torque, limit))


@CHECKS.of_each_gear(
    "room for a shaft",
    ">=",
    "mm",
    RULE_ONLY,
    uses=("yield_strength", "saturated_stiffness"),
    family="practice",
)
def shaft(rating: Rating, side: Side) -> Reading | None:
    """With no bore given: the largest bore that the gear can take, against the least splined steel
    shaft that carries its torque (ours)."""
    if side.drawn.bore.all():
        return None
    return Reading(side.blank.largest_bore, side.hub.least_bore, side.blank.needs_bore)
