"""The named results that a row of `front.csv` and `synth check --json` share."""

import math
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from constraints.arrays import Bools, Floats, highest
from constraints.checks import Verdict
from constraints.checks.assembly import assembly_yield
from constraints.checks.evidence import Usage
from constraints.geometry.bodies import Attachment
from constraints.geometry.pairs import ROLES
from constraints.model.climates import reference_climate
from constraints.model.exact_parts import nominal
from constraints.model.rating import Rating, Side

Row = dict[str, Any]

# How each objective is read, by its column.
MERITS: dict[str, Callable[[Verdict], Floats]] = {
    "package_cm3": lambda verdict: verdict.rating.package,
    "size_cm3": lambda verdict: verdict.rating.size,
    "cost_usd": lambda verdict: verdict.rating.cost,
    "safety": lambda verdict: verdict.safety,
    "center_distance_mm": lambda verdict: verdict.rating.pairs.center_distance,
    "mass_g": lambda verdict: verdict.rating.mass,
    "loss_w": lambda verdict: verdict.rating.loss,
    "backlash_max_mm": lambda verdict: verdict.rating.clearances.backlash_max,
    "contact_ratio_min": lambda verdict: verdict.rating.clearances.contact_ratio_min,
    "transmission_error_um": lambda verdict: 1000 * verdict.rating.running.transmission_error,
}

_PAIR = """module_mm tooth_form pressure_angle_deg addendum dedendum root_radius helix_angle_deg
    face_width_mm quality ratio center_distance_mm center_distance_max_mm close_mesh_mm
    working_pressure_angle_deg"""
_GEAR = """teeth material profile_shift thickness_mm thickness_min_mm tip_diameter_mm
    tip_diameter_min_mm root_diameter_mm composite_tolerance_mm growth_hot growth_cold form_factor
    notch_factor root_stress_mpa root_safety root_temperature_c flank_temperature_c wear_mm
    notch_correction root_thickness_mm flank_safety crown_mm"""
_MESH = """housing_growth_hot housing_growth_cold contact_ratio_drawing contact_ratio_min
    overlap_ratio recess_percent backlash_min_mm backlash_max_mm flank_stress_mpa loss_factor
    deflection_mm load_concentration root_safety_ratio transmission_error_um"""
_MERIT = (
    "length_mm height_mm size_cm3 mass_g cost_usd loss_w safety limiting_check estimated_checks"
)
_SHAFTS = """efficiency output_torque_nm output_speed_rpm tangential_force_n radial_force_n
    axial_force_n"""
_STACK = "contact_ratio_nominal backlash_nominal_mm assembly_yield"
_BODY = """face_width_mm bore_mm attachment insert_diameter_mm hub_diameter_mm hub_length_mm
    web_thickness_mm rim_thickness_mm rim_factor bore_min_mm bore_max_mm mass_g"""
_ROOM = "width_mm package_cm3 tooling_usd"
COLUMNS = (
    *_PAIR.split(),
    *(f"{role}_{name}" for role in ROLES for name in _GEAR.split()),
    *_MESH.split(),
    *_MERIT.split(),
    *_SHAFTS.split(),
    *(f"{role}_{name}" for role in ROLES for name in _BODY.split()),
    *_ROOM.split(),
    *_STACK.split(),
)


def rows(verdict: Verdict, tooth_forms: Sequence[str], *, sampled: bool = True) -> list[Row]:
    """One row for each candidate, in plain Python values; None where a value does not apply.

    `assembly_yield` rates thousands of exact parts, and is None unless `sampled`.
    """
    rating = verdict.rating
    columns: dict[str, Any] = {name: read(verdict) for name, read in MERITS.items()}
    columns |= _pair_columns(rating)
    for side in rating.sides:
        own = _gear_columns(rating, side) | _body_columns(side)
        columns |= {f"{side.role}_{name}": values for name, values in own.items()}
    limiting = verdict.capacity_ratios.argmin(axis=0)
    columns |= {
        "tooth_form": list(tooth_forms),
        "assembly_yield": assembly_yield(rating) if sampled else np.nan,
        "limiting_check": [verdict.safety_checks[row].name for row in limiting],
        "estimated_checks": [";".join(names) for names in estimated_checks(verdict)],
    }
    listed = [_plain(columns[name], len(rating.pairs)) for name in COLUMNS]
    return [dict(zip(COLUMNS, values, strict=True)) for values in zip(*listed, strict=True)]


def _plain(column: Any, count: int) -> list[Any]:
    if isinstance(column, list):
        return column
    return [v if math.isfinite(v) else None for v in np.broadcast_to(column, count).tolist()]


def _degrees(angle: Floats) -> Floats:
    """Rounded, so that an angle given as 20° comes back as 20."""
    return np.degrees(angle).round(10)


