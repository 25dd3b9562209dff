"""How tolerances add up in a mesh. In mm.

A statistical stack takes each tolerance as independent, normal, centered and ±3σ wide (ours).
"""

import numpy as np

from constraints.arrays import Floats, Real


def mesh_errors(composites: tuple[Floats, Floats], runout: float) -> Floats:
    """Half of each composite tolerance and half of each shaft's runout, as in Paquet's Δc."""
    return 0.5 * (composites[0] + composites[1]) + runout


def mesh_error_spread(composites: tuple[Floats, Floats], runout: float) -> Floats:
    """3σ of `mesh_errors`, with each of its four errors between nothing and its tolerance."""
    return np.sqrt(composites[0] ** 2 + composites[1] ** 2 + 2 * runout**2) / 4


def statistical_least(middle: Floats, moved: Floats, worst: Floats) -> Floats:
    """A measure 3σ below its middle, by the root sum of squares, but never past its worst case.

    `moved` has a row for each tolerance: the measure with that one alone at its end.
    """
    spread: Floats = np.sqrt(((moved - middle) ** 2).sum(axis=0))
    return np.maximum(middle - spread, worst)


def independent_sum(first: Floats, second: Floats) -> Floats:
    """√(a² + b²), of two gears' errors that meet at any phase."""
    return np.sqrt(first**2 + second**2)


def flank_error(tooth_to_tooth: Floats, sin_transverse: Real) -> Floats:
    """A tooth-to-tooth composite error, which is radial, along the line of action (ours)."""
    return tooth_to_tooth * sin_transverse
