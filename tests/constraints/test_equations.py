"""The small equations, each against a value worked by hand."""

import numpy as np
import pytest

from constraints.equations import (
    body,
    cost,
    creep,
    drive,
    fatigue,
    heat,
    hub,
    lead,
    stack,
    stall,
    stresses,
)

A = np.array
CASES = [
    (drive.power, (2, 300), 62.8319),  # 2 N·m at 10π rad/s
    (drive.torque_per_watt, (300,), 0.031831),
    (drive.work, (2, 10), 125.664),
    (drive.turns_in, (2, 300), 36_000),  # 120 minutes
    (drive.hours_for, (9000, 300), 0.5),
    (drive.torque_gain, (3, 0.9), 2.7),  # 90 % of the power at a third of the speed
    # Sides of 12, 5 and 13.
    (drive.radial_force, (120, 5 / 12), 50),
    (drive.normal_force, (120, 12 / 13), 130),
    (drive.axial_force, (120, 0.25), 30),
    # Gears of 15 and 40 mm radius turn by 0.02 and 0.005, and the second stage quarters the first.
    (drive.output_backlash, (A([0.3, 0.2]), A([20, 50]), A([3, 4])), 0.02 / 4 + 0.005),
    (drive.surface_speed, (100, 600), 3.14159),  # 10 turns a second, of 0.314 m each
    (drive.efficiency, (0.2, A([0.15, 10])), [0.97, 0.05]),
    (drive.rubbing, (100, 600, 10), 0.314159),  # on a 5 mm pin: 2 MPa at 0.157 m/s
    (drive.bore_friction, (0.1, 4, 20), 0.02),  # 100 N rub with 20 N·mm, of 1,000
    (drive.pin_efficiency, (0.04, 0.2), 0.8),  # 100 − 4 − 0.2 × 80 leaves 80
    (stack.mesh_errors, ((0.06, 0.08), 0.01), 0.08),
    # Each error counts half, and its 3σ is half of its tolerance: 0.01, 0.03, 0.04 and 0.04.
    (stack.mesh_error_spread, ((0.04, 0.12), 0.16), 0.01 * (1 + 9 + 16 + 16) ** 0.5),
    (stack.statistical_least, (10, A([[7, 7], [14, 14]]), A([3, 6])), [5, 6]),
    (stack.independent_sum, (3, 4), 5),
    (stack.flank_error, (0.04, 0.342), 0.01368),
    (heat.friction_loss, (100, 0.2, 0.15), 3),
    # The stages lose as 0.2 × 4/30 and 0.1 × 2/30, which is 4 to 1.
    (heat.housing_shares, (A([0.2, 0.1]), (A([10, 20]), A([30, 60]))), [0.8, 0.2]),
    (heat.thermal_resistance, (2100, 700, 6), 9),
    (lead.misalignment_gap, (0.002, 10), 0.02),
    (stresses.flank_load_under, (16, 0.5), 2),
    (heat.rise_in_bursts, (10, A([50, 30, 5]), A([0.5, 0.1, 1])), 10 + 20 + 2),
    (heat.growth, (1e-4, -20, 0.005), 0.003),
    (creep.dwell_hours, (100, A([400, 0.5])), [0.25, 100]),
    (creep.loaded_hours, (A([100, 40]), 20, A([0.1, 40])), [5, 40]),
    (creep.loaded_hours, (A([0.2, 0.6]), 20, 0), [0.025, 0.075]),  # raised to 0.1 h in all
    (creep.set_modulus, (3000, 1.6, 0.5), 1000),  # it deflects √16 times as far: 3 of them stay
    (fatigue.root_strength, (35,), 70),
    (fatigue.soaked_strength, (A([0.475, 0.97]),), [0.5, 1]),
    (fatigue.soaked_flank_safety, (0.64,), 0.8),
    # 4 and 1 N·m forward meet 2 N·m backward, which meets the 4.
    (fatigue.load_reversal, (A([[4], [1], [2]]), A([[0], [0], [1]])), A([[0.5], [1], [1]])),
    (fatigue.mean_safety, (A([16, 81]), A([0.75, 0.25])), 8 * 3),
    (stall.bending_reserve, (A([True, False]),), [1.4, 2]),
    (stall.dent_resistance, (60, 2500), 1.2),
    (stall.moist_dent_strength, (1.2, 1250, 0.5), 30),  # that material, with both values halved
    (hub.least_spline, (108, 10), 6),  # 0.3 × 6² × 10
    (hub.useful_length, (8, 5), 18),
    (hub.least_pin, (300, 15, 5), 4),  # 300 N at 15 MPa need 20 mm²
    (hub.breaking_torque, (2,), 942.478),  # 600 MPa on π 2³ / 16
    (hub.neck_torsion, (4, 2), 6.80175),  # π (256 − 16) / 64 / 1.732
    (cost.machining_cost, (40 * 10, 0.3, 0.6), 0.54),
    (cost.pin_cost, (5, 0.02, 3), 0.035),  # 5 g at 3 USD/kg are 1.5 cents
    (cost.compound_mold_cost, (5000, 8000), 10_000),
    (body.mass, (2000, 1.41), 2.82),
    (body.package, (48, 28, 8, 1), 15),
]


@pytest.mark.parametrize(("equation", "given", "expected"), CASES)
def test_by_hand(equation, given, expected):
    assert equation(*given) == pytest.approx(expected, rel=1e-5)
