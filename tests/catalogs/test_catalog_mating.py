"""Pairing, friction and wear of two materials."""

import itertools

import pytest

from catalogs import builtin_catalog, mating

CATALOG = builtin_catalog()
material = CATALOG.material

# SDP/SI table 18-11 without polystyrene and nylon 6/10. Each row stops at its own column.
COLUMNS = ("steel", "brass", "tpu", "pc", "pa66-mos2", "pa66", "abs", "pom")
TABLE = {
    "pom": "FPGFGGFG",
    "abs": "PPGGGGF",
    "pa66": "EFEFEG",
    "pa66-mos2": "EGEFE",
    "pc": "GFGG",
    "tpu": "EFG",
    "brass": "GP",
    "steel": "F",
}


@pytest.mark.parametrize("row", TABLE)
def test_pairings_match_the_printed_table(row):
    pairings = [mating.pairing(material(row), material(c)) for c in COLUMNS[: len(TABLE[row])]]
    assert "".join(pairing.value[0].upper() for pairing in pairings) == TABLE[row]
    assert {pairing.evidence for pairing in pairings} == {"printed"}


def test_filled_and_absent_pairings_are_estimates():
    filled = mating.pairing(material("pom-gf25"), material("brass"))
    absent = mating.pairing(material("peek"), material("steel"))
    assert (filled.value, filled.estimated) == ("poor", True)
    assert (absent.value, absent.estimated) == ("unrated", True)


def test_the_order_of_a_pair_does_not_matter():
    for a, b in itertools.combinations(CATALOG.materials.values(), 2):
        assert mating.pairing(a, b) == mating.pairing(b, a)
        assert mating.friction(a, b, "dry") == mating.friction(b, a, "dry")


@pytest.mark.parametrize(
    ("a", "b", "lubrication", "value", "estimated"),
    [
        ("pom", "steel", "dry", 0.20, False),
        ("pom", "pom-h", "dry", 0.28, False),
        ("pa6", "pa66", "dry", 0.45, False),
        ("pa66", "pom", "dry", 0.28, False),
        ("pbt", "pom", "dry", 0.18, False),
        ("pbt", "pa66", "dry", 0.35, False),
        ("pc", "pa66", "dry", 0.64, False),
        ("peek", "pom", "grease", 0.09, False),
        ("steel", "pom", "oil", 0.04, False),
        ("peek", "pom", "dry", 0.50, True),
        ("aluminum", "pom", "dry", 0.30, True),
        ("pa66-gf30", "pom", "dry", 0.28, True),
    ],
)
def test_friction(a, b, lubrication, value, estimated):
    friction = mating.friction(material(a), material(b), lubrication)
    assert (friction.value, friction.estimated) == (pytest.approx(value), estimated)


@pytest.mark.parametrize(
    ("mate", "factor"),
    [
        ("steel", 1),
        ("pa66", 1),
        ("pom-h", 3),
        ("pbt", 2),
        ("brass", 6),
        ("zinc", 6),
        ("pbt-gf30", 3),
        ("pom-gf25", 6),
    ],
)
def test_wear_of_acetal(mate, factor):
    wear = mating.wear_coefficient(material("pom"), material(mate))
    assert wear.value == pytest.approx(3.4 * factor)
    assert wear.estimated == (mate != "steel")


def test_a_metal_has_no_wear_coefficient():
    assert mating.wear_coefficient(material("steel"), material("pom")) is None


def test_a_grade_may_bring_its_own_pairings_and_friction():
    entry = {"base": "pom", "pairings": {"Brass": "Good"}, "dry_friction": {"steel": "0,12"}}
    catalog = CATALOG.extended({"materials": {"slick": entry}})
    slick = catalog.material("slick")
    assert mating.pairing(material("brass"), slick).value == "good"
    assert mating.friction(slick, material("steel"), "dry").value == 0.12
    assert mating.friction(slick, material("steel"), "grease").value == 0.09


@pytest.mark.parametrize(("name", "dry"), [("pa66", 3), ("peek", 6), ("ppa-gf30", 6)])
def test_like_on_like_is_poor_when_dry_unless_a_source_rates_it(name, dry):
    own, steel = material(name), material("steel")
    for lubrication, factor in (("dry", dry), ("grease", 3)):
        on_itself, on_steel = (mating.wear_coefficient(own, m, lubrication) for m in (own, steel))
        assert on_itself.likely == pytest.approx(factor / 2 * on_steel.under("likely"))
