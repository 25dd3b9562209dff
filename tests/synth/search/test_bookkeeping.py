"""The search's array tricks, against plain loops."""

import numpy as np
import pytest

import synth
from constraints.checks.bounds import least_overload
from synth.search import archive
from synth.search.candidates import Rater
from synth.search.front_map import FrontMap
from synth.search.genome import GENES
from synth.search.ordering import ascending, leaders, rank_in_group
from synth.search.space import Space
from synth.search.unit_cube import from_unit
from tests.samples import SPEC
from tests.synth.search.fronts import SPECS


def rated_at_random(spec, count):
    space = Space(synth.load_spec(spec))
    genes = from_unit(space, np.random.default_rng(0).random((len(GENES), count)))
    return space, Rater(space, space.choices.objectives).rate(genes)


def test_orders_leaders_and_ranks():
    rng = np.random.default_rng(0)
    score, keys = rng.integers(-20, 20, 500) / 4, rng.integers(30, size=500)
    order = sorted(range(500), key=lambda index: score[index])
    assert list(ascending(score)) == order
    firsts = [i for place, i in enumerate(order) if keys[i] not in keys[order[:place]]]
    assert list(leaders(np.array(order), keys)) == firsts
    assert list(rank_in_group(keys)) == [list(keys[:i]).count(keys[i]) for i in range(500)]


def test_a_point_is_as_far_behind_a_straight_front_as_it_was_moved():
    along = np.linspace(0, 1, 1001)
    front_map = FrontMap(np.array([along, 1 - along]), np.zeros(1001, int), 1)
    points, groups = np.array([[0.3, 0.5, 0.1], [0.7, 0.7, 0.1]]), np.zeros(3, int)
    behind = front_map.behind(front_map.scaled(points, groups), groups)
    assert behind == pytest.approx([0, 1.15 * 0.2, 0], abs=0.005)


def test_a_point_ahead_of_a_straight_front_gets_its_lead_up_to_a_limit():
    """Moved by d in both objectives, it leads x + y = 1 by 2 d in either one."""
    along = np.linspace(0, 1, 1001)
    front_map = FrontMap(np.array([along, 1 - along]), np.zeros(1001, int), 1)
    points = np.array([[0.48, 0.3], [0.48, 0.3]])
    assert front_map.behind(points, np.zeros(2, int), 0.1) == pytest.approx(
        [-0.04, -0.1], abs=0.006
    )
    assert not front_map.behind(points, np.zeros(2, int)).any()


def test_a_member_is_as_exposed_as_the_steps_of_the_front_that_it_holds():
    """Each holds a tread and a riser; at the ends these reach 0.15 beyond the worst."""
    front = np.array([[0, 0.1, 0.2, 1], [1, 0.4, 0.3, 0]])
    exposures = FrontMap(front, np.zeros(4, int), 1).exposures()
    by_hand = np.array([0.1 + 0.15, 0.1 + 0.6, 0.8 + 0.1, 0.15 + 0.3])
    assert exposures / exposures.sum() == pytest.approx(by_hand / by_hand.sum(), abs=0.005)


@pytest.mark.parametrize("by_pairing", [False, True])
def test_the_archive_holds_what_no_other_candidate_dominates(by_pairing):
    _, rated = rated_at_random(SPEC, 12_000)
    kept = archive.Archive(rated[np.arange(0)], by_pairing=by_pairing)
    for part in np.array_split(np.arange(len(rated)), 7):
        kept.add(rated[part])
    kept.merge()
    feasible = rated[rated.violation == 0]
    points, groups = feasible.scores.T, feasible.pairing * by_pairing
    expected = {
        tuple(point)
        for point, group in zip(points, groups, strict=True)
        if not (
            (points <= point).all(axis=1) & (points < point).any(axis=1) & (groups == group)
        ).any()
    }
    assert len(expected) > 10 and set(map(tuple, kept.members.scores.T)) == expected


def test_a_full_archive_thins_out_but_keeps_the_best(monkeypatch):
    monkeypatch.setattr(archive, "MOST_KEPT", 12)
    _, rated = rated_at_random(SPEC, 12_000)
    kept = archive.Archive(rated[np.arange(0)], by_pairing=False)
    kept.add(rated)
    best = rated[rated.violation == 0].scores.min(axis=1)
    assert len(kept.members) <= 12 and list(kept.members.scores.min(axis=1)) == list(best)


@pytest.mark.parametrize("name", SPECS)
def test_the_survey_prunes_nothing_that_is_feasible(name):
    space, rated = rated_at_random(SPECS[name], 60_000)
    pruned, feasible = least_overload(space.operation(rated)) > 1, rated.violation == 0
    assert pruned.any() and feasible.any() and not (pruned & feasible).any()
