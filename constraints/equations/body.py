"""What a gear's body does to its strength, its mass and its cooling. Lengths in mm."""

import numpy as np

from constraints.arrays import TINY, Floats, Real

FULL_RIM_DEPTHS = 1.2  # a rim of this many whole depths costs no root strength


def rim_factor(rim: Real, depth: Real) -> Floats:
    """Y_B = 1.6 ln(2.242 h / s) for a rim s under 1.2 whole depths h, and else 1.

    AGMA 2001, second-hand. It is published down to s = h / 2, and continued below that.

    >>> round(float(rim_factor(1.0, 2.0)), 2)
    2.4
    """
    backing = np.clip(rim / depth, 0.01, FULL_RIM_DEPTHS)
    return np.where(backing < FULL_RIM_DEPTHS - 1e-9, 1.6 * np.log(2.242 / backing), 1.0)


def ring_volume(outside: Real, inside: Real, length: Real) -> Floats:
    """π (D² − d²) l / 4, in mm³; zero if the hole takes all of it."""
    return 0.25 * np.pi * np.maximum(outside**2 - inside**2, 0) * length


def mass(volume: Floats, density: Real) -> Floats:
    """In g, from mm³ and g/cm³."""
    return volume * (1e-3 * density)


def package(length: Floats, height: Floats, width: Floats, clearance: float = 0.0) -> Floats:
    """In cm³: a box with this clearance on every side."""
    around = 2 * clearance
    return 1e-3 * ((length + around) * (height + around)) * (width + around)


def bar_section(wall: Real, length: Real) -> Floats:
    """The thickness of a plate that cools as slowly as a ring of this section: a b / √(a² + b²).

    The slowest mode of heat conduction in a rectangle decays as 1/a² + 1/b².

    >>> round(float(bar_section(3.0, 4.0)), 6)
    2.4
    """
    wall = np.maximum(wall, TINY)
    section: Floats = wall * length / np.sqrt(wall**2 + length**2)
    return section
