"""The design space of a spec: what the search chooses, and the pairs that the choices stand for."""

from itertools import product
from math import prod

import numpy as np

from constraints.arrays import Bools, Floats, Ints
from constraints.checks.molding import face_width_range
from constraints.geometry.pairs import Pairs
from constraints.geometry.racks import make_rack
from constraints.geometry.tolerances import FACE_STEPS_PER_MM, round_down, round_length, round_up
from constraints.model.material_table import MaterialTable
from constraints.model.operation import Model, Operation
from constraints.sizing import (
    always_undercut,
    open_thicknesses,
    shift_range,
    size_pairs,
    solved_thicknesses,
)
from synth.inputs.spec import Spec
from synth.search.genome import Genome
from synth.search.layouts import Layouts

# More spare center distance only trades backlash for a shorter path of contact.
MOST_SPARE = 0.2


class Space:
    """`table` may come from a space with the same materials and environment.

    `pairings` replaces the spec's: rows of pinion and gear material, as indexes into `table`.
    """

    def __init__(
        self, spec: Spec, table: MaterialTable | None = None, pairings: Ints | None = None
    ) -> None:
        self.spec = spec
        self.choices = choices = spec.choices
        self.conditions = conditions = spec.conditions
        listed = {m.id: m for m in (*choices.pinion_materials, *choices.gear_materials)}
        table = table or MaterialTable(
            list(listed.values()), conditions.environment, conditions.assumptions.estimates
        )
        self.model = Model(conditions, table)
        self.layouts = Layouts(conditions, choices)

        if pairings is None:
            position = {id: index for index, id in enumerate(listed)}
            every = product(choices.pinion_materials, choices.gear_materials)
            pairings = np.array(
                [(position[pinion.id], position[gear.id]) for pinion, gear in every]
            ).T
        pairable = table.pairable[pairings[0], pairings[1]]
        self.pairing_is_possible = bool(pairable.any())
        self.pairings: Ints = pairings[:, pairable] if pairable.any() else pairings
        self.pairing_count = self.pairings.shape[1]
        self.pairing_of = np.full(table.pairable.shape, -1)
        self.pairing_of[self.pairings[0], self.pairings[1]] = np.arange(self.pairing_count)
        self._molded = table.molded[self.pairings].any(axis=0)

        self.any_module = choices.modules is None
        self.may_crown = conditions.envelope.misalignment > 0
        self.fixed_centers = conditions.envelope.center_distance is not None
        self.shift_range = shift_range(conditions)
        solved = solved_thicknesses(conditions, spec.parts.teeth)[:1]
        self.free_shifts = [i in {*open_thicknesses(spec.parts.teeth)} - {*solved} for i in (0, 1)]
        self.option_counts = {
            "helix": len(choices.helix_angles),
            "form": len(choices.tooth_forms),
            "quality": len(choices.qualities),
            "pairing": self.pairing_count,
            "crowned": 1 + self.may_crown,
        }

    @property
    def kinds(self) -> int:
        """How many ways there are to choose all but the gear's teeth and the dimensions."""
        options = (count for gene, count in self.option_counts.items() if gene != "helix")
        return len(self.layouts.listed[0]) * prod(options)

    def materials(self, genes: Genome) -> tuple[Ints, Ints]:
        return self.pairings[0].take(genes.pairing), self.pairings[1].take(genes.pairing)

    def module_rank(self, module: Floats) -> Ints:
        """The nearest module of the series."""
        modules = self.layouts.modules
        return np.searchsorted(np.sqrt(modules[1:] * modules[:-1]), module)

    def width_range(self, genes: Genome) -> tuple[Floats, Floats]:
        molded = self._molded.take(genes.pairing)
        narrowest, widest = face_width_range(self.conditions.limits, genes.module, molded)
        widest = round_down(
            np.minimum(widest, self.conditions.envelope.width or np.inf), FACE_STEPS_PER_MM
        )
        narrowest = round_up(narrowest, FACE_STEPS_PER_MM)
        least, most = self.spec.parts.shared_width
        return narrowest.clip(least, most), np.maximum(widest, narrowest).clip(least, most)

    def repair(self, genes: Genome) -> Genome:
        """A copy with each gene at its nearest allowed value."""
        genes, layouts = genes.genes(), self.layouts
        if self.any_module:
            genes.module = round_length(np.clip(genes.module, *layouts.modules))
        else:
            genes.module = layouts.modules.take(self.module_rank(genes.module))
        pitch = genes.module, genes.helix
        pinion = np.clip(genes.pinion_teeth, *layouts.pinion_range(*pitch))
        genes.pinion_teeth = pinion = layouts.nearest_pinion(pinion)
        genes.gear_teeth = np.clip(np.rint(genes.gear_teeth), *layouts.gear_range(*pitch, pinion))
        genes.pinion_shift = genes.pinion_shift.clip(*self.shift_range) * self.free_shifts[0]
        genes.gear_shift = genes.gear_shift.clip(*self.shift_range) * self.free_shifts[1]
        genes.spare = genes.spare.clip(0, MOST_SPARE)
        width = np.rint(genes.width * FACE_STEPS_PER_MM) / FACE_STEPS_PER_MM
        genes.width = np.clip(width, *self.width_range(genes))
        return genes

    def operation(self, genes: Genome) -> Operation:
        choices = self.choices
        helix = np.take(choices.helix_angles, genes.helix)
        rack = make_rack(choices.tooth_forms, genes.form, genes.module, helix)
        teeth = genes.pinion_teeth, genes.gear_teeth
        return Operation(self.model, rack, teeth, self.materials(genes), genes.width)

    def worth_rating(self, genes: Genome) -> Bools:
        """All but those whose pinion must be undercut, unless that leaves none."""
        quality = np.take(self.choices.qualities, genes.quality)
        undercut = always_undercut(self.operation(genes), quality, self.spec.parts.teeth[0])
        return ~undercut | undercut.all()

    def pairs(self, genes: Genome) -> Pairs:
        """The drawings that repaired genes stand for."""
        return size_pairs(
            self.operation(genes),
            np.take(self.choices.qualities, genes.quality),
            (genes.pinion_shift, genes.gear_shift),
            genes.spare * genes.module,
            genes.crowned > 0,
            self.spec.parts.bodies,
            self.spec.parts.teeth,
        )
