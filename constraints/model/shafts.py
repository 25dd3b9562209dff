"""What a pair delivers, and what it does to its shafts, at the nominal load."""

from functools import cached_property

import numpy as np

from constraints.arrays import Floats, highest
from constraints.equations import drive
from constraints.model.running import Running


class Shafts:
    """The nominal load is that of the heaviest case. Forces are in N on the reference circle."""

    def __init__(self, running: Running) -> None:
        self._running, self._operation = running, running.operation

    @cached_property
    def efficiency(self) -> Floats:
        """At the tolerances that lose most. Bearings and churning are left out."""
        return self._operation.efficiency(self._running.loss_factor)

    @property
    def input_torque(self) -> Floats:
        """In N·m."""
        return highest(self._running.load.torque)

    @property
    def input_speed(self) -> Floats:
        """In rpm."""
        load = self._running.load
        return highest(np.where(load.torque == self.input_torque, load.speed, 0))

    @property
    def input_power(self) -> Floats:
        """In W."""
        return drive.power(self.input_torque, self.input_speed)

    @property
    def output_torque(self) -> Floats:
        return self.input_torque * drive.torque_gain(self._operation.ratio, self.efficiency)

    @property
    def output_speed(self) -> Floats:
        return self.input_speed / self._operation.ratio

    @property
    def tangential_force(self) -> Floats:
        return self._operation.force

    @property
    def radial_force(self) -> Floats:
        return drive.radial_force(self.tangential_force, self._running.rack.tan_transverse)

    @property
    def axial_force(self) -> Floats:
        return drive.axial_force(self.tangential_force, self._running.rack.tan_helix)
