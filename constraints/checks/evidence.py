"""The material data behind a check, so that every verdict can say what it rests on."""

from dataclasses import dataclass, replace
from typing import Any

from catalogs import Estimates, FatigueCurve, Material, Sourced, mating
from catalogs.material import DRY_LIVES
from constraints.checks.declaration import Check
from constraints.equations.fatigue import SOFTENED
from constraints.handbook.lewis import is_grade
from constraints.model.conditions import Conditions

_ASSUMED = Sourced(0.0, "given under [assumptions]", "user")
_ENDS: tuple[Estimates, ...] = ("cautious", "likely")
_CONTINUED = "continued past the curve's highest temperature, falling as the yield strength does"
_UNTESTED = "outside the tested lives and temperatures"
_LABELS = {
    "expansion_per_k": "expansion",
    "service_temperature_c": "service temperature",
    "short_term_temperature_c": "short-term temperature",
    "tolerates_lubricant": "lubricant tolerance",
}


@dataclass(frozen=True)
class Usage:
    """Two materials at work. Tuples hold the pinion and then the gear."""

    conditions: Conditions
    materials: tuple[Material, Material]
    cycles: tuple[float, float]
    root_temperatures: tuple[float, float]
    flank_temperatures: tuple[float, float]

    @property
    def key(self) -> object:
        """Equal for two usages under one set of conditions if their evidence is the same."""
        untested = [
            self._outside_tests(value, side)
            for side, material in enumerate(self.materials)
            for value in vars(material).values()
            if isinstance(value, Sourced) and value.tested
        ]
        too_hot = map(self.above_flank_curve, (0, 1))
        return *(material.id for material in self.materials), self.cycles, *untested, *too_hot

    def above_flank_curve(self, side: int) -> bool:
        """Whether this flank runs hotter than its curve from gear tests reaches."""
        material = self.materials[side]
        curve = material.flank_fatigue(self.conditions.environment.lubrication)
        if curve is None or material.pitting_unrated:
            return False
        return self.flank_temperatures[side] > curve.value.temperatures_c[-1]

    def _outside_tests(self, value: Sourced[Any], side: int) -> bool:
        used_at = self.cycles[side], self.root_temperatures[side]
        return value.tested is not None and not value.tested.holds(*used_at)

    def evidence(self, check: Check) -> dict[str, Sourced[Any]]:
        """Each value that the check rests on, by a label such as "pom root fatigue"."""
        found: dict[str, Sourced[Any]] = {}
        for name in check.uses:
            if name in ("friction", "pairing"):
                found[name] = self.of_pair(name)
                continue
            if name == "handbook":
                found["handbook charts"] = self._charts(self.materials[check.side or 0])
                continue
            own_only = check.side is not None and name != "modulus"
            users = [
                (material, side)
                for side, material in enumerate(self.materials)
                if not own_only or side == check.side
            ]
            if name in ("expansion_per_k", "moisture_growth"):
                users.append((self.conditions.environment.housing, 0))
            for material, side in users:
                value = self.of_material(name, material, side)
                if value is not None and self._outside_tests(value, side):
                    value = Sourced(value.value, _UNTESTED, "estimated")
                if value is not None:
                    found[f"{material.id} {_LABELS.get(name, name.replace('_', ' '))}"] = value
        return found

    def is_estimated(self, check: Check) -> bool:
        return any(value.estimated for value in self.evidence(check).values())

    def of_pair(self, name: str) -> Sourced[Any]:
        if name == "pairing":
            return mating.pairing(*self.materials)
        if self.conditions.assumptions.friction is not None:
            return _ASSUMED
        return mating.friction(*self.materials, self.conditions.environment.lubrication)

    def _charts(self, material: Material) -> Sourced[Any]:
        """Our stand-ins count as estimates. Paquet's J always is one."""
        charts, method = self.conditions.handbook, self.conditions.limits.handbook
        needed = [charts.duracon_stress, charts.speed_factor, charts.temperature_factor]
        if method == "hertz":
            needed = [charts.surface_stress]
        elif is_grade(material, "mc901"):
            needed = [charts.mc901_stress]
        if method == "paquet" or None in needed:
            return Sourced(0.0, "derived values stand in for the charts", "estimated")
        return Sourced(0.0, "given under [handbook]", "user")

    def of_material(self, name: str, material: Material, side: int) -> Sourced[Any] | None:
        environment = self.conditions.environment
        humid = environment.humidity > 0.5
        match name:
            case "root_fatigue":
                root, steeper = material.root_fatigue, material.dry_life_power
                lowered = environment.lubrication == "dry" and self.cycles[side] > DRY_LIVES[0]
                if steeper and lowered and not root.estimated:
                    cautious, likely = (material.under(end).root_curve("dry") for end in _ENDS)
                    return Sourced(cautious, steeper.source, "estimated", likely)
                return self._fatigue(root, material, side)
            case "flank_fatigue":
                curve = material.flank_fatigue(environment.lubrication)
                if curve and self.above_flank_curve(side):
                    return replace(curve, source=_CONTINUED, evidence="estimated")
                if curve and not curve.estimated and environment.lubrication == "dry":
                    return Sourced(curve.value, "the curve for grease", "estimated")
                return curve and self._fatigue(curve, material, side)
            case "wear_coefficient":
                if self.conditions.assumptions.wear_coefficient is not None:
                    return _ASSUMED
                mate = self.materials[1 - side]
                return mating.wear_coefficient(material, mate, environment.lubrication)
            case "moisture_growth":
                if material.metal or not environment.humidity:
                    return None
                half = material.moisture_growth_50
                return material.moisture_growth_saturated if humid and not half.estimated else half
            case "saturated_stiffness" if material.metal or not humid:
                return None
            case "tolerates_lubricant" if environment.lubrication == "dry":
                return None
        value: Sourced[Any] | None = getattr(material, name)
        return value

    def _fatigue(self, curve: Sourced[FatigueCurve], material: Material, side: int) -> Sourced[Any]:
        if material.metal or curve.estimated:
            return curve
        if self.cycles[side] > curve.value.cycles[-1] * (1 + 1e-9):
            return Sourced(curve.value, "continued past the curve's longest life", "estimated")
        if material.moist_stiffness(self.conditions.environment.humidity) < SOFTENED:
            return Sourced(curve.value, "the curve is not for a part this wet", "estimated")
        return curve
