"""Power, speed and force, by statics. Torques in N·m, speeds of turning in rpm, lengths in mm."""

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


def surface_speed(diameter: Real, speed: Real) -> Floats:
    """v = π d n / 60,000, in m/s."""
    return np.asarray(diameter * (np.pi * speed / 60_000))


def efficiency(friction: Real, loss_factor: Real) -> Floats:
    """1 − μ H_V, of the mesh alone (VDI 2736-2, second-hand)."""
    return np.asarray(np.maximum(1 - friction * loss_factor, LEAST_EFFICIENCY))


def rubbing(force: Real, speed: Real, length: Real) -> Floats:
    """p v in a plain bore, in MPa·m/s: F / (d l) times π d n / 60,000. The diameter cancels."""
    return force / length * surface_speed(1.0, speed)


def friction_torque(force: Real, friction: Real, diameter: Real) -> Floats:
    """μ F d / 2 in a plain bore, in N·mm."""
    return np.asarray(friction * force * 0.5 * diameter)
