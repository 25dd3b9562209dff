"""The fatigue safety under a spectrum, from the safety that each case would have alone."""

from typing import NamedTuple

import numpy as np

from constraints.arrays import Floats, Ints, lowest
from constraints.equations.fatigue import damage_shares, mean_safety
from constraints.model.lookup import STEPS_PER_LOG, FatigueTable

# The steps span a factor of e. That is as far as 100 like cases lower a curve of slope 1 / 4.6.
_HALVINGS = STEPS_PER_LOG.bit_length() - 1


class Damage(NamedTuple):
    safety: Floats  # the factor on every stress at which the damage sum reaches 1
    shares: Floats  # of that sum, a row for each case

    def or_worse(self, other: "Damage") -> "Damage":
        worse = other.safety < self.safety
        return Damage(*(np.where(worse, *each) for each in zip(other, self, strict=True)))


def summed_damage(
    curves: FatigueTable, material: Ints, temperatures: Floats, cycles: Floats, stresses: Floats
) -> Damage:
    """Rows are cases. Each stress is already divided by the factors on its strength.

    A coarse table of lives gives each case its share of the damage. Its safety at the life which
    that share implies then comes from the curve itself. The errors of these safeties cancel in
    their weighted mean, which is good to about 0.05 %.
    """
    alone = curves.at(material, temperatures, cycles) / stresses
    least = lowest(alone)
    if len(alone) == 1:
        return Damage(least, np.ones_like(alone))
    per_cycle = curves.damage_per_cycle(material, temperatures, stresses * least)
    shares = damage_shares(cycles, alone == least, per_cycle, _HALVINGS)
    each = curves.at(material, temperatures, cycles / shares) / stresses
    return Damage(np.minimum(mean_safety(each, shares), least), shares)
