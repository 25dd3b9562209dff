"""Every train that a search returns passes from its file, and is clear by the tests' geometry."""

import json
import math
import tomllib
from fractions import Fraction
from itertools import combinations, pairwise

import pandas as pd
import pytest
from shapely import Point, box

import synth
from synth.inputs.toml_writer import to_toml
from synth.trains import diagnosis
from synth.trains.search import TRAIN_EFFORTS, TrainBudget
from tests.samples import changed, run

SPEC = {
    "duty": {
        "torque": "5 mN*m",
        "speed": "4000 rpm",
        "ratio": 30,
        "life": "200 h",
        "peak_torque": "15 mN*m",
    },
    "envelope": {"length": "70 mm", "height": "45 mm", "pinion_bore": "2 mm"},
    "environment": {"temperature_max": "45 degC", "housing": "abs"},
    "search": {"stages": 3, "materials": ["pom", "pa66", "brass"], "designs": 4},
}
MOTOR = {
    "pair.module": "0.5 mm",
    "pair.tooth_form": "iso",
    "pinion.existing": True,
    "pinion.teeth": 14,
    "pinion.material": "steel",
    "pinion.face_width": "5 mm",
    "limits.contact_ratio": 1.1,
}
CHANGES = {
    "plain": {},
    "motor pinion": MOTOR | {"gear.attachment": "d-flat", "envelope.gear_bore": "6 mm"},
    "fixed distance": {"envelope.shaft_distance": "20 mm", "environment.enclosure": "closed"},
    "coaxial in two": {"envelope.shaft_distance": "0 mm", "search.stages": 2, "duty.ratio": 12},
    "coaxial in four": {"envelope.shaft_distance": "0 mm", "search.stages": 4},
    "one stage": {"search.stages": [1, 1], "duty.ratio": 3, "envelope.shaft_distance": "21 mm"},
    "auto": {
        "search.stages": "auto",
        "duty.ratio": 9,
        "search.objectives": ["backlash", "loss"],
        "search.helix_angles": ["15 deg"],
    },
    "ten thousand": {
        "search.stages": 6,
        "duty.ratio": 10_000,
        "duty.torque": None,
        "duty.peak_torque": None,
        "duty.output_torque": "0.3 N*m",
        "search.diametral_pitches": [32, 48, 64],
    },
}


@pytest.fixture(scope="module", autouse=True)
def brief_train_search():
    with pytest.MonkeyPatch.context() as patch:
        patch.setitem(TRAIN_EFFORTS, "quick", TrainBudget(2500, 7000, 500))
        patch.setattr(diagnosis, "_MOST_HALVINGS", 1)
        yield


@pytest.fixture(scope="module", params=CHANGES)
def found(request):
    """The spec, the result, and what `check` says of each saved train."""
    spec = changed(SPEC, CHANGES[request.param])
    result = synth.design(spec, effort="quick")
    assert result.feasible
    files = (tomllib.loads(result.file_text(row["rank"])) for row in result.rows)
    return spec, result, [synth.check(file) for file in files]


def millimeters(spec, key):
    text = spec["envelope"].get(key)
    return None if text is None else float(text.split()[0])


def test_each_train_passes_from_its_file_with_the_figures_of_its_row(found):
    spec, result, checked = found
    for row, train in zip(result.rows, checked, strict=True):
        assert train.passes
        assert all(stage.passes for stage in train.stages)
        for key, value in train.values.items():
            assert row[key] == (value if isinstance(value, str) else pytest.approx(value)), key
        teeth = [(s.values["pinion_teeth"], s.values["gear_teeth"]) for s in train.stages]
        ratio = math.prod(Fraction(int(g), int(p)) for p, g in teeth)
        assert abs(ratio / spec["duty"]["ratio"] - 1) <= Fraction(2, 100)
        for first, second in pairwise(stage.values for stage in train.stages):
            assert second["pinion_material"] in (first["gear_material"], "brass")


def solids(train):
    """Each as its shaft, its name, its outline when hot, and its two ends."""
    for k, stage in enumerate(train.stages):
        values = stage.values | train.stage_places(k)
        for shaft, role in enumerate(("pinion", "gear"), k):
            center = Point(train.shafts[shaft]["x_mm"], train.shafts[shaft]["y_mm"])
            low, face = values[f"{role}_z_mm"], values[f"{role}_face_width_mm"]
            radius = values[f"{role}_tip_diameter_mm"] / 2 * (1 + values[f"{role}_growth_hot"])
            yield shaft, (role, k), center.buffer(radius, 64), low, low + face
            if length := values[f"{role}_hub_length_mm"]:
                hub = center.buffer(values[f"{role}_hub_diameter_mm"] / 2, 64)
                ends = (round(low + (face + end) / 2, 9) for end in (-length, length))
                yield shaft, "hub", hub, *ends


