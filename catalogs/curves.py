"""Properties that depend on temperature, or on temperature and load cycles."""

from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

Values: TypeAlias = NDArray[np.floating[Any]]

# A curve that is continued past its hottest point stops at this share of its last value.
FLOOR = 0.02


def _along_temperature(known: tuple[float, ...], values: ArrayLike, wanted: ArrayLike) -> Values:
    """Linear between points, held below the first, and on the last slope above the last.

    `values` has the known temperatures on its last axis, and may hold several curves.
    """
    values, wanted = np.asarray(values, float), np.maximum(wanted, known[0])
    below = np.searchsorted(known, wanted, side="right") - 1
    slopes = np.diff(values) / np.diff(known) if len(known) > 1 else 0 * values
    slope = slopes.take(below, axis=-1, mode="clip")
    found = slope * (wanted - np.take(known, below)) + values.take(below, axis=-1)
    result: Values = np.maximum(found.T, FLOOR * values[..., -1]).T
    return result


@dataclass(frozen=True)
class TemperatureCurve:
    """A modulus or strength in MPa that never rises with temperature. One point is a constant."""

    temperatures_c: tuple[float, ...]
    values_mpa: tuple[float, ...]

    def at(self, temperature_c: ArrayLike) -> Values:
        return _along_temperature(self.temperatures_c, self.values_mpa, temperature_c)


@dataclass(frozen=True)
class FatigueCurve:
    """Fatigue strength in MPa: one row for each temperature, one column for each life."""

    temperatures_c: tuple[float, ...]
    cycles: tuple[float, ...]
    stress_mpa: tuple[tuple[float, ...], ...]

    def at(self, temperature_c: ArrayLike, cycles: ArrayLike) -> Values:
        """Linear in temperature and log-log in cycles. Several lives give a row each.

        Shorter lives hold the first column; longer ones continue the last decade's slope.
        """
        known, wanted = np.log10(self.cycles), np.log10(cycles)
        rows, span = np.log10(self.stress_mpa), min(1.0, known[-1] - known[0])
        found = np.array([np.interp(wanted, known, row) for row in rows])
        if span:
            slopes = [(row[-1] - np.interp(known[-1] - span, known, row)) / span for row in rows]
            found += np.multiply.outer(slopes, np.maximum(wanted - known[-1], 0))
        # Continued rows can cross; a hotter gear must never rate higher.
        stresses = np.minimum.accumulate(10**found)
        return _along_temperature(self.temperatures_c, stresses.T, temperature_c)

    def continued(self, strength: TemperatureCurve, hottest_c: float) -> "FatigueCurve":
        """With rows up to this temperature. They fall as a static strength does, or at the curve's
        own last slope if that is faster."""
        last_c, last = self.temperatures_c[-1], np.array(self.stress_mpa[-1])
        added = np.arange(last_c + 10, hottest_c + 10, 10.0)
        by_strength = np.outer(strength.at(added) / strength.at(last_c), last)
        by_slope = np.transpose(self.at(added, self.cycles))
        rows = np.minimum(by_strength, by_slope).tolist()
        return FatigueCurve(
            (*self.temperatures_c, *added.tolist()),
            self.cycles,
            (*self.stress_mpa, *map(tuple, rows)),
        )
