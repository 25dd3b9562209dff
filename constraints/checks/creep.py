"""Whether the teeth bear a standing or a slow load for as long as it lasts."""

import numpy as np

from constraints.checks.declaration import Checks, Failure, Reading
from constraints.model.rating import Rating, Side

CHECKS = Checks("strength")


def _no_rupture_safety(rating: Rating, reading: Reading) -> float:
    return 1 / rating.limits.peak_safety


@CHECKS.of_each_gear(
    "creep reserve",
    ">=",
    "",
    Failure("give way by creep", _no_rupture_safety),
    in_safety=True,
    width_power=1,
    uses=("creep_ratio", "yield_strength", "saturated_stiffness"),
)
def creep(rating: Rating, side: Side) -> Reading:
    """The lesser of the safety against creep rupture over limits.peak_safety, and limits.deflection
    over the permanent set (ours: power laws in time, from the creep modulus at 23 °C)."""
    limits = rating.limits
    by_rupture = rating.creep.rupture_safety(side.index) / limits.peak_safety
    by_set = limits.deflection * rating.rack.module / rating.creep.permanent_set
    return Reading(np.minimum(by_rupture, by_set), 1.0, side.plastic)
