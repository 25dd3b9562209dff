import inspect
import json
from importlib import import_module
from pathlib import Path

import pandas as pd
import pytest

import synth
from synth.inputs.toml_writer import to_toml
from synth.parts.options import OPTIONS
from tests.samples import PAIR, SPEC, changed, run


def test_design_save_and_check(tmp_path, brief_search):
    result = synth.design(synth.load_spec(SPEC), seed=0, effort="quick")
    result.save(tmp_path)
    saved = pd.read_csv(tmp_path / "front.csv")
    assert result.feasible
    assert list(saved) == list(result.front)
    numbers = list(result.front.select_dtypes("number"))
    pd.testing.assert_frame_equal(saved[numbers], result.front[numbers], check_dtype=False)
    from_file, from_dict = map(synth.check, (tmp_path / "designs" / "002.toml", result.pair(2)))
    assert from_file.passes is True
    assert from_file.values == from_dict.values
    with pytest.raises(synth.InputError, match="rank 0"):
        result.pair(0)


def test_a_record_keeps_its_seed_and_effort_unless_others_are_given(tmp_path, brief_search):
    first = synth.design(SPEC, seed=7, effort="quick", out=tmp_path)
    again = synth.design(tmp_path / "run.json")
    assert (again.seed, again.effort, again.rows) == (7, "quick", first.rows)
    other = synth.design(first.to_dict(), 0)
    assert (other.seed, other.effort) == (0, "quick")
    assert synth.design(SPEC, effort="quick").seed == 0


def test_loading_and_replacing_leave_their_sources_alone():
    data = changed(SPEC, {})
    spec = synth.load_spec(data, overrides={"duty.speed": "900 rpm"})
    other = spec.replace({"duty.power": "2 W", "search.designs": None})
    assert data == SPEC
    assert (spec.to_dict()["duty"]["power"], other.to_dict()["duty"]["power"]) == ("8 W", "2 W")
    assert other.to_dict()["duty"]["speed"] == "900 rpm"
    assert other.to_dict()["search"]["designs"] == 50


@pytest.mark.parametrize(
    "call",
    [
        lambda: synth.load_spec(None),
        lambda: synth.load_spec("no\0name"),
        lambda: synth.load_spec({"duty": 5}),
        lambda: synth.load_spec({1: {2: 3}}),
        lambda: synth.load_spec(SPEC, overrides=["duty.power=5 W"]),
        lambda: synth.load_spec(SPEC, catalog=5),
        lambda: synth.design(SPEC, effort="fast"),
        lambda: synth.design(SPEC, seed=-1),
        lambda: synth.design(SPEC, seed=1.5),
        lambda: synth.check(SPEC),
        lambda: synth.check(synth.load_spec(SPEC)),
        lambda: synth.problem({}),
        lambda: synth.mesh(PAIR, modulus=2.5),
        lambda: synth.mesh(PAIR, units="metric"),
        lambda: synth.export(PAIR, None),
        lambda: synth.export(PAIR, "out", shrinkage=2.2),
        lambda: synth.export(PAIR, "out", shrinkage=[0, 1]),
        lambda: synth.export(PAIR, "out", tip_relief=0.03),
        lambda: synth.export(PAIR, "out", shrink=0.02),
        lambda: synth.study(SPEC, vary={"power": 5}),
        lambda: synth.study(SPEC, vary=5),
        lambda: synth.batch(5, "out"),
        lambda: synth.batch(pd.DataFrame({"power": ["1 W"]}), "out", jobs=0),
        lambda: synth.study(SPEC, jobs="all"),
        lambda: synth.materials("unobtainium"),
    ],
)
def test_bad_input_raises_input_error(call):
    with pytest.raises(synth.InputError):
        call()


def test_the_public_names():
    assert {"InputError", "check", "design", "load_spec", "problem"} <= set(synth.__all__)
    assert all(hasattr(synth, name) for name in synth.__all__)
    assert issubclass(synth.InputError, ValueError)


