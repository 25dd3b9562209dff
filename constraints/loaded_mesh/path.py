"""The stiffness and the gap of one pair of teeth as it travels through the mesh.

A position counts base pitches along the line of action, from the pinion's root end of the path
(0) to its tip end (the contact ratio). Outside that range a tip corner faces the mate's flank
across a gap. Arrays of positions end in an axis with one entry for each candidate.
"""

from dataclasses import dataclass

import numpy as np

from constraints.arrays import TINY, Bools, Floats
from constraints.geometry.mesh import Mesh
from constraints.loaded_mesh.compliance import contact_compliance, tooth_compliance

# Terashima measured 1.5 times the dent at an edge. We let the excess fade over a quarter of a base
# pitch, which is about half a tooth thickness down the flank.
EDGE_EXCESS = 0.5
EDGE_WIDTH = 0.25

SHORTEST_PATH = 1e-6  # base pitches
LARGEST_TURN = 1.0  # radians past the path's end; a corner has long left the mesh by then

# The teeth's compliance is smooth along the path, so a polynomial through these points carries it.
NODES = -np.cos(np.linspace(0, np.pi, 11))
TO_COEFFICIENTS = np.linalg.inv(np.vander(NODES))


@dataclass(frozen=True)
class ContactPath:
    """Lengths in mm. Compliances are in mm for each N/mm of transverse load."""

    contact_ratio: Floats
    base_pitch: Floats
    line_of_action: Floats
    base_radii: Floats  # pinion, gear
    reaches: Floats  # roll lengths of the pinion's and the gear's tip corner
    tooth_polynomial: Floats  # both teeth's compliance; highest power first, over −1 to 1
    contact_compliance: Floats

    def stiffness(self, position: Floats) -> Floats:
        """In N/mm for each mm of face. Outside the path it keeps its value at the nearer end."""
        half = self.contact_ratio / 2
        from_middle = np.clip(position - half, -half, half)
        scaled = from_middle / half
        compliance = self.tooth_polynomial[0] * scaled
        for coefficient in self.tooth_polynomial[1:-1]:
            compliance += coefficient
            compliance *= scaled
        compliance += self.tooth_polynomial[-1]
        compliance += self.contact_compliance * edge_factor(half - np.abs(from_middle))
        stiffness: Floats = 1 / compliance
        return stiffness

    def gap(self, position: Floats) -> Floats:
        """The lag along the line of action at which this pair starts to touch; 0 on the path."""
        before = self.corner_gap(1, np.maximum(-position, 0))
        after = self.corner_gap(0, np.maximum(position - self.contact_ratio, 0))
        return np.where(position < 0, before, np.where(position > self.contact_ratio, after, 0))

    def corner_gap(self, owner: int, overrun: Floats) -> Floats:
        """From the tip corner of the pinion (0) or gear (1) to the mate's flank, along its normal.

        `overrun` is in base pitches past the path's end. Terashima's equation 6, with the corner
        on its own tip circle, where the paper prints the mate's.
        """
        own, mate, reach = self.base_radii[owner], self.base_radii[1 - owner], self.reaches[owner]
        distance = overrun * self.base_pitch
        turn = np.minimum(distance / own, LARGEST_TURN)
        half_tangent = np.tan(0.5 * turn)
        sine = 2 * half_tangent / (1 + half_tangent * half_tangent)
        versine = sine * half_tangent

        # The corner as the mate's center sees it, along and across the line of action.
        mate_roll = self.line_of_action - reach
        along = mate_roll + reach * versine - own * sine
        drop = reach * sine + own * versine
        across = mate + drop
        corner_roll = np.sqrt(np.maximum(along * along + drop * (mate + across), TINY))
        swing = np.arctan2(along * mate - across * corner_roll, across * mate + along * corner_roll)
        gap: Floats = corner_roll + mate * swing - mate_roll + distance
        return gap


def edge_factor(from_end: Floats) -> Floats:
    """The contact's dent at this many base pitches from a tip, over its value mid-flank."""
    nearness = np.maximum(1 - from_end / EDGE_WIDTH, 0)
    return 1 + EDGE_EXCESS * nearness * nearness


def tooth_compliances(
    mesh: Mesh, position: Floats, poisson_ratios: tuple[Floats, Floats]
) -> tuple[Floats, Floats]:
    """K_c + K_r of the pinion and of the gear, where they touch at these positions."""
    gear_roll = mesh.gear_reach - position * mesh.pinion.rack.base_pitch
    return (
        tooth_compliance(mesh.pinion, mesh.line_of_action - gear_roll, poisson_ratios[0]),
        tooth_compliance(mesh.gear, gear_roll, poisson_ratios[1]),
    )


def contact_path(
    mesh: Mesh,
    moduli: tuple[Floats, Floats],
    poisson_ratios: tuple[Floats, Floats],
    metal: tuple[Bools, Bools],
) -> ContactPath:
    """Moduli in MPa. Each pair of values is the pinion's and the gear's."""
    rack = mesh.pinion.rack
    contact_ratio = np.maximum(mesh.contact_ratio, SHORTEST_PATH)
    teeth = tooth_compliances(mesh, (NODES[:, None] + 1) / 2 * contact_ratio, poisson_ratios)

    # A helical tooth yields normal to its flank, which lets it lag 1 / cos β_b as far.
    pinion_scale, gear_scale = (1 / (modulus * rack.cos_base_helix) for modulus in moduli)
    at_nodes = teeth[0] * pinion_scale + teeth[1] * gear_scale
    dent = contact_compliance(metal[0]) * pinion_scale + contact_compliance(metal[1]) * gear_scale

    def each(values: Floats) -> Floats:
        return np.broadcast_to(values, at_nodes.shape[1:])

    return ContactPath(
        contact_ratio=each(contact_ratio),
        base_pitch=each(rack.base_pitch),
        line_of_action=each(mesh.line_of_action),
        base_radii=np.stack([each(mesh.pinion.base_radius), each(mesh.gear.base_radius)]),
        reaches=np.stack([each(mesh.pinion_reach), each(mesh.gear_reach)]),
        tooth_polynomial=(TO_COEFFICIENTS[:, :, None] * at_nodes).sum(axis=1),
        contact_compliance=each(dent),
    )
