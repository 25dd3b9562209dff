import numpy as np
import pytest

from constraints.arrays import taken
from constraints.model.conditions import Envelope
from synth.trains.placing import Plan, improved, place


def plan_of(centers, reaches, least=(), distance=None, **envelope):
    apart = np.zeros((len(reaches), len(reaches), 1))
    for first, second, value in least:
        apart[first, second] = apart[second, first] = value
    centers, reaches = (np.array(each, float)[:, None] for each in (centers, reaches))
    shared = np.zeros(centers.shape, bool)
    return Plan(centers, shared, apart, reaches, distance, Envelope(**envelope))


def test_a_shaft_stops_where_an_earlier_one_bars_it():
    # Folded right back, the third shaft would lie on the first: 3, 4 and 5 make a right angle.
    placed = place(plan_of([3, 4], [1, 1, 1], [(0, 2, 5)]), np.array([[0.0], [3.0]]))
    assert placed.x.ravel() == pytest.approx([1, 4, 4], abs=0.005)
    assert placed.y.ravel() == pytest.approx([1, 1, 5], abs=0.005)
    assert placed.fault == 0


@pytest.mark.parametrize("distance", [0.0, 7.0, 25.0])
def test_the_output_stands_at_its_distance_wherever_the_turns_point(distance):
    turn = np.random.default_rng(0).uniform(-3, 3, (3, 50))
    plan = plan_of([10, 12, 14], [1, 1, 1, 1], distance=distance)
    placed = place(taken(plan, np.zeros(50, int)), turn)
    apart = np.hypot(placed.x[-1] - placed.x[0], placed.y[-1] - placed.y[0])
    assert apart == pytest.approx(distance, abs=1e-5)


@pytest.mark.parametrize("turn", [-2.5, -0.6, 0.1, 1.3])
def test_one_trial_lays_a_wall_along_both_gears(turn):
    # Under a common tangent, discs of radius 2 and 9 whose centers are 12 apart stand √95 apart.
    plan = plan_of([12], [2, 9])
    found = place(plan, improved(plan, np.full((1, 1), turn), np.random.default_rng(0), 1, 1))
    assert (found.length[0], found.height[0]) == pytest.approx((9 + 95**0.5 + 2, 18), abs=1e-4)


def test_trials_fold_a_train_as_tightly_as_a_sweep_of_every_angle():
    plan = plan_of([9, 12], [2, 7, 10], [(0, 2, 12)])
    angles = np.linspace(-np.pi, np.pi, 300)
    every = np.reshape(np.meshgrid(angles, angles), (2, -1))
    swept = place(taken(plan, np.zeros(every.shape[1], int)), every)
    found = place(plan, improved(plan, np.zeros((2, 1)), np.random.default_rng(0), 8, 5))
    assert found.fault == 0
    assert found.length * found.height <= (swept.length * swept.height).min()


def test_the_long_side_stands_upright_in_an_upright_envelope():
    plan = plan_of([10], [2, 9], length=19.0, height=30.0)
    found = place(plan, improved(plan, np.zeros((1, 1)), np.random.default_rng(0), 1, 1))
    assert found.fault == 0
    assert found.length == pytest.approx(18, abs=1e-3)
