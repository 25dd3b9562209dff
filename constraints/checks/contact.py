"""Whether the teeth stay in contact in the loose state, in every climate."""

import numpy as np

from constraints.arrays import Floats
from constraints.checks.binding import GROWTH
from constraints.checks.declaration import RULE_ONLY, Checks, Failure, Reading
from constraints.model.rating import Rating

CHECKS = Checks("contact")


def _uncovered_by_overlap(rating: Rating, _: Reading) -> Floats:
    """Helical teeth stay in contact while the transverse and overlap ratios add up to 1."""
    return np.maximum(1 - rating.running.overlap_ratio, 0)


LOSES_CONTACT = Failure("lose contact", _uncovered_by_overlap)


@CHECKS.of_pair("Contact ratio", ">=", "", LOSES_CONTACT, uses=GROWTH, topic="contact ratio")
def contact_ratio(rating: Rating) -> Reading:
    """Least transverse contact ratio, loose (Paquet)."""
    return Reading(rating.clearances.contact_ratio_min, rating.limits.contact_ratio)


# The errors open the mesh once in a turn, and the tips' edges carry the teeth over that.
@CHECKS.of_pair("Contact ratio with tooth errors", ">=", "", RULE_ONLY, uses=GROWTH)
def contact_ratio_with_errors(rating: Rating) -> Reading:
    """The same, with composite errors and runout opening the mesh (Paquet; the state is ours)."""
    return Reading(
        rating.clearances.contact_ratio_with_errors, rating.limits.contact_ratio_with_errors
    )


@CHECKS.of_pair("Greatest backlash", "<=", "mm", RULE_ONLY, uses=GROWTH)
def backlash_max(rating: Rating) -> Reading | None:
    """Greatest backlash, loose, with composite errors and runout opening the mesh."""
    limit = rating.limits.backlash_max
    return None if limit is None else Reading(rating.clearances.backlash_max, limit)
