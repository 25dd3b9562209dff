"""The pins of a train, against values worked by hand."""

import copy
import math

import pytest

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
