"""The constraints on a train as a whole, and its verdict with those of its stages.

Users count stages and shafts from 1.
"""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property, reduce
from typing import Literal

import numpy as np

from constraints.arrays import Bools, Floats, Ints, highest, lowest
from constraints.checks import Verdict
from constraints.checks.declaration import (
    RULE_ONLY,
    Check,
    Failure,
    Family,
    Reading,
    Topic,
    settled,
)
from constraints.equations import beam
from constraints.geometry.layout import SAME_PLACE, gap
from constraints.model.conditions import Conditions
from constraints.model.pins import MOST_DEFLECTION, SOCKET
from constraints.model.train import TrainRating

Finding = tuple[Check, Reading]
_RUBS = Failure("rub or jam", 0.0)
_MISFIT = Failure("not go together as drawn")
_GROWN = "in the climate where the gears are largest and that where the housing is smallest"


def _finding(
    name: str,
    title: str,
    sense: Literal[">=", "<="],
    reading: Reading,
    basis: str,
    failure: Failure | None = RULE_ONLY,
    family: Family = "fit",
    unit: str = "mm",
    topic: Topic | None = None,
) -> Finding:
    check = Check(name, family, sense, unit, basis, lambda _: reading, title=title, failure=failure)
    return replace(check, topic=topic), reading


def _envelope(rating: TrainRating) -> Iterator[Finding]:
    duty = rating.conditions.duty
    if duty.ratio is not None:
        error = 100 * np.abs(rating.ratio / duty.ratio - 1)
        reading = Reading(error, 100 * duty.ratio_tolerance, scale=100.0)
        yield _finding(
            "ratio", "Ratio error", "<=", reading, "Error of the ratio", unit="%", topic="box"
        )
    for side in ("length", "height", "width"):
        if (limit := getattr(rating.conditions.envelope, side)) is not None:
            basis = f"From the origin over every part and its clearance, {_GROWN}"
            reading = Reading(getattr(rating, side), limit)
            yield _finding(side, f"Box {side}", "<=", reading, basis, topic="box")
    if (fixed := rating.box.shaft_distance) is not None:
        reading = Reading(np.abs(rating.distance(0, -1) - fixed), SAME_PLACE, scale=rating.length)
        basis = "From the input axis to the output axis, less envelope.shaft_distance"
        yield _finding("shaft_distance", "Input-to-output distance error", "<=", reading, basis)


def _clearances(rating: TrainRating) -> Iterator[Finding]:
    stack, trains = rating.stack, rating.trains
    beside = stack.housing * lowest(np.minimum(trains.x, trains.y) - rating.reaches)
    walls = np.minimum(beside + stack.clearance, lowest(stack.grown_ends[0]))
    reading = Reading(walls, stack.clearance, scale=rating.height)
    basis = f"From any part to the walls at x, y and z = 0, {_GROWN}"
    yield _finding("wall_clearance", "Clearance to the walls", ">=", reading, basis, _RUBS)
    for i, j, encounters in stack.encounters(trains.diameters):
        distance = stack.housing * rating.distance(i, j)
        least = reduce(np.minimum, (gap(each, distance) for each in encounters), distance + np.inf)
        applies = np.isfinite(least)
        yield _finding(
            f"clearance_{i + 1}_{j + 1}",
            f"Clearance, shafts {i + 1} and {j + 1}",
            ">=",
            Reading(np.where(applies, least, 0), stack.clearance, applies, rating.height),
            f"Between all that the two shafts carry, but for teeth that mesh, {_GROWN}",
            _RUBS,
            topic="clearance",
        )


def _meshes(rating: TrainRating) -> Iterator[Finding]:
    stack, pairs = rating.stack, rating.trains.pairs
    tops = np.minimum(stack.pinion_z + stack.pinions.face, stack.gear_z + stack.gears.face)
    overlaps = tops - np.maximum(stack.pinion_z, stack.gear_z)
    for k, centers in enumerate(rating.rows(pairs.center_distance)):
        yield _finding(
            f"stage{k + 1}_centers",
            f"Stage {k + 1} shafts off its centers",
            "<=",
            Reading(np.abs(rating.distance(k, k + 1) - centers), SAME_PLACE, scale=centers),
            "The distance between the stage's shafts, less the center distance that is rated",
            _MISFIT,
        )
        yield _finding(
            f"stage{k + 1}_overlap",
            f"Stage {k + 1} width in mesh",
            ">=",
            Reading(overlaps[k].round(6), rating.rows(pairs.face_width)[k].round(6)),
            "Where pinion and gear lie side by side, against the face width that is rated",
            Failure("load less of a face than is rated"),
        )


