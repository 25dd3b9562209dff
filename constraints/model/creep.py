"""What standing and slow loads do to the teeth: rupture at the root, and a permanent set."""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from constraints.arrays import TINY, Floats, Real, highest
from constraints.equations import creep, stresses
from constraints.model.root import Root
from constraints.model.running import Running


class _Spell(NamedTuple):
    """A load that lasts, as each gear's teeth feel it. Shocks are too brief to count."""

    forces: Floats  # K_β F_t, a row for each case
    temperatures: tuple[Real, ...]
    dwells: Real  # hours for which a tooth stays loaded at a time
    hours: tuple[Real, ...]  # for which it is loaded in all


class Creep:
    """Tuples hold the pinion and then the gear."""

    def __init__(self, running: Running, roots: tuple[Root, Root]) -> None:
        self._running, self._roots, self._table = running, roots, running.table
        self._load, self._operation = running.load, running.operation

    @cached_property
    def _spells(self) -> list[_Spell]:
        """The running cases, and then the standing load if there is one."""
        running, load, operation = self._running, self._load, self._operation
        dwells = creep.dwell_hours(load.hours, load.cycles * operation.driver_teeth)
        hours = tuple(creep.loaded_hours(load.hours, teeth, dwells) for teeth in operation.teeth)
        temperatures = tuple(root.temperatures for root in self._roots)
        spells = [_Spell(running.concentrated_forces, temperatures, dwells, hours)]
        if load.holding_torque is not None:
            # Against a stop, the same tooth holds every time.
            force = running.concentrated_force(load.holding_torque)[None]
            ambient, held = running.conditions.environment.temperature_max, load.holding_hours
            spells.append(_Spell(force, (ambient, ambient), held, (held, held)))
        return spells

    def _rupture_damages(self, index: int) -> Floats:
        """A row for each case, and a last one for the standing load if there is one."""
        table, root, material = self._table, self._roots[index], self._running.materials[index]
        exponent = table.rupture_exponent.take(material)
        rows = []
        for spell in self._spells:
            reserve = table.bending_reserve.take(material)
            if np.max(spell.dwells) > creep.TEST_HOURS:
                reserve = creep.bending_reserve(reserve, spell.dwells, exponent)
            strength = reserve * table.moist_yield_at(material, spell.temperatures[index])
            overload = root.notch_stress_under(spell.forces) / strength
            rows.append(creep.rupture_damage(overload, spell.hours[index], exponent))
        return rows[0] if len(rows) == 1 else np.concatenate(rows)

    def rupture_safety(self, index: int) -> Floats:
        exponent = self._table.rupture_exponent.take(self._running.materials[index])
        return creep.rupture_safety(self._rupture_damages(index).sum(axis=0), exponent)

    @cached_property
    def permanent_set(self) -> Floats:
        """In mm at the tips of both teeth together: the creep of the worst dwell, unrecovered."""
        running, table = self._running, self._table
        found: Floats = np.full_like(running.pairs.face_width, TINY)
        for spell in self._spells:
            if np.max(spell.dwells) <= creep.TEST_HOURS:
                continue
            exponents = creep.creep_exponent(table.creep_ratio)
            pinion, gear = (
                creep.set_modulus(table.moist_modulus_at(own, heat), spell.dwells, exponents[own])
                for own, heat in zip(running.materials, spell.temperatures, strict=True)
            )
            width, cos_helix = running.pairs.face_width, running.rack.cos_helix
            sets = stresses.tip_deflection(spell.forces, (pinion, gear), width, cos_helix)
            found = np.maximum(found, highest(sets))
        return found
