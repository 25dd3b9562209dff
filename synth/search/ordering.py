"""Sorting that is quick, and breaks ties the same way on every processor."""

import numpy as np

from constraints.arrays import Floats, Ints


def rounded_off(values: Floats) -> Floats:
    """To single precision: the last digits differ between processors, and must not steer."""
    return values.astype(np.float32).astype(float)


def ascending(score: Floats) -> Ints:
    """Positions from the lowest score up, compared in single precision. Ties keep their order."""
    # The bits of a positive float sort as its value does.
    return _stable_order((score - score.min()).astype(np.float32).view(np.uint32))


def _stable_order(numbers: Ints) -> Ints:
    """A stable `argsort` of numbers below 2³¹, in a fraction of the time."""
    return np.sort(numbers.astype(np.int64) << 32 | np.arange(len(numbers))) & 0xFFFF_FFFF


def leaders(order: Ints, keys: Ints) -> Ints:
    """The positions in `order` at which a key first appears. Keys are small whole numbers."""
    ordered, first = keys.take(order), np.empty(keys.max() + 1, np.intp)
    first[ordered[::-1]] = order[::-1]  # of repeated assignments, the last one stands
    return order.compress(first.take(ordered) == order)


def rank_in_group(groups: Ints) -> Ints:
    """How many earlier entries are of the same group."""
    if not groups.any():
        return np.arange(len(groups))
    order = _stable_order(groups)
    counts = np.bincount(groups)
    rank = np.empty(len(groups), np.intp)
    rank[order] = np.arange(len(groups)) - np.repeat(counts.cumsum() - counts, counts)
    return rank
