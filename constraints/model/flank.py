"""One gear's flanks: their temperature, their safety against pitting, and their wear."""

import math
from functools import cached_property

import numpy as np

from constraints.arrays import TINY, Bools, Floats, highest
from constraints.equations.fatigue import soaked_flank_safety
from constraints.equations.wear import wear_depth
from constraints.model.damage import Damage, summed_damage
from constraints.model.running import Running

SCAN_STEP_K = 10.0


class FlankScan:
    """The steps that span the ambient range, on a first axis, and the flank stresses at each.

    Heat lowers the modulus faster than the flank strength, so any ambient can be the worst.
    The steps are the same for every range, so a wider range never rates higher.
    """

    def __init__(self, running: Running) -> None:
        self._running = running
        environment = running.conditions.environment
        self._low, high = environment.temperature_min, environment.temperature_max
        reference = environment.temperature_reference
        first = math.floor((self._low - reference) / SCAN_STEP_K)
        last = math.ceil((high - reference) / SCAN_STEP_K)
        self.ambients = reference + SCAN_STEP_K * np.arange(first, last + 1.0)[:, None, None]

    @cached_property
    def stresses(self) -> Floats:
        """Before the teeth warm up and soften, so that friction earns no credit."""
        running, (pinion, gear) = self._running, self._running.materials
        factors = running.table.elasticity_factors(tuple(self.ambients.flat))
        pairing = pinion * len(running.table.materials) + gear
        return running.flank_loads * factors.take(pairing, axis=-1)

    def within(self, safeties: Floats) -> Floats:
        """The outer steps move in to the ends of each case's range, and those beyond drop out."""
        if len(safeties) == 1:
            return safeties
        below = (self._low - self.ambients[0]) / SCAN_STEP_K
        coldest = safeties[0] + below * (safeties[1] - safeties[0])
        for step in range(len(safeties) - 1, 0, -1):
            above = np.maximum(self.ambients[step] - self._running.load.ambient, 0) / SCAN_STEP_K
            if above.any():
                safeties[step] += above * (safeties[step - 1] - safeties[step])
                np.copyto(safeties[step], np.inf, where=above > 1)
        safeties[0] = coldest
        return safeties

    def worst_ambients(self, safeties: Floats, least: Floats) -> Floats:
        """Where each case has its least safety."""
        found = np.zeros_like(least)
        for ambient, step in zip(self.ambients, safeties, strict=True):
            np.copyto(found, ambient, where=step == least)
        return np.clip(found, self._low, self._running.load.ambient)


class Flank:
    def __init__(self, running: Running, scan: FlankScan, index: int) -> None:
        self._running, self._scan, self._index = running, scan, index
        self._table, self._material = running.table, running.materials[index]

    @cached_property
    def temperature(self) -> Floats:
        """Running at the highest ambient, in the hottest case."""
        return highest(self._running.load.ambient + self._running.flank_rises[self._index])

    @cached_property
    def damage(self) -> Damage:
        """Flank strength over stress, with each case at its worst ambient, on the worse flank.

        A curve from gear tests goes by the flank temperature. A ceiling goes by the root's, as it
        is a multiple of the bulk strength.
        """
        running, scan, material = self._running, self._scan, self._material
        curves = self._table.flank_fatigue
        root, flank = running.root_rises[self._index], running.flank_rises[self._index]
        rises = np.where(self.pitting_unrated, root, flank)
        turns = running.operation.turns(self._index)
        flanks = [cycles * turns for cycles in running.load.flank_cycles]
        busier = flanks[0] if len(flanks) == 1 else np.maximum(*flanks)
        strengths = curves.at(material, scan.ambients + rises, busier)
        safeties = scan.within(strengths / scan.stresses)
        least = safeties.min(axis=0)
        alone = least * soaked_flank_safety(self._table.soaked_strength)[material]
        if len(alone) == 1:
            return Damage(alone[0], np.ones_like(alone))
        temperatures = scan.worst_ambients(safeties, least) + rises
        stresses = curves.at(material, temperatures, busier) / alone
        each = [summed_damage(curves, material, temperatures, n, stresses) for n in flanks]
        return each[0] if len(each) == 1 else each[0].or_worse(each[1])

    @property
    def safety(self) -> Floats:
        return self.damage.safety

    @cached_property
    def wear(self) -> Floats:
        """Depth over the whole life, on the flank that wears more."""
        running, index = self._running, self._index
        given = running.conditions.assumptions.wear_coefficient
        mate = running.materials[1 - index]
        depth = wear_depth(
            running.load.flank_works.sum(axis=0),
            running.wear_factor(index),
            self._table.wear_coefficient[self._material, mate] if given is None else given,
            running.pairs.face_width,
        )
        return np.maximum(depth, TINY)

    @cached_property
    def wears(self) -> Bools:
        """Every plastic does, and a soft metal against fibers."""
        mate = self._running.materials[1 - self._index]
        return self._table.wear_coefficient[self._material, mate] > 0

    @cached_property
    def pitting_unrated(self) -> Bools:
        """Without a published curve, wear stands in and `safety` is against a ceiling."""
        return self._table.pitting_unrated[self._material]
