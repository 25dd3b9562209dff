"""A train's housing and compound gears, against values worked by hand."""

import copy
from math import pi

import pytest

import synth
from tests.constraints.test_cost import PRESS, RESIN
from tests.synth.trains.test_train_check import TRAIN, checked


def rating(changes=()):
    """With teeth that have no tolerances, and a compound gear of `RESIN` on shaft 2."""
    data = copy.deepcopy(TRAIN) | {"materials": {"resin": RESIN}}
    data["stages"][0]["gear"]["material"] = data["stages"][1]["pinion"]["material"] = "resin"
    exact = {"assumptions.thickness_tolerance": "0 mm", "assumptions.tip_tolerance": "0 mm"}
    return synth.check(data, overrides=exact | dict(changes)).verdict.rating


def test_the_stage_that_loses_more_has_more_of_the_least_housing():
    """The box is 64 by 51.2 by 5 + 6 + 8 mm, and 1/16 + 1/64 is 75/64 of 1/20 + 1/60."""
    changes = {"enclosure": "closed", "friction": 0.2}
    changes |= {"stages.2.pinion.teeth": 16, "stages.2.gear.teeth": 64}
    areas = checked(changes).verdict.rating.stages.conditions.assumptions.housing_area
    whole = 2e-6 * (64 * 51.2 + 64 * 19 + 51.2 * 19)
    assert areas == pytest.approx([whole * share / 203 for share in (64, 75, 64)])


def test_a_neck_is_as_large_as_the_tips_of_its_pinion():
    """Moved up 0.5 mm, the pinion has tips of 22 × 0.8 mm, and a bore of 3 mm."""
    plain, necked = (rating({"stages.2.pinion.z": z}) for z in ("6 mm", "6.5 mm"))
    added = (necked.compounds.mass - plain.compounds.mass)[0].item()
    assert added == pytest.approx(1.4e-3 * pi / 4 * (17.6**2 - 3**2) * 0.5)


def test_a_compound_gear_is_one_shot_as_slow_as_its_gear():
    """To half their depth the teeth reach 47.8 and 15.8 mm, so the gear's wall is 22.4 by 5 mm."""
    grams = 1.4e-3 * pi / 4 * ((47.8**2 - 3**2) * 5 + (15.8**2 - 3**2) * 7)
    seconds = 10 + 1.2 * (22.4 * 5) ** 2 / (22.4**2 + 5**2)
    found = rating().compounds.piece_cost[0].item()
    assert found == pytest.approx(1.15 * 4e-3 * grams + PRESS * seconds)


def test_a_train_costs_its_gears_its_two_pins_and_a_share_of_its_molds():
    train = rating({"cost.quantity": 2000})
    first, last = train.stages.pinion.making.piece_cost[0], train.stages.gear.making.piece_cost[-1]
    pin = 0.02 + 3e-3 * 7.85e-3 * pi * 1.5**2 * train.width
    expected = first + train.compounds.piece_cost.sum() + last + 2 * pin + train.tooling / 2000
    assert train.cost == pytest.approx(expected)
