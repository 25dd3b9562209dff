"""The meshes that parts inside their drawings can make, at the reference state."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from constraints.arrays import Floats
from constraints.geometry.mesh import Mesh
from constraints.geometry.pairs import Gear
from constraints.geometry.tooth import Tooth


def _ends(greatest: Floats, tolerance: Floats, axis: int) -> Floats:
    return np.array([greatest - tolerance, greatest]).reshape(2, *(1,) * (2 - axis), -1)


def thin_corners(
    gears: Sequence[Gear], thinnest: Sequence[Tooth], distance: Floats, tolerance: float
) -> Mesh:
    """Three leading axes of two: the pinion's tip, the gear's tip, and the center distance."""
    pinion, gear = (
        thinnest[axis].with_tip(_ends(each.tip_diameter, each.tip_tolerance, axis))
        for axis, each in enumerate(gears)
    )
    return Mesh(pinion, gear, np.array([distance, distance + tolerance]))


def deepest_corners(gears: Sequence[Gear], thin: Mesh) -> Mesh:
    """The thickest tooth lets the mate's tip work deepest, so it goes with the mate's largest tip.

    Thickness moves an end of the path only where a tooth is undercut.
    """
    teeth, undercut = [thin.pinion, thin.gear], False
    for axis, each in enumerate(gears):
        if np.any(teeth[axis].undercut_roll):
            thickness = _ends(each.thickness, each.thickness_tolerance, 1 - axis)
            teeth[axis], undercut = replace(teeth[axis], thickness=thickness), True
    return Mesh(teeth[0], teeth[1], thin.center_distance) if undercut else thin
