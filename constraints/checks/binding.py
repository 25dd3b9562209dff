"""Whether the pair turns freely in the tight state, in every climate."""

from constraints.checks.declaration import Checks, Failure, Reading
from constraints.model.rating import Rating, Side

GROWTH = ("expansion_per_k", "moisture_growth")
BINDS = Failure("bind", -0.001)  # mm: less is lost in the rounding of a drawing

CHECKS = Checks("binding")


@CHECKS.of_pair("Least backlash", ">=", "mm", BINDS, uses=GROWTH, topic="backlash")
def backlash(rating: Rating) -> Reading:
    """Least backlash, tight (Paquet's Δc, with self-heating, the cold side and misalignment)."""
    return Reading(rating.clearances.backlash_min, rating.limits.backlash, scale=rating.rack.module)


@CHECKS.of_pair("Backlash at the tips", ">=", "mm", BINDS, uses=GROWTH)
def backlash_with_pitch_mismatch(rating: Rating) -> Reading | None:
    """Least backlash at the tips, which meet early if the gears grow unequally (ours); centers
    wider by 1.5 times a shortfall clear it."""
    if not rating.limits.pitch_mismatch:
        return None
    least = rating.clearances.backlash_with_pitch_mismatch
    return Reading(least, rating.limits.backlash, scale=rating.rack.module)


@CHECKS.of_each_gear("tip clearance", ">=", "mm", BINDS, uses=GROWTH)
def tip_clearance(rating: Rating, side: Side) -> Reading:
    """From this tip to the mate's root circle, tight (ours)."""
    module = rating.rack.module
    clearance = rating.clearances.tip_clearance(side.index)
    return Reading(clearance, rating.limits.tip_clearance * module, scale=module)


@CHECKS.of_each_gear("tip's room to the mate's fillet", ">=", "mm", BINDS, uses=GROWTH)
def tip_on_involute(rating: Rating, side: Side) -> Reading:
    """Roll length left before this tip runs into the mate's fillet, or its clearance in an
    undercut, tight (ours)."""
    margin = rating.clearances.involute_margin(side.index)
    return Reading(margin, 0.0, scale=rating.rack.base_pitch)
