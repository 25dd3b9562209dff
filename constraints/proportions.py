"""A body for a gear whose teeth are drawn: molders' rules, wherever nothing is given. In mm.

The rim, web and hub wall follow a molder's guide (cnmouldplastic.com, second-hand). The rest is
ours. Nothing here is trusted: the checks judge it.
"""

from dataclasses import dataclass, replace

import numpy as np

from constraints.arrays import Floats, Ints, Real
from constraints.equations import hub
from constraints.equations.body import FULL_RIM_DEPTHS
from constraints.geometry.bodies import Attachment, Body, keyway
from constraints.geometry.pairs import Gear
from constraints.geometry.tolerances import FACE_STEPS_PER_MM, round_down, round_up
from constraints.model.climates import hot_climate
from constraints.model.hub import HubLoad, bearing_per_length
from constraints.model.operation import Operation

LEAST_WALL = 0.8  # that fills
WEB_OVER_RIM = 1.1
LEAST_RECESS = 0.5  # the shallowest, and half the narrowest, that is worth a core
LEAST_PINION_EXTRA = 0.5
HUB_WALL_OVER_SEAT = 0.15  # so that a hub never splits before its attachment crushes
DIAMETER_OVER_HUB_LENGTH = 6.0  # the most, for a gear to stand square on its shaft
RESERVE = 1.1  # on the torque that sizes a hub, whose temperature is only estimated here


@dataclass(frozen=True)
class GivenBody:
    """What a file fixes of one gear's body: for all candidates, or for each. None is open."""

    face_width: Real | None = None
    bore: Real | None = None  # None: the envelope's
    attachment: Attachment | Ints = Attachment.UNSTATED
    insert_diameter: Real | None = None
    hub_diameter: Real | None = None
    hub_length: Real | None = None
    web_thickness: Real | None = None
    rim_thickness: Real | None = None
    # A finished part has only what is given: no wider face, no web and no longer hub.
    finished: bool = False


BY_RULE = GivenBody(), GivenBody()


def _up(length: Floats) -> Floats:
    return round_up(length, FACE_STEPS_PER_MM)


def _down(length: Floats) -> Floats:
    return round_down(length, FACE_STEPS_PER_MM)


def _either(given: Real | None, by_rule: Floats) -> Floats:
    return by_rule if given is None else np.zeros_like(by_rule) + given


def with_body(
    operation: Operation, gear: Gear, index: int, given: GivenBody, rises: tuple[Real, Real]
) -> Gear:
    """The pinion (0) or the gear (1) with its face width and body. `rises` is the self-heating."""
    conditions, rack, shared = operation.model.conditions, operation.rack, operation.face_width
    root_radius = gear.smallest(rack).root_radius
    root_diameter, depth = 2 * root_radius, 0.5 * gear.tip_diameter - root_radius
    room = _axial_room(operation, index, rises)
    face = shared
    if index == 0 and not given.finished:
        # So that axial float costs no contact.
        wider = shared + _up(np.maximum(rack.module, LEAST_PINION_EXTRA))
        face = np.maximum(np.minimum(wider, room).round(6), shared)
    face = _either(given.face_width, face)

    none = np.zeros_like(shared)
    bore = none + (conditions.envelope.bores[index] if given.bore is None else given.bore)
    attachment = np.zeros(len(shared), np.intp) + given.attachment
    ambient = operation.model.conditions.environment.temperature_max
    load = HubLoad(operation, index, ambient + rises[index])
    length = face
    if not given.finished:
        steady = _up(np.maximum(gear.tip_diameter / DIAMETER_OVER_HUB_LENGTH, bore))
        length = _clear_of(face, np.minimum(steady, room))
    length = _either(given.hub_length, length)

    insert = none
    if (inserted := attachment == Attachment.INSERT).any():
        by_rule = bore + 2 * np.maximum(0.25 * bore, 1)
        if not given.finished:
            needed = hub.least_spline(RESERVE * load.modulus, length)
            by_rule = np.maximum(by_rule, needed)
        insert = inserted * _either(given.insert_diameter, _up(by_rule))
    hole = np.maximum(bore, insert)
    if given.hub_length is None and not given.finished and bore.any():
        # The envelope bounds the faces. A hub passes it only if the torque needs that.
        base_radius = 0.5 * gear.teeth * rack.transverse_module * rack.cos_transverse
        bearing = np.maximum(bearing_per_length(attachment, hole, base_radius), 1e-9)
        needed = np.minimum(RESERVE * load.modulus / bearing, hub.useful_length(face, hole))
        length = np.maximum(length, _up(needed) * (attachment != Attachment.INTEGRAL))

    seat = hole + 2 * keyway(bore, attachment)[1]
    if not bore.all():
        # Room for a shaft somewhat above the least, and in proportion to the gear.
        likely = np.maximum(1.25 * load.least_shaft(length), 0.15 * root_diameter)
        seat = np.where(bore > 0, seat, likely)
    least_rim = max(FULL_RIM_DEPTHS, conditions.limits.rim) * depth
    rim = _either(given.rim_thickness, _up(np.maximum(least_rim, LEAST_WALL)))
    wall = _up(WEB_OVER_RIM * rim)
    hub_diameter = _up(seat + 2 * np.maximum(wall, HUB_WALL_OVER_SEAT * seat))
    hub_diameter = _either(given.hub_diameter, np.minimum(hub_diameter, _down(root_diameter)))

    web = face
    if not given.finished:
        wide = root_radius - rim - 0.5 * hub_diameter >= 2 * LEAST_RECESS
        cored = operation.model.table.molded[gear.material] & wide
        web = np.where(cored & (face - wall >= 2 * LEAST_RECESS - 1e-9), wall, face)
    web = np.minimum(_either(given.web_thickness, web), face)
    body = Body(bore, attachment, insert, hub_diameter, length, web, rim)
    return replace(gear, face_width=face, body=body)


def _clear_of(face: Floats, length: Floats) -> Floats:
    """The hub's length, or the face's if the hub would stand out by too little to draw."""
    return np.where(length - face >= 2 * LEAST_RECESS - 1e-9, length, face)


def _axial_room(operation: Operation, index: int, rises: tuple[Real, Real]) -> Real:
    """The most that can be drawn and still fit the envelope's width when hot and moist."""
    conditions = operation.model.conditions
    if conditions.envelope.width is None:
        return np.inf
    hot = operation.scales([hot_climate(conditions.environment)], rises)
    scale = np.maximum((hot.pinion, hot.gear)[index][0], 1)
    return _down(conditions.envelope.width / (scale + 1e-3))
