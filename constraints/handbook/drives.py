"""Bevel gears, worm gears and keyways: SDP/SI equations 18-5 to 18-10. mm, N·m, radians."""

import numpy as np

from constraints.arrays import Floats
from constraints.equations.drive import surface_speed


def pitch_cone_angle(teeth: Floats, mate_teeth: Floats, shaft_angle: Floats) -> Floats:
    """δ, from tan δ = sin Σ / (z_mate / z + cos Σ). Above 90° the gear is internal."""
    return np.arctan2(np.sin(shaft_angle), mate_teeth / teeth + np.cos(shaft_angle))


def cone_distance(module: Floats, teeth: Floats, cone_angle: Floats) -> Floats:
    """R_a = m z / (2 sin δ), with the module at the outer end."""
    distance: Floats = module * teeth / (2 * np.sin(cone_angle))
    return distance


def bevel_virtual_teeth(teeth: Floats, cone_angle: Floats) -> Floats:
    """z_v = z / cos δ, equation 18-6."""
    return teeth / np.cos(cone_angle)


def bevel_factor(distance: Floats, face_width: Floats) -> Floats:
    """(R_a − b) / R_a, by which equations 18-5 and 18-7 lower the Lewis force."""
    return (distance - face_width) / distance


def worm_virtual_teeth(teeth: Floats, lead_angle: Floats) -> Floats:
    """z_v = z / cos³ γ, equation 18-9."""
    virtual: Floats = teeth / np.cos(lead_angle) ** 3
    return virtual


def sliding_speed(worm_diameter: Floats, worm_speed: Floats, lead_angle: Floats) -> Floats:
    """v_s = π d₁ n₁ / (60,000 cos γ), in m/s from rpm."""
    return surface_speed(worm_diameter, worm_speed) / np.cos(lead_angle)


def keyway_pressure(torque: Floats, shaft: Floats, length: Floats, depth: Floats) -> Floats:
    """σ = 2 T / (d l h) in MPa, equation 18-10.

    The handbook gives T in kgf·m beside lengths in cm, which understates σ a hundredfold.
    """
    return 2000 * torque / (shaft * length * depth)
