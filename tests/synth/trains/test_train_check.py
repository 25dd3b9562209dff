"""A train file, against values worked by hand."""

import copy
import json
import math
import tomllib
from pathlib import Path

import pytest

import synth
from tests.samples import run

FILE = Path(__file__).with_name("by_hand.toml")
TRAIN = tomllib.loads(FILE.read_text("utf-8"))


def checked(overrides=None):
    return synth.check(TRAIN, overrides=overrides)


def by_name(result):
    return {each.name: each for each in result.checks}


def missed(overrides):
    return {each.name for each in checked(overrides).checks if not each.passes}


def test_the_command_gives_the_train_its_stages_and_its_shafts():
    ran = run("check", str(FILE), "--json")
    found = json.loads(ran.stdout)
    assert ran.exit_code == 0
    assert (found["stage_count"], found["ratio"], found["output_direction"]) == (3, 27, "opposite")
    sides = [found[f"{side}_mm"] for side in ("length", "height", "width")]
    assert found["package_cm3"] == pytest.approx(math.prod(sides) / 1000)
    # The tips of 60 teeth, the clearance, and a little growth.
    assert 58.3 + 24.8 + 0.5 < sides[0] < 58.3 + 24.8 + 0.8
    spans = [(shaft["z_min_mm"], shaft["z_max_mm"]) for shaft in found["shafts"]]
    assert spans == [(0, 6), (0, sides[2]), (0, sides[2]), (14, sides[2])]
    torque = 0.02
    for stage, speed in zip(found["stages"], (2700, 900, 300), strict=True):
        assert (stage["input_torque_nm"], stage["input_speed_rpm"]) == pytest.approx(
            (torque, speed)
        )
        torque *= 3 * stage["efficiency"]
    assert found["mesh_efficiency"] == pytest.approx(torque / (0.02 * 27))
    assert found["output_torque_nm"] == pytest.approx(0.02 * 27 * found["efficiency"])
    plays = [s["backlash_max_mm"] / (0.75 * s["center_distance_mm"]) for s in found["stages"]]
    play = math.degrees(plays[0] / 9 + plays[1] / 3 + plays[2])
    assert found["backlash_output_deg"] == pytest.approx(play)


CASES = [
    {"output_torque": "0.4 N*m", "speed": "2700 rpm", "share": "80 %", "temperature": "55 degC"},
    {"torque": "-0.03 N*m", "output_speed": "20 rpm", "share": "20 %", "duration": "3 s"},
]


@pytest.mark.parametrize(
    "overrides",
    [
        {"enclosure": "closed", "life": "1e8 cycles", "reversing": True},
        {"duty.cases": CASES, "speed": None, "output_peak_torque": "2 N*m"},
        {"output_holding_torque": "0.3 N*m", "holding_time": "5 years", "service_factor": 1.5},
    ],
)
def test_a_stage_as_a_pair_file_is_rated_as_in_its_train(overrides):
    train = checked(overrides)
    for number in (1, 2, 3):
        alone = {each.name: each.value for each in synth.check(train.pair(number)).checks}
        within = {
            name.removeprefix(f"stage{number}_"): each.value
            for name, each in by_name(train).items()
            if name.startswith(f"stage{number}_") and not name.endswith(("_centers", "_overlap"))
        }
        assert within == pytest.approx(alone, rel=1e-8, abs=1e-9)


def test_a_train_that_only_holds_needs_no_speed():
    held = {"output_holding_torque": "0.3 N*m", "holding_time": "5 years"}
    train = checked(dict.fromkeys(("torque", "power", "output_torque", "speed", "life")) | held)
    assert train.values["output_torque_nm"] == pytest.approx(0.3)
    assert "torque" not in train.pair(2)["duty"]


def test_a_stage_of_unsuited_materials_says_so_in_words():
    screen = run("check", FILE, "--set", "stages.3.gear.material=pc").stdout
    assert "unsuited" in screen or "do not suit" in screen


def test_a_holding_torque_grows_from_stage_to_stage():
    train = checked({"holding_torque": "0.01 N*m", "holding_time": "5 years"})
    first, second, _ = (stage["efficiency"] for stage in train.to_dict()["stages"])
    held = float(train.pair(3)["duty"]["holding_torque"].split()[0])
    assert held == pytest.approx(0.01 * 3 * first * 3 * second)


def test_a_case_lasts_as_long_in_each_stage():
    train = checked({"duty.cases": CASES, "speed": None})
    assert train.pair(2)["duty"]["cases"][1]["duration"] == "3 s"


def test_a_load_at_the_output_arrives_there():
    train = checked({"output_torque": "0.5 N*m", "output_peak_torque": "2 N*m"})
    assert train.values["output_torque_nm"] == pytest.approx(0.5)
    stall = float(train.pair(1)["duty"]["peak_torque"].split()[0])
    assert stall == pytest.approx(2 / 27 / train.values["efficiency"])


def test_the_stages_share_one_housing():
    train = checked({"enclosure": "closed", "housing_area": "100 cm2"})
    areas = [stage.model.conditions.assumptions.housing_area for stage in train.train.stages]
    assert sum(areas) == pytest.approx(0.01)


def test_a_pin_is_a_beam_between_the_walls():
    train = checked()
    span, stages = train.values["width_mm"], train.to_dict()["stages"]
    base_radius = 8 * math.cos(math.radians(20))
    forces = [2.5 * 1000 * stage["input_torque_nm"] / base_radius for stage in stages[1:]]
    moment = sum(f * z * (span - z) / span for f, z in zip(forces, (10, 18), strict=True))
    needed = (32 * moment / (math.pi * 700)) ** (1 / 3)
    assert by_name(train)["shaft3_strength"].limit == pytest.approx(needed)


