"""The pins of a train, against values worked by hand."""

import copy
import math

import pytest
from scipy.integrate import quad

import synth
from tests.synth.trains.test_train_check import TRAIN, by_name, checked


def tooth_forces(train):
    """T / r_b in each stage, whose pinion has a reference radius of 8 mm."""
    base_radius = 8e-3 * math.cos(math.radians(20))
    return [stage["input_torque_nm"] / base_radius for stage in train.to_dict()["stages"]]


def test_the_input_shaft_is_a_cantilever_that_also_twists():
    """At stall it carries 50 N·mm, and the tooth force 3.5 mm from its wall."""
    train = checked()
    moment = 2.5 * tooth_forces(train)[0] * 3.5
    needed = (32 * math.sqrt(moment**2 + 0.75 * 50**2) / (math.pi * 700)) ** (1 / 3)
    assert by_name(train)["shaft1_strength"].limit == pytest.approx(needed)


def test_a_pin_sags_by_three_hundredths_of_a_module():
    """Shaft 3 carries meshes 10 and 18 mm from the floor, and the second is nearer the lid."""
    train = checked()
    span, (_, second, third) = train.values["width_mm"], tooth_forces(train)
    loads = (second, 10), (third, span - 18)
    sag = sum(force * near * (3 * span**2 - 4 * near**2) / 48 for force, near in loads)
    inertia = sag / (205_000 * 0.03 * 0.8)
    assert by_name(train)["shaft3_stiffness"].limit == pytest.approx(
        (64 * inertia / math.pi) ** 0.25
    )


@pytest.mark.parametrize(("stall", "pressure"), [("0.05 N*m", 60 / 3), ("0.1 N*m", 60 / 5)])
def test_a_bore_bears_on_the_projected_area_of_its_pin(stall, pressure):
    """Running, a third of the yield strength; at 5 times that torque, 1.5 / 1.5 of all of it."""
    data = copy.deepcopy(TRAIN)
    strength = {"temperatures_c": [23, 200], "values_mpa": [60, 60]}
    data["materials"] = {"even": {"base": "pom", "yield_strength": strength}}
    data["stages"][0]["gear"]["material"] = data["stages"][1]["pinion"]["material"] = "even"
    train = synth.check(data, overrides={"peak_torque": stall, "humidity": "0 %"})
    needed = tooth_forces(train)[1] / (pressure * 7)
    assert by_name(train)["shaft2_bearing"].limit == pytest.approx(needed)


def test_a_compound_gear_rubs_on_its_pin_with_both_tooth_forces():
    """On shaft 3 it is 15 mm long, and turns 5 times a second on 3 mm."""
    train = checked({"friction": 0.2})
    pins, (_, second, third) = train.verdict.rating.pins, tooth_forces(train)
    pressure, speed = (second + third) / (3 * 15), 5 * math.pi * 3e-3
    assert pins.rubbing[1].item() == pytest.approx(pressure * speed)


def test_the_pins_friction_adds_to_the_load_before_an_output_torque():
    """Each compound gear is in balance: its gear's force drives its pinion's, and both rub."""
    train = checked({"friction": 0.2, "output_torque": "0.5 N*m"})
    stages, cosine = train.to_dict()["stages"], math.cos(math.radians(20))
    assert stages[-1]["output_torque_nm"] == pytest.approx(0.5)
    for before, after, pin in zip(stages, stages[1:], train.shafts[1:], strict=False):
        driving, driven = before["output_torque_nm"], after["input_torque_nm"]
        forces = driving / (24 * cosine) + driven / (8 * cosine)
        assert driving - driven == pytest.approx(0.2 * forces * pin["diameter_mm"] / 2)
    assert train.values["input_torque_nm"] == pytest.approx(stages[0]["input_torque_nm"])
    assert train.values["efficiency"] == pytest.approx(0.5 / 27 / stages[0]["input_torque_nm"])


def test_the_pins_friction_spares_no_teeth_behind_an_input_torque():
    """But it lowers the output: on 3 mm, (1 − 0.6 / 45.105) / (1 + 0.6 / 15.035) is 0.94883."""
    train = checked({"friction": 0.2})
    values, last = train.values, train.to_dict()["stages"][-1]
    assert last["output_torque_nm"] == pytest.approx(0.02 * 27 * values["mesh_efficiency"])
    delivered = values["output_torque_nm"] / last["output_torque_nm"]
    assert delivered == pytest.approx(0.94883**2, abs=1e-5)
    power_out = values["output_torque_nm"] * 100 * math.pi / 30
    assert values["loss_w"] == pytest.approx(0.02 * 2700 * math.pi / 30 - power_out)


