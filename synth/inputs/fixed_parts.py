"""The dimensions that a spec fixes in `[pair]`, `[pinion]` and `[gear]`."""

from dataclasses import dataclass, replace

import numpy as np

from constraints.geometry.pairs import ROLES
from constraints.geometry.racks import make_rack
from constraints.model.conditions import Conditions
from constraints.model.material_table import MaterialTable
from constraints.model.operation import Model, Operation
from constraints.proportions import GivenBody
from constraints.sizing import Given
from synth.inputs.bodies import given_body
from synth.inputs.choices import Choices
from synth.inputs.document import Document
from synth.inputs.pair_file import DEFAULT_QUALITY, read_gear

_LENGTHS = (
    "thickness",
    "thickness_tolerance",
    "tip_diameter",
    "tip_tolerance",
    "composite_tolerance",
    "crown",
)


@dataclass(frozen=True)
class Parts:
    teeth: tuple[Given, Given]
    bodies: tuple[GivenBody, GivenBody]

    @property
    def shared_width(self) -> tuple[float, float]:
        """The least and the most face width that the gears can share, as far as it is given."""
        pinion, gear = (body.face_width for body in self.bodies)
        most = min(float(each) for each in (pinion, gear, np.inf) if each is not None)
        # A gear that we draw is as wide as the mesh; a pinion or a finished part may be wider.
        is_fixed = gear is not None and (pinion is not None or not self.bodies[1].finished)
        return most if is_fixed else 0.0, most


def read_parts(document: Document, conditions: Conditions, choices: Choices) -> Parts:
    pinion, gear = (
        _existing(document, conditions, choices, index)
        if conditions.conventions.existing[index]
        else {k: v for k, v in document.section(role).items() if k in (*_LENGTHS, "profile_shift")}
        for index, role in enumerate(ROLES)
    )
    first, second = (
        replace(given_body(document, role, finished=exists), face_width=_face(document, role))
        for role, exists in zip(ROLES, conditions.conventions.existing, strict=True)
    )
    return Parts((pinion, gear), (first, second))


def _face(document: Document, role: str) -> float | None:
    values = document.values
    width: float | None = values.get(f"{role}.face_width", values.get("pair.face_width"))
    return width


def _existing(document: Document, conditions: Conditions, choices: Choices, index: int) -> Given:
    """Every length of a finished gear, as a pair file would fill them in, but with no crown."""
    role = ROLES[index]
    materials = (choices.pinion_materials, choices.gear_materials)[index]
    fewest, most = (choices.pinion_teeth, choices.gear_teeth)[index]
    modules = choices.modules or ()
    for key, count in {
        "pair.module or pair.diametral_pitch": len(modules),
        "pair.tooth_form": len(choices.tooth_forms),
        "pair.helix_angle": len(choices.helix_angles),
        f"{role}.teeth": most - fewest + 1,
        f"{role}.material": len(materials),
    }.items():
        if count != 1:
            document.refuse(f"{role}.existing", f"a finished part cannot be searched; give {key}")
    if _face(document, role) is None:  # it is searched, and does not change the teeth
        document = document.changed({f"{role}.face_width": "1000 mm"})
    model = Model(conditions, MaterialTable(materials, conditions.environment))
    first, one = np.zeros(1, np.intp), np.ones(1)
    rack = make_rack(choices.tooth_forms, first, modules[0] * one, choices.helix_angles[0] * one)
    operation = Operation(model, rack, (most * one, most * one), (first, first), one)
    quality = first + document.values.get("pair.quality", DEFAULT_QUALITY)
    gear = read_gear(document, operation, quality, 0 * one, index)
    return {name: float(getattr(gear, name)[0]) for name in _LENGTHS}
