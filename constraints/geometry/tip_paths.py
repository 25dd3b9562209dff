"""Where a tip's corner goes once it has left the path of contact. In mm and radians (ours)."""

import numpy as np

from constraints.arrays import TINY, Floats
from constraints.geometry.involute import involute_of_tangent, roll_length
from constraints.geometry.mesh import Mesh
from constraints.geometry.tooth import Tooth

_ALONG_FILLET = np.linspace(0, 1, 33)[:, None]


def _angle_between(first: Floats, second: Floats, opposite: Floats) -> Floats:
    """The law of cosines."""
    cosine = (first**2 + second**2 - opposite**2) / np.maximum(2 * first * second, TINY)
    return np.arccos(np.clip(cosine, -1, 1))


def undercut_clearance(
    undercut: Tooth, mate_teeth: Floats, mate_tip_radius: Floats, distance: Floats
) -> Floats:
    """The least gap, along the circumference, from the mate's tip corner to an undercut fillet.

    The working flanks touch. The corner passes each radius twice, going in and coming out.
    """
    ratio = mate_teeth / undercut.teeth
    mate_base, base_sum = ratio * undercut.base_radius, (1 + ratio) * undercut.base_radius
    working = involute_of_tangent(roll_length(distance, base_sum) / base_sum)
    # From each flank at its working pitch circle: to the corner, and to the tooth's middle.
    to_corner = involute_of_tangent(roll_length(mate_tip_radius, mate_base) / mate_base) - working
    to_middle = undercut.base_half_angle - working

    radius, fillet = undercut.fillet_point(_ALONG_FILLET * undercut.fillet_end)
    at_mate = _angle_between(distance, mate_tip_radius, radius)
    at_own = _angle_between(distance, radius, mate_tip_radius)
    corner = to_middle + to_corner * ratio - np.abs(at_own - at_mate * ratio)
    out_of_reach = radius < distance - mate_tip_radius
    gaps = np.where(out_of_reach, undercut.rack.module, radius * (corner - fillet))
    least: Floats = gaps.min(axis=0)
    return least


def jump_lag(mesh: Mesh) -> Floats:
    """The lag along the line of action at which the next tooth lands on its mate's tip.

    Up to there it still meets the flank, and is pushed into mesh. The two corners meet where the
    tip circles cross. This is the lesser lag of the two directions of turning.
    """
    pinion, gear, distance = mesh.pinion, mesh.gear, mesh.center_distance
    working = involute_of_tangent(mesh.tan_working)
    to_crossing, to_corner = [], []
    for own, mate in ((pinion, gear), (gear, pinion)):
        angle = _angle_between(distance, own.tip_radius, mate.tip_radius)
        to_crossing.append(own.base_radius * angle)
        tip = involute_of_tangent(own.tip_roll / own.base_radius)
        to_corner.append(own.base_radius * (tip - working))
    return to_corner[0] + to_corner[1] - np.abs(to_crossing[0] - to_crossing[1])
