"""The parts of a train as cylinders on parallel shafts, and the room between them. In mm.

Rows are stages or shafts, from the input on, and columns are candidates. Stage k has its pinion on
shaft k and its gear on shaft k + 1. The shafts between the first and the last are pins.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations, product
from typing import NamedTuple

import numpy as np

from constraints.arrays import Bools, Floats, Ints, Real
from constraints.geometry.tolerances import round_up

SAME_PLACE = 0.001  # two axes this close are one
SLEEVE = 0.5  # wall of the boss or spacer that holds a gear in its place along a pin (ours)
BOX_STEPS_PER_MM = 100


@dataclass(frozen=True)
class Wheels:
    """The pinions of all stages, or their gears. A hub is centered on its face."""

    radius: Floats  # of the tips
    face: Floats
    hub_radius: Floats
    hub_length: Floats
    scale: Floats  # 1 + growth, in the climate where it is largest

    @cached_property
    def overhang(self) -> Floats:
        """Of the hub, beyond each face."""
        return 0.5 * np.maximum(self.hub_length - self.face, 0)

    @cached_property
    def swelling(self) -> Floats:
        """The most that growth adds at each end."""
        return np.asarray(0.5 * (self.scale - 1) * np.maximum(self.hub_length, self.face))


class Piece(NamedTuple):
    """A cylinder, in the climate where it is largest."""

    kind: str  # "pinion", "gear", "pinion hub", "gear hub", "neck" or "shaft"
    index: int  # type: ignore[assignment]  # of its stage; of its shaft, for a shaft or a neck
    radius: Floats
    low: Floats
    high: Floats
    present: Bools | None = None  # None: in every candidate


class Encounter(NamedTuple):
    """Two pieces on different shafts."""

    first: Piece
    second: Piece
    axial: Floats  # the gap along the shafts; infinite where the two cannot meet


def axes_of(x: Floats, y: Floats) -> Ints:
    """For each shaft, the first one that has the same axis."""
    same = np.hypot(x[:, None] - x, y[:, None] - y) <= SAME_PLACE
    return np.asarray(same.argmax(axis=1))


@dataclass(frozen=True)
class Stack:
    """Where everything lies along the shafts, wherever those stand in the plane."""

    pinions: Wheels
    gears: Wheels
    pinion_z: Floats  # of the lower faces
    gear_z: Floats
    axes: Ints  # as from `axes_of`
    clearance: float
    housing: float  # 1 + its growth, in the climate where it is smallest

    @property
    def stages(self) -> int:
        return len(self.gear_z)

    @cached_property
    def part_ends(self) -> tuple[Floats, Floats]:
        """The lowest and the highest z of all that each shaft carries, as drawn."""
        return self._ends(self.pinions.overhang, self.gears.overhang)

    @cached_property
    def grown_ends(self) -> tuple[Floats, Floats]:
        return self._ends(*(each.overhang + each.swelling for each in (self.pinions, self.gears)))

    def _ends(self, of_pinions: Floats, of_gears: Floats) -> tuple[Floats, Floats]:
        low = on_shafts(self.pinion_z - of_pinions, self.gear_z - of_gears, np.minimum)
        tops = self.pinion_z + self.pinions.face, self.gear_z + self.gears.face
        return low, on_shafts(tops[0] + of_pinions, tops[1] + of_gears, np.maximum)

    @cached_property
    def width(self) -> Floats:
        """From wall to wall."""
        top = self.grown_ends[1].max(axis=0)
        return round_up((top + self.clearance) / self.housing, BOX_STEPS_PER_MM)

    @cached_property
    def on_one_pin(self) -> Bools:
        """[shaft, shaft]: itself, and the other pins on the axis of a pin."""
        is_pin = np.zeros((self.stages + 1, 1), bool)
        is_pin[1:-1] = True
        shared = (self.axes[:, None] == self.axes) & is_pin & is_pin[:, None]
        return np.asarray(shared | np.eye(self.stages + 1, dtype=bool)[:, :, None])

    @cached_property
    def held(self) -> tuple[Bools, Bools]:
        """Whether each shaft is held at its lower end, and at its upper end.

        A pin on the axis of both the input and the output reaches no wall: the output holds it.
        """
        by_input, by_output = self.axes == self.axes[0], self.axes == self.axes[-1]
        below, above = ~by_input, by_input | ~by_output
        below[0], above[0], below[-1], above[-1] = True, False, False, True
        return below, above

    @cached_property
    def socketed(self) -> Bools:
        """The pins that stand in the output shaft."""
        pins = (self.axes == self.axes[0]) & (self.axes == self.axes[-1])
        pins[[0, -1]] = False
        return np.asarray(pins)

    @cached_property
    def spans(self) -> tuple[Floats, Floats]:
        """The two ends of each shaft. One that is not held ends with what it carries."""
        (low, high), (below, above) = self.part_ends, self.held
        lowest = np.where(self.on_one_pin, low, np.inf).min(axis=1)
        highest = np.where(self.on_one_pin, high, -np.inf).max(axis=1)
        ceiling = np.where(self.axes == self.axes[-1], low[-1], self.width)
        ceiling[-1] = self.width
        return np.where(below, 0.0, lowest), np.where(above, ceiling, highest)

    @cached_property
    def necks(self) -> tuple[Floats, Floats]:
        """On each pin, from the face of the lower of gear and pinion to that of the upper."""
        gear, pinion = self.gear_z[:-1], self.pinion_z[1:]
        low = np.minimum(gear + self.gears.face[:-1], pinion + self.pinions.face[1:])
        return low, np.maximum(gear, pinion)

    def pieces(self, diameters: Floats) -> list[list[Piece]]:
        """What stands on each shaft, with the shaft itself."""
        found = []
        for shaft, ends in enumerate(zip(*self.spans, strict=True)):
            sleeve = SLEEVE * (0 < shaft < self.stages)
            found.append([Piece("shaft", shaft, 0.5 * diameters[shaft] + sleeve, *ends)])
        sides = ("pinion", self.pinions, self.pinion_z), ("gear", self.gears, self.gear_z)
        for (step, (role, wheels, z)), k in product(enumerate(sides), range(self.stages)):
            low, high = z[k] - wheels.swelling[k], z[k] + wheels.face[k] + wheels.swelling[k]
            found[k + step].append(Piece(role, k, wheels.radius[k] * wheels.scale[k], low, high))
            if (beyond := wheels.overhang[k]).any():
                hub = wheels.hub_radius[k] * wheels.scale[k], low - beyond, high + beyond
                found[k + step].append(Piece(f"{role} hub", k, *hub, beyond > 0))
        for shaft, (low, high) in enumerate(zip(*self.necks, strict=True), 1):
            if (present := high - low > SAME_PLACE).any():
                # As large as the pinion's tips, so that the part leaves its mold.
                radius = self.pinions.radius[shaft] * self.pinions.scale[shaft]
                found[shaft].append(Piece("neck", shaft, radius, low, high, present))
        return found

    def encounters(self, diameters: Floats) -> Iterator[tuple[int, int, list[Encounter]]]:
        """For each two shafts, the pieces that must keep clear of each other."""
        pieces = self.pieces(diameters)
        for i, j in combinations(range(self.stages + 1), 2):
            found = []
            for first, second in product(pieces[i], pieces[j]):
                if (first.kind, second.kind, j) == ("pinion", "gear", i + 1):
                    continue  # they mesh
                apart = self._spared(first, second, j) | self._spared(second, first, i)
                if not apart.all():
                    axial = np.maximum(first.low - second.high, second.low - first.high)
                    found.append(Encounter(first, second, np.where(apart, np.inf, axial)))
            yield i, j, found

    def _spared(self, piece: Piece, other: Piece, other_shaft: int) -> Bools:
        spared = np.zeros(self.axes.shape[1], bool) if piece.present is None else ~piece.present
        if piece.kind != "shaft":
            return spared
        if 0 < piece.index < self.stages:  # a pin passes through the parts on its own axis
            spared = spared | (self.axes[piece.index] == self.axes[other_shaft])
        if other.kind in ("pinion", "gear"):  # teeth stop at the rim around their mate's shaft
            mate = other.index + (other.kind == "pinion")
            spared = spared | self.on_one_pin[piece.index, mate]
        return spared

    def least_distances(self, diameters: Floats) -> Floats:
        """[shaft, shaft]: how near two axes may come, with their clearance."""
        least = np.zeros((self.stages + 1, *self.axes.shape))
        for i, j, encounters in self.encounters(diameters):
            for first, second, axial in encounters:
                reach = first.radius + second.radius + self.clearance
                np.maximum(least[i, j], reach * (axial < self.clearance - 1e-9), out=least[i, j])
            least[j, i] = least[i, j]
        return least / self.housing

    def reaches(self, diameters: Floats) -> Floats:
        """How near each axis may come to a side wall."""
        pinions, gears = (each.radius * each.scale for each in (self.pinions, self.gears))
        largest = np.maximum(on_shafts(pinions, gears, np.maximum), 0.5 * diameters)
        return np.asarray((largest + self.clearance) / self.housing)


def on_shafts(of_pinions: Floats, of_gears: Floats, join: np.ufunc) -> Floats:
    """A row for each shaft, from rows for each stage; `join` combines the two on a pin."""
    return np.concatenate([of_pinions[:1], join(of_gears[:-1], of_pinions[1:]), of_gears[-1:]])


def gap(encounter: Encounter, distance: Real) -> Floats:
    """Across the shafts or along them, whichever is more; negative where the two overlap."""
    return np.maximum(distance - encounter.first.radius - encounter.second.radius, encounter.axial)
