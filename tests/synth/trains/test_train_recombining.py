from itertools import product

import moocore
import numpy as np
import pytest

import synth
from synth.search.front_map import FrontMap
from synth.trains.rays import Rays
from synth.trains.search import TRAIN_EFFORTS, TrainSearch
from synth.trains.shelf import Shelf, best_chains
from synth.trains.space import TrainSpace
from tests.synth.trains.test_train_estimates import two_stages


def test_rays_rank_gains_as_the_exact_hypervolume_does():
    front = np.array([[0.0, 1.0], [0.6, 0.6], [1.0, 0.0]])
    new = np.array([[0.1, 0.1], [0.3, 0.3], [0.7, 0.7]])
    before = moocore.hypervolume(front, ref=[1.15, 1.15])
    exact = [moocore.hypervolume(np.vstack([front, p]), ref=[1.15, 1.15]) - before for p in new]
    gains = Rays(front.T, np.random.default_rng(0)).gains(new.T)
    assert gains[0] > gains[1] > 0
    assert gains[2] == 0 == pytest.approx(exact[2])
    assert exact[0] > exact[1] > 0


@pytest.mark.parametrize("seed", range(3))
def test_the_best_chain_and_the_regrets_are_those_of_trying_every_chain(seed):
    rng, metal = np.random.default_rng(seed), np.array([False, False, True, True])
    shape = stages, tries, trains = 3, 5, 20
    demerits = rng.random(shape, np.float32)
    pinions, gears = rng.integers(4, size=(2, *shape))
    pinions[:, 0] = gears[:, 0] = 0  # so that there is a chain
    best, regrets = best_chains(list(demerits), list(pinions), list(gears), metal)
    for train in range(trains):
        sums = {}
        for chain in product(range(tries), repeat=stages):
            at = np.arange(stages), chain, train
            joints = zip(gears[at][:-1], pinions[at][1:], strict=True)
            if all(
                gear == pinion or (metal[pinion] and not metal[gear]) for gear, pinion in joints
            ):
                sums[chain] = demerits[at].sum()
        assert tuple(each[train] for each in best) == min(sums, key=sums.get)
        for k, own in product(range(stages), range(tries)):
            through = min((total for chain, total in sums.items() if chain[k] == own), default=99)
            expected = min(through - min(sums.values()), 9)
            assert min(regrets[k][own, train], 9) == pytest.approx(expected, abs=1e-5)


def test_the_shelf_gives_sound_stages_with_the_same_teeth_that_can_be_joined():
    duty = {"torque": "2 mN*m", "speed": "3000 rpm", "ratio": 48, "life": "100 h"}
    space = TrainSpace(synth.load_spec({"duty": duty, "search": {"stages": 3}}))
    search = TrainSearch(space, 0)
    search.start(TRAIN_EFFORTS["quick"])
    island = search.islands[3]
    before = island.members
    trains, unknown = before.copy(), np.ones(before.width.shape, bool)
    island.shelf.refit(trains, unknown, np.ones(trains.scores.shape))
    for gene in ("module", "pinion_teeth", "gear_teeth"):
        assert (getattr(trains, gene) == getattr(before, gene)).all()
    assert (trains.pairing != before.pairing).any()
    assert not trains.faults[~unknown].any()
    pinions, gears = space.materials(trains)
    assert ((pinions[1:] == gears[:-1]) | space.table.metal[pinions[1:]]).all()


def test_the_latest_rating_of_a_stage_stands_even_if_it_is_worse():
    space, rated = two_stages()
    rated.faults[:] = rated.contact[:] = 0  # only sound stages are shelved
    shelf, worse = Shelf(space, np.random.default_rng(0)), rated.copy()
    worse.needed_widths *= 2
    for each in (rated, worse):
        shelf.add(each, np.ones((2, 1), bool))
    unknown = np.ones((2, 1), bool)
    shelf.refit(rated, unknown, np.ones(rated.scores.shape))
    assert not unknown[0]
    assert rated.needed_widths[:, 0] == pytest.approx(worse.needed_widths[:, 0])


def test_the_price_of_an_objective_is_the_slope_of_the_front():
    # On this front the first score falls by 3 for each unit of the second.
    second = np.linspace(0, 2, 400)
    front, groups = np.array([6 - 3 * second, second]), np.zeros(400, np.intp)
    found = FrontMap(front, groups, 1)
    first, other = found.trades(found.scaled(front, groups), groups)[:, 60:340]
    assert other / first == pytest.approx(3, rel=0.1)
