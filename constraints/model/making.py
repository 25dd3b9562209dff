"""What one gear weighs, and what it costs to make."""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from constraints.arrays import Floats, Ints, Real
from constraints.equations import cost
from constraints.equations.body import mass, ring_volume
from constraints.model.conditions import CostRates
from constraints.model.material_table import MaterialTable
from constraints.model.running import Running


class Piece(NamedTuple):
    """What the cost of a part of one material depends on."""

    material: Ints
    mass: Floats
    section: Floats  # the thickest, which sets the cycle
    diameter: Floats  # this and the next are of the bar that it would be cut from
    length: Floats
    spaces: Floats  # teeth times face width
    premium: Floats

    def cost(self, table: MaterialTable, rates: CostRates) -> Floats:
        """Its material, and press or machine time."""
        material, price, premium = self.material, table.price[self.material], self.premium
        seconds = cost.cycle_time(self.section, rates.cycle_seconds, rates.cooling_seconds_per_mm2)
        pressing = cost.pressing_cost(seconds, rates.press_per_hour, rates.cavities)
        molded = cost.resin_cost(self.mass, price, rates.runner_grams) + pressing * premium
        sintered = cost.sintered_cost(self.mass, price, rates.sintering_per_part * premium)
        bar = mass(ring_volume(self.diameter, 0.0, self.length), table.density[material])
        cutting = cost.machining_cost(
            self.spaces, rates.machining_per_part, rates.machining_per_meter
        )
        cut = cost.material_cost(bar, price, cost.STOCK_SHARE) + cutting * premium
        unmolded = np.where(table.sintered[material], sintered, cut)
        return np.where(table.molded[material], molded, unmolded)


class Making:
    """Masses in g, and costs in USD."""

    def __init__(self, running: Running, index: int) -> None:
        self._pairs, self._table = running.pairs, running.table
        self._rates = running.conditions.cost
        self._gear, self._blank = running.pairs.gears[index], running.pairs.blanks[index]

    @cached_property
    def _own_mass(self) -> Floats:
        return mass(self._blank.volume, self._table.density[self._gear.material])

    @cached_property
    def _insert_mass(self) -> Real:
        body = self._gear.body
        if not body.insert_diameter.any():
            return 0.0
        return mass(
            ring_volume(body.insert_diameter, body.bore, body.hub_length), cost.BRASS_DENSITY
        )

    @property
    def mass(self) -> Floats:
        return self._own_mass + self._insert_mass

    @cached_property
    def premium(self) -> Floats:
        """On press or machine time, and on the mold."""
        rates, rack, material = self._rates, self._pairs.rack, self._gear.material
        fine = cost.fine_pitch_premium(rack.module, rates.fine_pitch_premium)
        return (
            cost.quality_premium(self._pairs.quality.astype(float), rates.quality_premium)
            * cost.feature_premium(rack.helix_angle > 0, rates.helical_premium)
            * cost.feature_premium(self._gear.crown > 0, rates.crown_premium)
            * cost.feature_premium(self._table.hot_molded[material], rates.hot_mold_premium)
            * np.where(self._table.machined[material], 1, fine)
        )

    @cached_property
    def piece(self) -> Piece:
        """Without an insert."""
        gear, blank = self._gear, self._blank
        sizes = blank.section, gear.tip_diameter, blank.width, gear.teeth * gear.face_width
        return Piece(gear.material, self._own_mass, *sizes, self.premium)

    @cached_property
    def piece_cost(self) -> Floats:
        """With an insert."""
        brass = cost.material_cost(self._insert_mass, cost.BRASS_PRICE, cost.STOCK_SHARE)
        insert = brass + self._rates.insert * (self._gear.body.insert_diameter > 0)
        return insert + self.piece.cost(self._table, self._rates)

    @cached_property
    def tooling(self) -> Floats:
        """The mold, or a die that costs as much as a mold of one cavity. A cut gear needs none."""
        table = self._table
        cavities = (self._rates.cavities * table.molded + table.sintered)[self._gear.material]
        return cost.mold_cost(self._rates.mold, cavities, self._gear.tip_diameter) * self.premium

    @property
    def cost(self) -> Floats:
        """With its share of the mold, if a quantity is given."""
        piece, quantity = self.piece_cost, self._rates.quantity
        return piece if quantity is None else cost.with_tooling(piece, self.tooling, quantity)
