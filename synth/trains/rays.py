"""A front's hypervolume by sampling: how far it reaches along rays from beyond its worst corner."""

import numpy as np

from constraints.arrays import Floats, Ints

_CORNER = 1.15  # scores are scaled from 0 at the front's best to 1 at its worst
_RAYS = 400


class Rays:
    """The volume is in proportion to the mean of reach to the power of the objectives' count."""

    def __init__(self, front: Floats, rng: np.random.Generator) -> None:
        slopes = np.abs(rng.standard_normal((len(front), _RAYS))) + 1e-3
        self._per_step = (np.sqrt((slopes**2).sum(axis=0)) / slopes).astype(np.float32)
        reaches = self._reaches(front)
        self.leaders: Ints = reaches.argmax(axis=0)  # of each ray
        self.reached: Floats = reaches.max(axis=0)

    def _reaches(self, scaled: Floats) -> Floats:
        """[candidate, ray]"""
        room = (_CORNER - scaled).clip(0).astype(np.float32)
        reaches = room[0][:, None] * self._per_step[0]
        for own, per_step in zip(room[1:], self._per_step[1:], strict=True):
            np.minimum(reaches, own[:, None] * per_step, out=reaches)
        return np.asarray(reaches)

    def gains(self, scaled: Floats) -> Floats:
        """In proportion to the volume that each candidate would add."""
        beyond = (self._reaches(scaled) - self.reached).clip(0)
        return np.asarray((beyond * self.reached ** (len(scaled) - 1)).sum(axis=1, dtype=float))
