"""The search of one study: a front and a few polished designs for every pairing."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from constraints.arrays import Ints
from synth.common.processes import Pool
from synth.inputs.objectives import Objective
from synth.search.archive import Archive
from synth.search.candidates import Candidates, Rater
from synth.search.engine import Budget, Search
from synth.search.genome import Genome
from synth.search.goals import Goal
from synth.search.ordering import ascending, rank_in_group
from synth.search.selection import spread
from synth.search.space import Space
from synth.studies.goals import (
    EXTREMES,
    GOALS,
    Scale,
    compromise_goal,
    extreme_goals,
    searched_objectives,
)
from synth.studies.islands import Found, Island, divided, run_all

Stage = Callable[[str], None]

# The work of each stage, in refinements of one design run, for a study as large as the catalog.
_FRONTS, _POLISH, _LEADERS = 2.0, 3.3, 0.8
_CATALOG_PAIRINGS = 300
_WARM_SHARE = 0.6  # of the work, when a neighbor in a sweep lends its designs
_LEADING_COMPROMISES, _LEADING_EXTREMES = 12, 4
_SHARED_LEADERS = 40
_GENERATIONS = 32
_STARTS = 30  # for each pairing and goal
_FAR_MISS = 0.5  # a pairing with this violation gets no more work


@dataclass(frozen=True)
class Findings:
    space: Space
    objectives: tuple[Objective, ...]
    front: Candidates  # the fronts of all pairings
    champions: dict[str, Candidates]  # by goal: each pairing's best, or else its nearest miss
    scale: Scale | None  # None if nothing is feasible
    rated: int


def _pairing_ids(space: Space) -> list[tuple[str, str]]:
    materials = space.model.table.materials
    return [(materials[pinion].id, materials[gear].id) for pinion, gear in space.pairings.T]


def search_pairings(
    space: Space, seed: int, budget: Budget, neighbor: Findings | None, stage: Stage, pool: Pool
) -> Findings:
    """`neighbor` holds what was found under similar conditions."""
    objectives, count = searched_objectives(space.choices), space.pairing_count
    borrowed = _borrowed(neighbor, space)
    # Few pairings have few neighbors to borrow from, so each needs more work of its own.
    size = count / _CATALOG_PAIRINGS
    work = budget.refinement * max(size, size**0.4) * (_WARM_SHARE if len(borrowed) else 1)
    rng, rater = np.random.default_rng(seed), Rater(space, objectives)
    found: list[Found] = []

    def tasks(island: Island, pairings: Ints, start: Genome) -> list[Callable[[], Found]]:
        return [
            partial(island.search, space, own, start[np.isin(start.pairing, own)], seed)
            for own in divided(pairings, island.ratings_each)
            for seed in [int(rng.integers(2**31))]
        ]

    def polished(known: Candidates, pairings: Ints, ratings: float) -> Candidates:
        goals = _goals(objectives, _scale(space, known))
        island = Island(objectives, ratings / max(len(pairings), 1), _GENERATIONS, goals)
        found.extend(new := run_all(pool, tasks(island, pairings, _fittest(known, goals))))
        return Candidates.joined([known, *(each.candidates for each in new)])

    stage("searching a front for each pairing")
    island = Island(
        objectives, _FRONTS * work / count, _GENERATIONS, survey_each=max(0.15 * work / count, 4)
    )
    joint = partial(_joint_search, space, seed, budget)
    together, *found = run_all(pool, [joint, *tasks(island, np.arange(count), borrowed)])
    best = together.candidates
    lent = best[spread(best, space.choices.objectives, _SHARED_LEADERS)]
    shared = space.repair(Genome.joined([lent.in_pairing(each) for each in range(count)]))
    known = Candidates.joined([rater.rate(shared + best), *(each.candidates for each in found)])

    stage("polishing each pairing's designs")
    standing = _standings(known, _goals(objectives, _scale(space, known)))[0]
    # Pairings that stand near each other share an island, and so each other's geometry.
    known = polished(known, standing.pairing[standing.violation < _FAR_MISS], _POLISH * work)

    stage("polishing the leaders")
    places = (_LEADING_COMPROMISES, *[_LEADING_EXTREMES] * len(EXTREMES))
    standings = _standings(known, _goals(objectives, _scale(space, known)))
    leading = [each.pairing[:most] for each, most in zip(standings, places, strict=True)]
    known = polished(known, np.array([*dict.fromkeys(np.concatenate(leading))]), _LEADERS * work)

    scale, archive = _scale(space, known), Archive(rater.nothing(), by_pairing=True)
    archive.add(known)
    champions = [goal.champions(known) for goal in _goals(objectives, scale)]
    rated = rater.rated + sum(each.rated for each in (together, *found))
    by_goal = dict(zip(GOALS, champions, strict=True))
    return Findings(space, objectives, archive.members, by_goal, scale, rated)


def _joint_search(space: Space, seed: int, budget: Budget) -> Found:
    """The search of `synth design`, so that a study does not miss what that command finds."""
    search = Search(space, seed).run(budget)
    return Found(search.front if len(search.front) else search.misses(5), search.rater.rated)


def _standings(known: Candidates, goals: Sequence[Goal]) -> list[Candidates]:
    """For each goal, the pairings' champions from the best down."""
    return [
        best[np.lexsort((goal.tie_break(best), goal.merit(best), best.violation))]
        for goal in goals
        for best in [goal.champions(known)]
    ]


def _fittest(known: Candidates, goals: Sequence[Goal]) -> Genome:
    """Each pairing's champions, and those that come nearest to them."""
    kept = [goal.champions(known) for goal in goals]
    for goal in goals:
        order = ascending(goal.fitness(known) + 5 * known.violation)
        kept.append(known[order[rank_in_group(known.pairing[order]) < _STARTS]])
    return Candidates.joined(kept).genes()


def _scale(space: Space, pool: Candidates) -> Scale | None:
    feasible = pool[pool.violation == 0]
    return Scale(space.choices, feasible) if len(feasible) else None


def _goals(objectives: Sequence[Objective], scale: Scale | None) -> list[Goal]:
    """In the order of `GOALS`."""
    extremes = extreme_goals(objectives)
    return [compromise_goal(scale) if scale else extremes[0], *extremes]


def _borrowed(neighbor: Findings | None, space: Space) -> Genome:
    """The neighbor's designs as genes of this space, if most of its pairings are among them."""
    lists = ("tooth_forms", "helix_angles", "qualities")
    if neighbor is None or any(
        getattr(neighbor.space.choices, name) != getattr(space.choices, name) for name in lists
    ):
        return Genome.zeros(0)
    position = {ids: index for index, ids in enumerate(_pairing_ids(space))}
    here = np.array([position.get(ids, -1) for ids in _pairing_ids(neighbor.space)])
    if np.count_nonzero(here >= 0) < 0.9 * space.pairing_count:
        return Genome.zeros(0)
    designs = Candidates.joined([neighbor.front, *neighbor.champions.values()])
    genes = designs.in_pairing(here[designs.pairing])
    genes.crowned *= space.may_crown
    return genes[genes.pairing >= 0]
