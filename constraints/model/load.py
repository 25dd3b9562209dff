"""The load on each candidate, in each load case."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from constraints.arrays import TINY, Floats, Real
from constraints.equations import drive, fatigue
from constraints.model.conditions import Case, Conditions


def _same(value: float) -> Floats:
    return np.array([[value]])


@dataclass(frozen=True)
class Load:
    """At the driving shaft. Rows are load cases; columns are candidates, or one for them all.

    The stall and the standing load have no row for each case.
    """

    torque: Floats  # N·m, whichever flank it loads
    speed: Floats  # rpm
    cycles: Floats  # turns over the whole life
    hours: Floats  # over the whole life
    ambient: Floats  # the highest, in °C
    backward: Floats = field(default_factory=lambda: _same(0.0))  # share on the other flank
    duration: Floats | None = None  # the most seconds at a time; infinite for a steady case
    peak_torque: Floats | None = None  # N·m at stall
    holding_torque: Floats | None = None  # N·m, standing
    holding_hours: float = 0.0
    service_factor: float = 1.0  # K_A
    duty_cycle: float = 1.0

    @staticmethod
    def of(conditions: Conditions, ratio: Real, efficiency: Real) -> "Load":
        """The duty, for drives that have this ratio and this efficiency."""
        duty, gain = conditions.duty, drive.torque_gain(ratio, efficiency)

        def rows(read: Callable[[Case], float]) -> Floats:
            return np.array([[read(case)] for case in duty.cases], float)

        speed, torque = rows(lambda case: case.speed), rows(lambda case: abs(case.load))
        if (at_output := rows(lambda case: case.speed_at_output)).any():
            speed = speed * np.where(at_output, ratio, 1.0)
        if (is_power := rows(lambda case: case.quantity == "power")).any():
            torque = torque * np.where(is_power, drive.torque_per_watt(speed), 1.0)
        if (at_output := rows(lambda case: case.quantity == "output_torque")).any():
            torque = torque / np.where(at_output, gain, 1.0)

        def driving(given: float | None, at_output: bool) -> Floats | None:
            if given is None:
                return None
            return np.atleast_1d(given / gain if at_output else given)

        share, duration = rows(lambda case: case.share), rows(lambda case: case.duration or np.inf)
        turning, hottest = share * speed, conditions.environment.temperature_max
        if duty.stands:
            cycles, hours = _same(duty.life if duty.life_in_cycles else 1.0), _same(0.0)
        elif duty.life_in_cycles:
            cycles = duty.life * (turning / turning.sum(axis=0))
            hours = drive.hours_for(duty.life * share, turning.sum(axis=0))
        else:
            cycles, hours = drive.turns_in(duty.life, turning), duty.life * share
        return Load(
            np.maximum(torque, TINY),
            speed,
            np.maximum(cycles, TINY),
            hours,
            rows(lambda case: hottest if case.temperature is None else case.temperature),
            rows(lambda case: 0.5 if duty.reversing else case.load < 0),
            duration if np.isfinite(duration).any() else None,
            driving(duty.peak_torque, duty.peak_at_output),
            driving(duty.holding_torque, duty.holding_at_output),
            duty.holding_hours,
            duty.application_factor,
            duty.duty_cycle,
        )

    def through(self, ratio: Real, efficiency: Real) -> "Load":
        """The load on the driven shaft of a drive that has this ratio and this efficiency."""
        gain = drive.torque_gain(ratio, efficiency)
        return replace(
            self,
            torque=self.torque * gain,
            speed=self.speed / ratio,
            cycles=self.cycles / ratio,
            peak_torque=None if self.peak_torque is None else self.peak_torque * gain,
            holding_torque=None if self.holding_torque is None else self.holding_torque * gain,
        )

    @cached_property
    def stops(self) -> Real:
        """How often each standing case comes, at least. Every time may load the same tooth."""
        if self.duration is None:
            return 0.0
        return np.where(self.speed > 0, 0.0, 3600 * self.hours / self.duration)

    @cached_property
    def flank_cycles(self) -> list[Floats]:
        """The turns that load each flank. A flank that is idle, or like the other, is left out."""
        forward = 1 - self.backward
        alike = not self.backward.any() or np.array_equal(forward, self.backward)
        shares = [forward] if alike else [each for each in (forward, self.backward) if each.any()]
        return [np.maximum(self.cycles * share, TINY) for share in shares]

    @cached_property
    def flank_works(self) -> Floats:
        """In N·m over the whole life, on the flank that does more."""
        works, *other = (drive.work(self.torque, cycles) for cycles in self.flank_cycles)
        return np.where(other[0].sum(0) > works.sum(0), other[0], works) if other else works

    @cached_property
    def reversal(self) -> Real:
        return fatigue.load_reversal(self.torque, self.backward) if self.backward.any() else 0.0

    @cached_property
    def standing_peak(self) -> Floats | None:
        """The greater of the stall and the standing torque, in N·m."""
        if self.peak_torque is None or self.holding_torque is None:
            return self.holding_torque if self.peak_torque is None else self.peak_torque
        return np.maximum(self.peak_torque, self.holding_torque)
