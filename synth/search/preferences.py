"""What an engineer prefers between designs that the objectives can hardly tell apart."""

from dataclasses import replace
from itertools import product

import numpy as np

from constraints.arrays import Bools, Floats, Ints
from synth.inputs.objectives import SAFETY_CAP
from synth.pairs.cautions import wears_steel
from synth.search.archive import nondominated
from synth.search.candidates import Candidates, Rater
from synth.search.genome import Genome
from synth.search.space import Space
from synth.search.variation import solve_widths

NEAR_EQUAL = 0.03  # the most that a preferred design may be worse, in any objective
_MOST_REPLACED = 80
_TOOTH_STEPS = np.array([*product((-1, 0, 1), (-2, -1, 0, 1, 2))], float).T


def demerits(space: Space, genes: Genome) -> Ints:
    """One each for a common factor of the teeth, like materials, an estimated root curve, and
    fibers on soft steel, whose wear is not rated."""
    materials = space.model.table.materials
    families = np.array([material.family for material in materials])
    estimated = np.array([not each.metal and each.root_fatigue.estimated for each in materials])
    pinion, gear = space.materials(genes)
    factor = np.gcd(genes.pinion_teeth.astype(int), genes.gear_teeth.astype(int))
    abraded = np.array([[wears_steel(own, mate) for mate in materials] for own in materials])
    faults = (
        factor > 1,
        families[pinion] == families[gear],
        *(estimated[pinion], estimated[gear]),
        (abraded | abraded.T)[pinion, gear],
    )
    return np.asarray(np.sum(faults, axis=0))


def without_idle_backlash(rater: Rater, front: Candidates, fineness: float) -> Candidates:
    """A tooth that is thinner than it need be saves a trace of resin, no more. So designs on fixed
    centers lose their spare backlash, and stock gears move to their standard centers, if they can.
    """
    space, loose = rater.space, front.spare > 0
    if not ((space.fixed_centers or space.conditions.conventions.stock) and loose.any()):
        return front
    tight = rater.rate(replace(front[loose].genes(), spare=np.zeros(loose.sum())))
    # A shorter tip may just spare a gear its hub's overhang, which is no reason for backlash.
    judged = [objective.name != "package" for objective in rater.objectives]
    near = (tight.scores <= front[loose].scores + NEAR_EQUAL * fineness)[judged].all(axis=0)
    loose[loose] = as_good = near & (tight.violation == 0)
    kept = front[~loose] + tight[as_good]
    return kept[nondominated(kept.scores)]


def preferred(
    rater: Rater, picks: Candidates, front: Candidates, fineness: float, alike: float
) -> Candidates:
    """The picks in their order, each replaced by a near-equal design with fewer demerits.

    The best in each objective stays. A pick is dropped if such a design is listed already.
    `fineness` scales what counts as near-equal, and rows closer than `alike` are duplicates.
    """
    flawed = demerits(rater.space, picks) > 0
    flawed[picks.scores.argmin(axis=1)] = False
    replaceable = np.flatnonzero(flawed)[:_MOST_REPLACED]
    pool = Candidates.joined([picks, front, _neighbors(rater, picks[replaceable], fineness)])
    faults, scores = demerits(rater.space, pool), pool.scores
    listed = np.arange(len(picks))
    for pick in replaceable:
        near = (scores <= scores[:, [pick]] + NEAR_EQUAL * fineness).all(axis=0)
        better = np.flatnonzero(near & (faults < faults[pick]))
        others = listed[listed != pick]
        if np.isin(better, others).any():
            listed = others
            continue
        better = better[np.lexsort((scores[:, better].sum(axis=0), faults[better]))][:50]
        better = better[~_clash(scores[:, better], scores[:, others], alike)]
        listed[listed == pick] = better[0] if len(better) else pick
    return pool[listed]


def _clash(new: Floats, listed: Floats, alike: float) -> Bools:
    """Whether each new design beats a listed one, is beaten by one, or all but repeats one."""
    gaps = new[:, :, None] - listed[:, None, :]
    least, most = gaps.min(axis=0), gaps.max(axis=0)
    return np.asarray(((most <= 0) | (least >= 0) | (np.maximum(most, -least) < alike)).any(axis=1))


def _neighbors(rater: Rater, picks: Candidates, fineness: float) -> Candidates:
    """Feasible designs with a tooth or two more or fewer, or with one other material."""
    space = rater.space
    own, step = np.indices((len(picks), _TOOTH_STEPS.shape[1])).reshape(2, -1)
    counted = picks[own].genes()
    counted.pinion_teeth += _TOOTH_STEPS[0, step]
    counted.gear_teeth += _TOOTH_STEPS[1, step]
    shares_one = space.pairings[:, picks.pairing, None] == space.pairings[:, None, :]
    owner, pairing = np.nonzero(shares_one.any(axis=0))
    origins = picks[np.concatenate([own, owner])]
    genes = space.repair(counted + picks[owner].in_pairing(pairing))
    gains = demerits(space, genes) < demerits(space, origins)
    rated = rater.rate(genes[gains])
    # A little less safety makes up for the room and the resin of a tooth more.
    safety = origins.safety[gains].clip(max=SAFETY_CAP)
    wanted = safety, np.maximum(safety * (1 - 0.9 * NEAR_EQUAL * fineness), 1)
    rated += rater.rate(Genome.joined([solve_widths(space, rated, each) for each in wanted]))
    return rated[rated.violation == 0]
