"""Power, speed and force, by statics and by definition.

Torques in N·m, forces in N, speeds of turning in rpm, and lengths in mm. A ratio is the driving
speed over the driven one.
"""

import numpy as np

from constraints.arrays import TINY, Floats, Real

# A mesh this poor has all but locked; the floor keeps the torque that it calls for finite.
LEAST_EFFICIENCY = 0.05


def power(torque: Real, speed: Real) -> Floats:
    """P = π T n / 30, in W."""
    return np.asarray(torque * speed * np.pi / 30)


def torque_per_watt(speed: Real) -> Floats:
    """30 / (π n); finite for a shaft that stands."""
    return np.asarray(30 / (np.pi * np.maximum(speed, TINY)))


def work(torque: Real, turns: Real) -> Floats:
    """2π T N, in N·m."""
    return np.asarray(2 * np.pi * torque * turns)


def turns_in(hours: Real, speed: Real) -> Floats:
    """N = 60 t n."""
    return np.asarray(hours * 60 * speed)


def hours_for(turns: Real, speed: Real) -> Floats:
    """t = N / (60 n), for a shaft that turns."""
    return np.asarray(turns / (60 * speed))


def surface_speed(diameter: Real, speed: Real) -> Floats:
    """v = π d n / 60,000, in m/s."""
    return np.asarray(diameter * (np.pi * speed / 60_000))


def efficiency(friction: Real, loss_factor: Real) -> Floats:
    """1 − μ H_V, of the mesh alone (VDI 2736-2, second-hand)."""
    return np.asarray(np.maximum(1 - friction * loss_factor, LEAST_EFFICIENCY))


def torque_gain(ratio: Real, efficiency: Real) -> Real:
    """i η: the driven shaft's torque over the driving one's, from the balance of power."""
    return ratio * efficiency


def radial_force(tangential: Floats, tan_transverse: Real) -> Floats:
    """F_t tan α_t, with both forces on the reference circle."""
    return tangential * tan_transverse


def axial_force(tangential: Floats, tan_helix: Real) -> Floats:
    """F_t tan β."""
    return tangential * tan_helix


def normal_force(tangential: Floats, cos_transverse: Real) -> Floats:
    """F_t / cos α_t = T / r_b, along the transverse line of action and without friction."""
    return tangential / cos_transverse


def output_backlash(backlash: Floats, center_distance: Floats, ratios: Floats) -> Floats:
    """In radians at the output of a train, with its input held. Rows are stages, from the input.

    Each gear turns by its circumferential backlash over its working pitch radius a i / (1 + i),
    and the later stages reduce that angle. The teeth and shafts are rigid.
    """
    at_gears = backlash / (center_distance * ratios / (1 + ratios))
    reductions = ratios.cumprod(axis=0)
    return np.asarray((at_gears * reductions).sum(axis=0) / reductions[-1])


def rubbing(force: Real, speed: Real, length: Real) -> Floats:
    """p v in a plain bore, in MPa·m/s: F / (d l) times π d n / 60,000. The diameter cancels."""
    return force / length * surface_speed(1.0, speed)


def bore_friction(friction: Real, bore: Real, base_diameter: Real) -> Floats:
    """μ d / d_b: what a plain bore takes of the torque of one mesh whose force it carries.

    By statics, the force is 2 T / d_b and the friction torque μ F d / 2.
    """
    return np.asarray(friction * bore / base_diameter)


def pin_efficiency(of_gear: Floats, of_pinion: Floats) -> Floats:
    """Of a compound gear on its pin, from the `bore_friction` of its two meshes.

    The pinion gives T₂ = T₁ − s₁ T₁ − s₂ T₂. That holds if both forces act the same way; in any
    other layout their resultant is less.
    """
    return np.asarray(np.maximum((1 - of_gear) / (1 + of_pinion), LEAST_EFFICIENCY))
