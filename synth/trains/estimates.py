"""How a rated stage changes with its load, its gear and its face, without rating it again.

These rules only steer the search. Their slopes are typical of the benchmarks' fronts.
"""

import numpy as np

from constraints.arrays import TINY, Bools, Floats
from constraints.equations.lead import ORDINARY_FACE_MODULES, ORDINARY_SLENDERNESS
from constraints.model.train import PIN_COST
from synth.inputs.objectives import SAFETY_CAP
from synth.search.candidates import safety_with
from synth.trains.genes import BURDENS, RADIUS, Chain, Rated, Stages
from synth.trains.space import TrainSpace

RESIN_BY_TEETH, RESIN_BY_FACE, MAKING_BY_FACE = 1.4, 0.55, 0.15  # exponents
CONTACT_BY_OPENING = 0.6  # margin lost for each module
_NEAR_ENOUGH = 0.002  # mm, of two centers


def levels(chain: Chain) -> Floats:
    """How each pinion's torque goes with the split of the ratio."""
    return np.asarray(chain.ratios.cumprod(axis=0) / chain.ratios)


def loads(space: TrainSpace, rated: Rated) -> Floats:
    """In proportion to each pinion's torque."""
    if not space.conditions.duty.at_output:
        return levels(rated)
    passed = (1 - rated.burdens[BURDENS.index("loss")]).clip(0.5).cumprod(axis=0)
    return np.asarray(levels(rated) * space.ratio / rated.ratios.prod(axis=0) * passed / passed[-1])


def contact_change(larger: Floats) -> Floats:
    """Of the margin on contact, as the logarithm of the gear's teeth grows by this much."""
    return np.asarray(np.minimum(-0.09 * larger, -0.02 * larger))


def wear_change(larger: Floats) -> Floats:
    """Of the logarithm of the face that wear needs. More teeth share it, if it is the gear's."""
    return np.asarray(np.maximum(-0.9 * larger, -0.3 * larger))


def resize_gears(stages: Stages, rated_teeth: Floats) -> None:
    """Bring up to date what was found with other gear teeth."""
    grown = 0.5 * stages.module * (stages.gear_teeth - rated_teeth)
    larger = stages.gear_teeth / rated_teeth
    stages.centers += grown
    stages.shapes[1, RADIUS] += grown
    stages.burdens[:2] *= larger**RESIN_BY_TEETH
    stages.sliding_widths *= np.exp(wear_change(np.log(larger)))
    stages.contact += contact_change(np.log(larger))


class Unevenness:
    """How lead error loads a face less evenly than an ordinary one.

    On w ordinary faces it concentrates the load by 1 + `waste[0]` (w² − 1). On a face so narrow
    that the gear warps, it does so by up to `waste[1]` more, in proportion to what the face lacks.
    """

    def __init__(self, module: Floats, gear_teeth: Floats, waste: Floats) -> None:
        self.ordinary = ORDINARY_FACE_MODULES * module
        self.flat = np.minimum(module * gear_teeth / ORDINARY_SLENDERNESS, self.ordinary)
        self.wide, self.narrow = waste

    def effective(self, face: Floats) -> Floats:
        """The face that would carry as much if it were loaded evenly."""
        times = np.maximum(face / self.ordinary, 1)
        wide = np.minimum(1 + self.wide * (times * times - 1), times)
        return np.asarray(face / (wide + self.narrow * np.maximum(1 - face / self.flat, 0)))

    def face_for(self, effective: Floats) -> Floats:
        """The inverse, or the face beyond which widening gains nothing."""
        even = 1 - self.wide
        product = np.maximum(self.wide * even, 1e-6)
        times = np.minimum(effective / self.ordinary, 0.5 / np.sqrt(product))
        wide = 2 * times * even / (1 + np.sqrt(np.maximum(1 - 4 * product * times * times, 0)))
        narrow = effective * (1 + self.narrow) / (1 + effective * self.narrow / self.flat)
        plain = np.minimum(np.maximum(narrow, effective), self.ordinary)
        return np.asarray(np.maximum(wide * self.ordinary, plain))


def stage_safeties(rated: Rated, widths: Floats) -> Floats:
    """What each stage would have with these faces, from 0.9 to the cap."""
    effective = Unevenness(rated.module, rated.gear_teeth, rated.waste).effective(widths)
    both = safety_with(rated.needed_widths, effective), safety_with(rated.sliding_widths, widths)
    return np.asarray(np.minimum(*both).clip(0.9, SAFETY_CAP))


def total(space: TrainSpace, rated: Rated, name: str) -> Floats:
    """In proportion to this objective. A compound gear is made at once, and an insert apart."""
    if name == "cost":
        resin, *_, pinions, gears = rated.burdens
        metal_pinions, metal_gears = (space.table.metal[each] for each in space.materials(rated))
        apart = gears[:-1] + pinions[1:] + space.conditions.cost.insert
        joined = np.maximum(gears[:-1], pinions[1:])
        parts = np.where(metal_pinions[1:] > metal_gears[:-1], apart, joined) + PIN_COST
        return np.asarray(resin.sum(axis=0) + pinions[0] + parts.sum(axis=0) + gears[-1])
    burdens = rated.burdens[BURDENS.index(name)]
    weighted = burdens * levels(rated) if name == "backlash" else burdens
    return np.asarray(np.maximum(weighted.sum(axis=0), TINY))


def close_centers(space: TrainSpace, trains: Rated, which: Bools) -> Floats:
    """Shift the gears of these trains so that bound centers agree. It returns the shifts.

    Opening the centers instead would cost ten times as much contact ratio.
    """
    centers = trains.centers
    if not space.bound(trains).any():
        return 0 * centers
    rack = space.stage.operation(trains.flat()).rack
    pitch, sine = (each.reshape(centers.shape) for each in (rack.base_pitch, rack.sin_transverse))
    base_sum = (trains.pinion_teeth + trains.gear_teeth) * pitch / (2 * np.pi)
    working = np.sqrt(1 - (base_sum / np.maximum(centers, 1.005 * base_sum)) ** 2)
    per_shift = trains.module * sine / working
    least, most = (end - trains.gear_shift for end in space.stage.shift_range)
    reachable = -trains.longest_on_axes(-centers - most * per_shift)
    wanted = np.minimum(trains.longest_on_axes(centers), reachable)
    if trains.stages == 1 and space.box.shaft_distance:
        wanted[:] = space.box.shaft_distance - _NEAR_ENOUGH
    shifts = np.clip((wanted - centers) / per_shift, least, most).round(6)
    shifts *= which & (np.abs(wanted - centers) > _NEAR_ENOUGH)

    trains.gear_shift += shifts
    trains.centers += shifts * per_shift
    trains.shapes[1, RADIUS] += shifts * trains.module
    trains.needed_widths *= np.exp(-0.06 * shifts)
    trains.contact += np.minimum(0.055 * shifts, -0.01 * shifts)
    return np.asarray(shifts)
