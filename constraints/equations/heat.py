"""Friction loss and self-heating. Follows VDI 2736-2 (second-hand)."""

import numpy as np

from constraints.arrays import TINY, Floats, Real, picked

# k in K (m/s)^0.75 mm^1.75 / W, for a plastic mate and for a metal one.
ROOT_HEAT = (2100.0, 900.0)
FLANK_HEAT = (9000.0, 6300.0)
HOUSING_RESISTANCE = {"open": 0.0, "vented": 0.03, "closed": 0.06}  # K·m²/W
# In m/s: half the draft √(g β ΔT L) around a gear of 30 mm that is 10 K warmer than the air.
STILL_AIR = 0.05
HEAT_CAPACITY = 1.5e-3  # J/(mm³·K): the low end of the gear plastics (recalled)


def loss_factor(
    addendum_ratios: tuple[Floats, Floats], teeth: tuple[Real, Real], cos_base_helix: Real
) -> Floats:
    """H_V: sliding times load share, integrated along the path of contact.

    The pairs in contact share the load equally. Exact for any contact ratio and any place of the
    pitch point; for 1 ≤ ε_α ≤ 2 and 0 ≤ ε₁, ε₂ ≤ 1 it equals Ohlendorf's
    π (1/z₁ + 1/z₂)(1 − ε₁ − ε₂ + ε₁² + ε₂²) / cos β_b.
    """
    first, second = addendum_ratios
    # With one or two pairs in contact, the two ends of the path add independently.
    integral = (_sliding(first) + _sliding(1 - first)) + (_sliding(second) + _sliding(1 - second))
    length = first + second
    if (others := (length < 1) | (length > 2)).any():
        approach, path = picked(others, second, length)
        integral[others] = 2 * _shared_sliding(-approach, np.maximum(path, 0))
    return integral * (np.pi / 2 * (1 / teeth[0] + 1 / teeth[1]) / cos_base_helix)


def _sliding(position: Floats) -> Floats:
    """Twice the integral of the distance from the pitch point."""
    return position * np.abs(position)


def _shared_sliding(start: Floats, length: Floats) -> Floats:
    fewest = np.floor(length)
    extra = length - fewest
    # Each base pitch of the path begins with a stretch in which one more pair is in contact.
    crowded = np.zeros_like(length)
    for pitch in range(int(fewest.max(initial=0)) + 1):
        crowded += (_sliding(start + pitch + extra) - _sliding(start + pitch)) * (pitch <= fewest)
    sparse = _sliding(start + length) - _sliding(start) - crowded
    integral: Floats = crowded / (fewest + 1) + sparse / np.maximum(fewest, 1)
    return integral


def friction_loss(power: Floats, friction: Real, loss_factor: Real) -> Floats:
    """P μ H_V, in the unit of the power."""
    return power * friction * loss_factor


def box_area(length: Floats, height: Floats, width: Floats) -> Floats:
    """The surface of a box, in m², from its sides in mm."""
    return 2e-6 * (length * height + (length + height) * width)


def housing_shares(friction: Real, teeth: tuple[Floats, Floats]) -> Floats:
    """The share of one housing that sheds each stage's heat. Rows are stages.

    It is that stage's share of the loss, estimated as μ (1/z₁ + 1/z₂): every stage is taken to
    pass the same power and to have the same contact ratios (ours).
    """
    loss = friction * (1 / teeth[0] + 1 / teeth[1])
    return np.asarray(loss / loss.sum(axis=0))


def tooth_cooling(face_width: Real, speed: Real, module: Real) -> Floats:
    """b (v m)^0.75, with v in m/s on the reference circle and lengths in mm.

    The formula's cooling ends when the gear stands. A real gear's does not, so v counts as
    `STILL_AIR` at least (ours).

    >>> [round(float(tooth_cooling(10.0, speed, 20.0)), 6) for speed in (0.8, 0.05, 0.001)]
    [80.0, 10.0, 10.0]
    """
    root = np.sqrt(np.maximum(speed, STILL_AIR) * module)
    return face_width * root * np.sqrt(root)


def thermal_resistance(coefficient: Real, cooling: Real, housing: Real) -> Real:
    """k / (b z (v m)^0.75) + R/A in K/W; `cooling` is the denominator, and `housing` is R/A."""
    return coefficient / cooling + housing


def temperature_rise(
    loss: Real, coefficient: Real, cooling: Real, housing: Real, duty_cycle: Real
) -> Floats:
    """P μ H_V R ED^0.64 in K, with R the `thermal_resistance`.

    A steady state. Measured gears scatter around it by about 20 K.
    """
    return np.asarray(loss * thermal_resistance(coefficient, cooling, housing) * duty_cycle**0.64)


def time_constant(teeth: Real, face_width: Real, module: Real, resistance: Real) -> Floats:
    """τ = C R in s, with R in K/W (ours).

    Only the teeth store heat, each π m / 2 thick and 2.25 m deep, so a real gear warms slower.
    """
    return np.asarray(HEAT_CAPACITY * 1.125 * np.pi * module**2 * face_width * teeth * resistance)


def burst_share(duration: Real, time_share: Real, time_constant: Real) -> Floats:
    """The share of its steady rise that a load reaches if it recurs in bursts of `duration` s.

    (1 − e^(−t/τ)) / (1 − e^(−t/(s τ))): one thermal mass, heated for the share s of each period.

    >>> burst_share(np.array([1e-6, 10, 1e6]), 0.1, 10).round(3).tolist()
    [0.1, 0.632, 1.0]
    """
    length = duration / (time_constant + TINY)
    return np.asarray(np.expm1(-length) / np.expm1(-length / time_share))


def rise_in_bursts(start: Floats, nonstop: Floats, shares: Floats) -> Floats:
    """In K, if brief loads come back to back on a gear that is `start` warm already (ours).

    Rows are loads: the steady rise of each if it never stopped, and its `burst_share`.
    """
    return np.asarray(start + (np.maximum(nonstop - start, 0) * shares).sum(axis=0))


def growth(expansion: Real, warming: Real, swelling: Real) -> Real:
    """α ΔT + s: the strain from heat and from moisture, which add as in Paquet's Δc."""
    return expansion * warming + swelling
