import json

import pytest
from click.testing import CliRunner

import synth
from synth.cli import main
from synth.common.display import Display
from synth.designs.baseline import compare, load_baseline
from synth.designs.highlights import baseline_sentences
from synth.inputs.toml_writer import to_toml
from tests.synth.design_runs import (
    SOUND_PAIR,
    SPEC,
    UNDERCUT_PAIR,
    changed,
    front,
    infeasible,
    with_baseline,
)

CONDITIONS = {name: SPEC[name] for name in ("duty", "envelope", "environment")}
EASY_DUTY = {"power": "1 W", "speed": "1200 rpm"}


def rated(pair, spec=SPEC):
    return load_baseline(pair, synth.load_spec(spec))


def against_front(pair, rows=None):
    result = front()
    rows = result.rows if rows is None else rows
    return compare(rated(pair), rows, result.designs, result.spec.choices.objectives)


def test_the_specs_conditions_and_limits_replace_the_files():
    own = changed(SOUND_PAIR, duty=EASY_DUTY, limits={"root_safety": 1, "wear": 0.1})
    baseline = rated(own)
    assert baseline.rated.values == synth.check(SOUND_PAIR | CONDITIONS).values
    assert baseline.rated.values["safety"] < synth.check(own).values["safety"] / 2
    assert baseline.replaced == ["duty.power", "limits.root_safety"]


def test_centers_and_tolerances_among_its_conditions_stay_with_the_parts():
    own = changed(
        SOUND_PAIR,
        envelope={"center_distance": "40.7 mm"},
        assumptions={"thickness_tolerance": "0.09 mm"},
        gear={"thickness_tolerance": "0.01 mm"},
    )
    baseline = rated(own)
    values = baseline.rated.values
    assert values["center_distance_mm"] == 40.7
    tolerances = [
        values[f"{role}_thickness_mm"] - values[f"{role}_thickness_min_mm"]
        for role in ("pinion", "gear")
    ]
    assert tolerances == pytest.approx([0.09, 0.01])
    assert baseline.filled_in == baseline.replaced == []


def test_dimensions_that_the_conditions_decide_are_named():
    tilted = changed(SPEC, envelope={"misalignment": "0.2 deg"})
    baseline = rated(SOUND_PAIR, tilted)
    crowned = [f"{r}.crown" for r in ("pinion", "gear") if baseline.rated.values[f"{r}_crown_mm"]]
    assert crowned
    assert baseline.filled_in == ["pair.center_distance", *crowned]


def test_the_specs_material_data_win():
    cheap = changed(SOUND_PAIR, materials={"pom": {"price_usd_kg": 0.1}})
    baseline = rated(cheap)
    assert baseline.rated.values == rated(SOUND_PAIR).rated.values
    assert baseline.replaced == ["materials.pom"]


@pytest.mark.parametrize("home", ["spec", "pair"])
def test_a_users_material_may_be_defined_in_either_file(home):
    entry = {"house": {"base": "pom", "price_usd_kg": 50}}
    pair = changed(SOUND_PAIR, gear={"material": "house"})
    if home == "spec":
        baseline = rated(pair, changed(SPEC, materials=entry))
    else:
        baseline = rated(changed(pair, materials=entry))
    assert baseline.rated.values["cost_usd"] > rated(SOUND_PAIR).rated.values["cost_usd"] + 1
    assert synth.check(baseline.pair).values == baseline.rated.values


def test_a_spelled_out_rack_survives_in_the_recorded_pair():
    rack = {"pressure_angle": "22 deg", "addendum": 1.1, "dedendum": 1.3, "root_radius": 0.25}
    baseline = rated(changed(SOUND_PAIR, pair={"tooth_form": rack}))
    assert synth.check(baseline.pair).values == baseline.rated.values
    assert baseline.rated.values["pressure_angle_deg"] == 22


def test_beaten_by_lists_exactly_the_dominating_designs():
    result = with_baseline()
    summary = result.to_dict()["baseline"]
    own, table = summary["values"], result.front
    better = table[
        (table.package_cm3 < own["package_cm3"])
        & (table.cost_usd < own["cost_usd"])
        & (table.safety.clip(upper=3) >= min(own["safety"], 3))
    ]
    assert summary["passes"]
    assert 0 < len(better) < len(table)
    assert summary["beaten_by"] == list(better["rank"])


def test_a_baseline_leaves_the_front_alone():
    assert with_baseline().files()["front.csv"] == front().files()["front.csv"]
    assert front().to_dict()["baseline"] is None


@pytest.mark.parametrize("rank", [1, 7, 20])
def test_a_design_of_the_front_is_not_beaten_by_it(rank):
    comparison = against_front(front().pair(rank))
    assert comparison.baseline.replaced == comparison.beaten_by == comparison.beats == []
    assert comparison.beaten_by_unlisted == 0


def test_better_designs_that_were_found_but_not_listed_are_counted():
    beaten_by = against_front(SOUND_PAIR).beaten_by
    rest = [row for row in front().rows if row["rank"] not in beaten_by]
    comparison = against_front(SOUND_PAIR, rest)
    assert (comparison.beaten_by, comparison.beaten_by_unlisted) == ([], len(beaten_by))
    text = baseline_sentences(comparison, rest, front().spec.choices.objectives, Display())
    assert text[-1].endswith("raise search.designs.")


def test_only_a_baseline_that_passes_can_beat_a_design():
    worse = [front().rows[0] | {"package_cm3": 1e3, "cost_usd": 1e3, "safety": 0.01}]
    assert against_front(SOUND_PAIR, worse).beats == [1]
    failing = against_front(UNDERCUT_PAIR, worse)
    assert "pinion_undercut" in failing.baseline.rated.failed
    assert failing.beats == []


def test_an_infeasible_run_still_rates_its_baseline():
    summary = infeasible().to_dict()["baseline"]
    assert not summary["passes"]
    assert {"pinion_undercut", "length"} <= set(summary["failed_checks"])
    assert summary["beaten_by"] == []


def run(tmp_path, pair_text, *flags):
    (tmp_path / "spec.toml").write_text(to_toml(SPEC))
    (tmp_path / "today.toml").write_text(pair_text)
    paths = ["--baseline", str(tmp_path / "today.toml"), "--out", str(tmp_path / "out")]
    arguments = ["design", str(tmp_path / "spec.toml"), "--effort", "quick", *paths, *flags]
    return CliRunner().invoke(main, arguments)


def test_a_failing_baseline_is_in_the_json_and_does_not_fail_the_run(tmp_path, brief_search):
    done = run(tmp_path, to_toml(UNDERCUT_PAIR), "--json")
    assert done.exit_code == 0
    summary = json.loads(done.stdout)["baseline"]
    assert (summary["name"], summary["passes"]) == ("today", False)
    assert json.loads((tmp_path / "out/run.json").read_text())["baseline"] == summary


@pytest.mark.parametrize(
    ("pair", "cause"),
    [
        (changed(SOUND_PAIR, gear={"material": "pomm"}), "gear.material"),
        (SPEC, "[search] belongs in a spec"),
        (changed(SOUND_PAIR, pair={"module": "0.2 mm"}), "under the spec's conditions"),
    ],
)
def test_a_bad_baseline_is_refused_before_the_search(tmp_path, pair, cause):
    done = run(tmp_path, to_toml(pair))
    assert done.exit_code == 2
    assert "today.toml" in done.stderr
    assert cause in done.stderr
    assert "rated" not in done.stderr
    assert not (tmp_path / "out").exists()
