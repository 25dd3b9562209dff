"""Fatigue curves for a plastic that has none, from its own strength at each temperature.

Each published curve, over its material's strength, gives a ratio for each temperature and life.
An estimate is such a ratio times the plastic's own strength. docs/materials.md has the evidence,
and docs/validation.md the errors of predicting each published curve from the others.
"""

import math
from functools import cache
from typing import TypeAlias

import numpy as np

from catalogs.curve_entries import ROOM_TEMPERATURE_C
from catalogs.curves import FatigueCurve, TemperatureCurve, Values
from catalogs.evidence import Sourced, derived, rounded
from catalogs.material import AMORPHOUS_FAMILIES, Draft, Known

Grid: TypeAlias = Values  # a row for each temperature, a column for each life

TEMPERATURES_C = np.arange(20.0, 101, 10)
CYCLES = (1e5, 3e5, 1e6, 3e6, 1e7, 3e7, 1e8)

# Cautious over likely root strength, and so load. Left out, a published curve is up to this low.
ROOT_CAUTION = 0.64
# Dry nylon 6 gears, wearing as they ran, lost root strength faster than the published curves do,
# by this power of the cycles (Pogačnik and Tavčar). Likely is halfway.
DRY_NYLON_POWER = -0.2
# Fatigue over static strength in test bars, against acetal's 0.42: about 0.3 with fibers, and
# 0.15 for an unfilled amorphous plastic.
FIBER_SHARE, AMORPHOUS_SHARE = 0.7, 0.35
# Nylon 66's yield strength over its safe stress in SDP/SI table 18-14; acetal's is higher.
STRENGTH_PER_SAFE_STRESS = 1.2
FIRST_YIELD = 1.8  # Hertz pressure over yield strength, for line contact by von Mises
GREASE_OVER_OIL = 0.75  # as nylon 66's flank curves are, at 10⁷ cycles

ROOT, GREASE, OIL = "root_fatigue", "flank_fatigue_grease", "flank_fatigue_oil"


def fill_fatigue(draft: Draft, known: Known) -> None:
    own_root = ROOT in draft and all(draft[ROOT] != m.get(ROOT) for m in known.values())
    if draft["family"] == "pa" and not draft["glass_filled"] and not own_root:
        how = "lowered for a long dry life, as nylon 6 gears measured"
        draft["dry_life_power"] = derived(DRY_NYLON_POWER, how, DRY_NYLON_POWER / 2)
    if ROOT not in draft:
        draft[ROOT] = _root(draft, known)
    if GREASE in draft:
        draft.setdefault(OIL, _from_other_lubricant(draft[GREASE], 1, "the curve for grease"))
    elif OIL in draft:
        how = f"the curve for oil × {GREASE_OVER_OIL}"
        draft[GREASE] = _from_other_lubricant(draft[OIL], GREASE_OVER_OIL, how)
    else:
        draft[GREASE] = draft[OIL] = _flank(draft, known)
        draft["pitting_unrated"] = draft.get("wear_rates_lubricated") is not False


def published_ratios(key: str, known: Known) -> list[Grid]:
    """Each published curve over its material's strength. One that grades share counts once."""
    strengths: dict[FatigueCurve, TemperatureCurve] = {}
    for material in known.values():
        if key in material and not material["metal"]:
            strengths.setdefault(material[key].value, material["yield_strength"].value)
    return [_ratios(*each) for each in strengths.items()]


@cache
def _ratios(curve: FatigueCurve, strength: TemperatureCurve) -> Grid:
    return (curve.at(TEMPERATURES_C, CYCLES) / strength.at(TEMPERATURES_C)).T


def _mean(grids: list[Grid]) -> Grid:
    mean: Grid = np.exp(np.log(grids).mean(axis=0))
    return mean


def _fatigue_share(draft: Draft) -> tuple[float, str]:
    if draft["glass_filled"]:
        return FIBER_SHARE, f", × {FIBER_SHARE} for fibers"
    if draft["family"] in AMORPHOUS_FAMILIES:
        return AMORPHOUS_SHARE, f", × {AMORPHOUS_SHARE} as it is amorphous"
    return 1.0, ""


def _level(draft: Draft) -> tuple[float, str]:
    """A given safe stress stands in for the strength at room temperature."""
    if "safe_stress_mpa" not in draft:
        return 1.0, ""
    own = float(draft["yield_strength"].value.at(ROOM_TEMPERATURE_C)) * _fatigue_share(draft)[0]
    level = STRENGTH_PER_SAFE_STRESS * draft["safe_stress_mpa"].value / own
    return level, f", × {level:.3g} for its safe stress"


def _root(draft: Draft, known: Known) -> Sourced[FatigueCurve]:
    (share, kind), (level, safe) = _fatigue_share(draft), _level(draft)
    likely = _mean(published_ratios(ROOT, known)) * share * level
    how = f"published root curves, scaled to its own strength{kind}{safe}"
    how += f"; × {ROOT_CAUTION} for caution"
    return derived(_curve(draft, likely * ROOT_CAUTION), how, _curve(draft, likely))


def _flank(draft: Draft, known: Known) -> Sourced[FatigueCurve]:
    """The published curves lie too far apart to rate pitting by, unless the entry asks for that.

    Wear stands in. The best greased curve is the ceiling, so that a missing curve gains nothing.
    """
    greased, (level, safe) = published_ratios(GREASE, known), _level(draft)
    match draft.get("wear_rates_lubricated"):
        case True:
            cautious = likely = np.full_like(greased[0], math.inf)
            how = f"only a ceiling, at first yield: {FIRST_YIELD} × its strength"
        case False:
            cautious, likely = np.min(greased, axis=0), _mean(greased)
            how = f"its strength × the lowest published flank curve over its own{safe}"
        case _:
            cautious = np.max(greased, axis=0)
            likely = _mean([cautious, *published_ratios(OIL, known)])
            how = f"only a ceiling: its strength × the best greased flank curve over its own{safe}"
    ends = [_curve(draft, np.minimum(end * level, FIRST_YIELD)) for end in (cautious, likely)]
    return derived(ends[0], how, ends[1])


def _curve(draft: Draft, ratios: Grid) -> FatigueCurve:
    """Up to the service temperature. Above the published range the last ratios hold."""
    service = draft["service_temperature_c"].value
    temperatures = np.append(np.arange(TEMPERATURES_C[0], service, 10), service)
    columns = [np.interp(temperatures, TEMPERATURES_C, column) for column in ratios.T]
    stress = np.transpose(columns) * draft["yield_strength"].value.at(temperatures)[:, None]
    stress = np.minimum.accumulate(stress)
    return FatigueCurve(tuple(temperatures.tolist()), CYCLES, _rows(stress))


def _rows(stress: Grid) -> tuple[tuple[float, ...], ...]:
    return tuple(tuple(map(rounded, row)) for row in np.maximum(stress, 0.01).tolist())


def _from_other_lubricant(
    given: Sourced[FatigueCurve], factor: float, how: str
) -> Sourced[FatigueCurve]:
    def scaled(curve: FatigueCurve) -> FatigueCurve:
        rows = curve.stress_mpa if factor == 1 else _rows(factor * np.array(curve.stress_mpa))
        return FatigueCurve(curve.temperatures_c, curve.cycles, rows)

    return derived(scaled(given.value), how, given.likely and scaled(given.likely))
