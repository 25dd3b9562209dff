"""What depends on both materials of a mesh: friction, pairing and wear.

What is not known of a pair is taken as the worst that is known of pairs like it.
"""

from dataclasses import replace
from typing import Any

from catalogs.datafiles import read_data
from catalogs.evidence import Sourced, scaled_ends
from catalogs.material import CRYSTALLINE_FAMILIES, RATINGS, Lubrication, Material

_POOR = (6.0, 3.0)
# Wear over that on steel, cautious and likely; the worst that applies counts. These are ours.
# On RTP's thrust washers, well-matched plastics wear 0.2 to 0.7 times as fast as Lon-So's do on
# steel, and against glass fibers 0.9 to 2.7 times.
WEAR_FACTORS = {
    "a well-matched mate": (1.0, 0.5),
    "a fair or unrated mate": (2.0, 1.0),
    "like on like": (3.0, 1.5),
    "a fiber-filled mate": (3.0, 1.5),
    "a soft metal": (3.0, 1.5),
    "a poor pairing": _POOR,
    # Like on like is held to need grease or oil, so it is poor unless a source rates it.
    "like on like, dry and unrated": _POOR,
}
# Cautious and likely. The first is the highest in the catalog on steel, or of crystalline plastics.
UNKNOWN_FRICTION = (0.5, 0.3)
HIGHEST_BETWEEN_PLASTICS = 0.64  # polycarbonate on nylon
SOFT_METAL_FRICTION = 1.5  # cautious, over that on steel


def _either_way(table: dict[str, Any], a: str, b: str) -> Any:
    return table.get(a, {}).get(b, table.get(b, {}).get(a))


def _own(key: str, a: Material, b: Material) -> list[Sourced[Any]]:
    return [
        value
        for material, mate in sorted(((a, b), (b, a)), key=lambda pair: pair[0].id)
        for family, value in getattr(material, key)
        if family == mate.family
    ]


def friction(a: Material, b: Material, lubrication: Lubrication) -> Sourced[float]:
    """A lubricant never raises it."""
    dry, table = _dry_friction(a, b), read_data("pairings")["friction"]
    if lubrication == "dry" or dry.value < table["lubricated"][lubrication]:
        return dry
    return Sourced(table["lubricated"][lubrication], table["source"], table["evidence"])


def _dry_friction(a: Material, b: Material) -> Sourced[float]:
    if own := _own("dry_friction", a, b):
        return max(own, key=lambda sourced: sourced.value)
    plastic, metal = sorted((a, b), key=lambda material: material.metal)
    if metal.metal and metal.family != "steel" and not plastic.metal:
        on_steel = _dry_friction(plastic, replace(metal, family="steel", dry_friction=()))
        source = f"no value for this pair: {SOFT_METAL_FRICTION} × that on steel"
        cautious = SOFT_METAL_FRICTION * on_steel.value
        return Sourced(cautious, source, "estimated", on_steel.under("likely"))
    if known := _by_family(a.family, b.family):
        if a.glass_filled or b.glass_filled:
            return Sourced(known.value, f"{known.source}, for the unfilled resin", "estimated")
        return known
    others = [value.value for each in (a, b) for _, value in each.dry_friction]
    cautious, likely = (max([end, *others]) for end in UNKNOWN_FRICTION)
    if not metal.metal and not {a.family, b.family} <= {*CRYSTALLINE_FAMILIES}:
        cautious = max(cautious, HIGHEST_BETWEEN_PLASTICS)
    return Sourced(cautious, "no value for this pair: the highest known", "estimated", likely)


def _by_family(a: str, b: str) -> Sourced[float] | None:
    for table in (read_data("pairings")["measured_friction"], read_data("pairings")["friction"]):
        if (value := _either_way(table["dry"], a, b)) is not None:
            return Sourced(value, table["source"], table["evidence"])
    return None


def pairing(a: Material, b: Material) -> Sourced[str]:
    """How well two materials wear together: excellent, good, fair, poor or unrated."""
    if own := _own("pairings", a, b):
        return min(own, key=lambda sourced: RATINGS.index(sourced.value))
    table = read_data("pairings")["pairing"]
    rating = _either_way(table["ratings"], a.family, b.family)
    if rating is None:
        return Sourced("unrated", f"absent from {table['source']}", "estimated")
    if a.glass_filled or b.glass_filled:
        return Sourced(rating, f"{table['source']}, for the unfilled resin", "estimated")
    return Sourced(rating, table["source"], table["evidence"])


def _wear_reasons(material: Material, mate: Material, lubrication: Lubrication) -> list[str]:
    """The keys of `WEAR_FACTORS` that apply. A grade's own rating goes before our suspicions."""
    rated = pairing(material, mate)
    rating = rated.value
    own = bool(_own("pairings", material, mate))
    if mate.family == "steel":
        return ["a poor pairing"] if own and rating == "poor" else []
    scores_metal = mate.metal and (rating == "unrated" or material.glass_filled)
    alike = mate.family == material.family and not own
    applies = {
        "a well-matched mate": not mate.metal,
        "a fair or unrated mate": rating in ("fair", "unrated"),
        "like on like": alike,
        "like on like, dry and unrated": alike and lubrication == "dry" and rated.estimated,
        "a fiber-filled mate": mate.glass_filled,
        "a soft metal": mate.metal and not (own and rating != "fair"),
        "a poor pairing": rating == "poor" or (scores_metal and not own),
    }
    return [reason for reason in WEAR_FACTORS if applies[reason]]


def wear_coefficient(
    material: Material, mate: Material, lubrication: Lubrication = "dry"
) -> Sourced[float] | None:
    """Of `material` running on `mate`, in 10⁻⁶ mm³/(N·m); None where wear is not rated."""
    if material.metal and material.family != "steel" and mate.glass_filled and not mate.metal:
        # Fibers grind a soft metal away. No rate was found, so it takes that of the plastic.
        own = wear_coefficient(mate, material, lubrication)
        return own and replace(own, source=f"that of {mate.id} on it", evidence="estimated")
    on_steel = material.wear_on_steel(lubrication)
    if on_steel is None:
        return None
    reasons = _wear_reasons(material, mate, lubrication)
    if not reasons and mate.family == "steel":
        return on_steel
    if not reasons:
        return replace(on_steel, source="the value on steel", evidence="estimated")
    reason = max(reasons, key=WEAR_FACTORS.__getitem__)
    cautious, likely = WEAR_FACTORS[reason]
    source = f"the value on steel × {likely:g} for {reason}, or {cautious:g} for caution"
    value, middle = scaled_ends(on_steel, cautious, likely)
    return Sourced(value, source, "estimated", middle)
