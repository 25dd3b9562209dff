"""A round shaft under point loads, by elementary beam theory. In mm, N and MPa.

The loads are taken to lie in one plane and to act the same way, which is the worst that they can.
"""

import numpy as np

from constraints.arrays import Floats, Real

STEEL_MODULUS = 205_000.0
STEEL_DENSITY = 7.85
# Von Mises stress in a hardened pin or shaft (ours): running, at stall, and where it stays bent.
RUNNING_STRESS, STALL_STRESS, YIELD_STRESS = 300.0, 700.0, 1100.0


def supported_moment(force: Real, place: Real, span: Real) -> Floats:
    """F a (l − a) / l under the load, between two simple supports.

    >>> float(supported_moment(100.0, 5.0, 20.0))
    375.0
    """
    return np.asarray(force * place * (span - place) / span)


def supported_sag(force: Real, place: Real, span: Real) -> Floats:
    """E I times the deflection at midspan: F c (3 l² − 4 c²) / 48, with c to the nearer support.

    The greatest deflection is within 3 % of that.

    >>> float(supported_sag(48.0, 5.0, 10.0))
    1000.0
    """
    near = np.minimum(place, span - place)
    return np.asarray(force * near * (3 * span**2 - 4 * near**2) / 48)


def cantilever_sag(force: Real, arm: Real, at: Real, length: Real) -> Floats:
    """E I times the deflection at `at` from the clamp, if only the first `length` bends.

    F ∫ (a − x)(t − x) dx = F s (a t − (a + t) s / 2 + s² / 3), with s the least of the three.

    >>> cantilever_sag(1.0, 6.0, 6.0, np.array([20.0, 3.0])).tolist()
    [72.0, 63.0]
    """
    bent = np.minimum(np.minimum(arm, at), length)
    return np.asarray(force * bent * (arm * at - (arm + at) * bent / 2 + bent**2 / 3))


def diameter_for_stress(moment: Real, torque: Real, stress: Real) -> Floats:
    """∛(32 √(M² + ¾ T²) / (π σ)).

    >>> round(float(diameter_for_stress(100 * np.pi / 4, 0.0, 100.0)), 6)
    2.0
    """
    return np.asarray(np.cbrt(32 / np.pi * np.sqrt(moment**2 + 0.75 * torque**2) / stress))


def diameter_for_sag(sag: Real, allowed: Real, modulus: Real) -> Floats:
    """∜(64 I / π), with I from `sag`, which is E I times the deflection."""
    return np.asarray(np.sqrt(np.sqrt(64 / np.pi * sag / (modulus * allowed))))
