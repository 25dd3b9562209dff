"""The table of gear tests."""

from dataclasses import dataclass

from catalogs import Catalog
from catalogs.reading import folded
from synth.common.numbers import BadValue
from synth.inputs.keys import CONDITION_KEYS
from synth.inputs.kinds import Kind
from synth.inputs.kinds.numbers import Tally, length

SHORTEST_LIFE = 100.0  # that a catalog's curve holds; a tooth that breaks sooner was overloaded


class _Outcome(Kind):
    def parse(self, raw: object, catalog: Catalog) -> bool:
        word = folded(str(raw)).replace("-", "").replace(" ", "").removesuffix(".0")
        if word in ("yes", "y", "true", "1", "failed"):
            return True
        if word in ("no", "n", "false", "0", "runout"):
            return False
        raise BadValue("it is neither yes nor no")

    def accepted(self, catalog: Catalog) -> str:
        return "yes for a broken tooth, or no for a run-out"


_TEMPERATURE = CONDITION_KEYS["environment"]["temperature_max"]
COLUMNS: dict[str, Kind] = {
    "torque": CONDITION_KEYS["duty"]["torque"],
    "speed": CONDITION_KEYS["duty"]["speed"],
    "cycles": Tally(SHORTEST_LIFE, 1e11, "(of the tested gear)", "cycles|rev"),
    "failed": _Outcome(),
    "temperature": _TEMPERATURE,
    "root_temperature": _TEMPERATURE,
    "wear": length(0, 25),
}


@dataclass(frozen=True)
class GearTest:
    """One row, in N·m, rpm, °C and mm. None stands for an empty cell."""

    place: str  # as in "tests.csv: row 3"
    cycles: float
    failed: bool
    torque: float | None = None
    speed: float | None = None
    temperature: float | None = None  # ambient
    root_temperature: float | None = None
    wear: float | None = None
