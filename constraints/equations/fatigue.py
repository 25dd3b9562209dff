"""Fatigue when wet, under loads that reverse, and under several loads in turn."""

from collections.abc import Callable

import numpy as np

from constraints.arrays import Bools, Floats, Ints, Real, highest

FULLY_REVERSED = 0.667
# Below this share of its stiffness, a wet material no longer matches its fatigue curves.
SOFTENED = 0.95
_NO_DAMAGE = 1e-30


def root_strength(limit: Floats) -> Floats:
    """σ_FG = Y_St σ_FlimN, with Y_St = 2 (VDI 2736-2, second-hand)."""
    return 2 * limit


def soaked_strength(moist_stiffness: Floats) -> Floats:
    """No curve is for a soaked gear, so fatigue strength falls with the yield strength (ours)."""
    return np.asarray(np.minimum(moist_stiffness / SOFTENED, 1))


def soaked_flank_safety(soaked_strength: Floats) -> Floats:
    """Soaking lowers the strength in proportion, and the Hertz stress with its root (ours)."""
    return np.sqrt(soaked_strength)


def load_reversal(torques: Floats, backward_shares: Floats) -> Floats:
    """For each row of cases, the greatest torque the other way over its own, up to 1 (ours).

    The order of the cases is unknown, so each is taken to alternate with the worst opposite one.
    """
    forward, backward = backward_shares < 1, backward_shares > 0
    opposite = np.maximum(
        forward * highest(torques * backward), backward * highest(torques * forward)
    )
    return np.minimum(opposite / torques, 1)


def reversed_bending_factor(reversal: Real) -> Real:
    """Y_M on the root strength; `reversal` is the load the other way over this one, from 0 to 1.

    A fully reversed root has 0.667 of its strength (Niemann, for nylon and acetal; second-hand
    through the KISSsoft manual). Between, the stress that counts rises in a straight line (ours).

    >>> [round(reversed_bending_factor(each), 3) for each in (0.0, 0.5, 1.0)]
    [1.0, 0.8, 0.667]
    """
    return 1 / (1 + (1 / FULLY_REVERSED - 1) * reversal)


def damage_shares(
    cycles: Floats, weakest: Bools, damage_per_cycle: Callable[[Ints], Floats], halvings: int
) -> Floats:
    """Each case's share of Σ n_i / N_i, at the stresses at which that sum is 1.

    Palmgren-Miner, as in ISO 6336-6 (second-hand through the KISSsoft manual). No rule for plastics
    is published. Rows are cases. `damage_per_cycle` gives 1 / N with every stress lowered by a
    number of steps, which is found by bisection below 2 ** halvings. With no step, the `weakest`
    case is at its limit; if that is the short-life strength, its cycles do not explain the failure,
    and it takes what the sum lacks.
    """
    steps = np.zeros(weakest.shape[-1], np.intp)
    for bit in reversed(range(halvings)):
        steps += ((cycles * damage_per_cycle(steps + 2**bit)).sum(axis=0) >= 1) * 2**bit
    damage = cycles * damage_per_cycle(steps)
    damage += weakest * np.maximum(1 - damage.sum(axis=0), 0) + _NO_DAMAGE
    shares: Floats = damage / damage.sum(axis=0)
    return shares


def mean_safety(safeties: Floats, shares: Floats) -> Floats:
    """The geometric mean over the rows of cases, weighted by their shares of the damage (ours)."""
    return np.asarray(np.exp((shares * np.log(safeties)).sum(axis=0)))
