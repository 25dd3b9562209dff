"""What the search chooses for each candidate."""

from collections.abc import Sequence
from dataclasses import dataclass, fields
from typing import Self

import numpy as np

from constraints.arrays import Bools, Floats, Ints


@dataclass
class Genome:
    """Each array has an entry for each candidate. Integers are indexes into the space's lists."""

    module: Floats  # mm
    helix: Ints
    pinion_teeth: Floats
    gear_teeth: Floats
    form: Ints
    quality: Ints
    pairing: Ints
    pinion_shift: Floats  # modules
    gear_shift: Floats
    spare: Floats  # center distance beyond the least that never binds, in modules
    width: Floats  # mm
    crowned: Ints

    def __len__(self) -> int:
        return len(self.module)

    def __getitem__(self, which: Ints | Bools | list[int] | slice) -> Self:
        if isinstance(which, slice):
            return type(self)(*(values[..., which] for values in vars(self).values()))
        index = np.asarray(which)
        index = np.flatnonzero(index) if index.dtype == bool else index
        return type(self)(*(values.take(index, -1) for values in vars(self).values()))

    def __add__(self, other: Self) -> Self:
        return self.joined([self, other])

    @classmethod
    def joined(cls, parts: Sequence[Self]) -> Self:
        arrays = ([getattr(part, field.name) for part in parts] for field in fields(cls))
        return cls(*(np.concatenate(each, axis=-1) for each in arrays))

    @staticmethod
    def zeros(count: int) -> "Genome":
        return Genome(*(np.zeros(count, int if f.type is Ints else float) for f in fields(Genome)))

    def genes(self) -> "Genome":
        """A copy to change, without what a subclass adds."""
        return Genome(*(getattr(self, name).copy() for name in GENES))

    def in_pairing(self, pairing: Ints | int) -> "Genome":
        """The same geometry in other materials."""
        moved = self.genes()
        moved.pairing[:] = pairing
        return moved

    def fingerprints(self) -> Ints:
        """Equal for candidates whose genes agree to three decimals, and seldom for others."""
        mixed = np.zeros(len(self), np.int64)
        for name in GENES:
            mixed = mixed * 1_000_003 + (1000 * getattr(self, name) + 0.5).astype(np.int64)
        return mixed

    def matrix(self) -> Floats:
        """A row for each gene."""
        return np.array([getattr(self, name) for name in GENES], float)


GENES = tuple(field.name for field in fields(Genome))
