"""What a spec's kind of geometry asks of the teeth (ours). Only a search reads these."""

import numpy as np

from constraints.checks.declaration import RULE_ONLY, Checks, Reading
from constraints.geometry.tolerances import round_down
from constraints.model.rating import Rating, Side

CHECKS = Checks("practice")


@CHECKS.of_each_gear("reference circle on the tooth", ">=", "mm", RULE_ONLY)
def reference_circle(rating: Rating, side: Side) -> Reading | None:
    """From the reference circle, where thickness is measured, to the nearer of tip and root."""
    if not rating.conditions.conventions.reference_on_tooth:
        return None
    radius = side.largest.reference_radius
    inside = np.minimum(side.smallest.tip_radius - radius, radius - side.largest.root_radius)
    return Reading(inside, 0.0, scale=rating.rack.module)


@CHECKS.of_pair("Center distance of stock gears", ">=", "mm", RULE_ONLY)
def standard_centers(rating: Rating) -> Reading | None:
    """Stock gears mesh at their standard center distance, or beyond it."""
    if not rating.conditions.conventions.stock:
        return None
    standard = rating.pinion.largest.reference_radius + rating.gear.largest.reference_radius
    return Reading(rating.pairs.center_distance, round_down(standard), scale=rating.rack.module)


@CHECKS.of_pair("Common factor of the teeth", "<=", "", RULE_ONLY)
def hunting_teeth(rating: Rating) -> Reading | None:
    """Greatest common factor of the tooth counts; at 1, each tooth meets all of its mate's."""
    if not rating.conditions.conventions.hunting_teeth:
        return None
    factor = np.gcd(*(side.drawn.teeth.astype(int) for side in rating.sides))
    # Any common factor is one tooth from none, so all miss by a like, small margin.
    return Reading(factor.astype(float), 1.0, scale=20.0 * factor)
