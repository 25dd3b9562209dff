"""The kinds of value that a load spectrum and a standing load take."""

from collections.abc import Mapping
from typing import Any

from catalogs import Catalog
from catalogs.reading import shown
from synth.common import units
from synth.common.errors import retold
from synth.common.numbers import BadValue
from synth.inputs.hints import did_you_mean, meant_keys
from synth.inputs.kinds import Kind, key_name, written_table
from synth.inputs.kinds.numbers import Quantity

MOST_CASES = 100
LOADS = ("torque", "power", "output_torque")
SPEEDS = ("speed", "output_speed")


class _Share(Quantity):
    def doubt(self, raw: object, catalog: Catalog) -> str:
        return ""  # the shares must make 100 %, which settles it


_SIGNED_TORQUE = Quantity(units.TORQUE, -1e5, 1e5)
_SPEED = Quantity(units.SPEED, 0, 200_000)
CASE_KEYS: dict[str, Kind] = {
    "torque": _SIGNED_TORQUE,
    "power": Quantity(units.POWER, -1e6, 1e6),
    "output_torque": _SIGNED_TORQUE,
    "speed": _SPEED,
    "output_speed": _SPEED,
    "share": _Share(units.PERCENT, 0, 100, 0.01),
    "temperature": Quantity(units.TEMPERATURE, -100, 300),
    "duration": Quantity(units.DURATION, 1e-3, 1e9),
}


class Cases(Kind):
    """`[[duty.cases]]`: for each case, its values by key."""

    def parse(self, raw: object, catalog: Catalog) -> tuple[dict[str, float], ...]:
        if not isinstance(raw, list | tuple) or not all(isinstance(each, Mapping) for each in raw):
            raise BadValue("it is not a list of tables; head each case with [[duty.cases]]")
        if not 0 < len(raw) <= MOST_CASES:
            raise BadValue(f"it has {len(raw)} cases")
        cases = []
        for number, table in enumerate(raw, 1):
            with retold(BadValue, f"case {number}: ", BadValue):
                cases.append(read_case(table, catalog))
        return tuple(cases)

    def _doubt(self, raw: Any, catalog: Catalog) -> str:
        doubts = []
        for number, table in enumerate(raw, 1):
            for key, value in table.items():
                place = f"case {number}, {key} = {shown(value)}"
                with retold(BadValue, f"{place}: ", BadValue):
                    if doubt := CASE_KEYS[key_name(key)].doubt(value, catalog):
                        doubts.append(f"{place}: {doubt}")
        return ". ".join(doubts[:3])

    def write(self, value: tuple[dict[str, float], ...]) -> list[dict[str, object]]:
        return [written_table(case, CASE_KEYS) for case in value]

    def accepted(self, catalog: Catalog) -> str:
        return (
            f"1 to {MOST_CASES} cases, each with torque, power or output_torque; speed or "
            "output_speed; share; and optionally temperature and duration"
        )


def read_case(table: Mapping[str, Any], catalog: Catalog) -> dict[str, float]:
    values: dict[str, float] = {}
    for written, raw in table.items():
        key = key_name(written)
        if key not in CASE_KEYS:
            hint = did_you_mean(meant_keys(key[:100], CASE_KEYS))
            raise BadValue(f"unknown key {shown(written)}.{hint}")
        if key in values:
            raise BadValue(f"{key} is given twice")
        with retold(BadValue, f"{key} = {shown(raw)}: ", BadValue):
            values[key] = CASE_KEYS[key].parse(raw, catalog)
    for rivals in (LOADS, SPEEDS):
        if len(given := [key for key in rivals if key in values]) > 1:
            raise BadValue(f"{given[1]} contradicts {given[0]}; keep one")
    if not any(key in values for key in LOADS):
        raise BadValue("it has no torque, power or output_torque")
    return {key: values[key] for key in CASE_KEYS if key in values}


class FileName(Kind):
    def parse(self, raw: object, catalog: Catalog) -> str:
        if (not isinstance(raw, str) and not hasattr(raw, "__fspath__")) or not str(raw).strip():
            raise BadValue("it is not the name of a file")
        return str(raw)

    def accepted(self, catalog: Catalog) -> str:
        return "a CSV or xlsx file with a row for each load case"
