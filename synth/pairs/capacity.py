"""The largest running, stall and standing torques and the longest times at which a pair passes.

Each trial is the whole model on the same pair file with that one value changed, so self-heating
and all that follows from it are included.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property
from typing import Any

import numpy as np

from constraints import sizing
from constraints.checks import Verdict
from constraints.checks.declaration import ROUNDOFF, Check
from constraints.model.conditions import Duty
from constraints.model.operation import Model
from constraints.model.rating import Rating
from synth.inputs.pair_file import PairFile
from synth.pairs import columns

RESOLUTION = 2e-4  # a limit is found to this share, on the side that passes
MENDING_TRIALS = 48
MOST_TORQUE = 1e5  # N·m; this and the next two are the most that a file accepts
MOST_CYCLES = 1e12
MOST_HOLDING_HOURS = 1e6
LEAST_HOLDING_HOURS = 1e-4


@dataclass(frozen=True)
class Limit:
    """`value` is None if nothing passes. `checks` is empty if everything tried passes."""

    value: float | None
    checks: tuple[Check, ...]  # those that fail just above the value, worst first; or at any value
    rating: Rating  # at the value; without one, at the least that was tried

    @property
    def check(self) -> str | None:
        return self.checks[0].name if self.checks else None

    @property
    def estimated(self) -> bool:
        return bool(self.checks) and columns.usage(self.rating, 0).is_estimated(self.checks[0])


@dataclass(frozen=True)
class _Axis:
    """One value of the duty, and the rating at any other value of it."""

    given: float
    least: float
    most: float
    step: float
    rating_at: Callable[[float], Rating]

    def failing(self, value: float, checks: Sequence[Check]) -> tuple[Check, ...]:
        """Worst first. A rating computes only what is read, so a few checks cost little."""
        rating = self.rating_at(value)
        margins = {check: _margin(check, rating) for check in checks}
        failed = (check for check, margin in margins.items() if margin + ROUNDOFF < 0)
        return tuple(sorted(failed, key=margins.__getitem__))

    def largest(self, checks: Sequence[Check]) -> Limit:
        mendable = [check for check in checks if check.load_may_mend]
        limit = self._first_failure([check for check in checks if not check.load_may_mend])
        if limit.value is None or not self.failing(limit.value, mendable):
            return limit
        trials = {*np.geomspace(self.least, limit.value, MENDING_TRIALS).tolist(), self.given}
        above = limit.value
        for value in sorted((each for each in trials if each < limit.value), reverse=True):
            if not self.failing(value, mendable) and not self.failing(value, checks):
                return self._between(value, above, checks)
            above = value
        return Limit(None, tuple(mendable), self.rating_at(self.least))

    def _first_failure(self, checks: Sequence[Check]) -> Limit:
        low = high = self.given
        if not self.failing(self.given, checks):
            while not self.failing(high, checks):
                if high >= self.most:
                    return Limit(high, (), self.rating_at(high))
                low, high = high, min(high * self.step, self.most)
        elif always := self.failing(self.least, checks):
            return Limit(None, always, self.rating_at(self.least))
        else:
            while self.failing(low, checks):
                low, high = max(low / self.step, self.least), low
        return self._between(low, high, checks)

    def _between(self, passing: float, high: float, checks: Sequence[Check]) -> Limit:
        """Bisect on the checks that fail at `high`, then confirm with all of them."""
        low, suspects = passing, self.failing(high, checks)
        while high > low * (1 + RESOLUTION):
            middle = math.sqrt(low * high)
            if failed := self.failing(middle, suspects):
                high, suspects = middle, failed
            else:
                low = middle
        if self.failing(low, checks):
            return self._between(passing, low, checks)
        return Limit(low, suspects, self.rating_at(low))


@dataclass(frozen=True)
class Ceilings:
    """Of the driving shaft: torque in N·m at the given life, and cycles at the given torque.

    With a spectrum, the torque is that of the heaviest case, and the others keep their proportion.
    """

    torque: Limit
    life: Limit
    given_torque: float

    def to_dict(self) -> dict[str, Any]:
        torque, life = self.torque, self.life
        return {
            "torque_nm": torque.value,
            "power_w": torque.value and torque.rating.shafts.input_power.item(),
            "output_torque_nm": torque.value and torque.rating.shafts.output_torque.item(),
            "factor": torque.value and torque.value / self.given_torque,
            "torque_check": torque.check,
            "torque_estimated": torque.estimated,
            "life_cycles": life.value,
            "life_h": (life.value and float(life.rating.running.load.hours.sum())) or None,
            "life_check": life.check,
            "life_estimated": life.estimated,
        }


class Capacity:
    """What one pair could carry: by every check, and by the strength of its teeth alone."""

    def __init__(self, pair: PairFile, verdict: Verdict) -> None:
        self._pair, self._given = pair, verdict.rating
        self._checks = [check for check in verdict.checks if not check.advisory]
        self.duty, self._load = pair.model.conditions.duty, verdict.rating.running.load
        self._running = verdict.rating.shafts.input_torque.item()
        self._shocked = self._running * self._load.service_factor
        cycles = float(self._load.cycles.sum())
        self._torque = self._torque_axis(self._running, self._at_torque)
        self._life = _Axis(cycles, min(cycles, 1), MOST_CYCLES, 30, cache(self._at_life))

    def _torque_axis(self, given: float, rating_at: Callable[[float], Rating]) -> _Axis:
        lightest = min(self._running / 1000, 1e-6)  # near enough to no load at all
        return _Axis(given, lightest, MOST_TORQUE, 3, cache(rating_at))

    def _largest_of_its_own(self, given: float, rating_at: Callable[[float], Rating]) -> Limit:
        """The limit of a load beside the running one, by the checks that respond to it."""
        axis = self._torque_axis(given, rating_at)
        return axis.largest(self._responding(axis))

    def _responding(self, axis: _Axis) -> list[Check]:
        hardest, gentler = axis.rating_at(axis.most), axis.rating_at(0.5 * axis.most)
        return [c for c in self._checks if _margin(c, hardest) < _margin(c, gentler)]

    @cached_property
    def stall(self) -> Limit:
        """The largest stall torque at the driving shaft, in N·m."""
        peak = self._load.peak_torque
        return self._largest_of_its_own(
            self._shocked if peak is None else peak.item(), self._at_stall
        )

    @cached_property
    def holding(self) -> Limit | None:
        """The largest standing torque at the driving shaft, for the given time; if one is given."""
        given = self._load.holding_torque
        return None if given is None else self._largest_of_its_own(given.item(), self._at_holding)

    @cached_property
    def holding_time(self) -> Limit | None:
        """The most hours for which the given standing torque may last, if one is given."""
        given = self._load.holding_torque
        if given is None:
            return None
        duty = replace(self.duty, peak_torque=None)

        @cache
        def rating_at(hours: float) -> Rating:
            return self._rating_of(replace(duty, holding_hours=hours))

        axis = _Axis(duty.holding_hours, LEAST_HOLDING_HOURS, MOST_HOLDING_HOURS, 30, rating_at)
        return axis.largest(self._responding(self._torque_axis(given.item(), self._at_holding)))

    @cached_property
    def _bearable(self) -> Duty:
        """Without a stall or a standing load that fails: no other limit would mend that."""
        duty, peak, held = self.duty, self._load.peak_torque, self._load.holding_torque
        if peak is not None and peak.item() > max(self._shocked, self.stall.value or 0):
            duty = replace(duty, peak_torque=None)
        most = self.holding and self.holding.value
        if held is not None and most and held.item() > most and not duty.stands:
            duty = replace(duty, holding_torque=None)
        return duty

    def by(self, checks: Sequence[Check]) -> Ceilings:
        return Ceilings(self._torque.largest(checks), self._life.largest(checks), self._running)

    @cached_property
    def overall(self) -> Ceilings:
        return self.by(self._checks)

    @cached_property
    def strength(self) -> Ceilings:
        """As if the pair were redrawn so that it neither binds nor breaks any other rule."""
        checks = [c for c in self._checks if c.family == "strength" and not c.compares_gears]

        def limit(axis: _Axis, overall: Limit) -> Limit:
            same = overall.value is not None and all(each in checks for each in overall.checks)
            return overall if same else axis.largest(checks)

        torque, life = self.overall.torque, self.overall.life
        return Ceilings(limit(self._torque, torque), limit(self._life, life), self._running)

    @cached_property
    def notes(self) -> list[str]:
        torque, notes = self.overall.torque, []
        peak = self._load.peak_torque
        if self._bearable.holding_torque != self.duty.holding_torque:
            notes.append("The holding torque is too high; the other limits leave it out.")
        if self._bearable.peak_torque != self.duty.peak_torque:
            notes.append("The stall torque is too high; the other limits leave it out.")
        elif peak is not None and (self.strength.torque.value or 0) > peak.item():
            notes.append("Above duty.peak_torque, the running torque counts as the peak.")
        if torque.value and torque.rating.pairs.center_distance != self._pair.pairs.center_distance:
            notes.append(
                "No center distance is given, so each torque takes the least that never binds."
            )
        if any(_past_the_curves(each.life) for each in (self.overall, self.strength)):
            notes.append("A life this long lies past the fatigue curves, which are extrapolated.")
        return notes

    def to_dict(self) -> dict[str, Any]:
        torque = self.overall.torque
        return {
            **self.overall.to_dict(),
            "peak_torque_nm": self.stall.value,
            "peak_torque_check": self.stall.check,
            "peak_torque_estimated": self.stall.estimated,
            "holding_torque_nm": self.holding and self.holding.value,
            "holding_torque_check": self.holding and self.holding.check,
            "holding_time_h": self.holding_time and self.holding_time.value,
            "holding_time_check": self.holding_time and self.holding_time.check,
            "center_distance_mm": torque.value and torque.rating.pairs.center_distance.item(),
            "strength": self.strength.to_dict(),
            "notes": self.notes,
        }

    def _at_torque(self, torque: float) -> Rating:
        factor = torque / self._running
        duty = self._bearable.scaled(factor)
        if duty.stands and duty.holding_torque:
            duty = replace(duty, holding_torque=factor * duty.holding_torque)
        if duty == self.duty:
            return self._given
        model, pairs = self._model_of(duty), self._pair.pairs
        given = {"pair.center_distance", "envelope.center_distance"} & {*self._pair.document.values}
        if not given and (distance := sizing.least_center_distance(model, pairs)):
            pairs = replace(pairs, center_distance=np.array([distance]))
        return Rating(model, pairs)

    def _at_life(self, cycles: float) -> Rating:
        return self._rating_of(replace(self._bearable, life=cycles, life_in_cycles=True))

    def _at_stall(self, peak: float) -> Rating:
        """A drive that stalls below its running load cannot run at that load either."""
        duty = self.duty.scaled(min(peak / self._shocked, 1))
        return self._rating_of(
            replace(duty, peak_torque=peak, peak_at_output=False, holding_torque=None)
        )

    def _at_holding(self, torque: float) -> Rating:
        duty = self.duty.scaled(min(torque / self._running, 1) if self.duty.stands else 1)
        return self._rating_of(
            replace(duty, holding_torque=torque, holding_at_output=False, peak_torque=None)
        )

    def _rating_of(self, duty: Duty) -> Rating:
        return Rating(self._model_of(duty), self._pair.pairs)

    def _model_of(self, duty: Duty) -> Model:
        return replace(self._pair.model, conditions=replace(self._given.conditions, duty=duty))


def _margin(check: Check, rating: Rating) -> float:
    reading = check.read(rating)
    return math.inf if reading is None else np.fmax(check.margin(reading), -np.inf).item()


def _past_the_curves(life: Limit) -> bool:
    used = columns.usage(life.rating, 0)
    return life.value is not None and any(
        not material.metal and cycles > material.root_fatigue.value.cycles[-1] * (1 + ROUNDOFF)
        for material, cycles in zip(used.materials, used.cycles, strict=True)
    )
