"""Every constraint, and the verdict that they give together."""

from collections.abc import Iterable, Iterator
from functools import cached_property

import numpy as np

from constraints.arrays import Bools, Floats
from constraints.checks import (
    binding,
    contact,
    conventions,
    creep,
    fit,
    handbook,
    hub,
    molding,
    practice,
    stall,
    strength,
)
from constraints.checks.declaration import ROUNDOFF, Check, Reading, settled
from constraints.model.rating import Rating

CHECKS: tuple[Check, ...] = (
    *strength.CHECKS,
    *creep.CHECKS,
    *hub.CHECKS,
    *stall.CHECKS,
    *handbook.CHECKS,
    *binding.CHECKS,
    *contact.CHECKS,
    *molding.CHECKS,
    *fit.CHECKS,
    *practice.CHECKS,
    *conventions.CHECKS,
)


class Verdict:
    """The checks that the conditions call for, read on a rating."""

    def __init__(self, rating: Rating, checks: Iterable[Check] = CHECKS) -> None:
        self.rating = rating
        self.checks: list[Check] = []
        self.readings: list[Reading] = []
        for check in checks:
            reading = check.read(rating)
            if reading is not None:
                self.checks.append(check.among(rating.conditions.conventions.existing))
                self.readings.append(reading)

    @cached_property
    def margins(self) -> Floats:
        """A row for each check; zero or more passes."""
        margins = np.empty((len(self.checks), len(self.rating.pairs)))
        for row, check, reading in zip(margins, self.checks, self.readings, strict=True):
            check.margin(reading, out=row)
        return settled(margins)

    def shortfalls(self) -> Iterator[tuple[Check, Floats]]:
        """The negative part of `margins`, for the few checks that have one. It is quicker."""
        for check, reading in zip(self.checks, self.readings, strict=True):
            margin = check.margin(reading)
            if not margin.min() + ROUNDOFF >= 0:
                yield check, settled(margin).clip(-np.inf, 0)

    @cached_property
    def passes(self) -> Bools:
        """True where every check passes, leaving the advisory ones aside."""
        binding_rows = [not check.advisory for check in self.checks]
        return np.asarray((self.margins[binding_rows] >= 0).all(axis=0))

    @cached_property
    def safety_checks(self) -> list[Check]:
        return [check for check in self.checks if check.in_safety]

    @cached_property
    def capacity_ratios(self) -> Floats:
        """A row for each of `safety_checks`."""
        entries = zip(self.checks, self.readings, strict=True)
        return np.array([c.capacity_ratio(reading) for c, reading in entries if c.in_safety])

    @cached_property
    def safety(self) -> Floats:
        """The lowest ratio of capacity to demand; 1 just passes."""
        safety: Floats = self.capacity_ratios.min(axis=0)
        return safety
