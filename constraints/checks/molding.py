"""Whether the gears can be made."""

import numpy as np

from constraints.arrays import Bools, Floats
from constraints.checks.declaration import RULE_ONLY, Checks, Failure, Reading
from constraints.geometry.bodies import Attachment
from constraints.geometry.tooth import Tooth
from constraints.model.conditions import Limits
from constraints.model.rating import Rating, Side

ANGLE_SCALE_DEG = 30.0

CHECKS = Checks("molding")


def least_land(limits: Limits, module: Floats) -> Floats:
    land: Floats = np.maximum(limits.tip_land * module, limits.tip_land_min)
    return land


def face_width_range(limits: Limits, module: Floats, molded: Bools) -> tuple[Floats, Floats]:
    """`molded` is true where either gear is."""
    widest = limits.face_width_max_modules * module
    return (
        np.maximum(limits.face_width_min_modules * module, limits.face_width_min),
        np.where(molded, np.minimum(widest, limits.face_width_max_molded), widest),
    )


def _face_widths(rating: Rating) -> tuple[Floats, Floats]:
    molded = rating.pinion.molded | rating.gear.molded
    return face_width_range(rating.limits, rating.rack.module, molded)


def _quality(rating: Rating, limit: int) -> Reading:
    molded = rating.pinion.molded | rating.gear.molded
    return Reading(rating.pairs.quality.astype(float), float(limit), molded)


@CHECKS.of_each_gear("thickness to avoid undercut", ">=", "mm", RULE_ONLY)
def undercut(rating: Rating, side: Side) -> Reading:
    """Least thickness, against the least without undercut (Paquet)."""
    rack = rating.rack
    least = rack.thickness(rack.undercut_shift(side.drawn.teeth))
    return Reading(side.smallest.thickness, least, scale=rack.module)


@CHECKS.of_each_gear("tip land", ">=", "mm", RULE_ONLY)
def tip_land(rating: Rating, side: Side) -> Reading:
    """Tip land at the least thickness and the largest tip (ours)."""
    rack, drawn = rating.rack, side.drawn
    thinnest = Tooth(rack, drawn.teeth, side.smallest.thickness, drawn.tip_diameter)
    land = thinnest.normal_thickness_at(thinnest.tip_radius)
    return Reading(land, least_land(rating.limits, rack.module), scale=rack.module)


@CHECKS.of_each_gear("rim under the roots", ">=", "mm", Failure("break", 0.0))
def rim(rating: Rating, side: Side) -> Reading:
    """Rim under the roots, against the whole depth (molders' practice); twice that over a keyway in
    plastic (SDP/SI 18.4.5), and half in metal (ours)."""
    blank = side.blank
    beside_keyway = blank.attached(Attachment.KEY) & ~blank.webbed
    # Over a keyway, metal may go down to where the rim factor ends, and that rates its roots.
    times = np.where(beside_keyway, np.where(side.plastic, 2, 0.5), 1)
    least = rating.limits.rim * blank.depth * times
    return Reading(blank.rim, least, scale=2.25 * rating.rack.module)


@CHECKS.of_each_gear("crown", "<=", "mm", RULE_ONLY, uses=("shrinkage",))
def crown(rating: Rating, side: Side) -> Reading | None:
    """Crown that the gear can take: none on a face under 2.5 modules, or if molded below module 0.8
    or 12.7 mm or above 30° (ABA-PGT); else what shrinks clear of the mold (ours)."""
    if not (rating.conditions.envelope.misalignment or side.drawn.crown.any()):
        return None
    capacity = rating.operation.crown_capacity(side.index)
    return Reading(side.drawn.crown, capacity, side.drawn.crown > 0, 0.1 * rating.rack.module)


@CHECKS.of_pair("Module", ">=", "mm", RULE_ONLY)
def module(rating: Rating) -> Reading:
    """Finest tooth that fills (ours)."""
    return Reading(rating.rack.module, rating.limits.module_min, scale=rating.rack.module)


@CHECKS.of_pair("Root fillet radius", ">=", "mm", RULE_ONLY)
def root_radius(rating: Rating) -> Reading:
    """Least radius in a cavity (ours)."""
    rack = rating.rack
    return Reading(rack.root_radius * rack.module, rating.limits.root_radius_min, scale=0.05)


@CHECKS.of_pair("Least face width", ">=", "mm", RULE_ONLY, set_by_either_gear=True)
def face_width_min(rating: Rating) -> Reading:
    """Narrowest useful face (ours)."""
    width = rating.pairs.face_width
    return Reading(width, _face_widths(rating)[0], scale=width)


@CHECKS.of_pair("Greatest face width", "<=", "mm", RULE_ONLY)
def face_width_max(rating: Rating) -> Reading:
    """Widest face that carries evenly (VDI 2736-2, second-hand) and molds straight (ours)."""
    return Reading(rating.pairs.face_width, _face_widths(rating)[1])


@CHECKS.of_pair("Helix angle", "<=", "deg", RULE_ONLY)
def helix_angle(rating: Rating) -> Reading:
    """Steepest helix that ejects (ours)."""
    angle, limit = np.degrees(rating.rack.helix_angle), np.degrees(rating.limits.helix_angle)
    return Reading(angle, limit, scale=ANGLE_SCALE_DEG)


@CHECKS.of_pair("Coarsest molded quality", ">=", "", RULE_ONLY)
def quality_min(rating: Rating) -> Reading:
    """Coarsest molded AGMA quality (ours)."""
    return _quality(rating, rating.limits.quality_min_molded)


@CHECKS.of_pair("Finest molded quality", "<=", "", RULE_ONLY)
def quality_max(rating: Rating) -> Reading:
    """Finest molded AGMA quality (ours)."""
    return _quality(rating, rating.limits.quality_max_molded)
