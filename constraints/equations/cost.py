"""Mass and cost of one gear. The cost model is ours, and is for ranking only.

Lengths in mm, masses in g, densities in g/cm³, prices in USD/kg and costs in USD.
"""

import numpy as np

from constraints.arrays import Bools, Floats, Ints, Real

RUNNER_SHARE = 0.15  # resin that goes into a large part's runner
POWDER_SHARE = 0.05  # powder that is spilled
STOCK_SHARE = 0.30  # bar that is turned away
BRASS_DENSITY, BRASS_PRICE = 8.47, 8.0  # of an insert
# A resin that serves this hot needs an oil-heated mold, a hotter barrel and a slower cycle.
HOT_MOLD_SERVICE_C = 150.0
SECOND_CAVITY = 0.4  # of a mold of its own, what a pinion's teeth add to its gear's mold
FINE_MODULE = 25.4 / 32  # finer teeth are harder to fill and to gauge


def material_cost(mass: Real, price: Real, waste: float) -> Floats:
    """`waste` is the share that is bought beyond the part's own mass."""
    return np.asarray((1 + waste) * mass * 1e-3 * price)


def resin_cost(mass: Real, price: Real, least_runner: float) -> Floats:
    """Of the part and its runner, which cannot shrink with a small part and is not reground.

    >>> resin_cost(np.array([0.5, 20.0]), 100.0, 1.5).round(6).tolist()
    [0.2, 2.3]
    """
    return material_cost(mass + np.maximum(RUNNER_SHARE * mass, least_runner), price, 0.0)


def cycle_time(section: Real, fixed_seconds: float, seconds_per_mm2: float) -> Floats:
    """In s. Cooling time grows with the square of the thickest section."""
    return np.asarray(fixed_seconds + seconds_per_mm2 * section**2)


def pressing_cost(seconds: Real, per_hour: float, cavities: int) -> Floats:
    """One part's share of a shot."""
    return np.asarray(seconds * (per_hour / (3600 * cavities)))


def machining_cost(spaces: Real, per_part: float, per_meter: float) -> Floats:
    """A fixed part, and a rate for each meter of tooth space cut; `spaces` is z b in mm."""
    return np.asarray(per_part + 1e-3 * per_meter * spaces)


def sintered_cost(mass: Real, price: Real, per_part: Real) -> Floats:
    """Powder, and a charge for pressing, sintering and sizing. The teeth come with the die."""
    return material_cost(mass, price, POWDER_SHARE) + per_part


def pin_cost(mass: Real, each: float, price: float) -> Floats:
    """A bought steel pin: a fixed part, and its mass without waste."""
    return each + material_cost(mass, price, 0.0)


def feature_premium(present: Bools, share: float) -> Floats:
    """The factor on press or machine time and on the mold, for a helix, a crown or a hot mold."""
    return 1 + share * present


def quality_premium(quality: Real, per_step: float) -> Floats:
    """The factor on press or machine time, compounded for each AGMA step from Q7."""
    factor: Floats = np.exp(np.log1p(per_step) * (quality - 7))
    return factor


def fine_pitch_premium(module: Real, per_halving: float) -> Floats:
    """The factor on press time and on the mold, compounded for each halving below 32 DP.

    >>> round(float(fine_pitch_premium(25.4 / 128, 0.3)), 6)
    1.69
    """
    factor: Floats = np.exp(np.log1p(per_halving) * np.log2(np.maximum(FINE_MODULE / module, 1)))
    return factor


def mold_cost(one_cavity: float, cavities: Real | Ints, diameter: Real) -> Floats:
    """Further cavities share the base and the electrodes, and each 100 mm of gear adds as much.

    >>> float(mold_cost(5000, 1, 20.0))
    6000.0
    """
    return np.asarray(one_cavity * cavities**0.7 * (1 + diameter / 100))


def compound_mold_cost(first: Floats, second: Floats) -> Floats:
    """Of one mold for two gears in one piece, from the costs of their own molds."""
    return np.maximum(first, second) + SECOND_CAVITY * np.minimum(first, second)


def with_tooling(piece: Floats, tooling: Floats, quantity: int) -> Floats:
    """One part's cost, if this many parts pay for the molds."""
    return piece + tooling / quantity
