"""`synth materials` and `synth.materials`."""

import json

import synth
from tests.samples import run


def as_json(*arguments):
    return json.loads(run(*arguments, "--json").stdout)


def test_materials_shows_every_value_with_its_source_in_100_columns():
    listing = run("materials").stdout
    materials = as_json("materials")["materials"]
    assert len(materials) >= 16
    for material in materials:
        assert f"\n{material['id']} " in listing
        text = run("materials", material["id"], "--units", "inch").stdout
        assert max(map(len, (listing + text).splitlines())) <= 100
        for value in material["properties"].values():
            assert value["source"] in " ".join(text.split())
            assert f"[{value['evidence']}]" in text


def test_materials_knows_trade_names_and_inch_units():
    assert as_json("materials", "ZYTEL")["id"] == "pa66"
    assert "(212 °F)" in run("materials", "acetal", "--units", "inch").stdout


def test_materials_come_as_tables_with_their_evidence():
    listed = synth.materials().set_index("id")
    assert list(listed.index) == [each["id"] for each in as_json("materials")["materials"]]
    values = synth.materials("POM").set_index("key")
    assert values["evidence"]["root_fatigue"] == listed["root_fatigue_evidence"]["pom"]
    assert values["source"].str.len().all()


def test_the_table_has_the_users_own_materials():
    own = {"materials": {"mine": {"base": "pom", "price_usd_kg": 9}}}
    listed = synth.materials(catalog=own).set_index("id")
    assert list(listed.loc["mine", ["price_usd_kg", "price_evidence"]]) == [9, "user"]
    assert listed["modulus_mpa"]["mine"] == listed["modulus_mpa"]["pom"]


def test_a_slip_in_the_name_gets_a_hint():
    result = run("materials", "pmo")
    assert result.exit_code == 2
    assert "Did you mean 'pom'?" in result.stderr
