"""How far one tooth yields under a load on its flank.

A compliance K is a pure number: the deflection along the load is K · P / E, with P the load for
each mm of face. Source: Terashima, Tsukamoto and Shi, "Development of plastic gears for power
transmission", equation 1, which is Weber and Banaschek's method.
"""

from dataclasses import replace

import numpy as np

from constraints.arrays import Bools, Floats
from constraints.geometry.involute import roll_length
from constraints.geometry.root_section import root_section
from constraints.geometry.tooth import Tooth

# K_v, the dent at the contact, as Terashima measured it on cylinders (table 5).
PLASTIC_CONTACT_COMPLIANCE = 2.128
METAL_CONTACT_COMPLIANCE = 2.650

FILLET_STEPS = 8
FLANK_STEPS = 14
THINNEST_HALF = 0.02  # in modules; keeps the integrals finite for a pointed tooth


def contact_compliance(metal: Bools) -> Floats:
    """K_v of one tooth, away from any edge."""
    return np.where(metal, METAL_CONTACT_COMPLIANCE, PLASTIC_CONTACT_COMPLIANCE)


def tooth_compliance(tooth: Tooth, roll: Floats, poisson_ratio: Floats) -> Floats:
    """K_c + K_r for loads at these roll lengths, an array of (positions, gears).

    A helical tooth bends in its normal section, so it counts as its virtual spur tooth.
    """
    spur = _virtual_spur(tooth)
    spur_roll = spur.tip_roll - (tooth.tip_roll - roll) / tooth.rack.cos_base_helix
    tangent, height = _load_line(spur, spur_roll)
    return weber_banaschek(spur, tangent, height, poisson_ratio)


def weber_banaschek(tooth: Tooth, tangent: Floats, height: Floats, poisson_ratio: Floats) -> Floats:
    """K_c + K_r of a spur tooth: a beam of the true profile, on an elastic half plane.

    The load crosses the center line at `height` from the gear's center, and `tangent` is that of
    its angle u to the beam's cross section. The beam starts at the 30° tangents. Plane strain.
    """
    section = root_section(tooth)
    module = tooth.rack.module
    foot = _load_line(tooth, tooth.tip_roll)[1] - section.bending_arm * module
    levels, half_widths = _profile(tooth)
    widths = np.maximum((half_widths[1:] + half_widths[:-1]) / 2, THINNEST_HALF * module)

    # Each step of the profile is a prism, over which the integrals are exact. Summed by parts,
    # a level adds its distance below the load, weighted by the change of section there.
    inverse = 1 / widths
    shear_weights = np.diff(inverse, axis=0, prepend=0, append=0)
    bending_weights = np.diff(inverse * inverse * inverse / 3, axis=0, prepend=0, append=0)
    bending, shear = np.zeros_like(height), np.zeros_like(height)
    for step, level in enumerate(np.maximum(levels, foot)):
        arm = np.maximum(height - level, 0)
        shear += arm * shear_weights[step]
        bending += arm * arm * arm * bending_weights[step]

    plane_strain = 1 - poisson_ratio**2
    slope = tangent**2
    body = 1.5 * plane_strain * bending + shear * (
        1.2 * (1 + poisson_ratio) + 0.5 * plane_strain * slope
    )
    lever = (height - foot) / (section.thickness * module)
    foundation = (
        18 / np.pi * plane_strain * lever**2
        + 2 * (1 + poisson_ratio) * (1 - 2 * poisson_ratio) * lever
        + 4.8 / np.pi * plane_strain * (1 + slope)
    )
    compliance: Floats = (body + foundation) / (1 + slope)
    return compliance


def _virtual_spur(tooth: Tooth) -> Tooth:
    rack, teeth = tooth.rack, tooth.virtual_teeth
    tip_diameter = teeth * rack.module + 2 * (tooth.tip_radius - tooth.reference_radius)
    straight = replace(rack, helix_angle=np.zeros_like(rack.helix_angle))
    return Tooth(straight, teeth, tooth.thickness, tip_diameter)


def _load_line(tooth: Tooth, roll: Floats) -> tuple[Floats, Floats]:
    """tan u of the flank's normal, and the height at which it crosses the center line."""
    tangent = np.tan(roll / tooth.base_radius - tooth.base_half_angle)
    return tangent, tooth.base_radius * np.sqrt(1 + tangent**2)


def _profile(tooth: Tooth) -> tuple[Floats, Floats]:
    """Heights along the center line, and half widths, from the root circle to the tip."""
    # Even steps of the slope's tangent are nearly even steps along a trochoid.
    steps = np.linspace(0, 1, FILLET_STEPS + 1)[:, None]
    fillet_radius, fillet_angle = tooth.fillet_point(np.arctan(steps / tooth.rack.tan_pressure))

    # An undercutting fillet runs on past the involute, where it cuts nothing.
    involute_angle = tooth.half_angle(roll_length(fillet_radius, tooth.base_radius))
    past = (tooth.form_roll < 0) & (fillet_radius > tooth.base_radius)
    fillet_angle = np.where(past, np.minimum(fillet_angle, involute_angle), fillet_angle)

    start = tooth.form_roll
    steps = np.linspace(0, 1, FLANK_STEPS + 1)[1:, None]
    roll = np.sqrt(start**2 + steps * np.maximum(tooth.tip_roll**2 - start**2, 0))
    radius = np.concatenate([fillet_radius, np.sqrt(roll**2 + tooth.base_radius**2)])
    tangent = np.tan(np.concatenate([fillet_angle, tooth.half_angle(roll)]))
    levels = radius / np.sqrt(1 + tangent**2)
    return levels, levels * tangent