def printed(*words):
    return json.loads(run(*words, "--json").stdout)


def test_mesh_and_export_give_what_their_commands_print(in_empty_folder):
    Path("pair.toml").write_text(to_toml(PAIR))
    loaded = synth.mesh("pair.toml", modulus=2000)
    assert loaded.to_dict() == printed("mesh", "pair.toml", "--modulus", "2 GPa")
    assert loaded.cycle["lag_um"].max() == pytest.approx(loaded.values["lag_max_um"])
    assert list(loaded.points["point"]) == list(loaded.to_dict()["points"])

    made = synth.export("pair.toml", "out", format=["json", "svg"], shrinkage=0.02, master_teeth=50)
    flags = ("--format", "json,svg", "--shrinkage", "2 %", "--master-teeth", "50")
    assert sorted(made.files) == sorted(path.name for path in made.folder.glob("[!.]*"))
    assert made.to_dict() == printed("export", "pair.toml", "--out", "out", *flags)


@pytest.mark.parametrize("name", ["design", "check", "mesh", "export", "study", "batch"])
def test_each_option_of_a_command_is_a_keyword(name):
    command = import_module(f"synth.cli.{name}").command
    flags = {
        each.opts[0][2:].replace("-", "_") for each in command.params if each.opts[0][0] == "-"
    }
    keywords = {*inspect.signature(getattr(synth, name)).parameters, *OPTIONS}
    keywords |= {"out"} if "folder" in keywords else set()
    assert "overrides" in keywords
    assert flags - {"json", "set", "all", "basis", "full", "stage"} <= keywords


def test_a_study_sweeps_a_dict_and_its_table_is_its_csv(in_empty_folder, brief_search):
    spec = synth.load_spec(SPEC, overrides={"materials": ["pom"], "modules": ["1 mm"]})
    result = synth.study(spec, vary={"power": ["1.5 W", "2 W"]}, effort="quick", jobs=1)
    assert not list(Path().iterdir())
    result.save("out")
    saved = pd.read_csv("out/study.csv")
    numbers = ["duty.power [W]", "size_cm3", "safety"]
    assert list(saved) == list(result.table)
    pd.testing.assert_frame_equal(saved[numbers], result.table[numbers])
    assert set(saved["duty.power [W]"]) == {1.5, 2}
    last = result.table.iloc[-1]
    assert synth.check(result.pair(last["pair_file"])).values["safety"] == pytest.approx(
        last["safety"]
    )


def test_a_batch_takes_a_data_frame_and_prints_nothing(in_empty_folder, capfd):
    drives = pd.DataFrame({"id": ["<b>", "bad"], "power [W]": [1.125, -1], "owner": ["$x$", None]})
    base = synth.load_spec(SPEC, overrides={"materials": ["pom"], "modules": ["1 mm"]})
    plan = synth.batch(drives, "out", base=base, dry_run=True)
    assert plan.summary["spec"][0]["duty"]["power"] == "1.125 W"
    assert not Path("out").exists()
    result = synth.batch(drives, "out", base=base, effort="quick", jobs=1)
    assert list(result.summary["status"]) == ["ok", "invalid"]
    assert list(result.summary) == list(pd.read_csv("out/summary.csv"))
    assert not result.ok and any("owner" in warning for warning in result.warnings)
    assert "&lt;b&gt;" in result._repr_html_() and "<b>" not in result._repr_html_()
    assert capfd.readouterr() == ("", "")


def test_a_result_shows_what_its_command_prints(in_empty_folder):
    Path("pair.toml").write_text(to_toml(changed(PAIR, {"duty.torque": "9 N*m"})))
    for name in ("check", "mesh"):
        result = getattr(synth, name)("pair.toml", units="inch")
        assert repr(result).startswith(run(name, "pair.toml", "--units", "inch").stdout.rstrip())
    made = synth.export("pair.toml", "out", format="json")
    assert "DO NOT CUT A MOLD" in repr(made) and "DO NOT CUT A MOLD" in made._repr_html_()
