"""Array types of the model. The last axis runs over the candidate pairs."""

from collections.abc import Sequence
from dataclasses import fields, is_dataclass, replace
from typing import Any, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.floating[Any]]
Ints: TypeAlias = NDArray[np.integer[Any]]
Bools: TypeAlias = NDArray[np.bool_]
Real: TypeAlias = Floats | float
T = TypeVar("T")

# Keeps square roots and divisions finite for shapes that cannot exist; such shapes fail a check.
TINY = 1e-12


def lowest(values: Floats) -> Floats:
    """For each candidate, the least over all the leading axes."""
    rows = values.reshape(-1, values.shape[-1])
    found: Floats = rows[0] if len(rows) == 1 else rows.min(axis=0)
    return found


def highest(values: Floats) -> Floats:
    """For each candidate, the greatest over all the leading axes."""
    rows = values.reshape(-1, values.shape[-1])
    found: Floats = rows[0] if len(rows) == 1 else rows.max(axis=0)
    return found


def picked(chosen: Bools, *values: Real) -> list[Floats]:
    """The chosen entries, of each of the values. They broadcast to the shape of `chosen`."""
    places = np.flatnonzero(chosen)  # a mask over several axes takes several times as long
    return [np.broadcast_to(each, chosen.shape).take(places) for each in values]


def taken(value: T, which: Ints) -> T:
    """These candidates, of an array or of each array in a dataclass. One column serves all."""
    found: Any = value
    if isinstance(value, np.ndarray) and value.ndim:
        found = value.take(which, axis=-1, mode="clip")
    elif is_dataclass(value) and not isinstance(value, type):
        found = replace(
            value, **{f.name: taken(getattr(value, f.name), which) for f in fields(value)}
        )
    result: T = found
    return result


def joined(values: Sequence[T]) -> T:
    """The candidates of several arrays, or of several dataclasses of arrays, one after another."""
    first: Any = values[0]
    if is_dataclass(first) and not isinstance(first, type):
        each = {f.name: joined([getattr(v, f.name) for v in values]) for f in fields(first)}
        found: Any = replace(first, **each)
    else:
        found = np.concatenate([np.asarray(value) for value in values], axis=-1)
    result: T = found
    return result


def one(value: float) -> Floats:
    """The value of a single candidate."""
    return np.array([value], float)
