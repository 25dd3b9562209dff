"""Tooth counts that give a train's ratio, and equal centers where stages share their axes."""

import numpy as np

from constraints.arrays import Bools, Floats, Ints
from synth.trains.genes import Chain
from synth.trains.space import TrainSpace


def close_mesh(space: TrainSpace, chain: Chain) -> Floats:
    """The centers without backlash, roughly."""
    teeth = chain.pinion_teeth + chain.gear_teeth
    return teeth * _per_tooth(space, chain) + chain.module * (
        chain.pinion_shift + chain.gear_shift + chain.spare
    )


def _per_tooth(space: TrainSpace, chain: Chain) -> Floats:
    return np.asarray(0.5 * chain.module / np.cos(space.choices.helix_angles)[chain.helix])


def fit_together(
    space: TrainSpace, chain: Chain, allowance: Floats, rng: np.random.Generator
) -> Bools:
    """True where the ratio is then met. `allowance` is what centers need beyond the close mesh."""
    count, stages = len(chain), chain.stages
    tolerance = space.conditions.duty.ratio_tolerance
    leads = _leads(chain, rng.random(count) < 0.5)
    bound = (leads != np.arange(stages)[:, None]) | bool(stages == 1 and space.box.shaft_distance)
    free_pinion = np.ones((stages, 1), bool)
    free_pinion[0] = "pinion.teeth" not in space.spec.document.values
    # If all gears change alike, the layout keeps its shape.
    excess = chain.ratios.prod(axis=0) / space.ratio
    alike = (np.abs(excess - 1) > tolerance) & (rng.random(count) < 0.75)
    factor = ((1 - 0.6 * tolerance) / excess) ** (alike / stages)
    space.set_ratios(chain, chain.ratios * factor)
    for _ in range(3):  # one stage at a time takes up the rest
        if bound.any():
            _match_centers(space, chain, bound, leads, allowance, free_pinion)
        ratios = chain.ratios
        excess = ratios.prod(axis=0) / space.ratio
        missed = np.abs(excess - 1) > tolerance + 1e-12
        # The low end of the tolerance makes the smallest gears.
        aim = 1 + tolerance * (2 * rng.random(count) ** 2 - 1)
        chosen = missed & (np.arange(stages)[:, None] == rng.integers(stages, size=count))
        wanted = np.where(chosen, ratios * aim / excess, ratios)
        total = chain.pinion_teeth + chain.gear_teeth
        pinions = np.rint(total / (1 + wanted)).clip(*space.choices.pinion_teeth)
        chain.pinion_teeth = np.where(chosen & bound & free_pinion, pinions, chain.pinion_teeth)
        space.set_ratios(chain, wanted)
    if bound.any():
        _match_centers(space, chain, bound, leads, allowance, free_pinion)
    return np.asarray(np.abs(chain.ratios.prod(axis=0) / space.ratio - 1) <= tolerance + 1e-12)


def _leads(chain: Chain, by_last: Bools) -> Ints:
    """For each stage, the one that sets its centers: the first or last between the same axes."""
    first, last = np.broadcast_to(np.arange(chain.stages)[:, None], (2, *chain.shared.shape)).copy()
    for k in range(1, chain.stages):
        first[k] = np.where(chain.shared[k], first[k - 1], k)
        last[-k - 1] = np.where(chain.shared[-k], last[-k], last[-k - 1])
    return np.asarray(np.where(by_last, last, first))


def _match_centers(
    space: TrainSpace, chain: Chain, bound: Bools, leads: Ints, allowance: Floats, free: Bools
) -> None:
    """Whole teeth first, and the gear's thickness for the rest."""
    per_tooth = _per_tooth(space, chain)
    centers = close_mesh(space, chain) + allowance
    wanted = np.take_along_axis(centers, leads, 0)
    if chain.stages == 1:
        wanted[:] = space.box.shaft_distance
    miss = (wanted - centers) * bound
    more = np.trunc(miss / per_tooth + 0.35 * np.sign(miss))
    of_pinion = np.trunc(more / (1 + chain.ratios)) * free
    pinions = (chain.pinion_teeth + of_pinion).clip(*space.choices.pinion_teeth)
    pinions = np.where(of_pinion, pinions, chain.pinion_teeth)
    chain.gear_teeth += more - (pinions - chain.pinion_teeth)
    chain.pinion_teeth = pinions
    rest = (miss - more * per_tooth) / chain.module
    shifts = chain.gear_shift + rest * (np.abs(rest) > 0.01)
    chain.gear_shift = shifts.clip(*space.stage.shift_range)
    space.set_ratios(chain, chain.ratios)
