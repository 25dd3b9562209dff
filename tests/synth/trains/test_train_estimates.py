"""What the search estimates for a changed stage, against the model's rating of that stage."""

import numpy as np
import pytest

import synth
from synth.trains import estimates
from synth.trains.checking import train_outcomes
from synth.trains.designs import TrainDesigns
from synth.trains.drafting import Draft
from synth.trains.genes import Chain
from synth.trains.rater import TrainRater
from synth.trains.space import TrainSpace

SPEC = {
    "duty": {"torque": "20 mN*m", "speed": "500 rpm", "ratio": 16, "life": "100 h"},
    "search": {"stages": 2, "materials": ["pa66-gf30"], "tooth_forms": ["iso"]},
}


def two_stages(spec=SPEC, **genes):
    """Of 20/80 teeth at module 0.5, unless the genes say otherwise."""
    space = TrainSpace(synth.load_spec(spec))
    whole = ("helix", "form", "quality", "pairing", "crowned")
    values = {"module": 0.5, "pinion_teeth": 20.0, "gear_teeth": 80.0, "width": 4.0}
    values |= dict.fromkeys(whole, 0) | dict.fromkeys(("up", "clear", "shared"), True)
    values |= dict.fromkeys(("pinion_shift", "gear_shift", "spare", "turn"), 0.0) | genes
    rows = {name: np.resize(value, (2, 1)) for name, value in values.items()}
    chain = Chain(**rows, diameters=np.zeros((3, 1)))
    space.repair(chain)
    return space, TrainRater(space, np.random.default_rng(0)).rate(chain)


def test_an_effective_face_by_hand_and_its_inverse():
    # Module 1 and 60 teeth: an ordinary face is 8 mm, and the gear warps below 6 mm.
    uneven = estimates.Unevenness(np.ones(1), np.full(1, 60.0), np.array([[0.2], [0.5]]))
    faces = np.array([3.0, 7.0, 12.0])
    by_hand = [3 / (1 + 0.5 * 0.5), 7, 12 / (1 + 0.2 * (1.5**2 - 1))]
    assert uneven.effective(faces) == pytest.approx(by_hand)
    assert uneven.face_for(np.array(by_hand)) == pytest.approx(faces)
    # w / (0.8 + 0.2 w²) is greatest at w = 2.
    assert uneven.face_for(np.full(1, 100.0)) == pytest.approx(16)


@pytest.mark.parametrize(("width", "torque"), [(2.0, "7 mN*m"), (5.5, "15 mN*m")])
def test_the_safety_with_another_face_is_foreseen_where_proportion_would_mislead(width, torque):
    spec = SPEC | {"duty": SPEC["duty"] | {"torque": torque}}
    rated, other = two_stages(spec)[1], two_stages(spec, width=width)[1]
    assert 0.9 < other.safety[0] < 3
    foreseen = estimates.stage_safeties(rated, other.width).min()
    assert foreseen == pytest.approx(other.safety[0], rel=0.05)
    assert rated.safety[0] * width / 4 != pytest.approx(other.safety[0], rel=0.1)


def test_shifts_bring_the_centers_of_a_coaxial_train_together():
    spec = SPEC | {"envelope": {"shaft_distance": "0 mm"}}
    space, rated = two_stages(spec, gear_teeth=[80.0, 81.0], gear_shift=[0.4, 0.4])
    assert np.ptp(rated.centers) == pytest.approx(0.25, abs=0.02)  # half a module for one tooth
    shifts = estimates.close_centers(space, rated, np.ones(1, bool))
    assert shifts[0, 0] == pytest.approx(0.3)  # to its limit, and the other gives the rest
    assert shifts[1, 0] < 0
    # The shifts follow the tangent, so it takes a second step, as after a probe.
    rater = TrainRater(space, np.random.default_rng(0))
    rated = rater.rate(rated)
    estimates.close_centers(space, rated, np.ones(1, bool))
    assert np.ptp(rater.rate(rated).centers) < 0.004


def test_an_input_shaft_is_drawn_as_thick_as_its_place_in_the_stack_needs():
    # The first stage stands above the second, so the shaft overhangs by both faces.
    spec = SPEC | {"duty": SPEC["duty"] | {"torque": "60 mN*m"}}
    space, rated = two_stages(spec, up=False, width=6.0)
    verdict = TrainDesigns(space, rated).verdict
    (outcome,) = (each for each in train_outcomes(verdict, 0) if each.name == "shaft1_stiffness")
    assert outcome.passes
    assert verdict.rating.trains.diameters[0] > Draft(space, rated)._guessed_ends[0][1]


def test_wear_is_foreseen_without_the_lead_error_of_a_wide_face():
    duty = {"torque": "6 mN*m", "speed": "3000 rpm", "ratio": 16, "life": "3000 h"}
    spec = {"duty": duty, "search": SPEC["search"] | {"materials": ["pom"]}}
    spec["environment"] = {"lubrication": "dry"}
    rated, other = two_stages(spec, width=6.0)[1], two_stages(spec, width=4.0)[1]
    assert (rated.sliding_widths[1] > rated.needed_widths[1]).all()
    assert other.sliding_widths[1] == pytest.approx(rated.sliding_widths[1], rel=0.05)
