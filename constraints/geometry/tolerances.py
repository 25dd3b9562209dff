"""Default drawing tolerances, in mm."""

import numpy as np

from constraints.arrays import Floats, Ints
from constraints.geometry.tooth import Rack

MM_PER_INCH = 25.4
STEPS_PER_MM = 1000  # drawing precision
FACE_STEPS_PER_MM = 10
ISO_PLUS_AGMA, COARSEST_ISO_GRADE = 17, 12
_QUALITIES = np.arange(16.0)  # every AGMA number


def round_length(length: Floats) -> Floats:
    steps: Floats = np.rint(length * STEPS_PER_MM)
    return steps / STEPS_PER_MM


def round_down(length: Floats, steps_per_mm: int = STEPS_PER_MM) -> Floats:
    steps: Floats = np.floor(length * steps_per_mm + 1e-7)
    return steps / steps_per_mm


def round_up(length: Floats, steps_per_mm: int = STEPS_PER_MM) -> Floats:
    steps: Floats = np.ceil(length * steps_per_mm - 1e-7)
    return steps / steps_per_mm


def composite_tolerances(rack: Rack, teeth: Floats, quality: Ints) -> tuple[Floats, Floats]:
    """Tooth-to-tooth and total composite tolerance.

    An approximation of AGMA 390.03 (recalled). It is within 4 % of the values on Paquet's
    drawings, which are all at 48 DP; other pitches are unchecked.
    """
    log_diameter = np.log(teeth * rack.transverse_module / MM_PER_INCH)
    log_pitch = np.log(MM_PER_INCH / rack.module)
    band = (teeth > 20).astype(np.intp) + (teeth > 32)
    tooth_to_tooth = np.take([54.7, 38.2, 25.0], band) * np.exp(
        np.take([-0.24, -0.13, 0.0], band) * log_diameter
        + np.take([-0.48, -0.36, -0.24], band) * log_pitch
    )
    runout = 58 * np.exp(0.238 * log_diameter - 0.484 * log_pitch)
    scale = 1e-4 * MM_PER_INCH * (1.4 ** (8 - _QUALITIES)).take(quality)
    return scale * tooth_to_tooth, scale * (tooth_to_tooth + runout)


def tooth_to_tooth_error(rack: Rack, teeth: Floats, quality: Ints, composite: Floats) -> Floats:
    """Of a gear with this total composite tolerance: its quality's share of that (ours)."""
    tooth_to_tooth, total = composite_tolerances(rack, teeth, quality)
    return composite * tooth_to_tooth / total


def iso_grade(quality: int) -> int | None:
    """The ISO 1328-2:1997 grade whose total composite tolerance is nearest to this AGMA quality's.

    It holds within a grade from module 0.3 up. None where ISO has no grade so coarse.
    """
    grade = ISO_PLUS_AGMA - quality
    return grade if grade <= COARSEST_ISO_GRADE else None


def default_tolerances(
    rack: Rack, teeth: Floats, quality: Ints, shrinkage: Floats
) -> tuple[Floats, Floats, Floats]:
    """Thickness, tip diameter and total composite tolerance, at drawing precision."""
    composite = round_length(composite_tolerances(rack, teeth, quality)[1])
    return *size_tolerances(rack, teeth, quality, shrinkage), composite


def size_tolerances(
    rack: Rack, teeth: Floats, quality: Ints, shrinkage: Floats
) -> tuple[Floats, Floats]:
    """Thickness and tip diameter tolerance, at drawing precision.

    Ours: a fixed part, plus a share of the distance that the gear shrinks, over 1.2 for each
    quality step. They give about what Paquet drew for his Q7 acetal pair: 0.025 mm on thickness,
    and 0.08 and 0.10 mm on the tips.
    """
    scale = (1.2 ** (7 - _QUALITIES)).take(quality)
    size = (shrinkage + 0.005) * teeth * rack.transverse_module
    return (
        round_length(scale * (0.023 + 0.01 * size)),
        round_length(scale * (0.055 + 0.12 * size)),
    )
