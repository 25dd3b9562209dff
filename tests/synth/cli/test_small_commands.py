"""`synth init`, and the options that commands share."""

import json
from pathlib import Path

import pytest

import synth
from synth.inputs.toml_writer import to_toml
from tests.samples import PAIR, SPEC, run

pytestmark = pytest.mark.usefixtures("in_empty_folder")


def as_json(*arguments):
    return json.loads(run(*arguments, "--json").stdout)


def test_init_writes_a_spec_that_runs(brief_search):
    assert run("init").exit_code == 0
    assert run("design", "spec.toml", "--effort", "quick").exit_code == 0
    assert run("check", "runs/spec/designs/001.toml").exit_code == 0


def test_each_commented_line_of_the_template_works_when_switched_on():
    run("init", "new/folder/feed.toml")
    lines = Path("new/folder/feed.toml").read_text(encoding="utf-8").splitlines()
    optional = [i for i, line in enumerate(lines) if line.split()[:3:2] == ["#", "="]]
    assert len(optional) > 10
    for i in optional:
        Path("on.toml").write_text("\n".join([*lines[:i], lines[i][2:], *lines[i + 1 :]]), "utf-8")
        assert synth.load_spec("on.toml").name == "on"


def test_init_overwrites_only_when_told_to():
    Path("spec.toml").write_text("mine")
    for target, cause in (("spec.toml", "--force"), (".", "folder"), ("spec.toml/a", "is a file")):
        result = run("init", target)
        assert result.exit_code == 2
        assert cause in result.stderr
    assert Path("spec.toml").read_text() == "mine"
    assert run("init", "--force").exit_code == 0
    assert synth.load_spec("spec.toml").name == "spec"


def test_later_catalogs_build_on_earlier_ones():
    Path("a.toml").write_text('[materials.mine]\nbase = "pom"\nshrinkage = 0.01')
    Path("b.toml").write_text("[materials.mine]\nprice_usd_kg = 9")
    shown = as_json("materials", "mine", "--catalog", "a.toml", "--catalog", "b.toml")["properties"]
    assert shown["shrinkage"] == {"value": 0.01, "evidence": "user", "source": "user catalog"}
    assert shown["price_usd_kg"]["value"] == 9


def test_a_design_from_a_catalog_checks_without_it(brief_search):
    Path("own.toml").write_text(
        "[materials.pom]\nexpansion_per_k = 6e-5\n[tooth_forms.iso]\naddendum = 1.1"
    )
    Path("spec.toml").write_text(to_toml(SPEC))
    options = ["--effort", "quick", "--catalog", "own.toml", "--set", "tooth_forms=iso"]
    best = as_json("design", "spec.toml", *options)["designs"][0]
    checked = as_json("check", "runs/spec/designs/001.toml")
    assert checked["passes"]
    assert checked["addendum"] == best["addendum"] == 1.1
    assert checked["gear_growth_cold"] == pytest.approx(-23 * 6e-5)


def test_set_and_units_and_the_exit_status():
    Path("pair.toml").write_text(to_toml(PAIR))
    assert run("check", "pair.toml").exit_code == 0
    settings = ["--set", "face_width=1 mm", "--set", 'pair.face_width="0.1 in"']
    failed = run("check", "pair.toml", *settings, "--units", "inch", "--json")
    assert failed.exit_code == 1
    assert json.loads(failed.stdout)["face_width_mm"] == 2.54
    assert "25.4 DP" in run("check", "pair.toml", "--units", "inch").stdout


@pytest.mark.parametrize(
    ("overrides", "word"),
    [
        ({"temperature_min": "-50 degC"}, "brittle"),
        ({"temperature_max": "90 degC", "housing": "abs"}, "service temperature"),
        ({"temperature_max": "70 degC", "humidity": "immersed"}, "Hot water"),
        ({"lubrication": "oil"}, "circulate"),
        ({"speed": "0.1 rpm"}, "creep"),
    ],
)
def test_conditions_that_the_model_does_not_cover_get_a_warning(overrides, word):
    assert any(word in warning for warning in synth.check(PAIR, overrides=overrides).warnings)
