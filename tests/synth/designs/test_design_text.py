import re
from dataclasses import replace

import pytest

import synth
from synth.common.display import Display
from synth.designs.highlights import ranking_sentences
from synth.inputs.objectives import OBJECTIVES
from synth.pairs.check_names import plain_name
from synth.pairs.estimated_data import doubts, summary
from tests.synth.design_runs import (
    SOUND_PAIR,
    SPEC,
    briefly,
    changed,
    front,
    infeasible,
    with_baseline,
)

SI, INCH = Display(), Display(inch=True)


def design_text(result, display):
    return replace(result, display=display).text()


def paragraph(text, word):
    """The line that holds this word before its colon, with those indented under it."""
    found = re.search(rf"^[\w ,]*{word}[^:\n]*:.*(\n  .*)*", text, re.MULTILINE | re.IGNORECASE)
    return " ".join(found[0].split())


@pytest.mark.parametrize("display", [SI, INCH])
@pytest.mark.parametrize("run", [front, with_baseline, infeasible])
def test_it_fits_100_columns(run, display):
    assert max(map(len, design_text(run(), display).splitlines())) <= 100


def test_it_fits_with_long_names_and_every_objective():
    name = "An acetal {0} with a very long name of its own"
    spec = changed(
        SPEC,
        materials={name: {"base": "pom"}},
        search={"materials": [name], "modules": ["1 mm"]},
    )
    result = briefly(spec, baseline=SOUND_PAIR)
    every = result.spec.replace({"search.objectives": list(OBJECTIVES)})
    text = design_text(replace(result, spec=every), INCH)
    assert max(map(len, text.splitlines())) <= 100
    assert "An acetal {0…" in text
    for objective in OBJECTIVES.values():
        assert "limited by" in paragraph(text, objective.best)


@pytest.mark.parametrize(
    ("word", "column", "pick"),
    [("smallest", "package_cm3", "idxmin"), ("cheapest", "cost_usd", "idxmin"),
     ("strongest", "safety", "idxmax")],
)  # fmt: skip
def test_each_leader_is_named_with_its_limit_and_stands_in_the_table(word, column, pick):
    table, text = front().front, design_text(front(), SI)
    row = table.loc[getattr(table[column], pick)()]
    said = paragraph(text, word)
    assert f"#{row['rank']}," in said
    assert f"limited by {plain_name(row.limiting_check)}." in said
    assert ("ESTIMATED" in said) == (row.limiting_check in row.estimated_checks.split(";"))
    assert re.search(rf"^ *{row['rank']} +{row.pinion_teeth}/{row.gear_teeth} ", text, re.MULTILINE)


def test_an_estimate_behind_the_limit_is_named_by_material_and_value():
    guess = {"value": 15, "source": "a guess", "evidence": "estimated"}
    spec = changed(
        SPEC,
        materials={"house acetal": {"base": "pom", "wear_coefficient": guess}},
        environment={"lubrication": "dry"},
        search={"pinion_materials": ["steel"], "gear_materials": ["house acetal"]},
    )
    del spec["search"]["materials"]
    said = paragraph(design_text(briefly(spec), SI), "smallest")
    assert (
        "limited by gear flank wear. That limit rests on ESTIMATED house acetal wear coeff" in said
    )


def test_the_estimates_cover_exactly_the_estimated_checks():
    result = front()
    found = doubts(result.designs.verdict, range(len(result.rows)))
    assert any(each.estimates for each in found)
    for row, each in zip(result.rows, found, strict=True):
        checks = {name for datum in each.estimates for name in datum.checks}
        assert checks == set(filter(None, row["estimated_checks"].split(";")))


def test_a_housings_value_is_told_from_a_gears():
    guess = {"value": 2e-5, "source": "a guess", "evidence": "estimated"}
    pair = changed(
        SOUND_PAIR,
        duty=SPEC["duty"],
        environment={"housing": "pom frame"},
        materials={"pom frame": {"base": "pom", "expansion_per_k": guess}},
    )
    [found] = doubts(synth.check(pair).verdict, [0])
    assert "pom frame housing expansion" in summary(found.estimates)


def test_the_baseline_is_in_the_table_and_its_betters_are_named():
    text = design_text(with_baseline(), SI)
    beaten_by = with_baseline().comparison.beaten_by
    assert re.search(r"^base +20/60 ", text, re.MULTILINE)
    said = paragraph(text, "baseline")
    assert "Rated under this spec's conditions" in said
    assert "It passes every check." in said
    assert f"by {len(beaten_by)} of {len(front().rows)} designs: #{beaten_by[0]}" in said


def test_a_failing_baseline_says_so_beside_the_diagnosis():
    text = design_text(infeasible(), SI)
    assert text.startswith(infeasible().diagnosis.headline)
    assert re.search(
        r"FAILS this spec.*: .*pinion thickness to avoid undercut", paragraph(text, "baseline")
    )


def test_inch_units_leave_no_metric_figure():
    text = design_text(with_baseline(), INCH)
    assert not re.search(r"\bmm\b|cm³", text)
    assert "25.4 DP" in text


def test_the_first_design_is_explained_and_the_next_two_are_traded_against_it():
    def row(rank, package, cost, safety, teeth=47, pinion="steel"):
        merits = {"package_cm3": package, "cost_usd": cost, "safety": safety}
        parts = {"pinion_material": pinion, "gear_material": "pom"}
        return {"rank": rank, "pinion_teeth": 16, "gear_teeth": teeth, **merits, **parts}

    rows = [row(1, 20, 1.1, 2.4), row(2, 10, 1.65, 1.2), row(3, 20, 1.0, 4.5, 48, "pom")]
    assert ranking_sentences(rows, front().spec.choices) == (
        "#1 leads because it balances package, cost and safety best, with 2.0 times the least "
        "package, 10 % over the least cost and 80 % of the most safety. Against it, #2 has 50 % "
        "less package, but 50 % more cost and 50 % less safety; #3 has 9 % less cost and 25 % more "
        "safety, but a common factor in its teeth and one material for both gears."
    )
