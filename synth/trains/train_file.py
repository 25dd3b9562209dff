"""A train file: stages and shafts with their conditions. Each stage becomes a pair file."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from numbers import Integral
from typing import Any

import numpy as np

from constraints.arrays import joined, taken
from constraints.geometry.pairs import ROLES, Pairs
from constraints.model.conditions import Duty
from constraints.model.material_table import MaterialTable
from constraints.model.operation import Model
from constraints.model.rating import Rating
from constraints.model.train import Box, Trains, duty_of, rate_stages
from synth.common.errors import InputError
from synth.inputs.conditions import read_conditions
from synth.inputs.document import (
    TRAIN_SECTIONS,
    CatalogSource,
    Document,
    Loaded,
    Overrides,
    Source,
    load,
    part_of,
    read_document,
)
from synth.inputs.duty import with_cases
from synth.inputs.keys import BOX_KEYS, MOST_STAGES, PAIR_KEYS, SHAFT_KEYS, STAGE_KEYS, TRAIN_KEYS
from synth.inputs.kinds import Vetted, key_name
from synth.inputs.kinds.numbers import Life
from synth.inputs.pair_file import PairFile, pair_from_document

_NUMBERED = re.compile(r"\s*(stage|shaft)s?\W?(\d{1,3})\]?\.(.+)", re.IGNORECASE)
_OF_THE_WHOLE = ("length", "height", "width", "pinion_bore", "gear_bore", *BOX_KEYS)
_PASSED_ON = ("shock", "service_factor", "reversing", "hours_per_day", "duty_cycle", "holding_time")


@dataclass(frozen=True)
class TrainFile:
    """`trains` holds one candidate. Each of `stages` has the duty that reaches its pinion."""

    name: str
    model: Model
    box: Box
    trains: Trains
    stages: tuple[PairFile, ...]
    document: Document  # the conditions
    warnings: tuple[str, ...]

    def index_of(self, stage: object) -> int:
        """Users count stages from 1."""
        if not isinstance(stage, Integral) or not 1 <= int(stage) <= len(self.stages):
            raise InputError(f"stage {stage}: the stages are 1 to {len(self.stages)}")
        return int(stage) - 1


def read_box(document: Document) -> Box:
    return Box(**{k: v for k, v in document.section("envelope").items() if k in BOX_KEYS})


def pair_or_train(
    source: Source, *, overrides: Overrides | None = None, catalog: CatalogSource = None
) -> Document | TrainFile:
    """A train if the file has `[[stages]]`, and else the document of a pair."""
    loaded = load(source, "pair")
    if not loaded.holds_train:
        return read_document(loaded, PAIR_KEYS, overrides, catalog)
    loaded = loaded if loaded.path else load(source, "train")
    return read_train(loaded, {} if overrides is None else overrides, catalog)


def read_train(loaded: Loaded, overrides: Overrides, catalog: CatalogSource = None) -> TrainFile:
    """Overrides reach a stage or a shaft by its number: "stages.2.gear.teeth", "shafts.3.x"."""
    if not isinstance(overrides, Mapping):
        raise InputError('overrides: expected a dict such as {"duty.power": "5 W"}')
    shared = {key: raw for key, raw in overrides.items() if not _NUMBERED.match(str(key))}
    others = {key: each for key, each in loaded.data.items() if key_name(key) not in TRAIN_SECTIONS}
    whole = with_cases(read_document(loaded._replace(data=others), TRAIN_KEYS, shared, catalog))
    conditions = read_conditions(whole)
    if not conditions.duty.pinion_drives:
        whole.refuse("duty.ratio", "a train only reduces the speed; give a ratio of 1 or more")
    stages, shafts = _parts(whole, loaded.data, overrides)

    def column(parts: list[Document], key: str) -> Any:
        return np.array([[part.required(key)] for part in parts], float)

    x, y, diameters = (column(shafts, f"shaft.{key}") for key in ("x", "y", "diameter"))
    for role, shaft in zip(ROLES, (shafts[0], shafts[-1]), strict=True):
        bore, diameter = f"envelope.{role}_bore", shaft.values["shaft.diameter"]
        if whole.values.get(bore, diameter) != diameter:
            whole.refuse(bore, f"its shaft is {diameter:g} mm; change that under [[shafts]]")
    distances = np.hypot(np.diff(x[:, 0]), np.diff(y[:, 0]))
    drawn = [
        pair_from_document(_as_pair(whole, stages, shafts, k, distance))
        for k, distance in enumerate(distances)
    ]
    materials = {material.id: material for stage in drawn for material in stage.materials}
    table = MaterialTable(
        list(materials.values()), conditions.environment, conditions.assumptions.estimates
    )
    model = Model(replace(conditions, conventions=drawn[0].model.conditions.conventions), table)
    pairs = joined([_in_table(stage, list(materials)) for stage in drawn])
    rating = rate_stages(model, pairs, diameters)
    return TrainFile(
        whole.name,
        model,
        read_box(whole),
        Trains(pairs, column(stages, "pinion.z"), column(stages, "gear.z"), x, y, diameters),
        tuple(_under_its_load(stage, rating, k) for k, stage in enumerate(drawn)),
        whole,
        (
            *whole.warnings,
            *(f"Stage {k}: {text}" for k, part in enumerate(stages, 1) for text in part.warnings),
            *(f"Shaft {k}: {text}" for k, part in enumerate(shafts, 1) for text in part.warnings),
        ),
    )


def _parts(
    whole: Document, data: Mapping[str, Any], overrides: Overrides
) -> tuple[list[Document], list[Document]]:
    """The stages and the shafts."""
    lists = {key_name(key): each for key, each in data.items()}
    stages, shafts = (lists.get(name) for name in TRAIN_SECTIONS)
    for name, tables in zip(TRAIN_SECTIONS, (stages, shafts), strict=True):
        if not isinstance(tables, list | tuple) or not all(isinstance(t, Mapping) for t in tables):
            whole.refuse(name, f"a train needs a table for each, headed [[{name}]]")
    assert stages is not None and shafts is not None
    if not 1 <= len(stages) <= MOST_STAGES:
        whole.refuse("stages", f"there are {len(stages)}; give 1 to {MOST_STAGES}")
    if len(shafts) != len(stages) + 1:
        whole.refuse("shafts", f"there are {len(shafts)}; these stages need {len(stages) + 1}")

    changes: dict[str, list[dict[str, object]]] = {
        "stage": [{} for _ in stages],
        "shaft": [{} for _ in shafts],
    }
    for key, raw in overrides.items():
        if found := _NUMBERED.match(str(key)):
            kind, number, name = found[1].lower(), int(found[2]), found[3]
            if not 1 <= number <= len(changes[kind]):
                whole.refuse(key, f"the {kind}s are numbered 1 to {len(changes[kind])}")
            section = "" if "." in name else "pair." if kind == "stage" else "shaft."
            changes[kind][number - 1][section + name] = raw

    def sections(stage: Mapping[str, Any]) -> dict[str, Any]:
        gears = {key: each for key, each in stage.items() if key_name(key) in ROLES}
        return {"pair": {key: each for key, each in stage.items() if key not in gears}, **gears}

    return [
        part_of(whole, f"stage {k + 1}", sections(stage), STAGE_KEYS, changes["stage"][k])
        for k, stage in enumerate(stages)
    ], [
        part_of(whole, f"shaft {k + 1}", {"shaft": shaft}, SHAFT_KEYS, changes["shaft"][k])
        for k, shaft in enumerate(shafts)
    ]


def _as_pair(
    whole: Document, stages: list[Document], shafts: list[Document], k: int, distance: float
) -> Document:
    """Stage k on its shafts, still under the duty of the whole train."""
    stage = stages[k]
    written = {"pair.center_distance": Vetted(f"{distance:.3f} mm")} | {
        key: raw
        for key, raw in (*whole.written.items(), *stage.written.items())
        if key.removeprefix("envelope.") not in _OF_THE_WHOLE and not key.endswith(".z")
    }
    for shaft, role in enumerate(ROLES, k):
        key = f"{role}.attachment"
        if shaft and stage.values.get(f"{role}.existing"):
            stage.refuse(f"{role}.existing", "in a train, only the input pinion can be marked so")
        if 0 < shaft < len(stages):
            gear = stages[shaft - 1].required("gear.material")
            pinion = stages[shaft].required("pinion.material")
            joint = "insert" if role == "gear" and pinion.metal and not gear.metal else "integral"
            if stage.values.get(key, joint) != joint:
                stage.refuse(key, f'on a pin, with these materials, it is "{joint}"; leave it out')
            written[key] = joint
        elif stage.values.get(key) == "free":
            stage.refuse(key, "the input and the output gear must pass their torque to the shaft")
        elif stage.values.get(key) == "integral":
            continue
        written[f"{role}.bore"] = shafts[shaft].written["shaft.diameter"]
    return Document(stage.name, stage.origin, PAIR_KEYS, whole.catalog, written).changed({})


def _in_table(stage: PairFile, ids: list[str]) -> Pairs:
    pinion, gear = (
        replace(gear, material=np.array([ids.index(material.id)]))
        for gear, material in zip(stage.pairs.gears, stage.materials, strict=True)
    )
    return replace(stage.pairs, pinion=pinion, gear=gear)


def _under_its_load(stage: PairFile, rating: Rating, k: int) -> PairFile:
    document = stage.document
    changes: dict[str, Any] = {
        key: None
        for key in document.written
        if key.startswith("duty.") and key.removeprefix("duty.") not in _PASSED_ON
    }
    values = _duty_values(
        duty_of(rating.conditions.duty, taken(rating.running.load, np.array([k])))
    )
    changes |= {f"duty.{key}": PAIR_KEYS["duty"][key].write(each) for key, each in values.items()}
    if (areas := rating.conditions.assumptions.housing_area) is not None:
        area = PAIR_KEYS["assumptions"]["housing_area"].write(np.take(areas, k))
        changes["assumptions.housing_area"] = area
    loaded = replace(document.changed(changes), doubts={})
    return replace(stage, model=Model(read_conditions(loaded), stage.model.table), document=loaded)


def _duty_values(duty: Duty) -> dict[str, Any]:
    """By the keys of `[duty]`, for a duty that is given as torques at the driving shaft."""
    cases = []
    for case in duty.cases:
        table = {"torque": case.load, "speed": case.speed, "share": case.share}
        if case.temperature is not None:
            table["temperature"] = case.temperature
        cases.append(table | ({"duration": case.duration} if case.duration else {}))
    values: dict[str, Any] = {"cases": cases}
    if len(cases) == 1 and len(cases[0]) == 3 and cases[0]["torque"] > 0:
        values = {key: cases[0][key] for key in ("torque", "speed") if cases[0][key]}
    if duty.life_in_cycles or not duty.stands:
        values["life"] = Life(duty.life, duty.life_in_cycles)
    else:
        values = {}  # the holding torque is its only load
    standing = {"peak_torque": duty.peak_torque, "holding_torque": duty.holding_torque}
    return values | {key: torque for key, torque in standing.items() if torque is not None}
