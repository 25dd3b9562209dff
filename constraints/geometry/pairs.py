"""Candidate pairs as their drawings give them, in mm at the reference state."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from constraints.arrays import Floats, Ints
from constraints.geometry.bodies import Blank, Body
from constraints.geometry.tooth import Rack, Tooth

ROLES = ("pinion", "gear")


@dataclass(frozen=True)
class Gear:
    teeth: Floats
    material: Ints  # index into the MaterialTable
    thickness: Floats  # maximum
    thickness_tolerance: Floats  # minus only
    tip_diameter: Floats  # maximum
    tip_tolerance: Floats  # minus only
    composite_tolerance: Floats
    crown: Floats
    face_width: Floats
    body: Body

    @property
    def bore(self) -> Floats:
        return self.body.bore

    def blank(self, rack: Rack) -> Blank:
        return Blank(self.body, self.face_width, self.largest(rack), self.smallest(rack))

    def largest(self, rack: Rack) -> Tooth:
        """The tooth at maximum material."""
        return Tooth(rack, self.teeth, self.thickness, self.tip_diameter)

    def smallest(self, rack: Rack) -> Tooth:
        """The tooth at minimum material."""
        thickness = self.thickness - self.thickness_tolerance
        return Tooth(rack, self.teeth, thickness, self.tip_diameter - self.tip_tolerance)


@dataclass(frozen=True)
class Pairs:
    rack: Rack
    pinion: Gear  # the smaller gear, whichever drives
    gear: Gear
    center_distance: Floats  # minimum
    quality: Ints  # AGMA number

    def __len__(self) -> int:
        return len(self.center_distance)

    @property
    def gears(self) -> tuple[Gear, Gear]:
        return self.pinion, self.gear

    @cached_property
    def face_width(self) -> Floats:
        """The width that the two gears share."""
        return np.minimum(self.pinion.face_width, self.gear.face_width)

    @cached_property
    def largest(self) -> tuple[Tooth, Tooth]:
        return self.pinion.largest(self.rack), self.gear.largest(self.rack)

    @cached_property
    def smallest(self) -> tuple[Tooth, Tooth]:
        return self.pinion.smallest(self.rack), self.gear.smallest(self.rack)

    @cached_property
    def blanks(self) -> tuple[Blank, Blank]:
        pinion, gear = (
            Blank(each.body, each.face_width, self.largest[i], self.smallest[i])
            for i, each in enumerate(self.gears)
        )
        return pinion, gear
