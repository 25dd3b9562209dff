"""What the keys of `[duty]` mean together, and that they survive being stored."""

import json
import tomllib

import pytest

import synth
from synth.inputs.toml_writer import to_toml
from synth.studies.request import read_request
from tests.samples import SPEC, changed

CASES = [
    {"torque": "0.05 N*m", "speed": "1200 rpm", "share": "85 %"},
    {
        "output_torque": "-0.3 N*m",
        "speed": "100 rpm",
        "share": "15 %",
        "temperature": "80 degC",
        "duration": "3 s",
    },
]
TABLE = """torque [N*m],output_torque [N*m],speed [rpm],share [%],temperature [degC],duration [s]
0.05,,1200,85,,
,-0.3,100,15,80,3
"""
HOLDING = {"output_holding_torque": "0.4 N*m", "holding_time": "10 years"}
DUTIES = {
    "spectrum": {"cases": CASES, "ratio": 2.5, "life": "1e6 cycles", "spectrum_scale": 0.9},
    "two speeds": {"power": "5 W", "speed": "1000 rpm", "output_speed": "400 rpm"},
    "output": {
        "output_torque": "0.2 N*m",
        "output_speed": "13 rpm",
        "ratio": 2.5,
        "output_peak_torque": "0.5 N*m",
        "service_factor": 1.3,
        "reversing": True,
        **HOLDING,
    },
    "only holds": {"ratio": 2.5, **HOLDING},
}


@pytest.mark.parametrize("name", DUTIES)
def test_a_stored_spec_means_the_same(name):
    spec = synth.load_spec(SPEC | {"duty": DUTIES[name]})
    again = synth.load_spec(tomllib.loads(to_toml(spec.to_dict())))
    assert again.conditions == spec.conditions
    assert again.to_dict() == spec.to_dict()


@pytest.mark.parametrize("name", DUTIES)
def test_each_design_passes_check_from_its_own_file(name, brief_search):
    result = synth.design(SPEC | {"duty": DUTIES[name]}, effort="quick")
    assert result.rows
    for row in result.rows[:2]:
        checked = synth.check(tomllib.loads(result.file_text(row["rank"])))
        assert checked.passes
        assert checked.values["safety"] == pytest.approx(row["safety"])
    if name == "output":
        assert [row["output_torque_nm"] for row in result.rows] == [pytest.approx(0.2)] * len(
            result.rows
        )


def test_two_speeds_give_the_ratio():
    assert synth.load_spec(SPEC | {"duty": DUTIES["two speeds"]}).conditions.duty.ratio == 2.5


def test_a_spectrum_file_is_found_beside_its_spec_and_stored_as_its_cases(tmp_path):
    (tmp_path / "cases.csv").write_text(TABLE)
    path = tmp_path / "spec.toml"
    path.write_text(to_toml(SPEC | {"duty": {"spectrum": "cases.csv", "ratio": 2.5}}))
    spec = synth.load_spec(path)
    (tmp_path / "cases.csv").unlink()
    inline = synth.load_spec(SPEC | {"duty": {"cases": CASES, "ratio": 2.5}})
    assert spec.replace({"duty.life": "1000 h"}).to_dict() == inline.to_dict()


def test_a_batch_finds_each_rows_spectrum_beside_its_table(tmp_path, brief_search, no_workers):
    (tmp_path / "cases.csv").write_text(TABLE)
    (tmp_path / "drives.csv").write_text("id,spectrum,ratio\na,cases.csv,2.5\n")
    synth.batch(tmp_path / "drives.csv", tmp_path / "out", base=SPEC, effort="quick", jobs=1)
    stored = "".join(path.read_text() for path in (tmp_path / "out").rglob("*.toml"))
    assert "-0.3 N*m" in stored
    assert "cases.csv" not in stored


def test_a_study_is_repeated_without_its_spectrum_files(tmp_path):
    files = [tmp_path / name for name in ("own.csv", "a.csv", "b.csv")]
    for torque, path in enumerate(files, 1):
        path.write_text(f"torque [N*m];speed [rpm];share [%]\n0,{torque};1,1250;40\n0,05;900;60\n")
    spec = SPEC | {"duty": {"spectrum": str(files[0]), "ratio": 2.5}}
    requests = [read_request(spec), read_request(spec, [f"spectrum={files[1]};{files[2]}"])]
    records = [json.loads(json.dumps(each.to_dict())) for each in requests]
    for path in files:
        path.unlink()
    found = [s.spec.conditions.duty.cases[0] for r in records for s in read_request(r).settings]
    assert [(case.load, case.speed) for case in found] == [(0.1, 1.125), (0.2, 1.125), (0.3, 1.125)]


