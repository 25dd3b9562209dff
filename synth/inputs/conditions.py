"""The sections that specs and pair files share."""

from dataclasses import fields, replace
from typing import Any

from constraints.geometry.pairs import ROLES
from constraints.model.conditions import (
    Assumptions,
    Charts,
    Conditions,
    Conventions,
    CostRates,
    Envelope,
    Environment,
    Limits,
)
from synth.inputs.document import Document
from synth.inputs.duty import read_duty, stored_duty
from synth.inputs.keys import BOX_KEYS, CONDITION_KEYS
from synth.inputs.kinds import written_table

DEFAULT_HOUSING = "aluminum"


def read_conditions(document: Document) -> Conditions:
    environment = {"housing": document.catalog.material(DEFAULT_HOUSING)}
    conditions = Conditions(
        read_duty(document),
        Envelope(**{k: v for k, v in document.section("envelope").items() if k not in BOX_KEYS}),
        Environment(**environment | document.section("environment")),  # type: ignore[arg-type]
        Limits(**document.section("limits")),
        Assumptions(**document.section("assumptions")),
        CostRates(**document.section("cost")),
        Charts(**document.section("handbook")),
        Conventions(tuple(document.values.get(f"{role}.existing", False) for role in ROLES)),
    )
    if conditions.limits.handbook == "hertz" and conditions.handbook.surface_stress is None:
        document.refuse(
            "limits.handbook",
            "it needs handbook.surface_stress, the allowable stress from SDP/SI figure 18-6",
        )
    for section, low, high in (
        ("environment", "temperature_min", "temperature_max"),
        ("limits", "face_width_min_modules", "face_width_max_modules"),
        ("limits", "face_width_min", "face_width_max_molded"),
        ("limits", "quality_min_molded", "quality_max_molded"),
        ("envelope", "center_distance", "length"),
    ):
        _require_order(document, getattr(conditions, section), section, low, high)
    return _with_every_case(conditions)


def _with_every_case(conditions: Conditions) -> Conditions:
    """A case that is hotter or colder than the ambient range widens it, but not for the others."""
    duty, environment = conditions.duty, conditions.environment
    low, high = environment.temperature_min, environment.temperature_max
    given = [case.temperature for case in duty.cases if case.temperature is not None]
    if all(low <= each <= high for each in given):
        return conditions
    cases = (replace(c, temperature=high) if c.temperature is None else c for c in duty.cases)
    wider = replace(
        environment, temperature_min=min(low, *given), temperature_max=max(high, *given)
    )
    return replace(conditions, duty=replace(duty, cases=tuple(cases)), environment=wider)


def _require_order(document: Document, values: object, section: str, low: str, high: str) -> None:
    least, most = getattr(values, low), getattr(values, high)
    if least is None or most is None or least <= most:
        return
    key, other, word = (low, high, "above")
    if f"{section}.{low}" not in document.written:
        key, other, word = (high, low, "below")
    limit = document.keys[section][other].write(getattr(values, other))
    default = "" if f"{section}.{other}" in document.written else " by default"
    document.refuse(
        f"{section}.{key}", f"it is {word} {section}.{other}, which is {limit}{default}"
    )


def write_conditions(document: Document, conditions: Conditions) -> dict[str, dict[str, Any]]:
    """The sections in SI with every default filled in, so that they outlive a change of default."""
    tables: dict[str, dict[str, Any]] = {}
    for section, kinds in CONDITION_KEYS.items():
        part = getattr(conditions, section)
        values = {field.name: getattr(part, field.name) for field in fields(part)}
        if section == "duty":
            values = stored_duty(document, part)
        elif section == "environment":  # as it was before any case widened it
            ends = ("temperature_min", "temperature_max")
            values |= {key: getattr(Environment, key) for key in ends} | document.section(section)
        if given := {key: values[key] for key in kinds if values.get(key) is not None}:
            tables[section] = written_table(given, kinds)
    return tables
