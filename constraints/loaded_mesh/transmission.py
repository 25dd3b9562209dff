"""Peak-to-peak transmission error of many candidates at once."""

import numpy as np

from constraints.arrays import TINY, Bools, Floats, Ints, taken
from constraints.geometry.mesh import Mesh
from constraints.loaded_mesh.path import ContactPath, contact_path
from constraints.loaded_mesh.sharing import (
    corners_in_reach,
    cycle_phases,
    lag,
    lag_bound,
    landings,
    overruns,
    positions,
    springs,
)

SPUR_STEPS = 9
HELICAL_STEPS = 11
MEAN_STEPS = 8
LEAST_OVERLAP = 1e-6  # below this a pair is spur
SPUR_BLOCK, HELICAL_BLOCK = 512, 256  # candidates whose arrays fit the processor's cache


def transmission_error(
    mesh: Mesh,
    face_width: Floats,
    normal_force: Floats,
    moduli: tuple[Floats, Floats],
    poisson_ratios: tuple[Floats, Floats],
    metal: tuple[Bools, Bools],
) -> Floats:
    """The greatest less the least lag in a mesh cycle, in mm along the line of action.

    `normal_force` is torque over base radius, in N, and the moduli are in MPa. Each tuple holds the
    pinion's and the gear's values. The flanks are true involutes without relief, and the result
    does not depend on which gear drives.
    """
    path = contact_path(mesh, moduli, poisson_ratios, metal)
    load = np.broadcast_to(normal_force / face_width, path.contact_ratio.shape)
    overlap = np.broadcast_to(mesh.overlap_ratio(face_width), load.shape)
    error = np.empty(load.shape)
    for rows in _blocks(overlap < LEAST_OVERLAP, SPUR_BLOCK):
        error[rows] = _spur_error(taken(path, rows), load[rows])
    for rows in _blocks(overlap >= LEAST_OVERLAP, HELICAL_BLOCK):
        error[rows] = _helical_error(taken(path, rows), load[rows], overlap[rows])
    return error


def _blocks(chosen: Bools, size: int) -> list[Ints]:
    rows = np.flatnonzero(chosen)
    return [rows[start : start + size] for start in range(0, rows.size, size)]


def _spur_error(path: ContactPath, load: Floats) -> Floats:
    corners = corners_in_reach(path, lag_bound(path, load))
    phase = cycle_phases(path, landings(path, load, corners), SPUR_STEPS)
    error: Floats = np.ptp(lag(*springs(path, phase, corners), load), axis=0)
    return error


def _helical_error(path: ContactPath, load: Floats, overlap: Floats) -> Floats:
    """The face is a stack of thin spur slices, whose phases span `overlap` cycles.

    The springs that touch at a trial lag give every position a lag that is too large, except
    where it equals the trial. Taking the extreme as the next trial thus falls to the true extreme.
    """
    bound = lag_bound(path, load)
    corners = corners_in_reach(path, bound)

    # Corners land as in a spur pair if the overlap is small, and at the mean lag if it is large.
    even = np.zeros_like(load) + np.arange(MEAN_STEPS)[:, None] / MEAN_STEPS
    stiffness, gap = (values.reshape(-1, load.size) for values in springs(path, even, corners))
    mean_lag = lag(stiffness, gap, load * MEAN_STEPS)
    kinks = [landings(path, load, corners), positions(path, overruns(path, mean_lag))]
    phase = cycle_phases(path, np.concatenate(kinks), HELICAL_STEPS)
    stiffness, gap = springs(path, phase, corners)
    face = _FaceAverage(phase, overlap)

    def extreme(pick: np.ufunc, trial: Floats) -> Floats:
        touching = gap <= trial
        while True:
            active = stiffness * touching
            lags = (load + face((active * gap).sum(axis=0))) / (face(active.sum(axis=0)) + TINY)
            trial = np.minimum(trial, pick.reduce(lags, axis=0))
            still = gap <= trial
            if np.array_equal(still, touching):
                return trial
            touching = still

    highest = extreme(np.maximum, bound)
    return highest - extreme(np.minimum, highest)


class _FaceAverage:
    """Averages a periodic quantity over the face, by the trapezoid rule.

    The result has a row for each position at which either end of the face is at one of the phases.
    """

    def __init__(self, phase: Floats, overlap: Floats) -> None:
        self.overlap = overlap
        self.half_steps = np.diff(phase, axis=0) / 2
        self.cycles, far_end = np.divmod(np.stack([phase + overlap, phase - overlap]), 1)

        # One search serves all candidates, each moved to a range of its own.
        count = len(phase)
        columns = np.arange(overlap.size)
        found = np.searchsorted((phase + 2 * columns).T.ravel(), (far_end + 2 * columns).T, "right")
        step = np.clip(found.T - 1 - count * columns, 0, count - 2)
        self.index = np.ascontiguousarray(step * overlap.size + columns)
        into = far_end - phase.take(self.index)
        self.upper_weight = into * into / (4 * self.half_steps.take(self.index) + TINY)
        self.lower_weight = into - self.upper_weight

    def __call__(self, values: Floats) -> Floats:
        integral = np.zeros_like(values)
        np.cumsum((values[1:] + values[:-1]) * self.half_steps, axis=0, out=integral[1:])
        across = integral.take(self.index) - integral + self.cycles * integral[-1]
        across += self.lower_weight * values.take(self.index)
        across += self.upper_weight * values[1:].take(self.index)
        average: Floats = np.abs(across).reshape(-1, self.overlap.size) / self.overlap
        return average
