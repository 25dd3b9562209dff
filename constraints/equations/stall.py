"""What one overload does to the roots, the flanks and the mesh. Lengths in mm, stresses in MPa."""

import numpy as np

from constraints.arrays import Bools, Floats, Real

# A line contact first yields at about 1.8 times the yield strength, below the surface. It leaves a
# dent that grows only above the shakedown limit, 4 k = 4 σ_y / √3 (Johnson, Contact Mechanics,
# recalled). Plastics are stronger in compression than in tension, which is not counted.
SHAKEDOWN = 4 / np.sqrt(3)
# Steel on PBT deflected about this many times as far as the VDI formula gives (second-hand).
MEASURED_DEFLECTION = 1.5


def bending_reserve(fibers: Bools) -> Floats:
    """Root stress at fracture over the yield strength, under one overload.

    A ductile tooth yields through before it fails, at twice the stress of first yield. One with
    fibers snaps at its flexural strength, about 1.4 times the tensile.
    """
    return np.where(fibers, 1.4, 2.0)


def dent_resistance(yield_strength: Floats, modulus: Floats) -> Floats:
    """σ_y / √E, in √MPa: the contact stress goes with the root of the modulus (Hertz)."""
    return yield_strength / np.sqrt(modulus)


def moist_dent_strength(resistance: Floats, moist_modulus: Floats, stiffness: Floats) -> Floats:
    """The yield strength that a dry `dent_resistance` stands for, at a moist modulus.

    Moisture lowers strength and modulus alike, to the share `stiffness` (ours).
    """
    return resistance * np.sqrt(moist_modulus * stiffness)


def denting_stress(yield_strength: Real, load_safety: float) -> Floats:
    """The contact stress allowed at stall. That stress grows with the root of the load.

    >>> round(float(denting_stress(60.0, 1.5)), 1)
    113.1
    """
    stress: Floats = SHAKEDOWN * yield_strength / np.sqrt(load_safety)
    return stress


def stall_lag(tip_deflection: Floats, cos_transverse: Floats) -> Floats:
    """How far the driven gear falls behind, along the line of action (ours)."""
    return MEASURED_DEFLECTION * tip_deflection * cos_transverse
