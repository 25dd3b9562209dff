"""The numbers in the report, against `check` and the exact profile."""

import numpy as np
import pytest
from shapely import LineString, hausdorff_distance

import synth
from constraints.geometry.profile import half_tooth
from synth.common.display import Display
from synth.pages.check_bars import check_bars
from synth.pages.climate_curves import climate_curves
from synth.pages.encoding import packed, templates
from synth.pages.mesh_picture import STEPS_PER_MODULE, TOLERANCE, flanks
from synth.pairs.check_text import telling
from tests.constraints.teeth import FORMS, make_tooth
from tests.synth.design_runs import SOUND_PAIR, SPEC, UNDERCUT_PAIR, at, changed, front, page_data

SI = Display()


def checked(pair, **sections):
    return synth.check(changed(pair, duty=SPEC["duty"], **sections))


@pytest.mark.parametrize("form", FORMS)
def test_outlines_follow_the_exact_profile(form):
    # Ordinary, undercut, pointed and helical teeth.
    cases = [(8, 0.0, 0), (9, 0.9, 0), (13, 0.6, 0), (18, 0.4, 30), (40, -0.3, 15), (200, 1.0, 0)]
    teeth, shifts, helixes = np.array(cases, float).T
    drawn = flanks(make_tooth(form, teeth, shifts, module=0.5, helix=helixes))
    for steps, (count, shift, helix) in zip(drawn, cases, strict=True):
        tooth = make_tooth(form, count, shift, module=0.5, helix=helix)
        exact = half_tooth(tooth, 1e-5) / 0.5
        points = np.cumsum(np.reshape(steps, (-1, 2)), axis=0) / STEPS_PER_MODULE
        # The page closes the flank with arcs along the root and the tip circle.
        ends = points[[0, -1]] @ [1, 1j]
        root = abs(ends[0]) * np.exp(1j * np.linspace(np.pi / count, np.angle(ends[0]), 20))
        tip = abs(ends[1]) * np.exp(1j * np.linspace(np.angle(ends[1]), 0, 20))
        whole = np.concatenate([root, points @ [1, 1j], tip])
        line = LineString(np.column_stack([whole.real, whole.imag]))
        assert hausdorff_distance(line, LineString(exact)) < TOLERANCE


def test_a_tooth_that_cannot_exist_has_no_outline():
    assert flanks(make_tooth("pgt-4", np.array([5.0, 30.0]), np.array([-0.7, 0])))[0] == []


@pytest.mark.parametrize(
    "environment",
    [
        {},
        {"housing": "pa66", "humidity": "90 %"},
        {"temperature_min": "50 degC", "temperature_max": "80 degC"},
        {"temperature_min": "-30 degC", "temperature_max": "-30 degC"},
    ],
)
def test_the_curves_reach_the_extremes_that_check_reports(environment):
    result = checked(SOUND_PAIR, environment=environment, gear={"material": "pa66"})
    curves, values = climate_curves(result.verdict.rating, SI), result.values
    assert curves["ambients"] == sorted(set(curves["ambients"]))
    assert min(curves["backlash"]["tight"]) == round(values["backlash_min_mm"], 3)
    assert max(curves["backlash"]["loose"]) == round(values["backlash_max_mm"], 3)
    assert min(curves["contact_ratio"]["loose"]) == round(values["contact_ratio_min"], 3)


def test_bars_give_every_check_and_the_limiting_one_is_shortest():
    result = front()
    bars = page_data(result.files()["report.html"])["groups"][0]["checks"]
    for index in range(0, len(result.rows), 7):
        rated = synth.check(result.pair(index + 1))
        shown = {name: [at(column, index) for column in each] for name, each in bars.items()}
        assert [n for n, (*_, bar) in shown.items() if bar is not None] == [
            outcome.name for outcome in telling(rated.checks)
        ]
        for outcome in telling(rated.checks):
            value, limit, bar = shown[outcome.name]
            assert [value, limit] == pytest.approx([outcome.value, outcome.limit], 5e-4, 5.1e-4)
            assert 0 <= bar <= 100
        strength = [shown.get(check.name, [None])[-1] for check in rated.verdict.safety_checks]
        limiting = shown[rated.values["limiting_check"]][2]
        assert limiting == min(bar for bar in strength if bar is not None)
        assert limiting == round(100 * (1 - 1 / rated.values["safety"]))


def test_a_narrow_failure_reads_as_a_failure():
    length = checked(UNDERCUT_PAIR).values["length_mm"]
    result = checked(UNDERCUT_PAIR, envelope={"length": f"{length - 2e-5:.6f} mm"})
    bars = check_bars(result.verdict, SI)
    value, limit, bar = bars["length"]
    assert value > limit
    assert bar < 0
    assert all((bars[outcome.name][2] >= 0) == outcome.passes for outcome in telling(result.checks))


@pytest.mark.parametrize(
    "column", [[None] * 3, [1, 2.5, None], ["a", "", None] * 9, [n % 40 for n in range(200)]]
)
def test_a_packed_column_reads_back(column):
    assert [at(packed(column), index) for index in range(len(column))] == column


def test_templates_give_back_each_file():
    texts = [front().file_text(rank) for rank in range(1, 13)]
    texts += ["[a]\nx = 11\n", "[a]\nx = 111\n", "[a]\nx = 1", '[b]\ny = "\u2028"\n', ""]
    found, places = templates(texts)
    assert ["".join(at(column, i) for column in found[n]) for n, i in places] == texts
