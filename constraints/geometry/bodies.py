"""The body under a gear's teeth: three rings, all centered on the face. In mm.

The hub runs from the bore to the hub diameter, the web from there to the rim, and the rim from
there to the roots. A solid gear is one whose web and hub are as wide as its face.
"""

from dataclasses import dataclass
from enum import IntEnum
from functools import cached_property

import numpy as np

from constraints.arrays import Bools, Floats, Ints
from constraints.equations.body import FULL_RIM_DEPTHS, bar_section, ring_volume
from constraints.equations.hub import FLAT_DEPTH, keyway_size
from constraints.geometry.tooth import Tooth


class Attachment(IntEnum):
    """How a gear sits on its shaft."""

    UNSTATED = 0  # rated as a spline
    FREE = 1  # it turns on a pin
    D_FLAT = 2
    KEY = 3
    SPLINE = 4  # the bore is the spline's major diameter
    INSERT = 5  # knurled brass, molded in; the bore is the insert's
    INTEGRAL = 6  # one piece with its shaft, or with the gear beside it

    @property
    def word(self) -> str | None:
        """As a file gives it."""
        return self.name.lower().replace("_", "-") if self else None


@dataclass(frozen=True)
class Body:
    bore: Floats  # zero if none is given
    attachment: Ints
    insert_diameter: Floats  # zero without an insert
    hub_diameter: Floats  # counts only where there is a web, or the hub's length is not the face's
    hub_length: Floats
    web_thickness: Floats
    rim_thickness: Floats  # the least, under the roots; counts only where there is a web

    @staticmethod
    def solid(face_width: Floats, bore: float = 0.0) -> "Body":
        none = np.zeros_like(face_width)
        return Body(none + bore, none.astype(np.intp), none, none, face_width, face_width, none)


def keyway(bore: Floats, attachment: Ints) -> tuple[Floats, Floats]:
    """Width, and depth beyond the bore; zero without a key."""
    keyed = attachment == Attachment.KEY
    if not keyed.any():
        return np.zeros_like(bore), np.zeros_like(bore)
    width, depth = keyway_size(bore)
    return width * keyed, depth * keyed


class Blank:
    """One gear's body together with its teeth, at least material under the roots."""

    def __init__(self, body: Body, face_width: Floats, largest: Tooth, smallest: Tooth) -> None:
        self.body, self.face_width = body, face_width
        self.tip_diameter = largest.tip_diameter
        self.root_diameter = 2 * smallest.root_radius
        self.depth = largest.tip_radius - smallest.root_radius
        self._mean_diameter = largest.tip_radius + largest.root_radius

    def attached(self, attachment: Attachment) -> Bools:
        is_so: Bools = self.body.attachment == attachment.value
        return is_so

    @cached_property
    def rim_diameter(self) -> Floats:
        """Where the web meets the rim."""
        return self.root_diameter - 2 * self.body.rim_thickness

    @cached_property
    def webbed(self) -> Bools:
        body = self.body
        return (body.web_thickness < self.face_width) & (body.hub_diameter < self.rim_diameter)

    @cached_property
    def has_hub(self) -> Bools:
        has_hub: Bools = self.webbed | (self.body.hub_length != self.face_width)
        return has_hub

    @cached_property
    def needs_bore(self) -> Bools:
        """None is given, and the gear is not one piece with its shaft."""
        needs_bore: Bools = (self.body.bore == 0) & ~self.attached(Attachment.INTEGRAL)
        return needs_bore

    @cached_property
    def width(self) -> Floats:
        """Over face and hub."""
        return np.maximum(self.face_width, self.body.hub_length)

    @cached_property
    def keyway(self) -> tuple[Floats, Floats]:
        return keyway(self.body.bore, self.body.attachment)

    @property
    def flat_depth(self) -> Floats:
        """How far the flat stands into the bore; zero without one."""
        return FLAT_DEPTH * self.body.bore * self.attached(Attachment.D_FLAT)

    @cached_property
    def hole(self) -> Floats:
        """The inside diameter of the gear's own material."""
        return np.maximum(self.body.bore, self.body.insert_diameter)

    @cached_property
    def seat_diameter(self) -> Floats:
        """The circle around the hole and its keyway."""
        return self.hole + 2 * self.keyway[1]

    @cached_property
    def hub_outside(self) -> Floats:
        """Of the ring that holds the shaft: the hub, or without one the root circle."""
        return np.where(self.has_hub, self.body.hub_diameter, self.root_diameter)

    @property
    def hub_wall(self) -> Floats:
        """At its thinnest: over the keyway, if there is one."""
        return 0.5 * (self.hub_outside - self.seat_diameter)

    @cached_property
    def rim(self) -> Floats:
        """What backs the roots: down to the web, or in a solid gear to the bore or its keyway."""
        solid = 0.5 * (self.root_diameter - self.seat_diameter)
        return np.where(self.webbed, self.body.rim_thickness, solid)

    @cached_property
    def largest_bore(self) -> Floats:
        """That costs no root strength, and leaves the hub a wall of one whole depth (ours)."""
        under_rim = self.root_diameter - 2 * FULL_RIM_DEPTHS * self.depth
        return np.maximum(np.minimum(under_rim, self.hub_outside - 2 * self.depth), 0)

    @cached_property
    def volume(self) -> Floats:
        """In mm³, without an insert. The teeth count as a ring to half their depth."""
        body, face = self.body, self.face_width
        recess = ring_volume(self.rim_diameter, body.hub_diameter, face - body.web_thickness)
        boss = ring_volume(body.hub_diameter, self.hole, body.hub_length - face)
        return ring_volume(self._mean_diameter, self.hole, face) - self.webbed * recess + boss

    @cached_property
    def section(self) -> Floats:
        """The thickness of a plate that cools as slowly as the slowest part of the gear.

        With no bore given, the gear is taken to get one, of a third of its root diameter at most.
        """
        body, face = self.body, self.face_width
        likely = np.minimum(self.largest_bore, self.root_diameter / 3)
        hole = np.where(self.needs_bore, likely, self.hole)
        inside = np.where(self.webbed, self.rim_diameter, hole)
        rim = bar_section(0.5 * (self._mean_diameter - inside), face)
        hub = bar_section(0.5 * (body.hub_diameter - hole), body.hub_length)
        return np.maximum(np.maximum(rim, self.has_hub * hub), self.webbed * body.web_thickness)