def _compounds(rating: TrainRating) -> Iterator[Finding]:
    compounds, stack, diameters = rating.compounds, rating.stack, rating.trains.diameters
    possible = compounds.inserted | compounds.of_one_material
    webbed = compounds.both(lambda side: side.blank.webbed)[0]
    unlike = (np.abs(diameters[:, None] - diameters) * stack.on_one_pin).max(axis=1)
    for k in range(1, stack.stages):
        name, title = f"shaft{k + 1}", f"Shaft {k + 1}"
        yield _finding(
            f"{name}_materials",
            f"{title} plastics in one part",
            "<=",
            Reading(2.0 - possible[k - 1], 1.0),
            "A gear and the next pinion are of one material, unless the pinion is a metal insert",
            family="molding",
            unit="",
        )
        yield _finding(
            f"{name}_joint",
            f"{title} gear face to pinion face",
            ">=",
            Reading((stack.necks[1] - stack.necks[0])[k - 1].round(6) + 0.0, 0.0, scale=1.0),
            "The pinion stands beside its gear, or on a neck as large as its tips",
            _MISFIT,
            "molding",
        )
        hub, tips = 2 * stack.gears.hub_radius[k - 1], 2 * stack.pinions.radius[k]
        yield _finding(
            f"{name}_seat",
            f"{title} hub under the pinion",
            ">=",
            Reading(hub, tips, webbed[k - 1] & ~compounds.inserted[k - 1]),
            "A pinion that overhangs the recess of its gear does not leave the mold (ours)",
            family="molding",
        )
        yield _finding(
            f"{name}_shared",
            f"{title} step in a shared pin",
            "<=",
            Reading(unlike[k], 0.0, stack.on_one_pin[k].sum(axis=0) > 1, diameters[k]),
            "Gears on one pin have one bore",
            _MISFIT,
        )


def _shafts(rating: TrainRating) -> Iterator[Finding]:
    pins, yielding = rating.pins, (beam.STALL_STRESS / beam.YIELD_STRESS) ** (1 / 3)
    for k, diameter in enumerate(rating.trains.diameters):
        name, title = f"shaft{k + 1}", f"Shaft {k + 1} diameter"
        yield _finding(
            f"{name}_strength",
            f"{title}, for strength",
            ">=",
            Reading(diameter, pins.for_strength[k], scale=diameter),
            f"Hardened steel in bending and torsion, at {beam.RUNNING_STRESS:g} MPa running and "
            f"{beam.STALL_STRESS:g} MPa at stall (ours). The shaft of an integral gear has that "
            "gear's yield strength, over limits.hub_safety running and limits.peak_safety at stall",
            Failure("bend a shaft", lambda _, reading: yielding * reading.limit),
            "strength",
        )
        yield _finding(
            f"{name}_stiffness",
            f"{title}, for stiffness",
            ">=",
            Reading(diameter, pins.for_stiffness[k], scale=diameter),
            f"It bends by at most {MOST_DEFLECTION:g} modules while running; a pin in the output "
            "shaft, and that shaft, by half as much each (ours)",
            family="strength",
        )
        if 0 < k < rating.trains.stages:
            yield _finding(
                f"{name}_bearing",
                f"{title}, for the bore",
                ">=",
                Reading(diameter, pins.for_bearing[k], scale=diameter),
                "Pressure on the pin's projected area, against what a hub is allowed (ours)",
                family="strength",
            )
    diameters = rating.trains.diameters
    yield _finding(
        f"shaft{len(diameters)}_socket",
        f"Shaft {len(diameters)} diameter, around its pin",
        ">=",
        Reading(diameters[-1], around := pins.for_socket(diameters), around > 0, diameters[-1]),
        f"An output shaft that holds a pin is {SOCKET:g} times as thick (ours)",
        family="strength",
    )


def _motor(rating: TrainRating) -> Iterator[Finding]:
    duty = rating.conditions.duty
    driven = [case.quantity == "output_torque" for case in duty.cases]
    if duty.peak_torque is not None and not duty.peak_at_output and any(driven):
        torques = rating.stages.operation.load.torque[driven]
        yield _finding(
            "input_torque",
            "Input torque, against the stall torque",
            "<=",
            Reading(rating.rows(highest(torques))[0], duty.peak_torque),
            "What the load at the output takes, with the friction of meshes and pins",
            Failure("stall its motor"),
            unit="N·m",
        )


def waive_for_input_pinion(stages: Verdict, conditions: Conditions, count: int) -> None:
    """If it exists, the rules for drawing one do not apply to the first `count` pairs."""
    existing = conditions.conventions.existing[0], False
    for check, margins in zip(stages.checks, stages.margins, strict=True):
        if check.among(existing).waived:
            margins[:count] = np.inf


class TrainVerdict:
    def __init__(self, rating: TrainRating) -> None:
        self.rating = rating
        self.stages = Verdict(rating.stages)
        waive_for_input_pinion(self.stages, rating.conditions, rating.trains.x.shape[1])

    @cached_property
    def findings(self) -> list[Finding]:
        """On the train as a whole."""
        kinds = _envelope, _clearances, _meshes, _compounds, _shafts, _motor
        return [finding for kind in kinds for finding in kind(self.rating)]

    @cached_property
    def margins(self) -> Floats:
        """A row for each finding; zero or more passes."""
        return settled(np.array([check.margin(reading) for check, reading in self.findings]))

    @cached_property
    def passes(self) -> Bools:
        stages = self.stages.passes.reshape(self.rating.trains.stages, -1)
        return np.asarray(stages.all(axis=0) & (self.margins >= 0).all(axis=0))

    @cached_property
    def safety(self) -> Floats:
        """Of the weakest stage. Shafts are sized to their loads, and are no part of it."""
        return lowest(self.rating.rows(self.stages.safety))

    @property
    def weakest_stage(self) -> Ints:
        return np.asarray(self.rating.rows(self.stages.safety).argmin(axis=0))
