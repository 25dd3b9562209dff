"""One gear's tooth root: its stress, and its safety against fatigue and against yield."""

from functools import cached_property

import numpy as np

from constraints.arrays import Floats, highest
from constraints.equations import stresses
from constraints.equations.body import rim_factor
from constraints.equations.fatigue import reversed_bending_factor, root_strength
from constraints.geometry.root_section import RootSection, root_section
from constraints.model.damage import Damage, summed_damage
from constraints.model.running import Running


class Root:
    def __init__(self, running: Running, index: int) -> None:
        self._running, self._index = running, index
        self._table, self._material = running.table, running.materials[index]

    @cached_property
    def temperatures(self) -> Floats:
        """Running at the highest ambient, in each case."""
        return self._running.load.ambient + self._running.root_rises[self._index]

    @cached_property
    def temperature(self) -> Floats:
        return highest(self.temperatures)

    @cached_property
    def greatest_temperature(self) -> Floats:
        """In the hottest case, or standing at the highest ambient if every case is cooler."""
        return np.maximum(self.temperature, self._running.conditions.environment.temperature_max)

    @cached_property
    def _worst_tip(self) -> tuple[RootSection, Floats]:
        """The root section and Y_ε of the thinnest tooth, with the tip that stresses it most.

        A larger tip shares the load with more teeth, but bends the root on a longer arm.
        """
        running, index = self._running, self._index
        corners = running.thin_corners
        own = (corners.pinion, corners.gear)[index]
        # With the mate's smallest tip, at the worse center distance.
        contact_ratio = corners.contact_ratio.take(0, axis=1 - index).min(axis=1)
        sharing = stresses.root_contact_ratio_factor(contact_ratio)
        both = root_section(own.with_tip(own.tip_diameter.reshape(2, -1)))
        smallest, largest = both.form_factor * both.notch_factor * both.notch_correction * sharing
        longer = largest > smallest

        def worse(values: Floats) -> Floats:
            return values if values.ndim == 1 else np.where(longer, values[1], values[0])

        return RootSection(**{key: worse(each) for key, each in vars(both).items()}), worse(sharing)

    @property
    def section(self) -> RootSection:
        return self._worst_tip[0]

    @cached_property
    def rim_factor(self) -> Floats:
        blank = self._running.pairs.blanks[self._index]
        return rim_factor(blank.rim, blank.depth)

    @cached_property
    def _stress_factors(self) -> Floats:
        """Y_Fa Y_Sa Y_ε Y_β Y_B."""
        running, (section, sharing) = self._running, self._worst_tip
        helix = stresses.root_helix_factor(running.overlap_ratio, running.rack.helix_angle)
        return section.form_factor * section.notch_factor * sharing * helix * self.rim_factor

    def stress_under(self, force: Floats) -> Floats:
        """σ_F under this tangential force, without the notch correction."""
        pairs = self._running.pairs
        return stresses.root_stress(
            force, pairs.face_width, pairs.rack.module, self._stress_factors
        )

    @cached_property
    def stresses(self) -> Floats:
        return self.stress_under(self._running.design_forces)

    def notch_stress_under(self, force: Floats) -> Floats:
        return self.stress_under(force) * self.section.notch_correction

    @cached_property
    def damage(self) -> Damage:
        """Against the strength 2 σ_FlimN. Every cycle counts, whichever flank it loads."""
        running, table, material = self._running, self._table, self._material
        strength = root_strength(table.soaked_strength)[material] / self.section.notch_correction
        strength = strength * reversed_bending_factor(running.load.reversal)
        cycles = running.operation.cycles(self._index) + running.load.stops
        return summed_damage(
            table.root_fatigue, material, self.temperatures, cycles, self.stresses / strength
        )

    @property
    def safety(self) -> Floats:
        return self.damage.safety

    @cached_property
    def peak_stress(self) -> Floats:
        return self.notch_stress_under(self._running.peak_force)

    @cached_property
    def yield_strength(self) -> Floats:
        return self._table.moist_yield_at(self._material, self.greatest_temperature)
