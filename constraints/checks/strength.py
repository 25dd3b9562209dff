"""Whether the teeth carry the load for the whole life."""

from functools import partial

import numpy as np

from constraints.arrays import Floats, Real
from constraints.checks.declaration import RULE_ONLY, Checks, Failure, Reading
from constraints.model.rating import Rating, Side

TEMPERATURE_SCALE_K = 100.0
# In modules: a third of the tooth is gone (ours).
WORN_OUT = 0.5

CHECKS = Checks("strength")


def _temperature(
    rating: Rating, side: Side, value: Floats, limit: Floats, cap: float | None
) -> Reading:
    limit = limit if cap is None else np.minimum(limit, cap)
    ambient = rating.conditions.environment.temperature_max
    return Reading(value, limit, side.plastic, TEMPERATURE_SCALE_K, unloaded=ambient)


def _worn_out(rating: Rating, _: Reading) -> Floats:
    return WORN_OUT * rating.rack.module


def without_stall_safety(rating: Rating, reading: Reading) -> Real:
    return reading.limit * rating.limits.peak_safety


def _pitting_safety(index: int, rating: Rating, _: Reading) -> Floats:
    """A ceiling is a rule, and says nothing of where the flank pits."""
    return np.where(rating.sides[index].flank.pitting_unrated, np.nan, 1.0)


OVERHEATS = Failure("overheat")


@CHECKS.of_each_gear(
    "root safety",
    ">=",
    "",
    Failure("break", 1.0),
    in_safety=True,
    width_power=1,
    uses=("root_fatigue",),
    topic="root",
)
def root(rating: Rating, side: Side) -> Reading:
    """Root fatigue safety at the hottest root temperature (follows VDI 2736-2, second-hand)."""
    return Reading(side.root.safety, rating.limits.root_safety)


@CHECKS.of_each_gear(
    "flank safety",
    ">=",
    "",
    lambda index: Failure("pit", partial(_pitting_safety, index)),
    in_safety=True,
    width_power=0.5,
    uses=("flank_fatigue", "modulus"),
)
def flank(rating: Rating, side: Side) -> Reading:
    """Flank curve over contact stress, at the worst ambient (follows VDI 2736-2, second-hand);
    where no curve is published, a ceiling on that stress (ours)."""
    return Reading(side.flank.safety, rating.limits.flank_safety, side.plastic)


@CHECKS.of_each_gear(
    "flank wear",
    "<=",
    "mm",
    Failure("wear out", _worn_out),
    in_safety=True,
    width_power=1,
    from_sliding=True,
    uses=("wear_coefficient",),
)
def wear(rating: Rating, side: Side) -> Reading:
    """Mean flank wear over the life (follows VDI 2736-2, second-hand; ours if lubricated)."""
    return Reading(side.flank.wear, rating.limits.wear * rating.rack.module, side.flank.wears)


@CHECKS.of_pair(
    "Tooth deflection",
    "<=",
    "mm",
    RULE_ONLY,
    in_safety=True,
    width_power=1,
    uses=("modulus", "saturated_stiffness"),
)
def deflection(rating: Rating) -> Reading:
    """Tip deflection, hot and moist (follows VDI 2736-2, second-hand)."""
    return Reading(rating.running.deflection, rating.limits.deflection * rating.rack.module)


@CHECKS.of_each_gear(
    "teeth at stall",
    "<=",
    "MPa",
    Failure("break at stall", without_stall_safety),
    in_safety=True,
    width_power=1,
    uses=("yield_strength", "saturated_stiffness"),
)
def peak_stress(rating: Rating, side: Side) -> Reading:
    """Root stress at the peak torque, against yield when hot (follows VDI 2736-2, second-hand)."""
    strength = side.root.yield_strength * rating.table.bending_reserve[side.material]
    return Reading(side.root.peak_stress, strength / rating.limits.peak_safety)


@CHECKS.of_each_gear(
    "root temperature",
    "<=",
    "°C",
    OVERHEATS,
    width_power=1,
    from_sliding=True,
    uses=("service_temperature_c", "friction"),
    topic="heat",
)
def root_temperature(rating: Rating, side: Side) -> Reading:
    """Within the service temperature and the fatigue curve's range."""
    limit, value = rating.table.root_limit[side.material], side.root.greatest_temperature
    reading = _temperature(rating, side, value, limit, rating.limits.root_temperature)
    # A metal is only ever listed if it is too hot, as zinc can be.
    return reading._replace(applies=side.plastic | (value > limit))


@CHECKS.of_each_gear(
    "flank temperature",
    "<=",
    "°C",
    OVERHEATS,
    width_power=1,
    from_sliding=True,
    uses=("short_term_temperature_c", "friction"),
    topic="heat",
)
def flank_temperature(rating: Rating, side: Side) -> Reading:
    """Within the short-term temperature (ours)."""
    limit = rating.table.short_term_limit[side.material]
    return _temperature(
        rating, side, side.flank.temperature, limit, rating.limits.flank_temperature
    )


@CHECKS.of_pair(
    "Material pairing",
    ">=",
    "",
    RULE_ONLY,
    uses=("tolerates_lubricant",),
    topic="pairing",
    compares_gears=True,
)
def pairing(rating: Rating) -> Reading:
    """1 if the materials suit the lubricant (SDP/SI 18.6.6), and one of them is a plastic."""
    return Reading(rating.table.pairable[rating.operation.materials].astype(float), 1.0)


@CHECKS.of_pair(
    "Balance of the two teeth", "<=", "%", RULE_ONLY, compares_gears=True, load_may_mend=True
)
def balance(rating: Rating) -> Reading | None:
    """Difference between the two root thicknesses or root safeties (Paquet's balance rule)."""
    if rating.limits.balance == "none":
        return None
    by_strength = rating.limits.balance == "strength"
    pinion, gear = (
        side.root.safety if by_strength else side.root.section.thickness for side in rating.sides
    )
    difference = np.maximum(pinion, gear) / np.minimum(pinion, gear) - 1
    return Reading(100 * difference, 100 * rating.limits.balance_tolerance, scale=100.0)
