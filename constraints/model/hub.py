"""One gear's hub: the torque that it must pass, and the torque that it can."""

from functools import cached_property

import numpy as np

from constraints.arrays import TINY, Floats, Ints, Real, highest
from constraints.equations import hub
from constraints.geometry.bodies import Attachment, Blank
from constraints.model.operation import Operation

_SPREADING = {
    Attachment.UNSTATED: hub.SPLINE_SPREADING,
    Attachment.D_FLAT: hub.FLAT_SPREADING,
    Attachment.KEY: hub.KEY_SPREADING,
    Attachment.SPLINE: hub.SPLINE_SPREADING,
    Attachment.INSERT: hub.KNURL_SPREADING,
}
_SPREADINGS = np.array([_SPREADING.get(each, TINY) for each in Attachment])


class HubLoad:
    """The torques on one gear's shaft in N·mm, with no credit for losses, against its material.

    `temperature` is that of the roots, which a hub does not exceed.
    """

    def __init__(self, operation: Operation, index: int, temperature: Real) -> None:
        model, load, material = operation.model, operation.load, operation.materials[index]
        limits, table = model.conditions.limits, model.table
        lever = 1000 * operation.teeth[index] / operation.driver_teeth
        self.running = highest(load.torque) * load.service_factor * lever
        if load.holding_torque is not None:  # it lasts, as a running load does
            self.running = np.maximum(self.running, load.holding_torque * lever)
        self.stalled = self.running
        if load.peak_torque is not None:
            self.stalled = np.maximum(load.peak_torque * lever, self.running)
        strength = table.moist_yield_at(material, temperature)
        self.allowed_running = strength / limits.hub_safety
        self.allowed_stalled = strength * (hub.BEARING_OVER_YIELD / limits.peak_safety)

    @cached_property
    def modulus(self) -> Floats:
        """The torque for each MPa, in mm³, that a hub needs to pass both."""
        running, stalled = self.running / self.allowed_running, self.stalled / self.allowed_stalled
        return np.asarray(np.maximum(running, stalled))

    def least_shaft(self, length: Floats) -> Floats:
        """The least splined steel shaft that carries the torque, and that this hub length holds."""
        splined = hub.least_spline(self.modulus, length)
        return np.maximum(splined, self._least_steel_shaft)

    @cached_property
    def _least_steel_shaft(self) -> Floats:
        return hub.least_steel_shaft(self.running, self.stalled)


def bearing_per_length(attachment: Ints, hole: Floats, base_radius: Floats) -> Floats:
    """The torque that each mm of the hole passes for each MPa of pressure, in mm²."""
    bearing = hub.spline_bearing(hole, 1.0)
    if attachment.any():
        bearing = np.select(
            [attachment == each for each in (Attachment.D_FLAT, Attachment.KEY, Attachment.FREE)],
            [
                hub.flat_bearing(hole, 1.0),
                hub.key_bearing(hole, 1.0, hub.keyway_size(hole)[1]),
                hub.pin_bearing(hole, 1.0, base_radius),
            ],
            bearing,
        )
    return bearing


class Hub:
    def __init__(self, blank: Blank, load: HubLoad, base_radius: Floats) -> None:
        self._blank, self._body, self._base_radius = blank, blank.body, base_radius
        self.load = load

    @cached_property
    def modulus(self) -> Floats:
        """The torque for each MPa in its weakest place, in mm³; infinite with nothing to rate."""
        blank, body = self._blank, self._body
        weakest = np.where(
            blank.webbed, hub.web_shear(body.hub_diameter, body.web_thickness), np.inf
        )
        integral = blank.attached(Attachment.INTEGRAL)
        if integral.any():
            neck = hub.neck_torsion(blank.hub_outside, body.bore)
            weakest = np.where(integral, np.minimum(weakest, neck), weakest)
        seated = (body.bore > 0) & ~integral
        if seated.any():
            hole = blank.hole
            length = np.minimum(body.hub_length, hub.useful_length(blank.face_width, hole))
            bearing = length * bearing_per_length(body.attachment, hole, self._base_radius)
            spreading = _SPREADINGS.take(body.attachment)
            splitting = hub.hub_splitting(hole, blank.hub_wall, length, spreading)
            weakest = np.where(seated, np.minimum(weakest, np.minimum(bearing, splitting)), weakest)
        return np.maximum(weakest, TINY)

    @cached_property
    def torques(self) -> tuple[Floats, Floats]:
        """The torque and its limit in N·m, running or at stall, whichever has less to spare."""
        load, blank = self.load, self._blank
        driven = (blank.body.bore > 0) & ~blank.attached(Attachment.FREE)
        driven &= ~blank.attached(Attachment.INTEGRAL)
        shaft = np.where(driven, hub.breaking_torque(blank.body.bore), np.inf)
        running = self.modulus * load.allowed_running
        stalled = np.minimum(self.modulus * load.allowed_stalled, np.maximum(shaft, TINY))
        at_stall = load.stalled / stalled >= load.running / running
        return (
            1e-3 * np.where(at_stall, load.stalled, load.running),
            1e-3 * np.where(at_stall, stalled, running),
        )

    @cached_property
    def least_bore(self) -> Floats:
        """The smallest splined steel shaft that would carry the torque in this hub."""
        blank = self._blank
        shaft = self.load.least_shaft(self._body.hub_length)
        # Whichever is shorter bears: the hub, or what such a shaft can use of it.
        useful = hub.useful_length(blank.face_width, shaft)
        if (useful < self._body.hub_length).any():
            shaft = self.load.least_shaft(np.minimum(self._body.hub_length, useful))
        return shaft
