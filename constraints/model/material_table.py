"""Catalog data laid out as arrays, so that each candidate picks its material by index."""

from collections.abc import Callable, Sequence
from functools import lru_cache

import numpy as np

from catalogs import Estimates, Lubrication, Material, mating
from catalogs.curves import FatigueCurve
from constraints.arrays import Floats, Ints, Real
from constraints.equations import fatigue, stall
from constraints.equations.cost import HOT_MOLD_SERVICE_C
from constraints.equations.creep import rupture_exponent
from constraints.equations.stresses import elasticity_factor
from constraints.model.conditions import Environment
from constraints.model.lookup import GRID_C, FatigueTable, TemperatureTable


def _flank_curve(material: Material, lubrication: Lubrication) -> FatigueCurve:
    """Up to the flank's temperature limit. No flank check applies to a metal; any curve will do."""
    curve = material.flank_fatigue(lubrication)
    if curve is None or material.pitting_unrated:
        return (curve or material.root_fatigue).value
    hottest = material.short_term_temperature_c.value
    return curve.value.continued(material.yield_strength.value, hottest)


def pairing_fault(first: Material, second: Material, environment: Environment) -> str | None:
    """Why these two must not run together, after SDP/SI section 18.6.6."""
    if first.metal and second.metal:
        return "two metal gears are outside this method"
    for material in (first, second):
        tolerant = material.tolerates_lubricant
        if environment.lubrication != "dry" and tolerant and not tolerant.value:
            return f"{environment.lubrication} can stress-crack {material.id}"
    return None


class MaterialTable:
    """The properties of some materials in one environment. Pair matrices are [own, mate]."""

    def __init__(
        self,
        materials: Sequence[Material],
        environment: Environment,
        estimates: Estimates = "cautious",
    ) -> None:
        self.materials = tuple(materials)
        given, materials = self.materials, [material.under(estimates) for material in materials]
        lubrication = environment.lubrication

        def column(read: Callable[[Material], float]) -> Floats:
            return np.array([read(material) for material in materials], float)

        def matrix(read: Callable[[Material, Material], float]) -> Floats:
            return np.array([[read(own, mate) for mate in given] for own in given], float)

        def wear(own: Material, mate: Material) -> float:
            coefficient = mating.wear_coefficient(own, mate, lubrication)
            return coefficient.under(estimates) if coefficient else 0.0

        self.metal = column(lambda m: m.metal) > 0
        self.molded = column(lambda m: m.process == "molded") > 0
        self.sintered = column(lambda m: m.process == "sintered") > 0
        self.machined = ~(self.molded | self.sintered)
        service = column(lambda m: m.service_temperature_c.value)
        self.hot_molded = self.molded & ~self.metal & (service >= HOT_MOLD_SERVICE_C)
        self.pitting_unrated = column(lambda m: m.pitting_unrated) > 0
        self.creep_ratio = column(lambda m: m.creep_ratio.value if m.creep_ratio else 1.0)
        fibers = column(lambda m: m.glass_filled) > 0
        self.rupture_exponent = rupture_exponent(self.creep_ratio, fibers)
        self.bending_reserve = stall.bending_reserve(fibers)
        self.density = column(lambda m: m.density_g_cm3.value)
        self.price = column(lambda m: m.price_usd_kg.value)
        self.poisson_ratio = column(lambda m: m.poisson_ratio.value)
        self.expansion = column(lambda m: m.expansion_per_k.value)
        self.shrinkage = column(lambda m: m.shrinkage.value if m.shrinkage else 0.0)
        self.moisture_growth = column(lambda m: m.moisture_growth(environment.humidity))
        self.moist_stiffness = column(lambda m: m.moist_stiffness(environment.humidity))
        self.soaked_strength = fatigue.soaked_strength(self.moist_stiffness)
        self.short_term_limit = column(lambda m: m.short_term_temperature_c.value)
        self.root_limit = column(
            lambda m: min(m.service_temperature_c.value, m.root_fatigue.value.temperatures_c[-1])
        )
        self.modulus = TemperatureTable([m.modulus.value.at(GRID_C) for m in materials])
        self.yield_strength = TemperatureTable(
            [m.yield_strength.value.at(GRID_C) for m in materials]
        )

        self.root_fatigue = FatigueTable([m.root_curve(lubrication) for m in materials])
        self.flank_fatigue = FatigueTable([_flank_curve(m, lubrication) for m in materials])

        self.friction = matrix(lambda a, b: mating.friction(a, b, lubrication).under(estimates))
        self.wear_coefficient = matrix(wear)
        self.pairable = matrix(lambda a, b: pairing_fault(a, b, environment) is None) > 0
        for values in vars(self).values():  # every rating shares them
            if isinstance(values, np.ndarray):
                values.flags.writeable = False

    def moist_modulus_at(self, material: Ints, temperature: Real) -> Floats:
        return self.modulus.at(material, temperature) * self.moist_stiffness[material]

    def moist_yield_at(self, material: Ints, temperature: Real) -> Floats:
        return self.yield_strength.at(material, temperature) * self.moist_stiffness[material]

    @lru_cache(maxsize=8)  # noqa: B019  (it keeps so few tables alive)
    def dent_resistance(self, coldest: float) -> TemperatureTable:
        """σ_y / √E, at its least from the lowest ambient up to each temperature.

        Heat can soften a plastic faster than it weakens it, and a gear may stall before it warms.
        """
        rows, temperatures = np.arange(len(self.materials))[:, None], np.maximum(GRID_C, coldest)
        strength = self.yield_strength.at(rows, temperatures)
        resistance = stall.dent_resistance(strength, self.modulus.at(rows, temperatures))
        return TemperatureTable(np.minimum.accumulate(resistance, axis=1))

    @lru_cache(maxsize=8)  # noqa: B019
    def elasticity_factors(self, temperatures: tuple[float, ...]) -> Floats:
        """Z_E as [temperature, 1, pairing], with the pair matrix flattened."""
        own, mate = np.indices(self.pairable.shape).reshape(2, -1)
        at = np.array(temperatures)[:, None, None]
        moduli = self.modulus.at(own, at), self.modulus.at(mate, at)
        return elasticity_factor(moduli, (self.poisson_ratio[own], self.poisson_ratio[mate]))
