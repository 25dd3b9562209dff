"""The handbook ratings of a pair, and the check by which a spec may require one."""

import numpy as np

from constraints.arrays import Bools, Floats
from constraints.checks.declaration import RULE_ONLY, Checks, Reading
from constraints.handbook import hertz, lewis, paquet
from constraints.handbook.factors import Allowable, Service
from constraints.model.rating import Rating, Side

CHECKS = Checks("strength")


def _is_grade(rating: Rating, side: Side, grade: str) -> Bools:
    """Where this gear is of the handbook's "mc901" or "duracon"."""
    of_grade = np.array([lewis.is_grade(each, grade) for each in rating.table.materials])
    return of_grade[side.material]


def _service(rating: Rating, side: Side, temperature: Floats) -> Service:
    duty, lubrication = rating.conditions.duty, rating.conditions.environment.lubrication
    speed = rating.operation.speed
    return Service(speed, side.cycles, temperature, lubrication, duty.shock, duty.hours_per_day)


def lewis_rating(rating: Rating, side: Side, grade: str) -> Allowable:
    """As a handbook is used: the nominal tooth, at the highest ambient."""
    conditions, face_width = rating.conditions, rating.pairs.face_width
    ambient = np.full_like(face_width, conditions.environment.temperature_max)
    service = _service(rating, side, ambient)
    if grade == "mc901":
        stress = lewis.mc901_stress(service, conditions.handbook)
    else:
        mate = rating.sides[1 - side.index]
        stress = lewis.duracon_stress(
            rating.rack.module,
            service,
            ~mate.plastic,
            _is_grade(rating, mate, grade),
            conditions.handbook,
        )
    return lewis.lewis(side.largest, face_width, stress)


def paquet_rating(rating: Rating, side: Side) -> Allowable:
    """The thinnest tooth, at its root temperature."""
    return paquet.paquet(
        side.smallest,
        side.root.section,
        rating.pairs.face_width,
        rating.table,
        side.material,
        rating.table.root_fatigue,
        _service(rating, side, side.root.temperature),
        rating.conditions.handbook,
    )


def hertz_temperature(rating: Rating) -> float:
    """The reference temperature, clamped to the ambient range: softening earns no credit."""
    environment = rating.conditions.environment
    low, high = environment.temperature_min, environment.temperature_max
    return min(max(environment.temperature_reference, low), high)


def hertz_moduli(rating: Rating) -> tuple[Floats, Floats]:
    return rating.running.moduli_at(hertz_temperature(rating))


def hertz_rating(rating: Rating) -> Allowable:
    """Of the pair. Without `handbook.surface_stress`, that is a gap."""
    return hertz.hertz(
        (rating.pinion.largest, rating.gear.largest),
        rating.pairs.face_width,
        hertz_moduli(rating),
        rating.conditions.handbook.surface_stress,
    )


@CHECKS.of_each_gear("handbook rating", ">=", "", RULE_ONLY, uses=("handbook",))
def handbook(rating: Rating, side: Side) -> Reading | None:
    """Load that the rating in limits.handbook allows, over the load; 0 where that method does not
    cover the material, the tooth or the service."""
    method = rating.limits.handbook
    if method == "none":
        return None
    ratings: list[tuple[Bools, Allowable]]
    if method == "hertz":
        ratings = [(_is_grade(rating, side, "duracon"), hertz_rating(rating))]
    elif method == "paquet":
        ratings = [(side.plastic, paquet_rating(rating, side))]
    else:
        grades = {grade: _is_grade(rating, side, grade) for grade in lewis.GRADES}
        ratings = [(of, lewis_rating(rating, side, g)) for g, of in grades.items() if of.any()]
    force: Floats = np.zeros_like(rating.pairs.face_width)
    for of_material, allowable in ratings:
        force = np.where(of_material & allowable.covered, allowable.force, force)
    ratio = force / rating.operation.force
    return Reading(ratio, 1.0, side.plastic)