def test_nothing_touches_and_all_is_in_the_box(found):
    spec, _, checked = found
    for train in checked:
        row, shafts, parts = train.values, train.shafts, list(solids(train))
        assert row["length_mm"] <= millimeters(spec, "length")
        assert row["height_mm"] <= millimeters(spec, "height")
        inside = box(0.49, 0.49, row["length_mm"] - 0.49, row["height_mm"] - 0.49)
        for _, _, outline, low, high in parts:
            assert inside.contains(outline)
            assert 0.5 <= low < high <= row["width_mm"] - 0.5
        for (i, one, first, *a), (j, other, second, *b) in combinations(parts, 2):
            meshing = one[0] == "pinion" and other == ("gear", one[1])
            if meshing:
                assert a[0] <= b[0] + 1e-6 and b[1] <= a[1] + 1e-6
            elif i != j:
                assert first.distance(second) > 0.49 or max(a[0] - b[1], b[0] - a[1]) > 0.49
        axes = [Point(shaft["x_mm"], shaft["y_mm"]) for shaft in shafts]
        for k, shaft in enumerate(shafts):
            rod = axes[k].buffer(shaft["diameter_mm"] / 2)
            for own, _, outline, low, high in parts:
                beside = low < shaft["z_max_mm"] and high > shaft["z_min_mm"]
                through = axes[own].distance(axes[k]) < 0.002
                if beside and through and own != k:
                    assert 0 < min(own, k) < max(own, k) < len(shafts) - 1
                    assert shafts[own]["diameter_mm"] == shaft["diameter_mm"]
                assert through or not beside or rod.distance(outline) > 0.3


def test_the_shafts_stand_as_asked(found):
    spec, _, checked = found
    for train in checked:
        shafts, width = train.shafts, train.values["width_mm"]
        places = [(shaft["x_mm"], shaft["y_mm"]) for shaft in shafts]
        for stage, ends in zip(train.stages, pairwise(places), strict=True):
            assert math.dist(*ends) == pytest.approx(stage.values["center_distance_mm"], abs=1e-3)
        if (distance := millimeters(spec, "shaft_distance")) is not None:
            assert math.dist(places[0], places[-1]) == pytest.approx(distance, abs=1e-3)
        assert (shafts[0]["diameter_mm"], shafts[0]["z_min_mm"]) == (2, 0)
        assert shafts[-1]["z_max_mm"] == width
        for shaft, place in zip(shafts[1:-1], places[1:-1], strict=True):
            if min(math.dist(place, places[0]), math.dist(place, places[-1])) > 0.002:
                assert (shaft["z_min_mm"], shaft["z_max_mm"]) == (0, width)
        if "pinion" in spec:
            first, last = train.stages[0].values, train.stages[-1].values
            assert (first["pinion_teeth"], first["pinion_material"]) == (14, "steel")
            assert (first["module_mm"], first["pinion_tip_diameter_mm"]) == (0.5, 8)
            assert (last["gear_bore_mm"], last["gear_attachment"]) == (6, "d-flat")


def test_the_command_writes_a_run_that_its_record_repeats(in_empty_folder):
    (in_empty_folder / "spec.toml").write_text(to_toml(changed(SPEC, {"search.stages": 2})))
    ran = run("design", "spec.toml", "--effort", "quick", "--seed", "3", "--out", "first")
    assert ran.exit_code == 0
    assert "turning the same way as the input" in ran.stdout
    assert max(map(len, ran.stdout.splitlines())) <= 100
    assert "Breeding" in ran.stderr
    assert run("design", "first/run.json", "--out", "second").exit_code == 0
    for name in ("front.csv", "designs/001.toml"):
        first, second = (in_empty_folder / folder / name for folder in ("first", "second"))
        assert first.read_bytes() == second.read_bytes()
    front = pd.read_csv("first/front.csv")
    assert list(front["rank"]) == [1, 2, 3, 4]
    checked = json.loads(run("check", "first/designs/002.toml", "--json").stdout)
    assert checked["package_cm3"] == pytest.approx(front.package_cm3[1])
    assert set(front) - {"rank"} <= set(checked)


def test_each_change_of_a_diagnosis_is_confirmed(monkeypatch):
    tried = ("envelope.height", "duty.life")
    every = diagnosis._adjustments
    monkeypatch.setattr(
        diagnosis, "_adjustments", lambda s: (a for a in every(s) if a.key in tried)
    )
    spec = changed(SPEC, {"envelope.height": "12 mm", "search.stages": 2})
    spec["search"]["geometry"] = "conventional"
    result = synth.design(spec, effort="quick")
    record = result.to_dict()["diagnosis"]
    assert not result.feasible and result.front.empty
    assert "height" in [each["name"] for each in record["blocking"]]
    assert not synth.check(record["nearest_miss"]["train"]).passes
    (change,) = record["relaxations"]
    assert change["design"]["train"]["envelope"]["height"] == change["to"]
    assert synth.check(change["design"]["train"]).passes
    assert change["text"] in result.text()


def test_a_ratio_too_great_for_one_stage_gets_a_train_that_confirms_more():
    found = diagnosis.in_stages(synth.load_spec(changed(SPEC, {"search.stages": None})), 0)
    assert f"search.stages = {found.row['stage_count']} works" in found.sentence
    assert synth.check(found.train).passes
    assert synth.check(found.train).values["ratio"] == pytest.approx(30, rel=0.02)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"search.stages": 7}, "1 to 6"),
        ({"search.stages": [4, 2]}, "low to high"),
        ({"duty.ratio": 0.1}, "only reduces"),
        ({"envelope.center_distance": "20 mm"}, "shaft_distance"),
        ({"gear.teeth": 40}, "the output gear"),
        ({"search.objectives": ["noise"]}, "for a train: package"),
        ({"search.stages": 1, "envelope.shaft_distance": "20 mm"}, "it is for a train"),
    ],
)
def test_a_key_that_does_not_suit_is_refused(changes, words):
    with pytest.raises(synth.InputError, match=words):
        synth.load_spec(SPEC, overrides=changes)


@pytest.mark.parametrize("job", [synth.study, synth.problem])
def test_a_job_for_pairs_refuses_stages(job):
    with pytest.raises(synth.InputError, match="takes single pairs"):
        job(SPEC)
