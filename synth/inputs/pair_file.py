"""A pair file: one given pair with its conditions. What it leaves out is filled in here."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from catalogs import Material, ToothForm
from constraints import sizing
from constraints.arrays import Floats, Ints, one
from constraints.geometry.bodies import Body
from constraints.geometry.pairs import ROLES, Gear, Pairs
from constraints.geometry.racks import make_rack
from constraints.geometry.tolerances import round_down, round_up
from constraints.geometry.tooth import Rack
from constraints.model.material_table import MaterialTable
from constraints.model.operation import Model, Operation
from constraints.model.rating import Rating
from constraints.proportions import with_body
from synth.common.errors import InputError
from synth.common.units import INCH_MM
from synth.inputs.bodies import given_body, require_body
from synth.inputs.conditions import read_conditions, write_conditions
from synth.inputs.document import FORMAT, Document
from synth.inputs.duty import with_cases
from synth.inputs.keys import CONDITION_KEYS, PAIR_KEYS
from synth.inputs.kinds import written_table

DEFAULT_QUALITY = 7
# The rules for tips and tolerances are read from a model, and a model needs some duty.
_IDLE = {"duty.torque": "1e-6 N*m", "duty.speed": "1 rpm"}


@dataclass(frozen=True)
class PairFile:
    """`pairs` holds arrays of length one. Tuples hold the pinion and then the gear."""

    name: str
    model: Model
    pairs: Pairs
    tooth_form: ToothForm
    materials: tuple[Material, Material]
    document: Document

    def to_dict(self, *, inline_rack: bool = False) -> dict[str, Any]:
        """As a file that holds every condition, and needs no catalog file."""
        document, conditions = self.document, self.model.conditions
        data: dict[str, Any] = {"format": FORMAT}
        for section, kinds in PAIR_KEYS.items():
            if section not in CONDITION_KEYS and (given := document.section(section)):
                data[section] = written_table(given, kinds)
        materials, forms = [*self.materials, conditions.environment.housing], [self.tooth_form]
        if inline_rack and isinstance(rack := document.written["pair.tooth_form"], Mapping):
            data["pair"]["tooth_form"], forms = dict(rack), []
        own = document.catalog.entries(materials, forms)
        return data | write_conditions(document, conditions) | own


def lone_role(document: Document) -> str | None:
    """The one gear that the file describes; None if it describes both, or neither."""
    roles = [role for role in ROLES if document.section(role)]
    return roles[0] if len(roles) == 1 else None


def pair_from_document(document: Document) -> PairFile:
    """Only a pair that cannot physically mesh is an `InputError`."""
    if role := lone_role(document):
        raise InputError(
            f"{document.origin}: [{ROLES[1 - ROLES.index(role)]}] is missing, and one gear alone "
            "cannot be rated. Add its mate, or draw it with `synth export`"
        )
    if not any(
        document.section(table).keys() - {"attachment", "bore"} for table in ("pair", *ROLES)
    ):
        raise InputError(
            f"{document.origin}: pair.module is missing, and so are the gears. If this is a spec, "
            "run `synth design` on it, and use a file from the designs folder of its results",
            "pair.module",
        )
    document = with_cases(document)
    pair = _unplaced_pair(document, ROLES)
    return replace(pair, pairs=_placed(document, pair.model, pair.pairs))


def lone_gear(document: Document, role: str) -> PairFile:
    """One gear alone, as for a spare part: it stands for both, and can be drawn but not rated."""
    unloaded = {key: raw for key, raw in document.written.items() if not key.startswith("duty.")}
    idle = replace(document, written=unloaded).changed(_IDLE)
    return replace(_unplaced_pair(idle, (role, role)), document=document)


def _unplaced_pair(document: Document, roles: tuple[str, str]) -> PairFile:
    """The gears of these two tables, at a center distance of zero."""
    conditions = read_conditions(document)
    given = document.section("pair")
    module = document.required("pair.module", "pair.diametral_pitch")
    form = document.required("pair.tooth_form")
    face_width = one(min(_face_width(document, role) for role in roles))
    pinion_teeth, gear_teeth = (document.required(f"{role}.teeth") for role in roles)
    pinion_material, gear_material = (document.required(f"{role}.material") for role in roles)
    if pinion_teeth > gear_teeth:
        document.refuse(
            "pinion.teeth",
            f"the pinion is the smaller gear, but gear.teeth = {gear_teeth}. Swap the two; for a "
            "step-up drive, give a duty.ratio below 1",
        )

    materials = pinion_material, gear_material
    model = Model(
        conditions,
        MaterialTable(materials, conditions.environment, conditions.assumptions.estimates),
    )
    first, second = np.array([0]), np.array([1])
    module = module or INCH_MM / given["diametral_pitch"]
    rack = make_rack([form], first, one(module), one(given.get("helix_angle", 0)))
    teeth = one(pinion_teeth), one(gear_teeth)
    operation = Operation(model, rack, teeth, (first, second), face_width)
    quality = np.array([given.get("quality", DEFAULT_QUALITY)])
    crowns = sizing.recommended_crowns(operation)
    if any(f"{role}.crown" in document.values for role in ROLES):
        crowns = one(0), one(0)
    pinion, gear = (
        read_gear(document, operation, quality, crowns[i], i) for i in map(ROLES.index, roles)
    )
    pairs = Pairs(rack, pinion, gear, one(0), quality)
    return PairFile(document.name, model, pairs, form, materials, document)


def _face_width(document: Document, role: str) -> float:
    own = f"{role}.face_width"
    return float(document.values.get(own, document.required("pair.face_width", own)))


def read_gear(
    document: Document, operation: Operation, quality: Ints, crown: Floats, index: int
) -> Gear:
    role, model, rack = ROLES[index], operation.model, operation.rack
    teeth, material = operation.teeth[index], operation.materials[index]
    given = {k: one(v) for k, v in document.section(role).items() if isinstance(v, float)}
    thickness_tolerance, tip_tolerance, composite = model.tolerances(rack, teeth, material, quality)
    thickness = given.get("thickness", rack.thickness(given.get("profile_shift", 0.0)))
    thickness_tolerance = given.get("thickness_tolerance", thickness_tolerance)
    tip = sizing.full_tip_diameter(rack, teeth, thickness)
    with_land = sizing.form_tip_diameter(model, rack, teeth, thickness, thickness_tolerance)
    gear = Gear(
        teeth,
        material,
        thickness,
        thickness_tolerance,
        given.get("tip_diameter", round_down(with_land) if with_land < tip else tip),
        given.get("tip_tolerance", tip_tolerance),
        given.get("composite_tolerance", composite),
        given.get("crown", crown),
        operation.face_width,
        Body.solid(operation.face_width),
    )
    _require_teeth(document, role, gear, rack)
    body = replace(
        given_body(document, role, finished=True), face_width=_face_width(document, role)
    )
    gear = with_body(operation, gear, index, body, (0.0, 0.0))
    require_body(document, role, gear.blank(rack))
    return gear


def _require_teeth(document: Document, role: str, gear: Gear, rack: Rack) -> None:
    """Refuse dimensions that do not describe a gear at all."""
    largest, smallest = gear.largest(rack), gear.smallest(rack)
    thickness_key = (
        f"{role}.{'thickness' if f'{role}.thickness' in document.values else 'profile_shift'}"
    )
    if abs(largest.shift[0]) > 2 + 1e-9 or gear.thickness[0] <= 0:
        low, high = (max(rack.thickness(shift)[0], 0) for shift in (-2.0, 2.0))
        document.refuse(
            thickness_key,
            f"this pitch has no such tooth. Accepted: {low:.3f} to {high:.3f} mm thick",
        )
    if smallest.thickness[0] <= 0:
        document.refuse(
            f"{role}.thickness_tolerance",
            f"it must be less than the thickness, {gear.thickness[0]:.3f} mm",
        )
    if smallest.root_radius[0] <= 0:
        document.refuse(
            thickness_key, "the tooth spaces would reach the center; add shift or teeth"
        )
    lowest = 2 * max(largest.base_radius[0], largest.root_radius[0])
    highest = 2 * largest.root_radius[0] + 10 * rack.module[0]
    if not lowest < gear.tip_diameter[0] <= highest:
        document.refuse(
            f"{role}.tip_diameter" if f"{role}.tip_diameter" in document.values else thickness_key,
            f"the tip diameter, {gear.tip_diameter[0]:.3f} mm, leaves no involute tooth. Accepted: "
            f"{lowest:.3f} to {highest:.3f} mm",
        )
    if smallest.tip_diameter[0] <= lowest:
        document.refuse(
            f"{role}.tip_tolerance",
            f"it removes the whole flank; keep it under {gear.tip_diameter[0] - lowest:.3f} mm",
        )


def _placed(document: Document, model: Model, pairs: Pairs) -> Pairs:
    """The pair at its center distance."""
    key = next(
        (k for k in ("pair.center_distance", "envelope.center_distance") if k in document.values),
        None,
    )
    unplaced = Rating(model, pairs).clearances
    if key:
        distance = document.values[key]
    else:
        # A pair that binds wherever it meshes is shown at its close mesh, where it fails.
        distance = sizing.least_center_distance(model, pairs) or round_up(unplaced.close_mesh)[0]
    pairs = replace(pairs, center_distance=one(distance))
    mesh = Rating(model, pairs).mesh
    if distance <= mesh.base_sum[0] or mesh.contact_ratio[0] <= 0:
        fault = "overlap to their base circles" if distance <= mesh.base_sum[0] else "do not touch"
        document.refuse(
            key or "envelope.center_tolerance",
            f"at this distance and its tolerance the gears {fault}. They mesh without backlash "
            f"at {unplaced.close_mesh[0]:.3f} mm",
        )
    return pairs
