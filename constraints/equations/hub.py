"""The torque that a hub passes for each MPa of stress, in N·mm/MPa, that is in mm³.

Lengths are in mm. Only the keyway's formula is published; the others are statics (ours). Friction
and interference earn nothing, since a plastic relaxes.
"""

import numpy as np

from constraints.arrays import TINY, Floats, Real

FLAT_DEPTH = 0.1  # of the bore, as on a 5 mm motor shaft that is 4.5 mm over its flat
SPLINE = 0.3  # three quarters of the teeth bear, at 0.9 of the major diameter: ¾ × 0.9² / 2
# How hard the shaft pries the hub apart, over 2 T / d: the flat's force at a quarter of its width,
# the key's force on one wall, and tan α / π for teeth of 30° and for a knurl of 45°.
FLAT_SPREADING, KEY_SPREADING, SPLINE_SPREADING, KNURL_SPREADING = 10 / 3, 2.0, 0.184, 0.318
# A plastic that is confined in a hub yields at about this multiple of its tensile yield (ours).
BEARING_OVER_YIELD = 1.5

# Shear stress in a steel shaft, in MPa (ours). The first two leave room for bending in unhardened
# steel, and the last twists off a hardened one.
SHAFT_RUNNING, SHAFT_STALLED, SHAFT_BREAKS = 50.0, 130.0, 600.0

# DIN 6885-1 (recalled): the largest shaft, the key's width, and the keyway's depth in the hub.
_KEYS = np.array(
    [
        (8, 2, 1.0),
        (10, 3, 1.4),
        (12, 4, 1.8),
        (17, 5, 2.3),
        (22, 6, 2.8),
        (30, 8, 3.3),
        (38, 10, 3.3),
        (44, 12, 3.3),
        (50, 14, 3.8),
        (58, 16, 4.3),
        (65, 18, 4.4),
        (75, 20, 4.9),
        (85, 22, 5.4),
        (95, 25, 5.4),
        (np.inf, 28, 6.4),
    ]
).T
_SMALLEST_KEYED_SHAFT = 6.0


def keyway_size(bore: Real) -> tuple[Floats, Floats]:
    """Width, and depth beyond the bore. Below the standard's 6 mm its smallest key is scaled.

    >>> [float(each) for each in keyway_size(12.0)]
    [4.0, 1.8]
    """
    row, scale = np.searchsorted(_KEYS[0], bore), np.minimum(bore / _SMALLEST_KEYED_SHAFT, 1)
    return _KEYS[1].take(row) * scale, _KEYS[2].take(row) * scale


def key_bearing(bore: Real, length: Real, depth: Real) -> Floats:
    """d l h / 2, from SDP/SI equation 18-10 for the pressure on a keyway's side."""
    return np.asarray(0.5 * bore * length * depth)


def flat_bearing(bore: Real, length: Real) -> Floats:
    """w² l / 8: the leading half of a flat of width w bears evenly."""
    return np.asarray(bore**2 * length * (FLAT_DEPTH * (1 - FLAT_DEPTH) / 2))


def spline_bearing(diameter: Real, length: Real) -> Floats:
    """0.3 d² l, for involute teeth one module deep. It serves for a knurl too."""
    return np.asarray(SPLINE * diameter**2 * length)


def least_spline(modulus: Floats, length: Real) -> Floats:
    """The diameter at which `spline_bearing` is this many mm³."""
    return np.sqrt(modulus / spline_bearing(1.0, length))


def useful_length(face_width: Floats, hole: Floats) -> Floats:
    """A hub twists, so only one diameter of it on each side of the face bears."""
    return face_width + 2 * hole


def pin_bearing(bore: Real, length: Real, base_radius: Real) -> Floats:
    """d l r_b: the tooth force presses on the pin's projected area."""
    return np.asarray(bore * length * base_radius)


def least_pin(force: Floats, pressure: Floats, length: Floats) -> Floats:
    """F / (p l): the diameter whose projected area bears this force in N at this pressure."""
    return force / pressure / length


def hub_splitting(diameter: Real, wall: Real, length: Real, spreading: Real) -> Floats:
    """Tension in two walls, if the shaft pries the hub apart with `spreading` times 2 T / d."""
    return np.asarray(diameter * wall * length / spreading)


def web_shear(hub_diameter: Real, thickness: Real) -> Floats:
    """π D² t / (2 √3): shear around the hub, by von Mises."""
    return np.asarray(hub_diameter**2 * thickness * (np.pi / (2 * np.sqrt(3))))


def torsion(outside: Real, inside: Real = 0.0) -> Floats:
    """π (D⁴ − d⁴) / (16 D), for each MPa of shear."""
    fourths = np.square(outside**2) - np.square(inside**2)
    modulus: Floats = np.pi / 16 * fourths / np.maximum(outside, TINY)
    return modulus


def neck_torsion(outside: Real, inside: Real) -> Floats:
    """`torsion` over √3: for each MPa of tensile strength, by von Mises."""
    return torsion(outside, inside) / 3**0.5


def breaking_torque(diameter: Real) -> Floats:
    """In N·mm, what twists off a solid, hardened shaft."""
    return SHAFT_BREAKS * torsion(diameter)


def least_steel_shaft(running: Real, stalled: Real) -> Floats:
    """∛(16 T / (π τ)), with the torques in N·mm."""
    needed = np.maximum(running / SHAFT_RUNNING, stalled / SHAFT_STALLED)
    return np.cbrt(16 / np.pi * needed)