def test_the_shaft_of_an_integral_gear_is_of_that_gear_s_material():
    """The output's tooth force acts 18 mm above the floor. A third of 60 MPa is allowed."""
    data = copy.deepcopy(TRAIN)
    even = {"yield_strength": [60, 60], "modulus": [2500, 2500]}
    tables = {key: {"temperatures_c": [23, 200], "values_mpa": each} for key, each in even.items()}
    data["materials"] = {"even": {"base": "pom", **tables}}
    data["stages"][2]["gear"] |= {"material": "even", "attachment": "integral"}
    train = synth.check(data, overrides={"peak_torque": "0.02 N*m", "humidity": "0 %"})
    force, arm = tooth_forces(train)[2], train.values["width_mm"] - 18
    torque = 3000 * train.to_dict()["stages"][2]["input_torque_nm"]
    needed = (32 * math.sqrt((force * arm) ** 2 + 0.75 * torque**2) / (math.pi * 20)) ** (1 / 3)
    assert by_name(train)["shaft4_strength"].limit == pytest.approx(needed)
    inertia = force * arm**3 / (3 * 2500 * 0.03 * 0.8)
    assert by_name(train)["shaft4_stiffness"].limit == pytest.approx(
        (64 * inertia / math.pi) ** 0.25
    )


def coaxial_in_four(pin="3 mm"):
    """Like stages, whose meshes lie 3.5, 9.5, 15.5 and 21.5 mm above the floor."""
    stage = {"module": "0.8 mm", "tooth_form": "iso", "face_width": "5 mm"}
    gears = {"pinion": {"teeth": 20, "material": "pom"}, "gear": {"teeth": 60, "material": "pom"}}
    stages = [
        stage | {role: gear | {"z": f"{z} mm"} for role, gear in gears.items()}
        for z in (1, 7, 13, 19)
    ]
    places = (26, "3 mm"), (58.3, "3 mm"), (26, pin), (58.3, "3 mm"), (26, "8 mm")
    shafts = [{"x": f"{x} mm", "y": "26 mm", "diameter": diameter} for x, diameter in places]
    duty = {"torque": "0.01 N*m", "speed": "2700 rpm", "life": "200 h"}
    return synth.check({"stages": stages, "shafts": shafts, "duty": duty})


def test_the_output_shaft_carries_the_pin_that_stands_in_it():
    """Its hole leaves 15/16 of the section. Each of the two may give 0.015 modules at mesh 2."""
    train = coaxial_in_four()
    forces, checks, lid = tooth_forces(train)[1:], by_name(train), train.values["width_mm"]
    heights, torque = (9.5, 15.5, 21.5), 3000 * train.to_dict()["stages"][3]["input_torque_nm"]

    def moment(z):
        return sum(force * max(z - own, 0) for force, own in zip(forces, heights, strict=True))

    def needed_for_sag(low, high, modulus):
        sag = quad(lambda z: moment(z) * (z - 9.5), low, high, points=heights[1:])[0]
        return (64 * sag / (math.pi * modulus * 0.015 * 0.8)) ** 0.25

    needed = (32 * math.hypot(moment(lid), 0.75**0.5 * torque) / (math.pi * 300 * 15 / 16)) ** (
        1 / 3
    )
    assert checks["shaft5_strength"].limit == pytest.approx(needed)
    assert checks["shaft5_stiffness"].limit == pytest.approx(
        needed_for_sag(19, lid, 205e3 * 15 / 16)
    )
    assert checks["shaft3_stiffness"].limit == pytest.approx(needed_for_sag(9.5, 19, 205e3))


def test_a_pin_must_fit_into_the_output_shaft_that_holds_it():
    assert by_name(coaxial_in_four("4 mm"))["shaft5_socket"].passes
    assert not by_name(coaxial_in_four("5 mm"))["shaft5_socket"].passes
    assert "shaft4_socket" not in by_name(checked())


def test_a_train_that_takes_more_than_the_stall_torque_fails():
    """Without losses 0.5 N·m at the output would take 0.0185 N·m; the pins alone add 11 %."""
    load = {"friction": 0.2, "output_torque": "0.5 N*m"}
    weak, strong = (checked(load | {"peak_torque": each}) for each in ("0.02 N*m", "0.03 N*m"))
    assert by_name(weak)["input_torque"].value == pytest.approx(weak.values["input_torque_nm"])
    assert "stall its motor" in weak.text()
    assert by_name(strong)["input_torque"].passes
