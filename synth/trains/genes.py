"""What the search chooses for each candidate train, and what it remembers of its rating."""

from collections.abc import Sequence
from dataclasses import dataclass, fields
from typing import Self

import numpy as np

from constraints.arrays import Bools, Floats, Ints
from synth.search.genome import GENES, Genome

BURDENS = ("resin", "mass", "loss", "backlash", "making the pinion", "making the gear")
BUCKETS = 1_048_573  # a prime; kinds that share a bucket merely compete with each other
RADIUS, FACE, HUB_LENGTH = 0, 1, 3  # in `Stages.shapes`


@dataclass
class Chain(Genome):
    """A pair's genes with a row for each stage, and the layout. Columns are candidates.

    A flag in row k is of the joint between stage k − 1 and stage k; row 0 is idle.
    """

    turn: Floats  # of the line of centers from that of the stage before, in radians
    up: Bools  # the pinion stands above the gear that it is joined to
    clear: Bools  # the gear passes over the pinion before it, hubs included
    shared: Bools  # the gear turns on the axis of the pinion before it
    diameters: Floats  # a row for each shaft; a pin's is only a guess

    def __len__(self) -> int:
        return int(self.module.shape[1])

    @property
    def stages(self) -> int:
        return len(self.module)

    @property
    def ratios(self) -> Floats:
        return self.gear_teeth / self.pinion_teeth

    def copy(self) -> Self:
        return type(self)(*(values.copy() for values in vars(self).values()))

    def chain(self) -> "Chain":
        """Without what a subclass adds."""
        return Chain(*(getattr(self, each.name) for each in fields(Chain)))

    def flat(self) -> Genome:
        """Every stage of every candidate, stage by stage."""
        return Genome(*(getattr(self, name).ravel() for name in GENES))

    def get(self, stage: Ints, which: Ints) -> Genome:
        """One stage of each of these candidates."""
        return Genome(*(getattr(self, name)[stage, which] for name in GENES))

    def put(self, stage: Ints, which: Ints, genes: Genome) -> None:
        for name in GENES:
            getattr(self, name)[stage, which] = getattr(genes, name)

    def longest_on_axes(self, centers: Floats) -> Floats:
        """For each stage, the longest centers of all the stages between the same two axes."""
        centers, joints = centers.copy(), list(range(1, self.stages))
        for k in joints + joints[-2::-1]:
            both = centers[k - 1 : k + 1]
            both[:] = np.where(self.shared[k], both.max(axis=0), both)
        return centers

    def kind(self, *names: str) -> Ints:
        """Equal for candidates that agree in these genes to three decimals; seldom for others."""
        return mixed([row for name in names for row in getattr(self, name)])


def mixed(rows: Sequence[Floats | Ints | Bools]) -> Ints:
    number = np.zeros(len(rows[0]), np.int64)
    for row in rows:
        number = number * 1_000_003 + (1000.0 * row + 0.5).astype(np.int64)
    return number


@dataclass
class Stages(Genome):
    """Pairs, and what their rating found. Several values of one kind have the first axes."""

    faults: Floats  # the failed margins that a wider face does not mend, but for those on contact
    contact: Floats  # the least margin on contact
    needed_widths: Floats  # as in `Candidates`, if the load lay as evenly as on an ordinary face
    sliding_widths: Floats  # likewise for wear and heat, which the split and lead error leave alone
    waste: Floats  # of a wider face and of a narrower one, as in `Unevenness`
    centers: Floats  # its own, before they are opened to match another stage's
    burdens: Floats  # its share of each of `BURDENS`
    shapes: Floats  # [pinion or gear]: the fields of `Wheels`


STAGE_FIELDS = tuple(each.name for each in fields(Stages))


@dataclass
class Rated(Chain, Stages):
    """Rated trains. A child inherits what was found as a forecast, and corrects it."""

    scores: Floats  # a row for each objective: its logarithm, signed so that less is better
    violation: Floats  # the failed margins, summed; zero is feasible
    safety: Floats
    needed_diameters: Floats
    foreseen: Bools  # not rated in full


@dataclass
class Brood:
    """Children, whose `safety` is the one that they are to have, and the parent of each."""

    children: Rated
    parents: Rated
    first_refitted: int  # from this child on, only the teeth and the layout are settled

    @property
    def relaid(self) -> Bools:
        layout = ("up", "clear", "shared", "turn")
        return np.asarray(self.children.kind(*layout) != self.parents.kind(*layout))
