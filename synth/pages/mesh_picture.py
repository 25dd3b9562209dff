"""What the page needs to draw pairs in mesh: tooth outlines, their phase, and the path of contact.

The teeth are at maximum material and the least center distance, at the reference state, in the
transverse section. The pinion is at the origin with a tooth on +X, and the gear is on +X. Lengths
are in modules and angles in degrees, counter-clockwise.
"""

from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from constraints.arrays import Bools, Real, taken
from constraints.geometry.mesh import Mesh
from constraints.geometry.profile import ProfileError, half_tooth
from constraints.geometry.states import State
from constraints.geometry.tooth import Tooth
from constraints.model.climates import Climate
from constraints.model.rating import Rating
from synth.pages.encoding import packed, rounded

Points = NDArray[np.complex128]

STEPS_PER_MODULE = 1000
# The outlines stay this close to the true profile, in modules: a quarter of a pixel when zoomed.
TOLERANCE = 0.006
_SAMPLES = 64  # of the fillet, and of the involute


def mesh_pictures(rating: Rating) -> dict[str, Any]:
    """Columns with an entry for each pair. A pair whose teeth cannot exist has no outline."""
    pinion, gear = rating.pinion.largest, rating.gear.largest
    distance, module = rating.pairs.center_distance, rating.rack.module
    mesh = Mesh(pinion, gear, distance)
    reference = Climate(rating.conditions.environment.temperature_reference, False, False)
    backlash = State(pinion, gear, rating.running.scales([reference]), distance).backlash[0]
    pitch_radius = distance * pinion.teeth / (pinion.teeth + gear.teeth)
    working_angle = np.arctan(mesh.tan_working)
    # A space of the gear faces the pinion's tooth, and then turns until the upper flanks touch.
    phase = np.pi + np.pi / gear.teeth + backlash / (2 * (distance - pitch_radius))
    # Positions on the line of action count from the pitch point, upward.
    pitch_roll = pinion.base_radius * mesh.tan_working
    contact = pinion.base_radius * (pinion.base_half_angle + working_angle) - pitch_roll
    lengths: dict[str, Real] = {
        "distance": distance,
        "pitch_radius": pitch_radius,
        "base_pitch": rating.rack.base_pitch,
        "contact": contact,
        "path_start": -mesh.gear_addendum_ratio * rating.rack.base_pitch,
        "path_end": mesh.pinion_addendum_ratio * rating.rack.base_pitch,
    }
    return {
        **{key: packed(rounded((v / module).tolist(), ".3f")) for key, v in lengths.items()},
        "gear_phase": packed(rounded(np.degrees(phase).tolist(), ".4f")),
        "working_angle": packed(rounded(np.degrees(working_angle).tolist(), ".2f")),
        "pinion": flanks(pinion),
        "gear": flanks(gear),
    }


def flanks(tooth: Tooth) -> list[list[int]]:
    """For each gear, the upper flank of the tooth on +X, from the root circle to the tip circle.

    It comes as x, y, x, y, ..., each point as its step from the last, in `STEPS_PER_MODULE`.
    Ordinary teeth are sampled all at once; `half_tooth` takes the rest, one at a time.
    """
    share = np.linspace(0, 1, _SAMPLES)[:, None]
    fillet = tooth.fillet_point((np.pi / 2 - tooth.rack.pressure_angle) * share)
    roll = tooth.form_roll + share[1:] * (tooth.tip_roll - tooth.form_roll)
    radius = np.vstack([fillet[0], np.hypot(roll, tooth.base_radius)])
    angle = np.vstack([fillet[1], tooth.half_angle(roll)])
    points = (radius * np.exp(1j * angle) / tooth.rack.module).T
    ordinary = (
        (tooth.form_roll >= 0)
        & (tooth.form_roll < tooth.tip_roll)
        & (tooth.root_radius > 0)
        & (angle.min(axis=0) > 0)
        & (angle[0] <= np.pi / tooth.teeth + 1e-9)
    )
    steps = _steps(points, _needed(points))
    for index in np.flatnonzero(~ordinary):
        steps[index] = _traced(tooth, int(index))
    return steps


def _needed(points: Points) -> Bools:
    """Which of each row's closely spaced points to keep.

    A chord over an arc of length s that turns by θ stands s θ / 8 from it, so equal steps in the
    sum of √(s θ) give equal heights. They aim at half the tolerance.
    """
    chords = np.diff(points, axis=1)
    turns = np.abs(np.angle(chords[:, 1:] * chords[:, :-1].conj()))
    bending = np.cumsum(np.sqrt(turns * np.abs(chords[:, 1:])), axis=1)
    needed = np.ones(points.shape, bool)
    needed[:, 1:-1] = np.diff(bending // np.sqrt(4 * TOLERANCE), axis=1, prepend=0) > 0
    return needed


def _traced(tooth: Tooth, index: int) -> list[int]:
    single = taken(tooth, np.array([index]))
    module = single.rack.module.item()
    try:
        half = half_tooth(single, module * TOLERANCE / 2)
    except ProfileError:
        return []
    points = half[None, ::-1] @ np.array([1, 1j]) / module
    return _steps(points, np.ones(points.shape, bool))[0]


def _steps(points: Points, kept: Bools) -> list[list[int]]:
    whole = np.rint(points[kept].view(float).reshape(-1, 2) * STEPS_PER_MODULE).astype(int)
    ends = np.cumsum([0, *kept.sum(axis=1)])
    steps = np.diff(whole, axis=0, prepend=0)
    steps[ends[:-1]] = whole[ends[:-1]]
    return [steps[start:end].ravel().tolist() for start, end in pairwise(ends)]
