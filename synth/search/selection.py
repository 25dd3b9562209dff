"""From everything non-dominated to a short, well-spread, ranked list."""

from collections.abc import Sequence

import numpy as np

from constraints.arrays import Floats, Ints
from synth.inputs.objectives import OBJECTIVES, Objective
from synth.search.candidates import Candidates, Rater
from synth.search.ordering import rank_in_group
from synth.search.preferences import NEAR_EQUAL, demerits, preferred, without_idle_backlash

# Two designs this close in every objective are near-duplicates. The second figure holds if they
# also share teeth, pitch, form, helix and materials. Asking for more designs than `COARSE_UP_TO`
# asks for a finer front, and both shrink with the root of the number.
ALIKE = 0.005
ALIKE_WITH_SAME_GEARS = 0.02
COARSE_UP_TO = 50
_TIE = 1e-4  # a lead this small is worth nothing in the other objectives
# Where the whole front lies closer than this in an objective, that objective counts for less.
LEAST_SPAN = 0.25
# Distance counts for less from a design with the same gears, so that other gears come first.
_REPEAT_DISCOUNT = 0.6
# The first rows hold at least so many different gear sets, where the front does.
SHORT_LIST, LEAST_GEAR_SETS = 10, 5


def on_ranking_scale(scores: Floats, objectives: Sequence[Objective]) -> Floats:
    """A row for each objective, logarithmic only where ratios matter. Less is better."""
    return np.array(
        [
            row if o.logarithmic else -np.exp(-row) if o.maximize else np.exp(row)
            for row, o in zip(scores, objectives, strict=True)
        ]
    )


def shortfalls(front: Candidates, objectives: Sequence[Objective]) -> Floats:
    """A row for each objective, from 0 at the front's best to 1 at its worst."""
    rows = on_ranking_scale(front.scores, objectives)
    rows -= rows.min(axis=1, keepdims=True)
    scaled: Floats = rows / np.maximum(rows.max(axis=1, keepdims=True), LEAST_SPAN)
    return scaled


def _fineness(designs: int) -> float:
    return float(min(COARSE_UP_TO / designs, 1) ** 0.5)


def spread(front: Candidates, objectives: Sequence[Objective], most: int, spare: int = 0) -> Ints:
    """The best in each objective, then always the design farthest from those already taken.

    `spare` designs follow the `most`, for a caller that may drop some.
    """
    if not len(front):
        return np.empty(0, np.intp)
    points = shortfalls(front, objectives).astype(np.float32)
    scores = front.scores.astype(np.float32)
    gears, gear_sets = _gear_identity(front), _gear_sets(front)
    tied = np.maximum(front.scores, front.scores.min(axis=1, keepdims=True) + _TIE)
    total = points.sum(axis=0)
    leaders = [int(np.where(row == row.min(), total, np.inf).argmin()) for row in tied]
    waiting = list(dict.fromkeys(leaders))
    if most < len(waiting):  # no room for every leader, so the even compromise goes first
        waiting = list(dict.fromkeys([int((points**2).sum(axis=0).argmin()), *waiting]))
    taken: list[int] = []
    alike, reach = ALIKE * _fineness(most), ALIKE_WITH_SAME_GEARS * _fineness(most)
    room = np.full(len(front), np.inf, np.float32)
    while len(taken) < most + spare:
        eligible = room
        if 0 < min(most, SHORT_LIST) - len(taken) <= LEAST_GEAR_SETS - len(set(gear_sets[taken])):
            unused = room * ~np.isin(gear_sets, gear_sets[taken])
            eligible = unused if unused.any() else room
        pick = waiting.pop(0) if waiting else int(eligible.argmax())
        if len(taken) >= len(set(leaders)) and room[pick] == 0:
            break
        taken.append(pick)
        gaps = points - points[:, pick, None]
        # What a design gains on this one in its best objective, and a little of its distance.
        distance = 0.1 * np.sqrt((gaps * gaps).sum(axis=0)) - gaps.min(axis=0)
        same = np.flatnonzero(gears == gears[pick])
        gains = (scores[:, pick, None] - scores[:, same]).max(axis=0)
        distance[same] *= _REPEAT_DISCOUNT * (gains >= alike)
        near = np.flatnonzero(np.abs(scores[0] - scores[0, pick]) < reach)
        difference = np.abs(scores[:, near] - scores[:, pick, None]).max(axis=0)
        distance[near[difference < np.where(gears[near] == gears[pick], reach, alike)]] = 0
        np.minimum(room, distance, out=room)
    return np.array(taken)


