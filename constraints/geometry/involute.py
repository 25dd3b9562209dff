"""The involute function, its inverse, and roll lengths. Angles in radians, lengths in mm."""

import numpy as np

from constraints.arrays import TINY, Floats, Real


def involute_of_tangent(tangent: Floats) -> Floats:
    """inv α = tan α − α, from tan α, which is a roll length over the base radius."""
    return tangent - np.arctan(tangent)


def tangent_of_involute(value: Floats) -> Floats:
    """tan α for a given inv α; values at or below zero give nearly zero.

    A series start and three Newton steps reach machine precision up to 75°. The count is fixed
    so that an entry never depends on its neighbors in the array.
    """
    value = np.maximum(value, TINY)
    root = np.cbrt(3 * value)
    tangent: Floats = root + 0.6 * value
    for _ in range(3):
        square = tangent * tangent
        tangent = tangent - (involute_of_tangent(tangent) - value) * (1 + square) / square
    return tangent


def roll_length(radius: Real, base_radius: Real) -> Floats:
    """√(r² − r_b²): the involute's radius of curvature at `radius`; nearly zero inside the base."""
    square = np.subtract(radius * radius, base_radius * base_radius)
    length: Floats = np.sqrt(square.clip(TINY, np.inf))  # in half the time of `np.maximum`
    return length
