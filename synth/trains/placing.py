"""Where the shafts stand in the plane. Each goes where its turn points, or as near as is free.

Directions are unit vectors, since angles would take most of the time. Trials are a leading axis.
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from constraints.arrays import Bools, Floats
from constraints.model.conditions import Envelope

_MARGIN = 0.002  # mm, for rounding the positions
_PRICE_OF_A_FAULT = 6.0
_SHORT = 1e-6  # mm

Vector = tuple[Floats, Floats]


@dataclass(frozen=True)
class Plan:
    """What the places depend on. Rows are stages or shafts, and columns are candidates."""

    centers: Floats
    shared: Bools
    least: Floats  # [shaft, shaft]: the least distance
    reaches: Floats
    distance: float | None  # from the input to the output
    envelope: Envelope

    @cached_property
    def keep_off(self) -> Floats:
        """The least distances, where a shaft answers for the later ones on its axis too."""
        least = np.where(self.least > 0, self.least + _MARGIN, 0)
        for k in range(len(self.centers) - 1, 0, -1):
            least[k - 1] = np.maximum(least[k - 1], least[k + 1] * self.shared[k])
            least[:, k - 1] = least[k - 1]
        return least

    @cached_property
    def from_the_input(self) -> list[tuple[Floats, Floats]]:
        """For each shaft, how near to the input and how far from it the output is still reached."""
        end = np.full_like(self.centers[0], self.distance)
        bounds = [(end, end)]
        for k in range(len(self.centers) - 1, -1, -1):
            (near, far), centers = bounds[0], self.centers[k]
            own = np.maximum(np.maximum(near - centers, centers - far), 0), far + centers
            if len(bounds) > 1:
                shared, later = self.shared[k + 1], bounds[1]
                own = np.where(shared, later[0], own[0]), np.where(shared, later[1], own[1])
            bounds.insert(0, own)
        return bounds


@dataclass(frozen=True)
class Placed:
    x: Floats
    y: Floats
    length: Floats
    height: Floats
    fault: Floats  # overlaps and misses, as a share of the size


def _turned(vector: Vector, cosine: Floats, sine: Floats) -> Vector:
    x, y = vector
    return x * cosine - y * sine, x * sine + y * cosine


def _direction(x: Floats, y: Floats) -> tuple[Vector, Floats]:
    """And the length. A vector that has none points along x."""
    x = x + _SHORT * (x == 0).astype(x.dtype) * (y == 0)
    length = np.sqrt(x * x + y * y)
    return (x / length, y / length), length


def _cosine(side: Floats, other: Floats, opposite: Floats) -> Floats:
    """Of the angle between two sides of a triangle; ±1 where there is none."""
    cosine = (side * side - opposite * opposite + other * other) / np.maximum(
        2 * side * other, _SHORT
    )
    return np.asarray(np.minimum(np.maximum(cosine, -1), 1))


def _swung(heading: Vector, axis: Vector, most: Floats, least: Floats | None = None) -> Vector:
    """The nearest direction whose cosine with the axis lies within these limits."""
    cosine, sine = _turned(heading, axis[0], -axis[1])
    cosine = np.minimum(np.maximum(cosine, -1 if least is None else least), most)
    return _turned(axis, cosine, np.copysign(np.sqrt(1 - cosine * cosine), sine))


def _shafts(plan: Plan, turn: Floats) -> tuple[Floats, Floats, Floats]:
    """With the input at the origin; and the sum of overlaps and misses, in mm."""
    stages = len(plan.centers)
    x, y = np.zeros((2, stages + 1, *turn.shape[1:]), turn.dtype)
    cosines, sines = np.cos(turn), np.sin(turn)
    heading = cosines[0], sines[0]
    for k, centers in enumerate(plan.centers):
        if k:
            heading = _turned(heading, cosines[k], sines[k])
            earlier = [_direction(x[j] - x[k], y[j] - y[k]) for j in range(k)]
            # Each earlier shaft bars an arc. The nearest in the chain goes first, and again last.
            for j in [*range(k - 1, -1, -1), *[k - 1] * (k > 1)]:
                axis, apart = earlier[j]
                heading = _swung(heading, axis, _cosine(centers, apart, plan.keep_off[j, k + 1]))
            if plan.distance is not None:
                axis, apart = earlier[0]
                near, far = (_cosine(centers, apart, end) for end in plan.from_the_input[k + 1])
                heading = _swung(heading, axis, near, far)
        x[k + 1], y[k + 1] = x[k] + centers * heading[0], y[k] + centers * heading[1]
        if k and (shared := plan.shared[k]).any():
            back = earlier[-1][0]
            x[k + 1], y[k + 1] = (np.where(shared, each[k - 1], each[k + 1]) for each in (x, y))
            heading = np.where(shared, back[0], heading[0]), np.where(shared, back[1], heading[1])

    fault = np.zeros_like(x[0])
    for j in range(stages - 1):
        for k in range(j + 2, stages + 1):
            apart = np.sqrt((x[k] - x[j]) ** 2 + (y[k] - y[j]) ** 2)
            fault += np.maximum(plan.least[j, k] - apart, 0)
    if plan.distance is not None:
        fault += np.abs(np.sqrt(x[-1] ** 2 + y[-1] ** 2) - plan.distance)
    return x, y, fault


def _excess(plan: Plan, length: Floats, height: Floats) -> Floats | float:
    """In mm, beyond the envelope."""
    sides = (length, plan.envelope.length), (height, plan.envelope.height)
    return sum((np.maximum(side - (limit - 0.015), 0) for side, limit in sides if limit), 0.0)


def place(plan: Plan, turn: Floats) -> Placed:
    x, y, fault = _shafts(plan, turn)
    x -= (x - plan.reaches).min(axis=0)
    y -= (y - plan.reaches).min(axis=0)
    length, height = (x + plan.reaches).max(axis=0), (y + plan.reaches).max(axis=0)
    fault += _excess(plan, length, height)
    return Placed(x, y, length, height, fault / np.minimum(length, height))


def _best_rotation(plan: Plan, turn: Floats) -> tuple[Floats, Floats]:
    """The turn of the whole that gives the best box, and that box's demerit.

    The best box mostly has a wall along the largest gear and another, so those walls are tried,
    and the present one.
    """
    x, y, fault = _shafts(plan, turn)
    reaches, largest = plan.reaches[:, None], plan.reaches.argmax(axis=0)
    shafts = np.arange(len(x))[:, None]
    is_largest = (shafts == largest)[:, None]
    x, y = x - (x * is_largest).sum(axis=0), y - (y * is_largest).sum(axis=0)
    # The largest gear's own direction is along x, and its walls are the present ones.
    axis, apart = _direction(x, y)
    cosine = np.minimum((reaches.max(axis=0) - reaches) / apart, 1)
    sine = np.sqrt(1 - cosine * cosine)
    cosine, sine = _turned(axis, cosine, np.array([sine, -sine]))
    cosine, sine = (each.reshape(-1, *fault.shape) for each in (cosine, sine))

    sides = []
    for along_x, along_y in (cosine, sine), (-sine, cosine):
        low, high = np.zeros((2, *cosine.shape), x.dtype)
        for own_x, own_y, reach in zip(x, y, plan.reaches, strict=True):
            at = own_x * along_x + own_y * along_y
            np.minimum(low, at - reach, out=low)
            np.maximum(high, at + reach, out=high)
        sides.append(high - low)
    longer, shorter = np.maximum(*sides), np.minimum(*sides)
    upright = (plan.envelope.height or np.inf) > (plan.envelope.length or np.inf)
    excess = _excess(plan, shorter, longer) if upright else _excess(plan, longer, shorter)
    demerits = longer * (shorter + _PRICE_OF_A_FAULT * (fault + excess))
    best = demerits.argmin(axis=0)[None]
    cosine, sine, demerit, swapped = (
        np.take_along_axis(each, best, 0)[0]
        for each in (cosine, sine, demerits, (sides[0] < sides[1]) != upright)
    )
    return np.float32(np.pi / 2) * swapped - np.arctan2(sine, cosine), demerit


def improved(plan: Plan, turn: Floats, rng: np.random.Generator, rounds: int, tries: int) -> Floats:
    """Better turns, by random steps of every size. A trial is far cheaper than a rating."""
    single = {
        name: getattr(plan, name).astype(np.float32) for name in ("centers", "least", "reaches")
    }
    plan, turn = replace(plan, **single), turn.astype(np.float32)
    shape, columns = (len(turn), tries, turn.shape[1]), np.arange(turn.shape[1])
    for _ in range(rounds):
        size = np.float32(3) * np.float32(0.005) ** rng.random(shape[1:], np.float32)
        moves = (
            (2 * rng.random(shape, np.float32) - 1) * size * (rng.random(shape, np.float32) < 0.75)
        )
        # Half of the trials swing stages and leave the direction of the later ones.
        moves[1:] -= moves[:-1] * (rng.random(shape[1:], np.float32) < 0.5)
        moves[:, 0] = 0
        trials = turn[:, None] + moves
        rotation, demerit = _best_rotation(plan, trials)
        trials[0] += rotation
        turn = trials[:, demerit.argmin(axis=0), columns]
    return np.asarray((turn.astype(float) + np.pi) % (2 * np.pi) - np.pi)
