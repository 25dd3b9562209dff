"""The diameters that a train's shafts need, and what its pins lose. In mm and N."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from constraints.arrays import TINY, Bools, Floats, Ints, highest
from constraints.equations import beam, drive, stresses
from constraints.equations.hub import BEARING_OVER_YIELD, least_pin
from constraints.geometry.bodies import Attachment
from constraints.geometry.layout import Stack, on_shafts
from constraints.model.hub import HubLoad
from constraints.model.operation import Operation

MOST_DEFLECTION = 0.03  # in modules of the finest gear on the shaft, while running (ours)
# An output shaft that holds a pin is this many times as thick (ours), and so keeps this share of
# its section's strength and stiffness.
SOCKET = 2.0
_LEFT_BY_A_SOCKET = 1 - SOCKET**-4
# The nominal diameters of dowel pins, after ISO 8734 (recalled), and round sizes beyond them.
SHAFT_SIZES = np.array(
    [1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 12, 16, 20, 25, 30, 40, 50, 60, 80, 100], float
)


def next_size(diameter: Floats) -> Floats:
    return SHAFT_SIZES.take(np.searchsorted(SHAFT_SIZES, diameter), mode="clip")


def bore_frictions(operation: Operation, bores: Sequence[Floats]) -> list[Floats]:
    """Of each pinion and of each gear, if its bore rubs as its teeth do (ours)."""
    rack = operation.rack
    return [
        drive.bore_friction(
            operation.friction, bore, rack.reference_diameter(z) * rack.cos_transverse
        )
        for bore, z in zip(bores, operation.teeth, strict=True)
    ]


def pin_efficiencies(operation: Operation, diameters: Floats) -> Floats:
    """A row for each pin. `diameters` has one for each shaft."""
    shares = bore_frictions(operation, (diameters[:-1].ravel(), diameters[1:].ravel()))
    pinions, gears = (each.reshape(len(diameters) - 1, -1) for each in shares)
    return drive.pin_efficiency(gears[:-1], pinions[1:])


class Pins:
    """`operation` holds every stage of every candidate, stage by stage. Rows are shafts.

    `attachments` are those of the input pinion and of the output gear.
    """

    def __init__(self, stack: Stack, operation: Operation, attachments: Sequence[Ints]) -> None:
        self._stack, self._operation = stack, operation
        self._integral = [each == Attachment.INTEGRAL for each in attachments]
        self._hottest = hottest = operation.model.conditions.environment.temperature_max
        self._hubs = HubLoad(operation, 0, hottest), HubLoad(operation, 1, hottest)

    def _rows(self, values: Floats) -> Floats:
        return values.reshape(self._stack.stages, -1)

    def _normal_force(self, torque: Floats) -> Floats:
        """From the torque on the pinion, in N·m."""
        tangential = stresses.tangential_force(torque, self._operation.driver_diameter)
        return drive.normal_force(tangential, self._operation.rack.cos_transverse)

    @cached_property
    def _forces(self) -> tuple[Floats, Floats]:
        """On the line of action of each stage: running or holding, and at stall."""
        torques = self._hubs[0].running, self._hubs[0].stalled
        running, stalled = (self._rows(self._normal_force(1e-3 * each)) for each in torques)
        return running, stalled

    def _of_material(self, of_steel: float, of_gears: Sequence[Floats]) -> Floats:
        """A strength or a modulus. An integral shaft is of the material of its gear."""
        values = np.full(self._stack.axes.shape, of_steel)
        for end, integral, own in zip((0, -1), self._integral, of_gears, strict=True):
            np.copyto(values[end], self._rows(own)[end], where=integral)
        values[-1] *= np.where(self._stack.socketed.any(axis=0), _LEFT_BY_A_SOCKET, 1)
        return values

    @cached_property
    def _meshes(self) -> tuple[Bools, Bools]:
        """[shaft, stage]: those of its own gears, and all that load it.

        The output shaft counts those of a pin that it holds as its own.
        """
        stack = self._stack
        found = []
        for shafts in (np.eye(stack.stages + 1, dtype=bool)[:, :, None], stack.on_one_pin):
            shafts = np.broadcast_to(shafts, stack.on_one_pin.shape).copy()
            shafts[-1] |= stack.socketed
            found.append(shafts[:, :-1] | shafts[:, 1:])
        return found[0], found[1]

    @cached_property
    def _influences(self) -> tuple[Floats, Floats]:
        """[shaft, stage]: the moment and the sag for each N in that stage's mesh."""
        stack, (own, carried) = self._stack, self._meshes
        low, high = (each[:, None] for each in stack.spans)
        below, above = (each[:, None] for each in stack.held)
        span, z = np.maximum(high - low, TINY), stack.gear_z + 0.5 * stack.gears.face
        place, arm = np.clip(z - low, 0, span), np.where(below, z - low, high - z).clip(0)
        farthest, both = (arm * own).max(axis=1, keepdims=True), below & above
        moment = np.where(both, beam.supported_moment(1.0, place, span), arm)
        sag = np.where(
            both,
            beam.supported_sag(1.0, place, span),
            beam.cantilever_sag(1.0, arm, farthest, span),
        )
        return moment * carried, sag * carried

    @cached_property
    def for_strength(self) -> Floats:
        """A pin only bends. The input and the output shaft also carry their torque."""
        running = [hub.allowed_running for hub in self._hubs]
        stalled = [hub.allowed_stalled / BEARING_OVER_YIELD for hub in self._hubs]
        allowed = (
            self._of_material(beam.RUNNING_STRESS, running),
            self._of_material(beam.STALL_STRESS, stalled),
        )
        needs = []
        for force, name, stress in zip(self._forces, ("running", "stalled"), allowed, strict=True):
            moment = (self._influences[0] * force).sum(axis=1)
            torque = np.zeros_like(moment)
            for end, hub in zip((0, -1), self._hubs, strict=True):
                torque[end] = self._rows(getattr(hub, name))[end]
            needs.append(beam.diameter_for_stress(moment, torque, stress))
        return np.maximum(needs[0], needs[1])

    @cached_property
    def for_stiffness(self) -> Floats:
        """A pin in the output shaft, and that shaft, may each give half of what is allowed."""
        operation, halved = self._operation, self._stack.socketed.copy()
        halved[-1] = halved.any(axis=0)
        module = np.where(self._meshes[0], self._rows(operation.rack.module), np.inf).min(axis=1)
        moduli = [
            operation.model.table.moist_modulus_at(m, self._hottest) for m in operation.materials
        ]
        sag = (self._influences[1] * self._forces[0]).sum(axis=1)
        allowed = MOST_DEFLECTION * module / (1 + halved)
        return beam.diameter_for_sag(sag, allowed, self._of_material(beam.STEEL_MODULUS, moduli))

    def for_socket(self, diameters: Floats) -> Floats:
        """Of the output shaft, around a pin of these diameters; zero where it holds none."""
        return np.asarray(SOCKET * (diameters * self._stack.socketed).max(axis=0))

    @cached_property
    def for_bearing(self) -> Floats:
        """Each mesh presses on the projected area of the bore under its own gear."""
        (running, stalled), stack = self._forces, self._stack
        lengths = (np.maximum(each.face, each.hub_length) for each in (stack.pinions, stack.gears))
        pinion, gear = (
            np.maximum(
                least_pin(running, self._rows(hub.allowed_running), length),
                least_pin(stalled, self._rows(hub.allowed_stalled), length),
            )
            for hub, length in zip(self._hubs, lengths, strict=True)
        )
        needed = on_shafts(pinion, gear, np.maximum)
        needed[[0, -1]] = 0
        return needed

    @property
    def least(self) -> Floats:
        least = np.maximum(np.maximum(self.for_strength, self.for_stiffness), self.for_bearing)
        least[-1] = np.maximum(least[-1], self.for_socket(next_size(least)))
        return np.asarray(least)

    @cached_property
    def rubbing(self) -> Floats:
        """Pressure times sliding speed in the bore on each pin, in MPa·m/s; a row for each pin."""
        load, (low, high) = self._operation.load, self._stack.part_ends
        forces = self._normal_force(load.torque)
        by_gear, by_pinion = (
            self._rows(highest(drive.rubbing(forces, speed, 1.0)))
            for speed in (load.speed / self._operation.ratio, load.speed)
        )
        return (by_gear[:-1] + by_pinion[1:]) / (high - low)[1:-1]
