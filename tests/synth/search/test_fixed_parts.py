"""Specs that fix a part of the pair, or one whole gear."""

import math
import re
from unittest.mock import patch

import pytest

import synth
from synth.search.adjustments import adjustments
from tests.samples import SPEC, changed

pytestmark = pytest.mark.usefixtures("brief_search")

MATE = {
    "duty": {"torque": "0.01 N*m", "speed": "2000 rpm", "ratio": 1, "ratio_tolerance": "0 %"},
    "envelope": {"center_distance": "40 mm"},
    "pair": {"module": "1 mm", "tooth_form": "iso"},
    "pinion": {"existing": True, "teeth": 40, "material": "steel"},
    "search": {"gear_materials": ["pom"]},
}
MOTOR = {
    "duty": {"torque": "2 mN*m", "speed": "6000 rpm", "ratio": 4, "life": "200 h"},
    "pair": {"module": "0.8 mm", "tooth_form": "iso"},
    "pinion": {"existing": True, "teeth": 10, "material": "steel", "face_width": "5 mm"},
    "search": {"gear_materials": ["pom"], "geometry": "conventional"},
}


def design(spec, changes=None):
    return synth.design(changed(spec, changes or {}), effort="quick")


def diagnosed(spec, changes=None):
    """The message, from trying only the limits. The manual's example tries every change."""

    def of_limits(space):
        return [each for each in adjustments(space) if each.key.startswith("limits.")]

    with patch("synth.search.relaxation.adjustments", of_limits):
        return design(spec, changes).to_dict()["diagnosis"]["message"]


def test_an_existing_gear_stays_as_it_is_and_its_mate_makes_the_backlash():
    result = design(MATE)
    front = result.front
    assert front.pinion_thickness_mm.to_numpy() == pytest.approx(math.pi / 2)
    assert set(front.pinion_tip_diameter_mm) == {42} and set(front.center_distance_mm) == {40}
    # 0.2 mm of composite error and growth, at 2 tan 20° each.
    assert front.gear_thickness_mm.between(1.3, 1.48).all()
    assert synth.check(result.pair(1)).passes
    assert any("pinion.face_width is not given" in text for text in result.warnings)


def test_the_larger_gear_may_be_the_one_that_exists():
    old = {"existing": True, "teeth": 50, "material": "pom", "face_width": "6 mm"}
    spec = {**MATE, "gear": old, "pinion": {}, "envelope": {}, "search": {"materials": ["pa66"]}}
    front = design(spec, {"duty.ratio": 2.5}).front
    assert set(zip(front.pinion_teeth, front.gear_teeth, strict=True)) == {(20, 50)}
    assert set(front.gear_tip_diameter_mm) == {52} and set(front.gear_face_width_mm) == {6}


def test_a_mates_tip_is_lengthened_only_where_the_contact_ratio_needs_it():
    for least, lengthened in ((1.2, False), (1.42, True)):
        first = design(MATE, {"limits.contact_ratio": least}).front.iloc[0]
        full = first.module_mm * (first.gear_teeth + 2 + 2 * first.gear_profile_shift)
        assert (first.gear_tip_diameter_mm > full + 0.001) == lengthened


def test_an_existing_pinions_undercut_is_reported_and_does_not_block():
    result = design(MOTOR, {"pinion.teeth": 15})
    assert result.feasible and result.front.contact_ratio_min.min() >= 1.2
    assert any("undercut" in text and "The part exists" in text for text in result.warnings)
    assert synth.check(result.pair(1)).passes
    assert not synth.check(result.pair(1), overrides={"pinion.existing": False}).passes


def test_ten_stock_teeth_name_their_best_contact_ratio_and_the_limit_that_takes_it():
    """The tip's roll is √(6² − 4.698²) = 3.732 m, and undercut takes 0.5 m: 1.095 base pitches."""
    message = diagnosed(MOTOR)
    best, limit = map(float, re.search(r"ratio of ([\d.]+) .*_ratio = ([\d.]+) ", message).groups())
    assert 1 <= limit <= best <= 1.095
    assert design(MOTOR, {"limits.contact_ratio": limit}).feasible


def test_a_pinion_that_cannot_keep_contact_is_told_so():
    message = diagnosed(MOTOR, {"pinion.teeth": 8})
    assert re.search(r"contact ratio of 0\.\d\d in the worst case\. Below 1", message)


def test_whatever_is_given_is_fixed():
    fixed = {
        "pair.module": "0.8 mm",
        "pair.quality": "Q8",
        "pair.center_distance": "31 mm",
        "pinion.profile_shift": 0.25,
        "gear.teeth": 55,
        "gear.face_width": "7 mm",
        "gear.tip_tolerance": "0.04 mm",
    }
    result = design(SPEC, fixed)
    columns = ["module_mm", "quality", "center_distance_mm", "gear_teeth", "gear_face_width_mm"]
    assert result.front[columns].drop_duplicates().values.tolist() == [[0.8, "Q8", 31, 55, 7]]
    assert result.front.pinion_profile_shift.to_numpy() == pytest.approx(0.25)
    assert result.pair(1)["gear"]["tip_tolerance"] == "0.04 mm"
    again = synth.design(result.to_dict(), effort="quick")
    assert again.front.equals(result.front)


@pytest.mark.parametrize(
    ("spec", "changes", "words"),
    [
        (MATE, {"pair.module": None}, "a finished part cannot be searched; give pair.module"),
        (MATE, {"pinion.material": None}, "give pinion.material"),
        (MATE, {"pair.center_distance": "41 mm"}, "envelope.center_distance differs"),
        (SPEC, {"pair.module": "2 mm"}, "search.modules rules it out"),
        (SPEC, {"pinion.teeth": 30, "gear.teeth": 20}, "the pinion is the smaller gear"),
    ],
)
def test_a_contradiction_names_its_keys(spec, changes, words):
    with pytest.raises(synth.InputError, match=words):
        synth.load_spec(changed(spec, changes))


def test_worst_case_tolerances_are_named_when_they_are_what_blocks():
    spec = {
        "duty": {"torque": "2 mN*m", "speed": "1000 rpm", "life": "100 h"},
        "pair": {"module": "0.5 mm", "tooth_form": "iso", "quality": "Q7"},
        "pinion": {"teeth": 20, "material": "pom", "profile_shift": 0},
        "gear": {"teeth": 40, "material": "pom", "profile_shift": 0},
    }
    assert "Worst-case tolerances" in design(spec).to_dict()["diagnosis"]["message"]
    result = design(spec, {"limits.tolerance_stack": "statistical"})
    pair = result.pair(1)
    assert synth.check(pair).passes and result.front.assembly_yield.min() > 0.997
    assert not synth.check(pair, overrides={"tolerance_stack": "worst"}).passes
