"""Surface stress of Duracon spur gears: SDP/SI equation 18-4, in N, mm and MPa."""

import numpy as np

from constraints.arrays import Floats, Real
from constraints.geometry.tooth import Tooth
from constraints.handbook.factors import Allowable, Factor, Origin, Remark


def hertz_stress(
    force: Real, teeth: tuple[Tooth, Tooth], face_width: Floats, moduli: tuple[Floats, Floats]
) -> Floats:
    """S_c = √(F (u + 1) / (b d₁ u)) √(1.4 / ((1/E₁ + 1/E₂) sin 2α)), at the pitch point."""
    curvature = 0.5 / teeth[0].reference_radius + 0.5 / teeth[1].reference_radius
    compliance = (1 / moduli[0] + 1 / moduli[1]) * np.sin(2 * teeth[0].rack.pressure_angle)
    return np.sqrt(1.4 * force * curvature / (face_width * compliance))


def hertz(
    teeth: tuple[Tooth, Tooth],
    face_width: Floats,
    moduli: tuple[Floats, Floats],
    surface_stress: float | None,
) -> Allowable:
    """The force at which S_c reaches the stress that the user has read from figure 18-6."""
    force = ((surface_stress or 0.0) / hertz_stress(1.0, teeth, face_width, moduli)) ** 2
    given = (Origin("given", "your input"),)
    allowed = Factor("S", "Allowable surface stress", surface_stress or 0.0, "MPa", given)
    gaps = (
        Remark(teeth[0].rack.helix_angle > 0, "equation 18-4 is for spur gears"),
        Remark(surface_stress is None, "its limit, figure 18-6, is not known", "surface_stress"),
    )
    return Allowable(force, () if surface_stress is None else (allowed,), gaps)
