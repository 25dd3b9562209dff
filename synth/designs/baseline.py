"""The user's current design, rated under a spec's conditions and held against a front."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from catalogs import Catalog, builtin_catalog
from constraints.arrays import Bools, Floats
from constraints.geometry.pairs import ROLES
from synth.common.errors import InputError
from synth.inputs.conditions import write_conditions
from synth.inputs.document import Document, Source, load, read_document
from synth.inputs.keys import CONDITION_KEYS, PAIR_KEYS
from synth.inputs.objectives import Objective
from synth.inputs.pair_file import pair_from_document
from synth.inputs.spec import Spec
from synth.pairs.checking import CheckResult
from synth.pairs.columns import MERITS, Row
from synth.search.designs import Designs

# Closer than this is a tie, so that a saved design never beats itself by roundoff.
_TIE = 1e-9
# Keys that stand among a pair file's conditions but describe its parts, and where they belong.
_OF_THE_PARTS = {
    "envelope.center_distance": ["pair.center_distance"],
    **{
        f"assumptions.{name}": [f"{role}.{name}" for role in ROLES]
        for name in ("thickness_tolerance", "tip_tolerance", "composite_tolerance")
    },
}


@dataclass(frozen=True)
class Baseline:
    rated: CheckResult
    pair: dict[str, Any]  # a self-contained pair file, with the spec's conditions
    replaced: list[str]  # what the user's file says otherwise than the spec
    filled_in: list[str]  # dimensions that the file leaves to the conditions

    @property
    def name(self) -> str:
        return self.rated.pair.name


@dataclass(frozen=True)
class Comparison:
    """One design beats another if it is no worse in any objective and better in one."""

    baseline: Baseline
    beaten_by: list[int]  # ranks
    beats: list[int]  # ranks; none if the baseline fails a check
    beaten_by_unlisted: int | None  # among all that were found; None if a listed design beats it

    def to_dict(self) -> dict[str, Any]:
        baseline = self.baseline
        return {
            "name": baseline.name,
            "passes": baseline.rated.passes,
            "failed_checks": baseline.rated.failed,
            "beaten_by": self.beaten_by,
            "beats": self.beats,
            "beaten_by_unlisted": self.beaten_by_unlisted,
            "replaced": baseline.replaced,
            "filled_in": baseline.filled_in,
            "warnings": baseline.rated.warnings,
            "values": baseline.rated.values,
            "pair": baseline.pair,
        }


def load_baseline(source: Source, spec: Spec) -> Baseline:
    """The parts come from the pair file. Conditions, limits and material data are the spec's."""
    own = _read(source, spec.catalog)
    parts = {key: raw for key, raw in own.written.items() if not _is_condition(key)}
    for key, homes in _OF_THE_PARTS.items():
        if key in own.written:
            parts = dict.fromkeys(homes, own.written[key]) | parts
    conditions = {key: raw for key, raw in spec.document.written.items() if _is_condition(key)}
    own_forms = {
        id: form
        for id, form in own.catalog.tooth_forms.items()
        if builtin_catalog().tooth_forms.get(id) != form
    }
    catalog = Catalog(
        {**own.catalog.materials, **spec.catalog.materials},
        {**spec.catalog.tooth_forms, **own_forms},
    )
    origin = f"{own.origin}, under the spec's conditions"
    document = Document(own.name, origin, PAIR_KEYS, catalog, parts | conditions).changed({})
    rated = CheckResult(pair_from_document(document))
    pair = rated.pair.to_dict(inline_rack=True)
    return Baseline(rated, pair, _replaced(own, rated), _filled_in(rated))


def compare(
    baseline: Baseline, rows: Sequence[Row], found: Designs, objectives: Sequence[Objective]
) -> Comparison:
    """`rows` are the listed designs, and `found` all the non-dominated ones."""
    if not rows:
        return Comparison(baseline, [], [], 0)
    own = _scores([[baseline.rated.values[o.column]] for o in objectives], objectives)
    listed = _scores([[row[o.column] for row in rows] for o in objectives], objectives)
    beaten_by = _ranks(_beats(listed, own))
    beats = _ranks(_beats(own, listed)) if baseline.rated.passes else []
    if beaten_by:
        return Comparison(baseline, beaten_by, beats, None)
    every = _scores([MERITS[o.column](found.verdict) for o in objectives], objectives)
    return Comparison(baseline, [], beats, int(_beats(every, own).sum()))


def _scores(columns: Sequence[Any], objectives: Sequence[Objective]) -> Floats:
    """A row for each objective, capped as in the search and signed so that less is better."""
    return np.array(
        [
            np.minimum(np.array(column, float), o.cap) * (-1 if o.maximize else 1)
            for column, o in zip(columns, objectives, strict=True)
        ]
    )


def _beats(first: Floats, second: Floats) -> Bools:
    tie = _TIE * np.abs(second)
    return np.asarray((first <= second + tie).all(axis=0) & (first < second - tie).any(axis=0))


def _ranks(chosen: Bools) -> list[int]:
    return [int(index) + 1 for index in np.flatnonzero(chosen)]


def _is_condition(key: str) -> bool:
    return key.partition(".")[0] in CONDITION_KEYS


def _read(source: Source, catalog: Catalog) -> Document:
    try:
        return read_document(load(source, "baseline"), PAIR_KEYS)
    except InputError:
        # It may name a material or a tooth form that only the spec's catalog has.
        entries = catalog.entries(catalog.materials.values(), catalog.tooth_forms.values())
        return read_document(load(source, "baseline"), PAIR_KEYS, catalog=entries)


def _replaced(own: Document, rated: CheckResult) -> list[str]:
    used = write_conditions(rated.pair.document, rated.pair.model.conditions)
    keys = [
        f"{section}.{name}"
        for section, kinds in CONDITION_KEYS.items()
        for name, value in own.section(section).items()
        if kinds[name].write(value) != used.get(section, {}).get(name)
    ]
    keys += [
        f"materials.{material.id}"
        for material in rated.pair.materials
        if own.catalog.materials.get(material.id)
        not in (None, material, builtin_catalog().materials.get(material.id))
    ]
    return [key for key in dict.fromkeys(keys) if key not in _OF_THE_PARTS]


def _filled_in(rated: CheckResult) -> list[str]:
    given = rated.pair.document.values
    keys = [] if "pair.center_distance" in given else ["pair.center_distance"]
    return keys + [
        f"{role}.crown"
        for role in ROLES
        if rated.values[f"{role}_crown_mm"] and f"{role}.crown" not in given
    ]
