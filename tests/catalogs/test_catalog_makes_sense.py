"""What a gear engineer expects of materials, over the whole catalog and through `check`."""

import random
from dataclasses import replace

import pytest

import synth
from catalogs import builtin_catalog, mating
from catalogs.material_entries import sourced_entry
from tests.samples import changed

CATALOG = builtin_catalog()
EVERY = list(CATALOG.materials)
PLASTICS = [id for id in EVERY if not CATALOG.material(id).metal]
ROUNDING = 1e-3  # estimates keep four digits
SAMPLE = {
    "pair": {"module": "1 mm", "tooth_form": "pgt-2", "face_width": "10 mm"},
    "pinion": {"teeth": 20, "material": "steel", "profile_shift": 0.25},
    "gear": {"teeth": 60, "material": "pom", "profile_shift": 0},
    "duty": {"torque": "0.3 N*m", "speed": "1000 rpm", "life": "1e7 cycles"},
    "environment": {"temperature_min": "0 degC", "lubrication": "grease"},
}


def drives(plastic, count=3):
    """Seeded pairs of this plastic with any mate, as pinion or as gear, from idle to overloaded.

    The center distance is given, so that a change of load or climate leaves the geometry alone.
    """
    rng = random.Random(plastic)
    for _ in range(count):
        module, teeth = rng.choice((0.5, 1, 2)), (rng.randint(18, 30), rng.randint(30, 90))
        face, materials = module * rng.uniform(4, 12), rng.sample([plastic, rng.choice(EVERY)], 2)
        torque = 10 ** rng.uniform(-0.3, 1) * face * module**2 * teeth[0] / 2000
        yield {
            "pair": {
                "module": f"{module} mm",
                "tooth_form": rng.choice(("iso", "pgt-2")),
                "face_width": f"{face:.2f} mm",
                "center_distance": f"{module * (sum(teeth) / 2 + 0.2)} mm",
            },
            "pinion": {"teeth": teeth[0], "material": materials[0], "profile_shift": 0.1},
            "gear": {"teeth": teeth[1], "material": materials[1], "profile_shift": -0.1},
            "duty": {
                "torque": f"{torque:.4g} N*m",
                "speed": f"{10 ** rng.uniform(1.5, 3.7):.0f} rpm",
                "life": f"{10 ** rng.uniform(4, 9):.0f} cycles",
            },
            "environment": {
                "temperature_min": f"{rng.randint(-30, 23)} degC",
                "temperature_max": f"{rng.randint(23, 110)} degC",
                "humidity": f"{rng.choice((20, 50, 95))} %",
                "lubrication": rng.choice(("dry", "grease", "oil")),
                "enclosure": rng.choice(("open", "closed")),
            },
            "assumptions": {"estimates": rng.choice(("cautious", "likely"))},
        }


def margins(pair, changes=None, **materials):
    result = synth.check(changed(pair, changes or {}) | {"materials": materials})
    return {
        c.name: c.margin for c in result.checks if c.family == "strength" and c.name != "pairing"
    }


def assert_no_better(worse, better):
    """A check that is not listed has nothing against the pair."""
    for name in worse.keys() & better.keys():
        assert worse[name] <= better[name] + ROUNDING * (1 + abs(better[name])), name
    assert better.keys() <= worse.keys()


def capacity(gear, hottest):
    changes = {"gear.material": gear, "environment.temperature_max": f"{hottest} degC"}
    return synth.check(changed(SAMPLE, changes)).capacity.strength.torque.value or 0


@pytest.mark.parametrize("plastic", PLASTICS)
def test_a_better_lubricant_never_hurts(plastic):
    for pair in drives(plastic):
        dry, grease, oil = (
            margins(pair, {"environment.lubrication": each}) for each in ("dry", "grease", "oil")
        )
        assert_no_better(dry, grease)
        assert_no_better(grease, oil)


@pytest.mark.parametrize("plastic", PLASTICS)
def test_more_heat_load_or_life_never_helps(plastic):
    rng = random.Random(plastic)
    for pair in drives(plastic):
        before = margins(pair)
        for key in ("environment.temperature_max", "duty.torque", "duty.life"):
            section, name = key.split(".")
            value, unit = pair[section][name].split()
            more = f"{float(value) * rng.uniform(1.02, 1.8)} {unit}"
            assert_no_better(margins(pair, {key: more}), before)


@pytest.mark.parametrize("plastic", PLASTICS)
def test_a_stronger_data_sheet_never_rates_lower(plastic):
    rng, material = random.Random(plastic), CATALOG.material(plastic)
    strength = material.yield_strength

    def entry(factors):
        values = tuple(map(lambda a, b: a * b, strength.value.values_mpa, factors))
        curve = replace(strength, value=replace(strength.value, values_mpa=values))
        return {"yield_strength": sourced_entry(curve)}

    for pair in drives(plastic, 2):
        before, gain = margins(pair), rng.uniform(1.01, 1.4)
        for stronger in (
            {"tensile_strength_mpa": gain * material.tensile_strength_mpa.value},
            entry([gain] * len(strength.value.values_mpa)),
        ):
            assert_no_better(before, margins(pair, **{plastic: stronger}))


