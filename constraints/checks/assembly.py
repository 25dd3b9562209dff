"""The share of assemblies that work, when each tolerance is normal, centered and ±3σ wide."""

from dataclasses import replace
from functools import cache
from statistics import NormalDist

import numpy as np

from constraints.arrays import Floats
from constraints.checks import Verdict, binding, contact
from constraints.model.exact_parts import TOLERANCES, exact_parts
from constraints.model.rating import Rating

SAMPLES = 4096
_BLOCK = 16_384
_CHECKS = [*binding.CHECKS, *(check for check in contact.CHECKS if check.failure)]


def assembly_yield(rating: Rating) -> Floats:
    """From 0 to 1: those that pass the binding and contact ratio checks in every climate.

    Counted on a fixed, evenly spread sample of exact parts; good to about 0.005 at one half, and
    better toward either end.
    """
    conditions = rating.conditions
    worst = replace(conditions, limits=replace(conditions.limits, tolerance_stack="worst"))
    stacked = Rating(replace(rating.model, conditions=worst), rating.pairs, rating.operation.load)
    safe = Verdict(stacked, _CHECKS).passes
    places = _places()
    # Where the worst case works, only parts outside their drawings can fail.
    doubtful = ~safe[:, None] | (np.abs(places) > 1).any(axis=0)
    failed = np.zeros(len(safe))
    for block in np.array_split(np.argwhere(doubtful), doubtful.sum() // _BLOCK + 1):
        which, sample = block.T
        parts = exact_parts(rating, which, places[:, sample])
        np.add.at(failed, which, ~Verdict(parts, _CHECKS).passes)
    return 1 - failed / SAMPLES


@cache
def _places() -> Floats:
    """Kronecker's sequence on the roots of the primes, turned normal so that 3σ is 1.

    SciPy's quasi-random samplers would take longer to import than the whole check takes.
    """
    steps = np.sqrt([2, 3, 5, 7, 11, 13, 17, 19, 23][:TOLERANCES])
    ranks = (steps[:, None] * np.arange(1, SAMPLES + 1) % 1).argsort(kind="stable").argsort()
    quantiles = np.array([NormalDist().inv_cdf((i + 0.5) / SAMPLES) for i in range(SAMPLES)])
    places: Floats = quantiles[ranks] / 3
    return places
