"""What the search keeps of a rating, and how it chooses by it."""

from dataclasses import replace

import numpy as np
import pytest

import synth
from synth.search.archive import Archive
from synth.search.candidates import Rater
from synth.search.engine import Search
from synth.search.genome import Genome
from synth.search.goals import Goal
from synth.search.nsga import best_of_families
from synth.search.space import Space
from synth.search.variation import scores_at_solved_widths, solve_widths
from tests.samples import SPEC, changed


def one_pair(changes, width):
    """20/50 teeth of module 1, steel on nylon, and a rater for them."""
    fixed = {
        "duty.ratio": 2.5,
        "search.pinion_materials": ["steel"],
        "search.gear_materials": ["pa66"],
        "search.tooth_forms": ["iso"],
        "search.modules": ["1 mm"],
        "search.qualities": ["Q7"],
        "assumptions.friction": 0.001,  # no self-heating
        "assumptions.composite_tolerance": "0 mm",
    }
    space = Space(synth.load_spec(changed(SPEC, fixed | changes)))
    genes = Genome.zeros(1)
    genes.module[0], genes.pinion_teeth[0], genes.gear_teeth[0], genes.width[0] = 1, 20, 50, width
    rater = Rater(space, space.choices.objectives)
    return rater, rater.rate(genes)


def made_up(scores, violation=0, pairing=0):
    """Candidates with these scores, a row for each objective. `width` numbers them."""
    scores = np.array(scores, float)
    count = scores.shape[1]
    blank = one_pair({}, 5)[1][np.zeros(count, int)]
    own = {"violation": violation + np.zeros(count), "pairing": pairing + np.zeros(count, int)}
    return replace(blank, scores=scores, width=np.arange(count), **own)


@pytest.mark.parametrize(
    ("limit", "power"), [({"limits.flank_safety": 30}, 2), ({"limits.root_safety": 100}, 1)]
)
def test_the_width_for_a_safety_follows_the_limiting_check(limit, power):
    """Root stress goes with 1/b, and Hertz stress with 1/√b."""
    _, rated = one_pair(limit | {"limits.wear": 1}, 5)
    assert rated.width_for(1.5 * rated.safety) == pytest.approx(5 * 1.5**power, rel=1e-5)


def test_a_solved_width_just_gives_the_safety():
    rater, rated = one_pair({"duty.power": "15 W"}, 5)
    wanted = 1.2 * rated.safety.clip(1)
    resized = solve_widths(rater.space, rated, wanted)
    narrower = replace(resized, width=resized.width - 0.2)
    assert rater.rate(narrower).safety < wanted <= 1.002 * rater.rate(resized).safety


def test_the_scores_at_a_solved_width_are_foreseen():
    """`size` goes with the face, and safety is known from the checks."""
    rater, rated = one_pair({"duty.power": "25 W", "search.objectives": ["size", "safety"]}, 5)
    wanted = 1.3 * rated.safety
    change = rater.rate(solve_widths(rater.space, rated, wanted)).scores - rated.scores
    foreseen = scores_at_solved_widths(rater, rated, wanted) - rated.scores
    assert foreseen == pytest.approx(change, abs=0.03)
    assert abs(change).min() > 0.2


def test_only_failures_that_no_width_mends_count_against_the_shape():
    _, weak = one_pair({"limits.root_safety": 100}, 5)
    _, sound = one_pair({}, 5)
    _, too_long = one_pair({"envelope.length": "70 mm"}, 5)
    assert weak.violation > weak.shape_violation == sound.shape_violation
    # 72 mm over the tips, and some tenths for backlash and growth.
    excess = too_long.shape_violation - sound.shape_violation
    assert excess == pytest.approx(2.4 / 70, abs=0.4 / 70)


def test_nsga_keeps_the_neighbor_that_gains_in_every_objective():
    """Two children, each with three neighbors: a trade, a gain, and a larger gain that fails."""
    children = made_up([[0, 5], [0, 5]])
    neighbors = made_up(
        [[-0.3, 5.1, -0.1, 4.7, -0.5, 4.0], [0.2, 5.1, -0.1, 5.4, -0.5, 4.0]],
        violation=np.array([0, 0, 0, 0, 0.1, 0.1]),
    )
    assert best_of_families(children, neighbors).scores.T.tolist() == [[-0.1, -0.1], [5, 5]]


def test_a_goal_takes_each_pairings_best_or_else_its_nearest_miss():
    goal = Goal(lambda each: each.scores[0], lambda each: each.scores[1])
    pool = made_up(
        [[2, 2, 1, 3, 0, 9], [5, 4, 0, 0, 0, 0]],
        violation=np.array([0, 0, 0.1, 0, 0.3, 0.2]),
        pairing=np.array([0, 0, 0, 0, 1, 1]),
    )
    assert goal.champions(pool).width.tolist() == [1, 5]
    archive = Archive(pool[np.arange(0)], by_pairing=True, goals=[goal])
    archive.add(pool)
    assert archive.members.width.tolist() == [1]


def test_a_search_keeps_to_its_budget():
    search = Search(Space(synth.load_spec(SPEC)), 0)
    search.survey(2000)
    search.refine(6000, 1000)
    assert 7500 <= search.rater.rated <= 9500 and len(search.front)
