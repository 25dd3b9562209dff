"""The critical section of the tooth root, and the tip-load form and notch factors."""

from dataclasses import dataclass

import numpy as np

from constraints.arrays import TINY, Floats
from constraints.equations.notch import notch_correction
from constraints.geometry.involute import roll_length
from constraints.geometry.tooth import Tooth


@dataclass(frozen=True)
class RootSection:
    """The section between the 30° tangents of the virtual spur gear. Lengths in modules."""

    thickness: Floats  # s_Fn
    bending_arm: Floats  # h_Fa, for a load at the tip
    form_factor: Floats  # Y_Fa
    notch_factor: Floats  # Y_Sa
    notch_parameter: Floats  # q_s
    notch_correction: Floats  # ours, where Y_Sa understates the stress


def root_section(tooth: Tooth) -> RootSection:
    """Y_Fa and Y_Sa from the actual rack, shift and tip diameter.

    DIN 3990 method C, as VDI 2736-2 uses it (second-hand). Y_Sa is a fit that holds for
    1 ≤ q_s < 8. Below 1 it is held at q_s = 1, the safe side; above 8 it keeps rising.
    """
    rack, teeth = tooth.rack, tooth.virtual_teeth
    round_height = rack.root_radius - rack.dedendum + tooth.shift
    gain = 2 * round_height / teeth
    offset = 2 / teeth * rack.round_center - np.pi / 3

    # Solve θ = gain · tan θ − offset by Newton's method.
    angle = np.clip((gain * 0.6 - offset) / (1 - gain * 1.2), 0.1, 1.3)
    for _ in range(4):
        tangent = np.tan(angle)
        slope = np.maximum(1 - gain * (1 + tangent**2), 0.1)
        angle = np.clip(angle - (angle - gain * tangent + offset) / slope, 0.01, 1.45)
    tangent = np.tan(angle)
    cosine = 1 / np.sqrt(1 + tangent**2)
    sine = tangent * cosine
    half_root_3 = np.sqrt(3) / 2
    lift = round_height / cosine - rack.root_radius
    thickness = teeth * (half_root_3 * cosine - 0.5 * sine) + 2 * half_root_3 * lift
    thickness = np.maximum(thickness, 1e-3)
    curvature_term = np.maximum(cosine * (teeth * cosine**2 - 2 * round_height), TINY)
    fillet_radius = np.maximum(rack.root_radius + 2 * round_height**2 / curvature_term, 1e-6)

    base_radius = 0.5 * teeth * rack.cos_pressure
    tip_radius = 0.5 * teeth + (tooth.tip_radius - tooth.reference_radius) / rack.module
    tan_tip = roll_length(tip_radius, base_radius) / base_radius
    involute_rack = rack.tan_pressure - rack.pressure_angle
    load_angle = tan_tip - tooth.thickness / (rack.module * teeth) - involute_rack
    cos_load = 1 / np.sqrt(1 + np.tan(load_angle) ** 2)  # NumPy's tangent is far quicker
    section_height = 0.5 * teeth * (0.5 * cosine + half_root_3 * sine) + 0.5 * lift
    bending_arm = np.maximum(base_radius / cos_load - section_height, 1e-3)

    notch_parameter = thickness / (2 * fillet_radius)
    stoutness = thickness / bending_arm
    exponent = 1 / (1.21 + 2.3 / stoutness)
    return RootSection(
        thickness=thickness,
        bending_arm=bending_arm,
        form_factor=6 * bending_arm * cos_load / (thickness**2 * rack.cos_pressure),
        notch_factor=(1.2 + 0.13 * stoutness)
        * np.exp(exponent * np.log(np.maximum(notch_parameter, 1))),
        notch_parameter=notch_parameter,
        notch_correction=notch_correction(notch_parameter, 1 / stoutness, rack.pressure_angle),
    )
