"""Material curves, sampled so that each candidate looks its own up by index."""

from collections.abc import Callable, Sequence
from functools import cached_property, lru_cache

import numpy as np

from catalogs.curves import FatigueCurve
from constraints.arrays import Floats, Ints, Real

COLDEST_C, HOTTEST_C = -60, 400
GRID_C = np.arange(COLDEST_C, HOTTEST_C + 2, dtype=float)
LONGEST_DECADE = 16  # of cycles: beyond the longest life that a file accepts, at any ratio

# The table of lives: by temperature, and by how far the stress lies below the short-life strength.
STEPS_PER_LOG = 256
_DROPS = np.arange(3 * STEPS_PER_LOG) / STEPS_PER_LOG
_LIFE_STEP_K, _LIFE_ROWS = 2, 126  # from 0 °C


class TemperatureTable:
    """Curves sampled at each whole degree, and interpolated linearly."""

    def __init__(self, rows: Sequence[Floats] | Floats) -> None:
        values = np.asarray(rows)
        slopes = np.diff(values, append=0.0)
        self._slopes = slopes.ravel()
        self._intercepts = (values - slopes * np.arange(len(GRID_C))).ravel()

    def at(self, row: Ints, temperature: Real) -> Floats:
        return self._read(*self._place(row, temperature))

    def between(self, row: Ints, share: Floats, temperature: Real) -> Floats:
        """This share of the way from one row to the next."""
        index, position = self._place(row, temperature)
        found, second = self._read(index, position), self._read(index + len(GRID_C), position)
        second -= found
        second *= share
        found += second
        return found

    @staticmethod
    def _place(row: Ints, temperature: Real) -> tuple[Ints, Floats]:
        position = np.subtract(temperature, COLDEST_C).clip(0, HOTTEST_C - COLDEST_C)
        return position.astype(np.intp) + row * len(GRID_C), position

    def _read(self, index: Ints, position: Floats) -> Floats:
        value: Floats = self._slopes.take(index)
        value *= position
        value += self._intercepts.take(index)
        return value


class FatigueTable:
    """Fatigue curves, sampled at their own lives and at each half decade, and log-log between."""

    def __init__(self, curves: Sequence[FatigueCurve]) -> None:
        own = np.log10([life for curve in curves for life in curve.cycles])
        halves = np.arange(np.floor(own.min()), LONGEST_DECADE + 0.25, 0.5)
        self._decades = np.array(sorted(set(np.concatenate([own, halves]).round(9))))
        self._positions = np.arange(len(self._decades), dtype=float)
        lives = (10**self._decades).tolist()
        self._curves, self._lives = curves, tuple(lives)
        self._logs = TemperatureTable(np.concatenate([_logs(each, self._lives) for each in curves]))

    def at(self, material: Ints, temperature: Real, cycles: Floats) -> Floats:
        position = np.interp(np.log10(cycles), self._decades, self._positions)
        step = np.minimum(position.astype(np.intp), len(self._decades) - 2)
        row = material * len(self._decades) + step
        return np.exp(self._logs.between(row, position - step, temperature))

    def damage_per_cycle(
        self, material: Ints, temperature: Floats, stress: Floats
    ) -> Callable[[Ints], Floats]:
        """Gives a coarse 1 / N, at this stress lowered by up to `STEPS_PER_LOG` steps."""
        drop = self._logs.at(material * len(self._decades), temperature) - np.log(stress)
        column = np.clip(np.nan_to_num(drop * STEPS_PER_LOG + 0.5), 0, len(_DROPS) - 1)
        row = np.clip(temperature / _LIFE_STEP_K + 0.5, 0, _LIFE_ROWS - 1).astype(np.intp)
        width = len(_DROPS) + STEPS_PER_LOG
        index = (material * _LIFE_ROWS + row) * width + column.astype(np.intp)
        table = self._damages
        return lambda steps: table.take(index + steps)

    @cached_property
    def _damages(self) -> Floats:
        return np.concatenate([_damages(curve, self._lives) for curve in self._curves])


@lru_cache(maxsize=128)
def _logs(curve: FatigueCurve, lives: tuple[float, ...]) -> Floats:
    """A row for each life."""
    return np.log(curve.at(GRID_C, lives))


@lru_cache(maxsize=64)
def _damages(curve: FatigueCurve, lives: tuple[float, ...]) -> Floats:
    """1 / N for each temperature and drop. It is zero below the curve's end."""
    degrees = _LIFE_STEP_K * np.arange(_LIFE_ROWS) - COLDEST_C
    logs = _logs(curve, lives)[:, degrees].T
    table = np.zeros((_LIFE_ROWS, len(_DROPS) + STEPS_PER_LOG), np.float32)
    for row, strengths in zip(table, logs, strict=True):
        # Where the curve is flat, interpolation takes its longest life.
        drops = np.maximum.accumulate(strengths[0] - strengths).round(9)
        row[: len(_DROPS)] = np.exp(-np.interp(_DROPS, drops, np.log(lives), right=np.inf))
    return table.ravel()
