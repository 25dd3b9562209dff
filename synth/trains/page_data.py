"""Rated trains as a page gets them: all that train.js shows of each, with their stages as pairs."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from constraints.arrays import Floats
from constraints.checks.train import TrainVerdict
from synth.common.display import Display
from synth.pages.check_bars import bars_of, describe
from synth.pages.encoding import Field, packed, rounded
from synth.pages.pair_data import FIELDS, RatedPairs, pair_data
from synth.pairs import columns as of_pairs
from synth.pairs.columns import Row
from synth.trains.check_screen import limit_name, output_sentences
from synth.trains.columns import COLUMNS
from synth.trains.phase import turns

_OWN_FIELDS = (
    Field("stage_count", "Stages", decimals=0),
    Field("efficiency", "Efficiency", decimals=3),
    Field("output_torque_nm", "Output torque", "N·m"),
    Field("backlash_output_deg", "Output backlash", "deg", 2),
    Field("shaft_distance_mm", "Input to output", "mm"),
)
_TORQUE, _SPEED = Field("torque", "Pinion torque", "N·m"), Field("speed", "Pinion speed", "rpm")
_LENGTH = Field("", "", "mm")


class RatedTrains(NamedTuple):
    """Of one stage count. `files` holds their train files by name, in order."""

    verdict: TrainVerdict
    rows: Sequence[Row]
    tooth_forms: Sequence[str]
    files: Mapping[str, str]


def train_data(groups: Sequence[RatedTrains], display: Display) -> dict[str, Any]:
    """`trains` and `groups` have an entry for each group; the second holds it stage by stage."""
    stages = [
        RatedPairs(verdict.stages, of_pairs.rows(verdict.stages, forms, sampled=False), files)
        for verdict, _, forms, files in groups
    ]
    data = pair_data(stages, display)
    data["fields"] |= {f.key: f.describe(display) for f in (*_OWN_FIELDS, _TORQUE, _SPEED)}
    fields = [*_OWN_FIELDS, *(field for field in FIELDS if field.key in COLUMNS)]
    data["trains"] = []
    for (verdict, rows, *_), pairs in zip(groups, data["groups"], strict=True):
        shafts = verdict.rating.stages.shafts
        for field, values in ((_TORQUE, shafts.input_torque), (_SPEED, shafts.input_speed)):
            pairs["values"][field.key] = field.column(values.tolist(), display)
        found = [(*each, m) for each, m in zip(verdict.findings, verdict.margins, strict=True)]
        bars = bars_of(sorted(found, key=lambda each: each[0].family), display)
        data["checks"] |= {c.name: describe(c, display) for c, *_ in found if c.name in bars}
        for name in (row["limiting_check"] for row in rows):
            data["checks"][name] = {"label": limit_name(name)}
        data["trains"].append(
            {
                "ranks": [row["rank"] for row in rows],
                "values": {f.key: f.column([row[f.key] for row in rows], display) for f in fields},
                "checks": bars,
                "output": [" ".join(output_sentences(row, display)) for row in rows],
                "layout": _layout(verdict, display),
                **{key: pairs.pop(key) for key in ("file_names", "files")},
            }
        )
    return data


def _layout(verdict: TrainVerdict, display: Display) -> dict[str, list[Any]]:
    """A column for each shaft, or for each stage."""
    trains = verdict.rating.trains
    lengths: dict[str, Floats] = {
        "x": trains.x,
        "y": trains.y,
        "diameter": trains.diameters,
        **dict(zip(("low", "high"), verdict.rating.stack.spans, strict=True)),
        "pinion_z": trains.pinion_z,
        "gear_z": trains.gear_z,
    }
    found = {k: [_LENGTH.column(row, display) for row in v.tolist()] for k, v in lengths.items()}
    angles = np.degrees(turns(trains)).tolist()
    return found | {"turn": [packed(rounded(row, ".3f")) for row in angles]}
