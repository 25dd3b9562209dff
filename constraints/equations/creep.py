"""Creep of a loaded tooth. No gear rule is published, so these are ours. Times are in hours.

Both are power laws in time, which start from the short-term values after `TEST_HOURS`. With a
creep ratio of 0.46, acetal gets the exponent 0.084; Plastics Engineering (Crawford, page 107)
gives 0.083.
"""

import numpy as np

from constraints.arrays import TINY, Bools, Floats, Real

TEST_HOURS = 0.1
RATIO_HOURS = 1000.0  # at which data sheets give the creep modulus
# Polycarbonate keeps 0.31 of its strength for 5 years (The Madison Group), though it hardly creeps.
# So a stiff creep modulus earns little against rupture. With short fibers, about half of the
# strength is left after 10,000 h (recalled).
LEAST_RUPTURE_EXPONENT = 0.09
LEAST_WITH_FIBERS = 0.06


def creep_exponent(creep_ratio: Real) -> Floats:
    """n in E(t) = E (t / 0.1 h)^−n, from the modulus at 1,000 h over the short-term one.

    >>> round(float(creep_exponent(0.46)), 3)
    0.084
    """
    return np.asarray(np.log(creep_ratio) / np.log(TEST_HOURS / RATIO_HOURS))


def rupture_exponent(creep_ratio: Real, fibers: Bools) -> Floats:
    """n in σ(t) = σ (t / 0.1 h)^−n."""
    least = np.where(fibers, LEAST_WITH_FIBERS, LEAST_RUPTURE_EXPONENT)
    return np.maximum(creep_exponent(creep_ratio), least)


def growth(hours: Real, exponent: Real) -> Floats:
    """Deflection after this long under load, over the elastic one.

    >>> round(float(growth(1000, creep_exponent(0.46)) * 0.46), 3)
    1.0
    """
    return np.asarray(np.maximum(hours / TEST_HOURS, 1) ** exponent)


def dwell_hours(hours: Floats, meshings: Floats) -> Floats:
    """A tooth carries the load while the mesh advances by one pitch, or until the life ends."""
    return hours / np.maximum(meshings, 1)


def loaded_hours(hours: Floats, teeth: Floats, dwells: Floats) -> Floats:
    """One tooth's share of the running time, and one dwell at least. Rows are load cases.

    However brief the loads, a tooth is no stronger than in the short-term test.
    """
    loaded = np.maximum(hours / teeth, dwells)
    return np.asarray(loaded * np.maximum(TEST_HOURS / (loaded.sum(axis=0) + TINY), 1))


def set_modulus(modulus: Floats, hours: Real, exponent: Real) -> Floats:
    """The modulus that would give the creep alone as an elastic deflection."""
    return modulus / (growth(hours, exponent) - 1 + TINY)


def bending_reserve(short_term: Real, dwell: Real, exponent: Real) -> Floats:
    """Root stress at fracture over the material's strength.

    A ductile tooth yields through before it breaks. Fracture after a long dwell is brittle, so the
    reserve above 1 fades as the strength does.
    """
    return np.asarray(1 + (short_term - 1) / growth(dwell, exponent))


def rupture_damage(overload: Floats, hours: Real, exponent: Real) -> Floats:
    """t / t_R: the share of its time to rupture that a root spends under one load.

    `overload` is the stress over the short-term strength. The shares of several loads add up
    (Robinson's time-fraction rule, recalled).
    """
    return np.asarray(hours / TEST_HOURS * overload ** (1 / exponent))


def rupture_safety(damage: Floats, exponent: Real) -> Floats:
    """The factor on every stress at which the summed damage reaches 1.

    >>> float(rupture_safety(rupture_damage(np.array(0.25), 102.4, 0.1), 0.1).round(9))
    2.0
    """
    return np.asarray((damage + TINY**10) ** -exponent)