def test_overrides_replace_the_speed_that_they_fix(tmp_path):
    (tmp_path / "cases.csv").write_text(TABLE)
    for overrides in ({"duty.cases": CASES}, {"duty.spectrum": tmp_path / "cases.csv"}):
        duty = synth.load_spec(SPEC, overrides=overrides).conditions.duty
        assert [case.speed for case in duty.cases] == [1200, 100]
    without_speeds = [{"torque": f"{torque} N*m", "share": "50 %"} for torque in (0.1, 0.2)]
    duty = synth.load_spec(SPEC, overrides={"duty.cases": without_speeds}).conditions.duty
    assert [case.speed for case in duty.cases] == [1200, 1200]
    stored = synth.load_spec(SPEC, overrides={"output_speed": "13 rpm", "ratio": 4}).to_dict()
    assert "speed" not in stored["duty"]


def test_a_duration_is_stored_in_seconds():
    stored = synth.load_spec(SPEC | {"duty": DUTIES["spectrum"]}).to_dict()
    assert stored["duty"]["cases"][1]["duration"] == "3 s"


@pytest.mark.parametrize(
    ("table", "words"),
    [
        ("torque [N*m],speed [rpm],share [%]\n1,x,100\n", ["row 2", "speed"]),
        ("torque [N*m],power [W],speed [rpm]\n1,2,100\n", ["row 2", "power contradicts torque"]),
        (None, ["duty.spectrum", "cases.csv"]),
    ],
)
def test_a_bad_spectrum_file(tmp_path, table, words):
    if table:
        (tmp_path / "cases.csv").write_text(table)
    with pytest.raises(synth.InputError) as caught:
        synth.load_spec(SPEC, overrides={"duty.spectrum": str(tmp_path / "cases.csv")})
    assert all(word in str(caught.value) for word in words)


def with_case(**values):
    first = {key: value for key, value in (CASES[0] | values).items() if value is not None}
    return {"duty.power": None, "duty.speed": None, "duty.cases": [first, CASES[1]]}


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"duty.output_torque": "1 N*m"}, ["duty.output_torque", "duty.power"]),
        ({"duty.output_speed": "300 rpm"}, ["duty.output_speed", "duty.speed", "duty.ratio"]),
        (
            {"duty.output_speed": "0.0001 rpm", "duty.ratio": None},
            ["duty.speed", "ratio is 1.2e+07"],
        ),
        ({"duty.shock": "light", "duty.service_factor": 2}, ["duty.shock", "duty.service_factor"]),
        ({"duty.cases": CASES}, ["duty.cases", "duty.power"]),
        ({"duty.cases": CASES, "duty.power": None}, ["duty.cases", "duty.speed"]),
        ({"duty.output_peak_torque": "0.1 N*m"}, ["duty.output_peak_torque", "0.1592 N*m"]),
        ({"duty.holding_torque": "1 N*m"}, ["duty.holding_time is missing"]),
        ({"duty.holding_time": "1 year"}, ["duty.holding_time", "duty.holding_torque"]),
        (
            {"duty.power": None, "duty.speed": None, "duty.torque": "1 N*m"}
            | {f"duty.{key}": value for key, value in HOLDING.items()},
            ["duty.torque", "duty.speed", "duty.life in cycles"],
        ),
        ({"duty.spectrum_scale": 2}, ["duty.spectrum_scale", "duty.cases"]),
        (with_case(share="80 %"), ["add up to 95 %"]),
        (with_case(share=None), ["case 1 has no share"]),
        (with_case(speed=None), ["case 1 has no speed"]),
        (with_case(torque=None), ["case 1", "no torque"]),
        (with_case(power="1 W"), ["case 1", "power contradicts torque"]),
        (with_case(sped="1 rpm"), ["case 1", "sped", "Did you mean"]),
        (with_case(torque=2), ["case 1", "needs a unit"]),
        (with_case() | {"duty.cases": CASES * 51}, ["102 cases"]),
    ],
)
def test_keys_that_do_not_go_together_are_named(changes, words):
    with pytest.raises(synth.InputError) as caught:
        synth.load_spec(changed(SPEC, changes))
    assert all(word in str(caught.value) for word in words), caught.value