def searched_for(objectives: Sequence[Objective]) -> Sequence[Objective]:
    """Safety alone would be met by any oversized pair at its cap, so room breaks that tie."""
    alone = len(objectives) == 1 and objectives[0].cap < np.inf
    return (*objectives, OBJECTIVES["package"]) if alone else objectives


def listed(front: Candidates, rater: Rater) -> Candidates:
    """The rows of a run, best first."""
    choices = rater.space.choices
    objectives, most, fineness = choices.objectives, choices.designs, _fineness(choices.designs)
    front = without_idle_backlash(rater, front, fineness)
    if len(objectives) == 1 or not len(front):
        return front[np.lexsort(front.scores[::-1])[:1]]
    picks = front[spread(front, objectives, most, spare=most // 3 + 2)]
    kept = preferred(rater, picks, front, fineness, ALIKE_WITH_SAME_GEARS * fineness)
    kept = kept[:most]
    kept = kept[ranking(kept, objectives, choices.weights, demerits(rater.space, kept))]
    return kept[varied(_gear_sets(kept))]


def varied(gear_sets: Ints) -> Ints:
    """The same order, unless the short list repeats too few gear sets: then repeats move down."""
    if len(set(gear_sets[:SHORT_LIST])) >= min(LEAST_GEAR_SETS, len(set(gear_sets))):
        return np.arange(len(gear_sets))
    repeats = rank_in_group(gear_sets) // (SHORT_LIST // LEAST_GEAR_SETS)
    first = np.sort(np.argsort(repeats, kind="stable")[:SHORT_LIST])
    return np.concatenate([first, np.setdiff1d(np.arange(len(gear_sets)), first)])


def _identity(genes: Candidates, *others: Ints) -> Ints:
    """Small numbers, equal for designs with the same pitch, the same teeth and these `others`."""
    identity = np.rint(np.log(genes.module) / ALIKE_WITH_SAME_GEARS).astype(np.int64)
    for gene in (genes.pinion_teeth, genes.gear_teeth, *others):
        identity = identity * int(gene.max() + 1) + gene.astype(np.int64)
    return np.asarray(np.unique(identity, return_inverse=True)[1])


def _gear_identity(genes: Candidates) -> Ints:
    return _identity(genes, genes.helix, genes.form, genes.pairing)


def _gear_sets(genes: Candidates) -> Ints:
    """Sets differ in pitch or teeth. Where few do, another form, helix or material counts too."""
    by_teeth = _identity(genes)
    return by_teeth if by_teeth.max() + 1 >= LEAST_GEAR_SETS else _gear_identity(genes)


def ranking(
    front: Candidates, objectives: Sequence[Objective], weights: Sequence[float], faults: Ints
) -> Ints:
    """Best first, by weighted distance from the ideal: √(Σ w d² / Σ w), d as in `shortfalls`.

    Each of a design's `faults` lengthens it a little, unless one objective alone sets the order.
    """
    if not len(front):
        return np.empty(0, np.intp)
    squares = shortfalls(front, objectives) ** 2
    weighted = (squares * np.array(weights)[:, None]).sum(axis=0)
    if np.count_nonzero(weights) > 1:
        weighted *= (1 + NEAR_EQUAL * faults) ** 2
    return np.lexsort((squares.sum(axis=0), weighted))
