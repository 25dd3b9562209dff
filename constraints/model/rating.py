"""The one model. The search rates arrays of candidates with it, and `check` an array of one.

Every quantity is computed when it is first read. Units: mm, N, MPa, W, °C.
"""

from functools import cached_property

import numpy as np

from constraints.arrays import Bools, Floats, highest
from constraints.equations import body
from constraints.geometry.mesh import Mesh
from constraints.geometry.pairs import ROLES, Pairs
from constraints.geometry.states import Scales
from constraints.model.clearances import Clearances
from constraints.model.climates import cold_climate, hot_climate
from constraints.model.creep import Creep
from constraints.model.flank import Flank, FlankScan
from constraints.model.hub import Hub, HubLoad
from constraints.model.load import Load
from constraints.model.making import Making
from constraints.model.operation import Model
from constraints.model.root import Root
from constraints.model.running import Running
from constraints.model.shafts import Shafts

RUNNING_CLEARANCE = 1.0  # mm from a gear to its housing, on every side (ours)


class Side:
    """The pinion's or the gear's part of a rating."""

    def __init__(self, running: Running, scan: FlankScan, index: int) -> None:
        self.index, self.role = index, ROLES[index]
        self.drawn = running.pairs.gears[index]
        self.blank = running.pairs.blanks[index]
        self.material = self.drawn.material
        self.largest, self.smallest = running.largest[index], running.smallest[index]
        self.plastic: Bools = ~running.operation.metal[index]
        self.molded: Bools = running.table.molded[self.material]
        self.cycles: Floats = running.operation.cycles(index).sum(axis=0)
        self.root = Root(running, index)
        self.flank = Flank(running, scan, index)
        self.making = Making(running, index)
        self._operation = running.operation

    @cached_property
    def hub(self) -> Hub:
        load = HubLoad(self._operation, self.index, self.root.greatest_temperature)
        return Hub(self.blank, load, self.largest.base_radius)


class Rating:
    """Some candidate pairs under one set of conditions. `load` replaces that of the duty."""

    def __init__(self, model: Model, pairs: Pairs, load: Load | None = None) -> None:
        self.model, self.pairs, self.rack = model, pairs, pairs.rack
        self.conditions, self.limits = model.conditions, model.conditions.limits
        self.table = model.table
        self.running = running = Running(model, pairs, load)
        self.operation = running.operation
        self.clearances = Clearances(running)
        self.shafts = Shafts(running)
        scan = FlankScan(running)
        self.sides = Side(running, scan, 0), Side(running, scan, 1)
        self.pinion, self.gear = self.sides
        self.creep = Creep(running, (self.pinion.root, self.gear.root))

    @property
    def mesh(self) -> Mesh:
        return self.running.mesh

    @cached_property
    def ratio(self) -> Floats:
        """Driving over driven speed."""
        return self.operation.ratio

    @cached_property
    def recess_and_approach(self) -> tuple[Floats, Floats]:
        """In base pitches. Recess is the action on the driver's addendum."""
        pinion, gear = self.mesh.pinion_addendum_ratio, self.mesh.gear_addendum_ratio
        return (pinion, gear) if self.conditions.duty.pinion_drives else (gear, pinion)

    # Size

    @cached_property
    def hot(self) -> Scales:
        return self.running.scales([hot_climate(self.conditions.environment)])

    @cached_property
    def cold(self) -> Scales:
        return self.running.scales([cold_climate(self.conditions.environment)])

    @cached_property
    def greatest_scales(self) -> tuple[Floats, Floats]:
        return np.maximum(self.hot.pinion[0], 1), np.maximum(self.hot.gear[0], 1)

    @cached_property
    def length(self) -> Floats:
        """Over both tip circles, in the climate where it is largest."""
        distance = self.mesh.center_distance
        pinion, gear = self.pinion.largest.tip_radius, self.gear.largest.tip_radius
        hot = distance * self.hot.housing + pinion * self.hot.pinion + gear * self.hot.gear
        length: Floats = np.maximum(hot[0], distance + pinion + gear)
        return length

    @cached_property
    def height(self) -> Floats:
        """The larger tip diameter, in the climate where it is largest."""
        (pinion, gear), scales = self.pairs.gears, self.greatest_scales
        return np.maximum(pinion.tip_diameter * scales[0], gear.tip_diameter * scales[1])

    @cached_property
    def width(self) -> Floats:
        """The wider face, in the climate where it is widest."""
        (pinion, gear), scales = self.pairs.gears, self.greatest_scales
        return np.maximum(pinion.face_width * scales[0], gear.face_width * scales[1])

    @cached_property
    def overall_width(self) -> Floats:
        """Over faces and hubs, in the climate where it is widest."""
        (pinion, gear), scales = self.pairs.blanks, self.greatest_scales
        return np.maximum(pinion.width * scales[0], gear.width * scales[1])

    # Merit

    @cached_property
    def package(self) -> Floats:
        """In cm³: the box around both gears and their hubs, with running clearance."""
        return body.package(self.length, self.height, self.overall_width, RUNNING_CLEARANCE)

    @cached_property
    def size(self) -> Floats:
        """In cm³."""
        return body.package(self.length, self.height, self.pairs.face_width)

    @property
    def loss(self) -> Floats:
        """In W, in the case that loses most."""
        return highest(self.running.losses)

    @property
    def mass(self) -> Floats:
        """In g."""
        return self.pinion.making.mass + self.gear.making.mass

    @property
    def cost(self) -> Floats:
        """In USD."""
        return self.pinion.making.cost + self.gear.making.cost

    @property
    def tooling(self) -> Floats:
        """In USD."""
        return self.pinion.making.tooling + self.gear.making.tooling
