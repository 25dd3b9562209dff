"""The handbook ratings and the balance rule, in `check` and as constraints on the search."""

import math

import pytest

import synth
from synth.inputs.toml_writer import to_toml
from tests.samples import PAIR, SPEC, changed, run
from tests.synth.design_runs import briefly
from tests.synth.handbook.rate_command import rate

KGF = 9.80665
STANDARD = {
    "pair.tooth_form": "iso",
    "pair.module": "0.8 mm",
    "pair.center_distance": None,
    "pinion.profile_shift": 0,
    "gear.profile_shift": 0,
    "gear.material": "MC901",
    "environment.humidity": "0 %",
    "assumptions.composite_tolerance": "0.01 mm",
    "duty.speed": "100 rpm",
    "duty.life": "1e6 cycles",
}


def check(changes):
    return synth.check(changed(changed(PAIR, STANDARD), changes))


def opinions(changes):
    found = (each.to_dict() for each in check(changes).handbook)
    return {(each["gear"], each["method"]): each for each in found}


def outcome(changes, name):
    return next(each for each in check(changes).checks if each.name == name)


def text(tmp_path, changes, *flags):
    path = tmp_path / "pair.toml"
    path.write_text(to_toml(changed(changed(PAIR, STANDARD), changes)))
    return " ".join(run("check", path, "--full", *flags).stdout.split())


def test_each_method_is_shown_where_it_covers_the_material():
    assert list(opinions({})) == [
        ("pinion", "lewis"),
        ("pinion", "hertz"),
        ("pinion", "paquet"),
        ("gear", "lewis"),
        ("gear", "paquet"),
    ]
    assert list(opinions({"pinion.material": "steel", "gear.material": "pbt"})) == [
        ("gear", "paquet")
    ]


def test_lewis_by_hand_at_the_driving_shaft():
    forces = 0.8 * 0.572 * 8 * 4.45 * 1.4 * 0.8 * 0.75, 0.8 * 0.713 * 8 * 1.15
    found = opinions({})
    for role, kgf in zip(("pinion", "gear"), forces, strict=True):
        assert found[role, "lewis"]["allowable_torque_nm"] == pytest.approx(KGF * kgf * 0.0096)
    step_up = opinions({"duty.ratio": 0.4})["gear", "lewis"]
    assert step_up["allowable_torque_nm"] == pytest.approx(KGF * forces[1] * 0.024)


def test_hertz_by_hand():
    load = 0.15 / 0.0096 / (8 * 19.2) * 3.5 / 2.5
    stress = math.sqrt(load * 1.4 / ((1 / 2760 + 1 / 1900) * math.sin(math.radians(40))))
    unjudged = opinions({})["pinion", "hertz"]
    assert unjudged["surface_stress_mpa"] == pytest.approx(stress)
    assert unjudged["passes"] is None
    judged = opinions({"handbook.surface_stress": "15 MPa"})["pinion", "hertz"]
    assert judged["ratio"] == pytest.approx((15 / stress) ** 2)


def test_check_and_the_calculator_agree_on_paquet():
    changes = {"pinion.thickness_tolerance": "0 mm", "pinion.tip_tolerance": "0 mm"}
    heat = check(changes).values["pinion_root_temperature_c"]
    alone = rate(
        "spur --method paquet --material pom --module 0.8mm --teeth 24 --face-width 8mm",
        f"--speed 100rpm --life 1e6cycles --temperature {heat}degC",
    )
    in_pair = opinions(changes)["pinion", "paquet"]
    assert in_pair["allowable_power_w"] == pytest.approx(alone["allowable_power_w"])


def test_hours_per_day_change_the_ratings_that_have_a_service_factor():
    day, always = opinions({}), opinions({"duty.hours_per_day": 24})
    for key in (("pinion", "lewis"), ("pinion", "paquet"), ("gear", "paquet")):
        assert always[key]["ratio"] == pytest.approx(day[key]["ratio"] / 1.25)
    assert always["gear", "lewis"] == day["gear", "lewis"]


def test_soaking_lowers_paquets_rating_of_nylon():
    dry, soaked = (
        opinions({"environment.humidity": h})["gear", "paquet"] for h in ("0 %", "100 %")
    )
    assert soaked["ratio"] < 0.6 * dry["ratio"]