def _pair_columns(rating: Rating) -> dict[str, Any]:
    rack, mesh, running = rating.rack, rating.mesh, rating.running
    middle = nominal(rating).clearances.loose_in([reference_climate(rating.conditions.environment)])
    return {
        "module_mm": rack.module,
        "pressure_angle_deg": _degrees(rack.pressure_angle),
        "addendum": rack.addendum,
        "dedendum": rack.dedendum,
        "root_radius": rack.root_radius,
        "helix_angle_deg": _degrees(rack.helix_angle),
        "face_width_mm": rating.pairs.face_width,
        "quality": [f"Q{number}" for number in rating.pairs.quality],
        "ratio": rating.ratio,
        "center_distance_max_mm": mesh.center_distance.round(12),
        "close_mesh_mm": rating.clearances.close_mesh,
        "working_pressure_angle_deg": _degrees(np.arctan(mesh.tan_working)),
        "housing_growth_hot": rating.hot.housing[0] - 1,
        "housing_growth_cold": rating.cold.housing[0] - 1,
        "contact_ratio_drawing": mesh.contact_ratio,
        "overlap_ratio": running.overlap_ratio,
        "recess_percent": 100 * rating.recess_and_approach[0] / mesh.contact_ratio,
        "backlash_min_mm": rating.clearances.backlash_min,
        "flank_stress_mpa": highest(running.flank_stresses_at(running.load.ambient)),
        "loss_factor": running.loss_factor,
        "deflection_mm": running.deflection,
        "load_concentration": running.load_concentration(rating.operation.force),
        "root_safety_ratio": rating.pinion.root.safety / rating.gear.root.safety,
        "length_mm": rating.length,
        "height_mm": rating.height,
        "width_mm": rating.overall_width,
        "tooling_usd": rating.tooling,
        "contact_ratio_nominal": middle.contact_ratio[0],
        "backlash_nominal_mm": middle.backlash[0],
        "efficiency": rating.shafts.efficiency,
        "output_torque_nm": rating.shafts.output_torque,
        "output_speed_rpm": rating.shafts.output_speed,
        "tangential_force_n": rating.shafts.tangential_force,
        "radial_force_n": rating.shafts.radial_force,
        "axial_force_n": rating.shafts.axial_force,
    }


def only(applies: Bools, values: Floats) -> Floats:
    return np.where(applies, values, np.nan)


def _body_columns(side: Side) -> dict[str, Any]:
    blank, body = side.blank, side.drawn.body
    return {
        "face_width_mm": blank.face_width,
        "bore_mm": only(body.bore > 0, body.bore),
        "attachment": [Attachment(each).word for each in body.attachment],
        "insert_diameter_mm": only(body.insert_diameter > 0, body.insert_diameter),
        "hub_diameter_mm": only(blank.has_hub, body.hub_diameter),
        "hub_length_mm": only(blank.has_hub, body.hub_length),
        "web_thickness_mm": only(blank.webbed, body.web_thickness),
        "rim_thickness_mm": blank.rim,
        "rim_factor": side.root.rim_factor,
        "bore_min_mm": only(blank.needs_bore, side.hub.least_bore),
        "bore_max_mm": only(blank.needs_bore, blank.largest_bore),
        "mass_g": side.making.mass,
    }


def _gear_columns(rating: Rating, side: Side) -> dict[str, Any]:
    return {
        "teeth": side.drawn.teeth.astype(int),
        "material": [rating.table.materials[index].id for index in side.material],
        "profile_shift": side.largest.shift.round(14) + 0.0,
        "thickness_mm": side.drawn.thickness,
        "thickness_min_mm": side.smallest.thickness.round(12),
        "tip_diameter_mm": side.drawn.tip_diameter,
        "tip_diameter_min_mm": side.smallest.tip_diameter.round(12),
        "root_diameter_mm": 2 * side.largest.root_radius,
        "composite_tolerance_mm": side.drawn.composite_tolerance,
        "growth_hot": getattr(rating.hot, side.role)[0] - 1,
        "growth_cold": getattr(rating.cold, side.role)[0] - 1,
        "form_factor": side.root.section.form_factor,
        "notch_factor": side.root.section.notch_factor,
        "root_stress_mpa": highest(side.root.stresses),
        "root_safety": side.root.safety,
        "root_temperature_c": only(side.plastic, side.root.temperature),
        "flank_temperature_c": only(side.plastic, side.flank.temperature),
        "wear_mm": only(side.flank.wears, side.flank.wear),
        "notch_correction": side.root.section.notch_correction,
        "root_thickness_mm": side.root.section.thickness * rating.rack.module,
        "flank_safety": only(side.plastic, side.flank.safety),
        "crown_mm": side.drawn.crown,
    }


def usage(rating: Rating, index: int) -> Usage:
    """How candidate `index` uses its materials."""
    pinion, gear = (rating.table.materials[side.material[index]] for side in rating.sides)
    cycles = float(rating.pinion.cycles[index]), float(rating.gear.cycles[index])
    hot = float(rating.pinion.root.temperature[index]), float(rating.gear.root.temperature[index])
    first, second = (float(side.flank.temperature[index]) for side in rating.sides)
    return Usage(rating.conditions, (pinion, gear), cycles, hot, (first, second))


def estimated_checks(verdict: Verdict) -> list[list[str]]:
    """For each candidate, the checks that apply to it and rest on estimated data."""
    applies = np.isfinite(verdict.margins)
    known: dict[object, list[int]] = {}
    names = []
    for index in range(applies.shape[1]):
        used = usage(verdict.rating, index)
        key = used.key
        if key not in known:
            known[key] = [row for row, c in enumerate(verdict.checks) if used.is_estimated(c)]
        names.append([verdict.checks[row].name for row in known[key] if applies[row, index]])
    return names
