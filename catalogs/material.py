"""A gear or housing material. Every property carries its source and evidence mark."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Literal, TypeAlias

import numpy as np

from catalogs.curves import FatigueCurve, TemperatureCurve
from catalogs.evidence import Estimates, Sourced

Process = Literal["molded", "machined", "sintered"]
Lubrication = Literal["dry", "grease", "oil"]
# The fields of a `Material` by name; a missing key is a gap.
Draft: TypeAlias = dict[str, Any]
# The built-in materials as given, by id. Estimates rest on these alone.
Known: TypeAlias = Mapping[str, Draft]

PLASTIC_FAMILIES = ("pom", "pa", "pbt", "pc", "pps", "peek", "abs", "pu", "other-plastic")
CRYSTALLINE_FAMILIES = ("pom", "pa", "pbt", "pps", "peek")
AMORPHOUS_FAMILIES = ("pc", "abs")
METAL_FAMILIES = ("steel", "brass", "aluminum", "zinc", "other-metal")
FAMILIES = PLASTIC_FAMILIES + METAL_FAMILIES
RATINGS = ("poor", "fair", "good", "excellent")
WEAR_KEYS = {
    "dry": "wear_coefficient",
    "grease": "wear_coefficient_grease",
    "oil": "wear_coefficient_oil",
}
DRY_LIVES = (1e6, 3e7)  # to twice the longest life that was measured


@dataclass(frozen=True)
class Material:
    """A complete material: the loader has filled every gap with a marked estimate."""

    id: str
    name: str
    family: str  # the base resin or metal, which decides pairing and friction
    metal: bool
    process: Process
    aliases: tuple[str, ...]

    density_g_cm3: Sourced[float]
    poisson_ratio: Sourced[float]
    modulus: Sourced[TemperatureCurve]  # nylons: in equilibrium with 50 % humidity
    yield_strength: Sourced[TemperatureCurve]  # likewise; the break strength of a brittle grade
    tensile_strength_mpa: Sourced[float]  # at 23 °C, as a data sheet gives it
    expansion_per_k: Sourced[float]
    moisture_growth_50: Sourced[float]  # strain from dry, at 50 % humidity
    moisture_growth_saturated: Sourced[float]
    saturated_stiffness: Sourced[float]  # modulus and yield when saturated, over those at 50 %
    service_temperature_c: Sourced[float]  # limits the root
    short_term_temperature_c: Sourced[float]  # limits the flank
    root_fatigue: Sourced[FatigueCurve]  # σ_FlimN
    price_usd_kg: Sourced[float]

    # Plastics only; None for a metal.
    flank_fatigue_grease: Sourced[FatigueCurve] | None
    flank_fatigue_oil: Sourced[FatigueCurve] | None
    wear_coefficient: Sourced[float] | None  # 10⁻⁶ mm³/(N·m), dry on steel of Rz 1.5 µm
    wear_coefficient_grease: Sourced[float] | None
    wear_coefficient_oil: Sourced[float] | None
    creep_ratio: Sourced[float] | None  # creep modulus at 1,000 h over the short-term one, at 23 °C
    tolerates_lubricant: Sourced[bool] | None

    # Molded materials only; measured on the cavity.
    shrinkage: Sourced[float] | None
    shrinkage_axial: Sourced[float] | None

    glass_filled: bool = False  # or with carbon fiber: brittle, and abrasive to its mate
    safe_stress_mpa: Sourced[float] | None = None  # sets the level of estimated fatigue curves
    # Without a flank curve: True rates by dry wear alone, and False by an estimate of pitting.
    wear_rates_lubricated: bool | None = None
    # The flank curves only cap the contact stress: wear stands in, and pitting is not rated.
    pitting_unrated: bool = False
    # This grade's own data, by the mate's family. They go before the tables for families.
    pairings: tuple[tuple[str, Sourced[str]], ...] = ()
    dry_friction: tuple[tuple[str, Sourced[float]], ...] = ()
    # Running dry, the root curve is steeper over `DRY_LIVES` by this power of the cycles.
    dry_life_power: Sourced[float] | None = None
    # What a stored entry held of an earlier estimation rule. It is written back, and not used.
    superseded: tuple[tuple[str, Any], ...] = field(default=(), compare=False, repr=False)

    def under(self, estimates: Estimates) -> "Material":
        """With each of its own estimates at that end."""
        if estimates == "cautious":
            return self
        ends: dict[str, Any] = {
            key: replace(value, value=value.under(estimates))
            for key, value in vars(self).items()
            if isinstance(value, Sourced) and value.likely is not None
        }
        return replace(self, **ends)

    def root_curve(self, lubrication: Lubrication) -> FatigueCurve:
        curve = self.root_fatigue.value
        if lubrication != "dry" or self.dry_life_power is None:
            return curve
        factors = (np.clip(curve.cycles, *DRY_LIVES) / DRY_LIVES[0]) ** self.dry_life_power.value
        return replace(curve, stress_mpa=tuple(map(tuple, (factors * curve.stress_mpa).tolist())))

    def flank_fatigue(self, lubrication: Lubrication) -> Sourced[FatigueCurve] | None:
        """A dry flank takes the curve for grease: it cannot be better off."""
        return self.flank_fatigue_oil if lubrication == "oil" else self.flank_fatigue_grease

    def wear_on_steel(self, lubrication: Lubrication) -> Sourced[float] | None:
        coefficient: Sourced[float] | None = getattr(self, WEAR_KEYS[lubrication])
        return coefficient

    def moisture_growth(self, humidity: float) -> float:
        """Strain from dry at a relative humidity from 0 to 1, linear on each side of 50 %."""
        half, full = self.moisture_growth_50.value, self.moisture_growth_saturated.value
        return 2 * humidity * half if humidity <= 0.5 else half + (2 * humidity - 1) * (full - half)

    def moist_stiffness(self, humidity: float) -> float:
        """Factor on modulus and yield: 1 up to 50 % humidity, then linear to saturation."""
        return 1 + max(2 * humidity - 1, 0) * (self.saturated_stiffness.value - 1)