@pytest.mark.parametrize(
    ("key", "value", "rating"),
    [
        ("mc901_stress", "5 MPa", ("gear", "lewis")),
        ("duracon_stress", "5 MPa", ("pinion", "lewis")),
        ("speed_factor", 0.5, ("pinion", "lewis")),
        ("temperature_factor", 0.5, ("pinion", "lewis")),
        ("lubrication_factor", 0.5, ("pinion", "lewis")),
        ("service_factor", 2, ("pinion", "lewis")),
        ("service_factor", 2, ("gear", "paquet")),
        ("paquet_temperature_factor", 0.1, ("gear", "paquet")),
        ("life_factor", 0.1, ("gear", "paquet")),
        ("safety_factor", 2, ("gear", "paquet")),
    ],
)
def test_a_chart_value_replaces_our_stand_in(key, value, rating):
    given = opinions({f"handbook.{key}": value})[rating]
    assert given["ratio"] < opinions({})[rating]["ratio"]
    assert "given" in [each["evidence"] for each in given["factors"]]


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"environment.lubrication": "dry"}, "give handbook.lubrication_factor"),
        ({"pair.helix_angle": "10 deg"}, "for spur gears"),
        ({"pair.module": "2.5 mm"}, "give handbook.duracon_stress"),
        ({"pair.tooth_form": "full-depth-25"}, "14.5° and 20° only"),
        ({"pinion.material": "pa66"}, "Duracon M90) only"),
    ],
)
def test_out_of_range_is_said_and_fails_a_required_rating(tmp_path, changes, words):
    changes = changes | {"limits.handbook": "lewis"}
    found = opinions(changes)["pinion", "lewis"]
    assert found["allowable_torque_nm"] is found["passes"] is None
    assert words in found["gaps"][0]
    assert words in text(tmp_path, changes)
    assert not outcome(changes, "pinion_handbook").passes


def test_an_opinion_decides_nothing_until_it_is_required():
    weak = {"handbook.mc901_stress": "1 MPa"}
    assert opinions(weak)["gear", "lewis"]["passes"] is False
    assert check(weak).passes
    required = weak | {"limits.handbook": "lewis"}
    assert not check(required).passes
    assert outcome(required, "gear_handbook").value == opinions(weak)["gear", "lewis"]["ratio"]


def test_the_json_lists_the_ratings():
    assert check({}).to_dict()["handbook"] == list(opinions({}).values()) != []


def test_text_shows_the_ratings_and_their_basis(tmp_path):
    assert "Lewis, MC901 (18-1) 0.494 N·m 3.29 pass stand-ins: σ_b" in text(tmp_path, {})
    assert "Main rating, root" in text(tmp_path, {})
    assert "SDP/SI table 18-16" in text(tmp_path, {}, "--basis")


def front(changes):
    result = briefly(changed(SPEC, changes))
    return [result.pair(rank) for rank in range(1, len(result.rows) + 1)]


@pytest.fixture(scope="module")
def unconstrained():
    return front({})


@pytest.mark.parametrize(
    ("method", "chart"),
    [
        ("lewis", {"handbook.service_factor": 4}),
        ("paquet", {"handbook.safety_factor": 3}),
        ("hertz", {"handbook.surface_stress": "18 MPa"}),
    ],
)
def test_a_required_rating_constrains_the_search(unconstrained, method, chart):
    def least_ratio(pair):
        rated = (each.opinion for each in synth.check(pair, overrides=chart).handbook)
        return min(each.ratio or 0 for each in rated if each.method == method)

    assert min(map(least_ratio, unconstrained)) < 0.9
    designs = front({"limits.handbook": method, **chart})
    assert len(designs) >= 3
    assert all(synth.check(each).passes and least_ratio(each) >= 1 - 1e-9 for each in designs)


def imbalance(row, key):
    ratio = row[f"pinion_{key}"] / row[f"gear_{key}"]
    return max(ratio, 1 / ratio) - 1


BALANCES = [("root_thickness", "root_thickness_mm"), ("strength", "root_safety")]


@pytest.mark.parametrize(("mode", "key"), BALANCES)
def test_balance_in_check(mode, key):
    percent = 100 * imbalance(check({}).values, key)
    assert "balance" not in [each.name for each in check({}).checks]
    for share, passes in ((1.01, True), (0.99, False)):
        limits = {"limits.balance": mode, "limits.balance_tolerance": f"{share * percent} %"}
        assert outcome(limits, "balance").value == pytest.approx(percent)
        assert check(limits).passes == passes


def test_equal_gears_are_balanced_and_shift_moves_the_balance():
    twins = {"gear.teeth": 24, "gear.material": "pom"}
    row = check(twins).values
    assert row["pinion_root_thickness_mm"] == row["gear_root_thickness_mm"]
    assert row["root_safety_ratio"] == pytest.approx(1)
    row = check(twins | {"pinion.profile_shift": 0.3, "gear.profile_shift": -0.3}).values
    assert row["pinion_root_thickness_mm"] > 1.1 * row["gear_root_thickness_mm"]
    assert row["root_safety_ratio"] > 1


def test_text_shows_the_balance(tmp_path):
    row, shown = check({}).values, text(tmp_path, {})
    pinion, gear = row["pinion_root_thickness_mm"], row["gear_root_thickness_mm"]
    assert f"Root thickness {pinion:.3f} {gear:.3f} mm {pinion / gear:.4f}" in shown
    assert f" {row['root_safety_ratio']:.3f}" in shown.partition("Root safety")[2][:20]


@pytest.mark.parametrize(("mode", "key"), BALANCES)
def test_balance_constrains_the_search(unconstrained, mode, key):
    assert max(imbalance(synth.check(each).values, key) for each in unconstrained) > 0.05
    limits = {"limits.balance": mode, "limits.balance_tolerance": "2 %"}
    designs = [synth.check(each) for each in front(limits)]
    assert len(designs) >= 3
    assert all(each.passes and imbalance(each.values, key) <= 0.02 + 1e-6 for each in designs)