def test_a_compound_gear_is_one_part_from_one_mold():
    train = checked()
    stages = [stage.values for stage in train.stages]
    pins = 2 * 7.85e-3 * math.pi * 1.5**2 * train.values["width_mm"]
    assert train.values["mass_g"] == pytest.approx(sum(s["mass_g"] for s in stages) + pins)
    assert train.values["tooling_usd"] < 0.9 * sum(s["tooling_usd"] for s in stages)
    assert train.values["cost_usd"] < sum(s["cost_usd"] for s in stages)


@pytest.mark.parametrize(
    ("overrides", "name"),
    [
        ({"ratio": 30}, "ratio"),
        ({"length": "83 mm"}, "length"),
        ({"height": "83 mm"}, "height"),
        ({"width": "22 mm"}, "width"),
        ({"clearance": "1 mm"}, "clearance_2_3"),
        ({"shaft_distance": "0 mm"}, "shaft_distance"),
        ({"stages.1.gear.z": "0.2 mm", "stages.1.pinion.z": "0.2 mm"}, "wall_clearance"),
        ({"stages.2.gear.z": "6.3 mm"}, "clearance_2_3"),
        ({"stages.2.gear.z": "8 mm"}, "stage2_overlap"),
        ({"shafts.1.x": "25.9 mm"}, "stage1_centers"),
        ({"stages.2.pinion.material": "pbt"}, "shaft2_materials"),
        ({"stages.2.pinion.z": "5 mm", "stages.2.pinion.face_width": "8 mm"}, "shaft2_joint"),
        (
            {"stages.1.gear.web_thickness": "2 mm", "stages.1.gear.hub_diameter": "9 mm"},
            "shaft2_seat",
        ),
        ({"shafts.3.diameter": "1 mm"}, "shaft3_strength"),
        ({"shafts.3.diameter": "1.5 mm"}, "shaft3_stiffness"),
        ({"shafts.3.diameter": "0.2 mm", "peak_torque": "0.3 N*m"}, "shaft3_bearing"),
        ({"torque": "0.05 N*m", "peak_torque": None, "root_safety": 5}, "stage3_gear_root"),
    ],
)
def test_each_check_can_fail(overrides, name):
    assert name in missed(overrides)
    assert not checked(overrides).passes


def test_a_gear_that_reaches_a_pin_is_named():
    # 20 mm from the second shaft, on the circle around the third.
    turn = 2 * math.asin(10 / 32.32)
    x, y = 58.3 - 32.32 * math.sin(turn), 58.32 - 32.32 * math.cos(turn)
    found = by_name(checked({"shafts.4.x": f"{x:.4f} mm", "shafts.4.y": f"{y:.4f} mm"}))
    assert found["clearance_2_4"].title == "Clearance, shaft 2 to stage 3 gear"
    assert found["clearance_2_4"].value == pytest.approx(20 - 24.8 - 1.5 - 0.5, abs=0.1)
    assert found["clearance_2_4"].failure


def test_two_gears_share_a_pin_only_if_their_bores_agree():
    train = copy.deepcopy(TRAIN)
    last = copy.deepcopy(train["stages"][1])
    last["pinion"]["z"], last["gear"]["z"] = "22 mm", "23 mm"
    train["stages"].append(last)
    train["shafts"][3] = dict(train["shafts"][1])
    train["shafts"].append({"x": "25.98 mm", "y": "26 mm", "diameter": "8 mm"})
    found = by_name(synth.check(train))
    assert found["shaft4_shared"].passes
    assert all(each.passes for name, each in found.items() if name.startswith("clearance"))
    stepped = by_name(synth.check(train, overrides={"shafts.4.diameter": "4 mm"}))
    assert not stepped["shaft4_shared"].passes


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda train: train["shafts"].pop(), "these stages need 4"),
        (lambda train: train.pop("stages"), r"headed \[\[stages\]\]"),
        (lambda train: train["stages"][1]["gear"].pop("z"), "stage 2: gear.z is missing"),
        (lambda train: train["stages"][1].update(modul="1 mm"), "stage 2: .*unknown key"),
        (lambda train: train["shafts"][3].update(x="10 mm"), "stage 3: .*do not touch"),
        (lambda train: train["stages"][0]["gear"].update(attachment="key"), '"integral"'),
        (lambda train: train["envelope"].update(gear_bore="6 mm"), "its shaft is 8 mm"),
        (lambda train: train["duty"].update(ratio=0.5), "only reduces"),
    ],
)
def test_a_faulty_file_names_its_fault(change, words):
    train = copy.deepcopy(TRAIN)
    change(train)
    with pytest.raises(synth.InputError, match=words):
        synth.check(train)


@pytest.mark.parametrize("command", ["mesh", "study", "design"])
def test_a_command_for_pairs_says_that_it_takes_no_train(command):
    ran = run(command, str(FILE))
    assert ran.exit_code == 2
    assert "holds a train" in ran.stderr


def test_the_screens():
    assert run("check", str(FILE)).stdout.startswith("PASSES every check")
    assert "STAGE 3" in run("check", str(FILE), "--basis", "--units", "inch").stdout
    stage = tomllib.loads(run("check", str(FILE), "--stage", "2").stdout)
    assert synth.check(stage).passes
