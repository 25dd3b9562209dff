"""The part on each pin: a gear and the next pinion. A row for each pin; g and USD."""

from collections.abc import Callable
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from constraints.arrays import Bools, Floats
from constraints.equations.body import mass, ring_volume
from constraints.equations.cost import compound_mold_cost
from constraints.geometry.layout import Stack
from constraints.model.making import Piece
from constraints.model.rating import Rating, Side


class Compound:
    """One piece, unless the pinion is a metal insert. The gear's insert then is its shank."""

    def __init__(self, stages: Rating, stack: Stack) -> None:
        self._stages, self._stack = stages, stack

    def both(self, read: Callable[[Side], NDArray[Any]]) -> tuple[NDArray[Any], NDArray[Any]]:
        """A value of the gear, and of the pinion."""
        pinions, gears = (read(side).reshape(self._stack.stages, -1) for side in self._stages.sides)
        return gears[:-1], pinions[1:]

    @cached_property
    def inserted(self) -> Bools:
        gear, pinion = self.both(lambda side: side.plastic)
        return np.asarray(gear & ~pinion)

    @cached_property
    def of_one_material(self) -> Bools:
        gear, pinion = self.both(lambda side: side.material)
        return np.asarray(gear == pinion)

    @cached_property
    def mass(self) -> Floats:
        """With the neck between the two."""
        low, high = self._stack.necks
        bore = self.both(lambda side: side.drawn.bore)[1]
        neck = ring_volume(2 * self._stack.pinions.radius[1:], bore, np.maximum(high - low, 0))
        density = self.both(lambda side: self._stages.table.density[side.material])[1]
        return np.asarray(np.add(*self.both(lambda side: side.making.mass)) + mass(neck, density))

    @cached_property
    def piece_cost(self) -> Floats:
        """One shot, as slow as its thickest section; or one blank, with two sets of teeth cut."""
        low, high = self._stack.part_ends
        whole = Piece(
            material=self.both(lambda side: side.material)[0],
            mass=self.mass,
            section=np.maximum(*self.both(lambda side: side.blank.section)),
            diameter=np.maximum(*self.both(lambda side: side.drawn.tip_diameter)),
            length=(high - low)[1:-1],
            spaces=np.add(*self.both(lambda side: side.making.piece.spaces)),
            premium=np.maximum(*self.both(lambda side: side.making.premium)),
        ).cost(self._stages.table, self._stages.conditions.cost)
        apart = np.add(*self.both(lambda side: side.making.piece_cost))
        return np.where(self.of_one_material, whole, apart)

    @cached_property
    def tooling(self) -> Floats:
        molds = self.both(lambda side: side.making.tooling)
        return np.where(self.of_one_material, compound_mold_cost(*molds), np.add(*molds))
