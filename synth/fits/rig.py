"""What each test asked of the tested gear, read from `check` at that test's load and ambient."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from catalogs import Material
from catalogs.material import WEAR_KEYS
from synth.common.errors import InputError, retold
from synth.fits.table import GearTest
from synth.inputs.document import Document, load_catalog
from synth.inputs.pair_file import PairFile, pair_from_document
from synth.pairs.checking import CheckResult

# The tested gear is rated with a level root curve and a unit wear coefficient. Its root safety
# and wear then give the stress and the wear for each unit, with every factor that the model has.
_PROBE_MPA = 100.0
_PROBE_CURVE = {"temperatures_c": [20, 800], "cycles": [1e3, 1e12]} | {
    "stress_mpa": [[_PROBE_MPA] * 2] * 2
}
_PROBE_CYCLES = 1e6
_PROBE = "the tested grade"


@dataclass(frozen=True)
class Exposure:
    """One test, with what its row leaves out filled in."""

    test: GearTest
    torque: float
    speed: float
    ambient: float
    stress: float  # MPa: the value of a root curve at which the root safety would be 1
    modeled_temperature: float  # of the root
    friction: float
    flank_safety: float
    unit_wear: float  # mm over the whole test, for a wear coefficient of 1

    @property
    def temperature(self) -> float:
        measured = self.test.root_temperature
        return self.modeled_temperature if measured is None else measured


@dataclass(frozen=True)
class Rig:
    """The tested pair. `role` names the gear that is made of the grade to fit."""

    document: Document
    role: str
    base: Material

    @cached_property
    def pair(self) -> PairFile:
        probe: dict[str, Any] = {"base": self.base.id, "root_fatigue": _PROBE_CURVE}
        probe |= dict.fromkeys(WEAR_KEYS.values(), 1.0)
        catalog = load_catalog({"materials": {_PROBE: probe}}, self.document.catalog)
        changes: dict[str, object] = {f"{self.role}.material": _PROBE}
        changes |= dict.fromkeys(("duty.peak_torque", "duty.output_peak_torque"))
        changes["assumptions.wear_coefficient"] = None
        return pair_from_document(replace(self.document, catalog=catalog).changed(changes))

    @property
    def mate(self) -> Material:
        return self.pair.materials[self.role == "pinion"]

    @property
    def lubrication(self) -> str:
        return self.pair.model.conditions.environment.lubrication

    def exposures(self, tests: list[GearTest]) -> list[Exposure]:
        conditions = self.pair.model.conditions
        shafts = CheckResult(self.pair).verdict.rating.shafts
        rated: dict[tuple[float, float, float], dict[str, Any]] = {}
        found = []
        for test in tests:
            load = (
                test.torque or shafts.input_torque.item(),
                test.speed or shafts.input_speed.item(),
                conditions.environment.temperature_max
                if test.temperature is None
                else test.temperature,
            )
            if load not in rated:
                with retold(InputError, f"{test.place}: at this load, "):
                    rated[load] = self._rated(*load)
            values, (torque, speed, _) = rated[load], load
            power = torque * speed * math.pi / 30
            found.append(
                Exposure(
                    test,
                    *load,
                    stress=_PROBE_MPA / values[f"{self.role}_root_safety"],
                    modeled_temperature=values[f"{self.role}_root_temperature_c"],
                    friction=values["loss_w"] / (power * values["loss_factor"]),
                    flank_safety=values[f"{self.role}_flank_safety"],
                    unit_wear=(values[f"{self.role}_wear_mm"] or 0) * test.cycles / _PROBE_CYCLES,
                )
            )
        return found

    def _rated(self, torque: float, speed: float, ambient: float) -> dict[str, Any]:
        conditions, given = self.pair.model.conditions, self.pair.document.values
        driver = "pinion" if conditions.duty.pinion_drives else "gear"
        turns = _PROBE_CYCLES * given[f"{self.role}.teeth"] / given[f"{driver}.teeth"]
        changes = {
            "duty.ratio": conditions.duty.ratio,
            "duty.output_speed": None,
            "duty.spectrum_scale": None,
            "duty.torque": f"{torque!r} N*m",
            "duty.speed": f"{speed:.12e} rpm",
            "duty.life": f"{turns!r} cycles",
            "environment.temperature_max": f"{ambient!r} degC",
        }
        if ambient < conditions.environment.temperature_min:
            changes["environment.temperature_min"] = changes["environment.temperature_max"]
        return CheckResult(pair_from_document(self.pair.document.changed(changes))).values
