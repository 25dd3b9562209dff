"""Uneven load along the face of a molded gear, from lead error, taper and warp (ours). In mm.

The fatigue curves were measured on molded gears, and already hold the errors of ordinary ones. So
only the excess over such a gear is charged.
"""

import numpy as np

from constraints.arrays import Floats, Real

ORDINARY_FACE_MODULES = 8.0  # published test gears are 4 to 8.5 modules wide
ORDINARY_SLENDERNESS = 10.0  # diameter over face width
# The helix slope of ISO 1328-1 class 10 is about a third of the total composite tolerance at Q7,
# and half of it is taken to run in.
LEAD_SHARE = 1 / 6


def widening(face_width: Real, module: Real) -> Floats:
    """The face over an ordinary one, and 1 at least."""
    return np.maximum(face_width / (ORDINARY_FACE_MODULES * module), 1)


def lead_gap(composite: Real, face_width: Real, module: Real, diameter: Real) -> Floats:
    """The gap that one gear opens across the face.

    A wide face continues the slope of an ordinary one. A slender gear warps in proportion.

    >>> float(lead_gap(0.75, 16.0, 1.0, 40.0)), float(lead_gap(0.75, 4.0, 1.0, 120.0))
    (0.25, 0.375)
    """
    warp = np.maximum(diameter / (ORDINARY_SLENDERNESS * face_width), 1)
    return LEAD_SHARE * composite * widening(face_width, module) * warp


def misalignment_gap(angle: float, face_width: Floats) -> Floats:
    """The gap that shafts open across the face if they are askew by a small angle, in radians."""
    return angle * face_width


def straight_concentration(slope: Floats) -> Floats:
    """Peak over mean load on a row of springs, with the gap f in mean deflections δ.

    1 + f/2δ, or √(2f/δ) once one end lifts off.
    """
    return np.where(slope <= 2, 1 + 0.5 * slope, np.sqrt(2 * slope))


def effective_gap(
    gaps: tuple[Floats, Floats], tilt: Floats, deflection: Floats, wider: Floats
) -> Floats:
    """`tilt`, the gap from misalignment, plus the excess of lead error over an ordinary mesh.

    `gaps` are those of the two meshes. The ordinary one carries the same force on a face that is
    `wider` times narrower, so that a wider face may gain nothing, but never loses.
    """
    own = straight_concentration((tilt + gaps[0]) / deflection)
    narrow_tilt, narrow_deflection = tilt / wider, deflection * wider
    in_the_curves = straight_concentration((narrow_tilt + gaps[1]) / narrow_deflection)
    if tilt.any():
        in_the_curves = in_the_curves / straight_concentration(narrow_tilt / narrow_deflection)
    factor = own / in_the_curves
    return np.maximum(deflection * np.where(factor <= 2, 2 * (factor - 1), 0.5 * factor**2), tilt)
