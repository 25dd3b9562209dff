"""Root stress, flank stress and deflection. Follows VDI 2736-2 (second-hand).

Forces are in N on the reference circle, lengths in mm, angles in radians, and stresses and moduli
in MPa.
"""

import numpy as np

from constraints.arrays import Floats, Real


def tangential_force(torque: Real, diameter: Real) -> Floats:
    """F_t = 2000 T / d, with T in N·m.

    >>> float(tangential_force(1.0, 20.0))
    100.0
    """
    return np.asarray(2000 * torque / diameter)


def overlap_ratio(face_width: Real, module: Real, sin_helix: Real) -> Floats:
    """ε_β = b sin β / (π m)."""
    return np.asarray(face_width * sin_helix / (np.pi * module))


def root_contact_ratio_factor(contact_ratio: Real) -> Floats:
    """Y_ε = 0.25 + 0.75 / ε_α. Below a contact ratio of 1 it stays at 1.

    >>> float(root_contact_ratio_factor(1.5))
    0.75
    """
    return 0.25 + 0.75 / np.maximum(contact_ratio, 1)


def root_helix_factor(overlap: Real, helix_angle: Real) -> Floats:
    """Y_β = 1 − ε_β β / 120°, with ε_β counted up to 1 and β up to 30°.

    >>> float(root_helix_factor(2.0, np.radians(30)))
    0.75
    """
    factor: Floats = 1 - np.minimum(overlap, 1) * np.minimum(helix_angle, np.pi / 6) * 1.5 / np.pi
    return factor


def root_stress(force: Real, face_width: Real, module: Real, factors: Real) -> Floats:
    """σ_F = F_t Y / (b m), where `factors` is Y = Y_Fa Y_Sa Y_ε Y_β."""
    return np.asarray(force * (factors / (face_width * module)))


def zone_factor(cos_base_helix: Real, cos_transverse: Real, tan_working: Real) -> Floats:
    """Z_H = √(2 cos β_b / (cos²α_t tan α_w)).

    >>> round(float(zone_factor(1.0, np.cos(np.radians(20)), np.tan(np.radians(20)))), 3)
    2.495
    """
    return np.sqrt(2 * cos_base_helix / cos_transverse**2 / tan_working)


def flank_contact_ratio_factor(contact_ratio: Real, overlap: Real) -> Floats:
    """Z_ε = √((4 − ε_α)(1 − ε_β) / 3 + ε_β / ε_α), with ε_β counted up to 1.

    For contact ratios of 1 to 2.5; a higher one earns no more.
    """
    contact, share = np.clip(contact_ratio, 1, 2.5), np.minimum(overlap, 1)
    factor: Floats = np.sqrt((4 - contact) * ((1 - share) / 3) + share / contact)
    return factor


def flank_helix_factor(cos_helix: Real) -> Floats:
    """Z_β = √(cos β)."""
    return np.sqrt(cos_helix)


def elasticity_factor(moduli: tuple[Real, Real], poisson: tuple[Real, Real]) -> Floats:
    """Z_E = 1 / √(π Σ (1 − ν²) / E), in √MPa.

    >>> round(float(elasticity_factor((206_000, 206_000), (0.3, 0.3))), 1)
    189.8
    """
    compliance = (1 - poisson[0] ** 2) / moduli[0] + (1 - poisson[1] ** 2) / moduli[1]
    return 1 / np.sqrt(np.pi * compliance)


def flank_load(force: Real, face_width: Real, diameters: tuple[Real, Real]) -> Floats:
    """√(F_t (u + 1) / (b d₁ u)), in √MPa. Times Z_E Z_H Z_ε Z_β it is σ_H at the pitch point."""
    return np.sqrt(force * ((1 / diameters[0] + 1 / diameters[1]) / face_width))


def flank_load_under(force: Floats, under_one_newton: Floats) -> Floats:
    """A `flank_load` or a flank stress grows with the root of the force (Hertz)."""
    return under_one_newton * np.sqrt(force)


def tip_deflection(
    force: Real, moduli: tuple[Real, Real], face_width: Real, cos_helix: Real
) -> Floats:
    """λ = 7.5 F_t (1/E₁ + 1/E₂) / (b cos β)."""
    return np.asarray(7.5 * force * (1 / moduli[0] + 1 / moduli[1]) / (face_width * cos_helix))
