"""A train's parts as they are to be made, each in its place and with its teeth in phase. In mm."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from constraints.arrays import Floats
from constraints.geometry.bodies import Attachment
from constraints.geometry.pairs import ROLES
from synth.common.display import Display
from synth.common.errors import InputError, retold
from synth.common.version import __version__
from synth.parts.body import bore_fit
from synth.parts.compound import Compound
from synth.parts.drawing import FORMAT, Drawing, tidied
from synth.parts.gear_data import Data
from synth.parts.part import Part, make_parts
from synth.parts.settings import Settings
from synth.trains.checking import TrainResult
from synth.trains.phase import turns

# Options whose one value cannot suit every stage.
_OF_ONE_PAIR = (
    *([f"{role}_{name}" for role in ROLES] for name in ("shrinkage", "axial_shrinkage", "number")),
    ["master_thickness"],
    ["close_mesh"],
)


@dataclass(frozen=True)
class Wheel:
    """A pinion or a gear. `z` is that of its mid-face, in the box."""

    stage: int
    part: Part
    z: float

    @property
    def name(self) -> str:
        return f"stage {self.stage + 1} {self.part.role}"

    @property
    def faces(self) -> tuple[float, float]:
        return self.z - self.part.face_width / 2, self.z + self.part.face_width / 2


@dataclass(frozen=True)
class Placed:
    """What one shaft carries: a pinion, a gear, or a gear and then the next pinion."""

    shaft: int
    wheels: tuple[Wheel, ...]
    center: complex
    turn: float  # counter-clockwise from +X to a tooth of each wheel, at its mid-face

    @property
    def kind(self) -> str:
        return "compound" if len(self.wheels) > 1 else self.wheels[0].part.role

    @property
    def name(self) -> str:
        return f"shaft{self.shaft + 1}_{self.kind}"

    @property
    def inserted(self) -> bool:
        return self.kind == "compound" and self.wheels[0].part.body.attachment == Attachment.INSERT

    def _measured_from(self, floor: float) -> Compound:
        first, last = self.wheels[0], self.wheels[-1]
        if first is last:
            return Compound(((first.part, first.z - floor),))
        return Compound.of(first.part, first.z - floor, last.part, last.z - floor)

    @cached_property
    def origin(self) -> Floats:
        """In the box, of the part's own files: on its axis, at its lower end."""
        return np.array([self.center.real, self.center.imag, self._measured_from(0).ends[0]])

    @cached_property
    def solid(self) -> Compound:
        return self._measured_from(self.origin[2])

    @cached_property
    def halves(self) -> dict[str, Compound]:
        """The metal and the plastic, where the pinion is an insert."""
        if not self.inserted:
            return {}
        gear, pinion = ((wheel.part, wheel.z - self.origin[2]) for wheel in self.wheels)
        return {"insert": Compound.insert_of(*gear, *pinion), "molding": Compound((gear,))}


def stage_drawing(train: TrainResult, k: int, settings: Settings) -> Drawing:
    """Of stage k, from 0. A gear and the next pinion have one hand, so their thrusts oppose."""

    def on_its_shaft(part: Part) -> Part:
        """Half of a compound gear turns on its pin, and so needs a running fit."""
        if not 0 < k + part.index < len(train.stages):
            return part
        other = f"stage {k + 2} pinion" if part.index else f"stage {k} gear"
        body = replace(part.body, fit=bore_fit(part.body.bore, machined_metal=False, running=True))
        if body.attachment == Attachment.INTEGRAL:
            body = replace(body, attachment=Attachment.FREE)
        return replace(part, body=body, joined_to=other)

    stage = train.stages[k]
    with retold(InputError, f"stage {k + 1}: "):
        made = make_parts(stage, replace(settings, hand=settings.hand_after(k)))
        drawing = Drawing(stage.pair, tuple(map(on_its_shaft, made)), settings, stage, train)
        drawing.data  # noqa: B018 (it refuses options that do not suit the stage)
    return drawing


@dataclass(frozen=True)
class Assembly:
    result: TrainResult
    settings: Settings

    def __post_init__(self) -> None:
        for names in _OF_ONE_PAIR:
            if any(getattr(self.settings, name) is not None for name in names):
                flags = " and ".join(f"--{name.replace('_', '-')}" for name in names)
                raise InputError(
                    f"{flags}: for one pair, and this is a train. Leave that out, or export one "
                    "stage with --stage N"
                )

    @cached_property
    def stages(self) -> list[Drawing]:
        return [
            stage_drawing(self.result, k, self.settings) for k in range(len(self.result.stages))
        ]

    @cached_property
    def parts(self) -> list[Placed]:
        """One for each shaft. Every tooth in mesh stands in the middle of its backlash."""
        trains = self.result.train.trains
        centers = (trains.x + 1j * trains.y)[:, 0].tolist()
        wheels: list[list[Wheel]] = [[] for _ in centers]
        leads = []
        for k, drawing in enumerate(self.stages):
            pinion, gear = (
                Wheel(k, part, float(z[k, 0]) + part.face_width / 2)
                for part, z in zip(drawing.parts, (trains.pinion_z, trains.gear_z), strict=True)
            )
            wheels[k].append(pinion)
            wheels[k + 1].append(gear)
            leads.append([pinion.part.twist * (gear.z - pinion.z)])
        angles = turns(trains, np.array(leads))[:, 0].tolist()
        return [Placed(k, tuple(wheels[k]), center, angles[k]) for k, center in enumerate(centers)]

    @cached_property
    def shafts(self) -> list[Data]:
        """With what the housing must do for each: the walls that it stands in."""
        count, width = len(self.stages), self.result.values["width_mm"]
        axes = self.result.verdict.rating.stack.axes[:, 0].tolist()
        return [
            {
                "shaft": k + 1,
                "role": {0: "input", count: "output"}.get(k, "pin"),
                **shaft,
                "in_lower_wall": shaft["z_min_mm"] == 0,
                "in_upper_wall": math.isclose(shaft["z_max_mm"], width),
                "on_axis_of": axes[k] + 1 if axes[k] != k else None,
                "part": part.name,
                "part_z_min_mm": float(part.origin[2]),
                "part_z_max_mm": round(float(part.origin[2]) + part.solid.ends[1], 9),
                "part_turn_deg": math.degrees(part.turn),
            }
            for k, (shaft, part) in enumerate(zip(self.result.shafts, self.parts, strict=True))
        ]

    @cached_property
    def data(self) -> Data:
        """All that the train's `drawing.json` holds."""
        result = self.result
        data = {
            "format": FORMAT,
            "version": __version__,
            "name": result.train.name,
            "passes": result.passes,
            "verdict": result.kind,
            "failed_checks": result.failed,
            **result.values,
            "estimated_checks": [check.name for check in result.checks if check.estimated],
            "clearance_mm": result.train.box.clearance,
            "shafts": self.shafts,
            "assembly_order": [shaft + 1 for shaft in result.assembly_order],
            "stages": [each.data | result.stage_places(k) for k, each in enumerate(self.stages)],
            "warnings": self.warnings(Display()),
        }
        return {key: tidied(value) for key, value in data.items()}

    def warnings(self, display: Display) -> list[str]:
        """For the engineer."""
        first, *others = (drawing.unused_settings() for drawing in self.stages)
        unused = [text for text in first if all(text in each for each in others)]
        return self.result.warnings + unused + self.making_warnings(display)

    def making_warnings(self, display: Display) -> list[str]:
        return [
            f"Stage {k}: {text}"
            for k, drawing in enumerate(self.stages, 1)
            for text in drawing.making_warnings(display)
        ]
