"""The named results that a row of a train's `front.csv` and `synth check --json` share."""

from collections.abc import Callable, Sequence

import numpy as np

from constraints.arrays import Floats
from constraints.checks.train import TrainVerdict
from synth.pairs.columns import Row
from synth.pairs.columns import rows as pair_rows

MERITS: dict[str, Callable[[TrainVerdict], Floats]] = {
    "ratio": lambda verdict: verdict.rating.ratio,
    "length_mm": lambda verdict: verdict.rating.length,
    "height_mm": lambda verdict: verdict.rating.height,
    "width_mm": lambda verdict: verdict.rating.width,
    "package_cm3": lambda verdict: verdict.rating.package,
    "mass_g": lambda verdict: verdict.rating.mass,
    "cost_usd": lambda verdict: verdict.rating.cost,
    "tooling_usd": lambda verdict: verdict.rating.tooling,
    "efficiency": lambda verdict: verdict.rating.efficiency,
    "mesh_efficiency": lambda verdict: verdict.rating.mesh_efficiency,
    "loss_w": lambda verdict: verdict.rating.loss,
    "input_torque_nm": lambda verdict: verdict.rating.input_torque,
    "output_torque_nm": lambda verdict: verdict.rating.output_torque,
    "output_speed_rpm": lambda verdict: verdict.rating.output_speed,
    "backlash_output_deg": lambda verdict: np.degrees(verdict.rating.backlash),
    "shaft_distance_mm": lambda verdict: verdict.rating.distance(0, -1).round(3),
    "safety": lambda verdict: verdict.safety,
}
COLUMNS = ("stage_count", *MERITS, "output_direction", "limiting_check", "estimated_checks")
STAGE_COLUMNS = (
    "pinion_teeth",
    "gear_teeth",
    "module_mm",
    "tooth_form",
    "helix_angle_deg",
    "face_width_mm",
    "quality",
    "pinion_material",
    "gear_material",
    "center_distance_mm",
    "safety",
)


def of_stage(k: int, name: str) -> str:
    """The train's name for a column or a check of stage k, which counts from 0."""
    return f"stage{k + 1}_{name}"


def columns_for(stages: int) -> tuple[str, ...]:
    return (*COLUMNS, *(of_stage(k, name) for k in range(stages) for name in STAGE_COLUMNS))


def rows(verdict: TrainVerdict, tooth_forms: Sequence[str]) -> list[Row]:
    """One row for each candidate. `tooth_forms` has an entry for each of the pairs."""
    count, stages = verdict.rating.trains.x.shape[1], verdict.rating.trains.stages
    merits = {name: read(verdict).tolist() for name, read in MERITS.items()}
    of_stages = pair_rows(verdict.stages, tooth_forms, sampled=False)
    found = []
    for index, weakest in enumerate(verdict.weakest_stage.tolist()):
        own = list(enumerate(of_stages[index::count]))
        estimated = [(k, name) for k, row in own for name in row["estimated_checks"].split(";")]
        found.append(
            {
                "stage_count": stages,
                **{name: values[index] for name, values in merits.items()},
                "output_direction": "opposite" if stages % 2 else "same",
                "limiting_check": of_stage(weakest, own[weakest][1]["limiting_check"]),
                "estimated_checks": ";".join(of_stage(k, name) for k, name in estimated if name),
                **{of_stage(k, name): row[name] for k, row in own for name in STAGE_COLUMNS},
            }
        )
    return found


def stage_row(row: Row, k: int) -> Row:
    """What a train's row holds of stage k, under the names that a pair's row has."""
    return {name: row[of_stage(k, name)] for name in STAGE_COLUMNS}