@pytest.mark.parametrize("plastic", PLASTICS)
def test_a_sheet_without_friction_wear_or_family_never_rates_higher(plastic):
    material = CATALOG.material(plastic)
    given = ("modulus", "yield_strength", "tensile_strength_mpa", "poisson_ratio")
    given += ("service_temperature_c", "short_term_temperature_c", "saturated_stiffness")
    bare = {key: sourced_entry(getattr(material, key)) for key in given}
    bare |= {"base": False, "family": "other-plastic", "glass_filled": material.glass_filled}
    unknown = CATALOG.extended({"materials": {"bare": bare}}).material("bare")
    for mate in CATALOG.materials.values():
        if mate.family == material.family:
            continue  # like on like, which a grade of another family is not
        for lubrication in ("dry", "grease"):
            wear, known_wear, friction, known_friction = (
                read(own, mate, lubrication).value
                for read in (mating.wear_coefficient, mating.friction)
                for own in (unknown, material)
            )
            assert wear >= known_wear, mate.id
            assert friction >= known_friction, mate.id


@pytest.mark.parametrize("plastic", PLASTICS)
@pytest.mark.parametrize("metal", ["zinc", "aluminum"])
def test_an_unrated_metal_is_no_better_a_mate_than_brass_or_steel(plastic, metal):
    own = CATALOG.material(plastic)
    for read in (mating.wear_coefficient, mating.friction):
        unrated, brass, steel = (
            read(own, CATALOG.material(mate), "dry").value for mate in (metal, "brass", "steel")
        )
        assert unrated >= brass >= steel


@pytest.mark.parametrize("plastic", PLASTICS)
def test_the_likely_end_never_rates_below_the_cautious_one(plastic):
    for pair in drives(plastic, 2):
        ends = (margins(pair, {"assumptions.estimates": end}) for end in ("cautious", "likely"))
        assert_no_better(*ends)


def test_losing_its_published_curves_gains_nylon_nothing():
    entry = CATALOG.entries([replace(CATALOG.material("pa66"), id="twin")], [])["materials"]["twin"]
    twin = {key: value for key, value in entry.items() if "fatigue" not in key}
    for lubrication in ("grease", "oil"):
        pair = changed(SAMPLE, {"environment.lubrication": lubrication, "duty.speed": "10 rpm"})
        without = margins(pair, {"gear.material": "twin"}, twin=twin)
        assert_no_better(without, margins(pair, {"gear.material": "pa66"}))


@pytest.mark.parametrize("hottest", [23, 60, 95])
def test_filled_grades_carry_at_least_what_their_resins_do(hottest):
    for resin in ("pa66", "pa6", "pbt"):
        assert capacity(f"{resin}-gf30", hottest) >= capacity(resin, hottest)


def test_peek_against_acetal():
    assert capacity("peek", 23) >= 0.5 * capacity("pom", 23) > 0
    assert capacity("peek", 95) > capacity("pom", 95) > 0


def test_a_poor_pairing_costs_wear_and_is_allowed():
    steel, brass = (
        synth.check(changed(SAMPLE, {"pinion.material": m})) for m in ("steel", "brass")
    )
    assert brass.passes
    assert brass.values["gear_wear_mm"] > 2 * steel.values["gear_wear_mm"]


def test_fibers_wear_a_soft_metal():
    def pinion_wear(pinion, gear):
        pair = changed(SAMPLE, {"pinion.material": pinion, "gear.material": gear})
        return synth.check(pair).values["pinion_wear_mm"]

    assert pinion_wear("brass", "pa66-gf30") > 0
    assert pinion_wear("brass", "pa66") is pinion_wear("steel", "pa66-gf30") is None


@pytest.mark.parametrize("lubrication", ["dry", "grease"])
def test_results_say_where_pitting_is_not_rated(lubrication):
    def warnings(gear):
        pair = changed(SAMPLE, {"gear.material": gear, "environment.lubrication": lubrication})
        return " ".join(synth.check(pair).warnings)

    assert "Pitting is not rated for peek" in warnings("peek")
    assert "Pitting" not in warnings("pa66")


def test_a_flank_hotter_than_its_curve_falls_with_the_yield_strength_and_says_so():
    def checked(ambient):
        climate = {f"environment.temperature_{end}": f"{ambient} degC" for end in ("min", "max")}
        grade = {"base": "pa66", "modulus": {"temperatures_c": [23, 200], "values_mpa": [900, 900]}}
        pair = changed(SAMPLE, climate | {"gear.material": "own", "environment.lubrication": "oil"})
        return synth.check(pair | {"materials": {"own": grade}})

    at_end, beyond = checked(99), checked(120)
    ratio = beyond.values["gear_flank_safety"] / at_end.values["gear_flank_safety"]
    # Yield strengths of 24 and 29 MPa at 120 and 100 °C; the curve is 0.8 % higher at 99 °C.
    assert ratio == pytest.approx(24 / 29 / 1.008, rel=0.005)
    marks = [
        c.estimated for each in (at_end, beyond) for c in each.checks if c.name == "gear_flank"
    ]
    assert marks == [False, True]
    assert any("where its curve ends" in warning for warning in beyond.warnings)


@pytest.mark.parametrize(("gear", "failure"), [("pbt", "pit"), ("pom", None)])
def test_only_a_published_curve_says_that_a_flank_will_pit(gear, failure):
    changes = {"gear.material": gear, "duty.torque": "2 N*m", "environment.lubrication": "dry"}
    (flank,) = (c for c in synth.check(changed(SAMPLE, changes)).checks if c.name == "gear_flank")
    assert flank.value < 1
    assert (flank.passes, flank.failure) == (False, failure)
