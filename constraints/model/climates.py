"""The climates that a pair must run in."""

from typing import NamedTuple

from constraints.equations.heat import growth
from constraints.model.conditions import Environment


class Climate(NamedTuple):
    temperature: float  # ambient, °C
    moist: bool
    running: bool


def reference_climate(environment: Environment) -> Climate:
    return Climate(environment.temperature_reference, moist=False, running=False)


def hot_climate(environment: Environment) -> Climate:
    return Climate(environment.temperature_max, moist=True, running=True)


def cold_climate(environment: Environment) -> Climate:
    return Climate(environment.temperature_min, moist=False, running=False)


def worst_climates(environment: Environment, *, tight: bool) -> list[Climate]:
    """The corners that can be the tightest, or the loosest.

    Larger gears only ever tighten a mesh, so the tight state is always running and the loose one
    idle. Moisture can go either way only if the housing swells too. The reference state counts
    when the corners do not already enclose it.
    """
    swells = environment.housing.moisture_growth(environment.humidity) > 0
    low, high = environment.temperature_min, environment.temperature_max
    climates = [
        Climate(temperature, moist, running=tight)
        for temperature in (high, low)
        for moist in ((True, False) if swells else (tight,))
    ]
    if not low <= environment.temperature_reference <= high:
        climates.append(reference_climate(environment))
    return climates


def housing_growth(environment: Environment, climate: Climate) -> float:
    """Strain from the reference state. The housing stays at ambient."""
    housing = environment.housing
    warming = climate.temperature - environment.temperature_reference
    swelling = housing.moisture_growth(environment.humidity) if climate.moist else 0.0
    return float(growth(housing.expansion_per_k.value, warming, swelling))
