"""The design space of a train's spec: one space of pairs for all stages, and what binds them."""

from dataclasses import replace
from functools import cached_property
from itertools import product
from math import hypot, inf
from typing import Any

import numpy as np

from constraints.arrays import Bools, Floats, Ints
from constraints.geometry.pairs import ROLES
from constraints.geometry.tolerances import FACE_STEPS_PER_MM
from constraints.model.conditions import Duty
from constraints.model.material_table import MaterialTable
from constraints.model.operation import Model
from constraints.model.train import least_housing_scale, stage_conditions
from constraints.proportions import BY_RULE
from synth.inputs.choices import Choices
from synth.inputs.fixed_parts import Parts
from synth.inputs.keys import MOST_STAGES
from synth.inputs.objectives import OBJECTIVES, Objective
from synth.inputs.spec import Spec
from synth.search.space import Space
from synth.trains.genes import Chain
from synth.trains.train_file import read_box

# A stage's ratio, unless the stage count forces it outside (ours). Below, a stage is all but an
# idler; above, its gear is too large for its teeth to be molded true.
LEAST_STAGE_RATIO, MOST_STAGE_RATIO = 1.25, 10.0
_LEAST_USEFUL_RATIO = 1.8  # "auto" tries no count whose stages would average less
_MOST_PINION_TEETH = 80
_LISTS = {"helix": "helix_angles", "form": "tooth_forms", "quality": "qualities"}
_BACKLASH = Objective("backlash", "backlash_output_deg", "deg", "least backlash")


def train_objectives(spec: Spec) -> tuple[Objective, ...]:
    return tuple(_BACKLASH if o.name == "backlash" else o for o in spec.choices.objectives)


def stage_counts(spec: Spec) -> list[int]:
    stages, ratio = spec.document.values["search.stages"], spec.conditions.duty.ratio
    assert ratio is not None
    if isinstance(stages, int):
        return [stages]
    if stages != "auto":
        return list(range(stages[0], stages[1] + 1))
    counts = [n for n in range(1, MOST_STAGES + 1) if ratio ** (1 / n) <= MOST_STAGE_RATIO * 1.001]
    if spec.document.values.get("envelope.shaft_distance") == 0:
        counts = [n for n in counts if n > 1]
    return [n for n in counts if n <= counts[0] + 1 or ratio ** (1 / n) >= _LEAST_USEFUL_RATIO]


class TrainSpace:
    """`[pair]` and `[pinion]` bind the first stage, and `[gear]` the output gear."""

    def __init__(self, spec: Spec, table: MaterialTable | None = None) -> None:
        self.spec, self.conditions, self.box = spec, spec.conditions, read_box(spec.document)
        assert spec.conditions.duty.ratio is not None
        self.ratio, self.counts = spec.conditions.duty.ratio, stage_counts(spec)
        self.objectives = train_objectives(spec)
        if len(self.objectives) == 1 and self.objectives[0].cap < inf:
            self.objectives += (OBJECTIVES["package"],)  # any oversized train would reach the cap
        self.housing = least_housing_scale(spec.conditions.environment)
        fixed = [key for key in spec.document.values if key.partition(".")[0] in ("pair", *ROLES)]
        self._open = spec.replace(dict.fromkeys(fixed)).choices if fixed else spec.choices

        materials = {
            material.id: material
            for choices in (self._open, spec.choices)
            for material in (*choices.pinion_materials, *choices.gear_materials)
        }
        environment, estimates = spec.conditions.environment, spec.conditions.assumptions.estimates
        self.table = table or MaterialTable(list(materials.values()), environment, estimates)
        self.model = Model(spec.conditions, self.table)
        self.input_materials, self.pinion_materials, self.gear_materials, self.output_materials = (
            np.array([list(materials).index(material.id) for material in listed])
            for listed in (
                spec.choices.pinion_materials,
                self._open.pinion_materials,
                self._open.gear_materials,
                spec.choices.gear_materials,
            )
        )
        self.compound_materials = self._compound_materials()
        self.choices = self._stage_choices()
        most = max(self.ratio_range(count)[1] for count in self.counts)
        anywhere = replace(
            spec.conditions.duty, ratio=(most + 1) / 2, ratio_tolerance=(most - 1) / (most + 1)
        )
        self.stage = self.stage_space(anywhere)

    def _stage_choices(self) -> Choices:
        first, others = self.spec.choices, self._open
        lists: dict[str, Any] = {
            name: (
                *(own := getattr(others, name)),
                *(e for e in getattr(first, name) if e not in own),
            )
            for name in _LISTS.values()
        }
        fewest, most = others.pinion_teeth
        if "search.pinion_teeth" not in self.spec.document.values:
            most = _MOST_PINION_TEETH
        return replace(others, **lists, pinion_teeth=(fewest, most))

    def stage_space(self, duty: Duty) -> Space:
        """Of a pair under this duty. Its genes mean the same as those of any stage."""
        whole, conditions = self.conditions.envelope, stage_conditions(self.conditions)
        sides = whole.length or inf, whole.height or inf
        room = (None if side == inf else side for side in (hypot(*sides), min(sides)))
        envelope = replace(conditions.envelope, length=next(room), height=next(room))
        conditions = replace(conditions, duty=duty, envelope=envelope)
        parts = Parts(({}, {}), BY_RULE)
        spec = replace(self.spec, conditions=conditions, choices=self.choices, parts=parts)
        pinions = np.unique([*self.input_materials, *self.pinion_materials, *self.gear_materials])
        gears = np.unique([*self.gear_materials, *self.output_materials])
        return Space(spec, self.table, np.array(list(product(pinions, gears))).T)

    def ratio_range(self, stages: int) -> tuple[float, float]:
        """Of one stage."""
        mean = self.ratio ** (1 / stages)
        return min(LEAST_STAGE_RATIO, mean**0.5), max(MOST_STAGE_RATIO, 1.5 * mean)

    # Materials

    def _compound_materials(self) -> Ints:
        """Those of the gears that may carry a pinion: of their own material, or an insert."""
        gears, metal = self.gear_materials, self.table.metal
        inserted = metal[self.pinion_materials].any() & ~metal[gears]
        found: Ints = gears[np.isin(gears, self.pinion_materials) | inserted]
        if not len(found) and max(self.counts) > 1:
            self.spec.document.refuse(
                "search.pinion_materials",
                "a gear and the next pinion are one molding, so it needs a material that the gears "
                "may have too, or a metal. For the motor pinion alone, give pinion.material",
            )
        return found

    @cached_property
    def _joined(self) -> Ints:
        """[gear, wanted pinion]: the pinion that this gear can have on its pin."""
        metal, own = self.table.metal, np.arange(len(self.table.materials))
        listed = np.isin(own, self.pinion_materials)
        inserts = np.flatnonzero(listed & metal)
        usual = np.where(listed, own, inserts[0]) if len(inserts) else own
        return np.where(listed & metal & ~metal[:, None], own, usual[:, None])

    def materials(self, chain: Chain) -> tuple[Ints, Ints]:
        return self.stage.materials(chain)

    def _as_listed(self, pinions: Ints, gears: Ints) -> tuple[Ints, Ints]:
        """As near to these as the lists and the compound gears allow."""

        def among(wanted: Ints, allowed: Ints) -> Ints:
            return np.where(np.isin(wanted, allowed), wanted, allowed[wanted % len(allowed)])

        inner = (among(row, self.compound_materials) for row in gears[:-1])
        gears = np.array([*inner, among(gears[-1], self.output_materials)])
        # A metal gear needs a plastic pinion, which on a pin is that of the gear before it.
        wanted = np.where(self.table.metal[gears[1:]], gears[:-1], pinions[1:])
        first = among(pinions[0], self.input_materials)
        return np.vstack([first, self._joined[gears[:-1], wanted]]), gears

    def set_materials(self, chain: Chain, pinions: Ints, gears: Ints) -> None:
        """Two that must not mesh stay as they were, even if `unlisted`."""
        pairing = self.stage.pairing_of[self._as_listed(pinions, gears)]
        chain.pairing = np.where(pairing < 0, chain.pairing, pairing)

    def unlisted(self, chain: Chain) -> Bools:
        """The trains with a material that the spec does not allow in its place."""
        materials = self.materials(chain)
        return np.asarray(np.not_equal(self._as_listed(*materials), materials).any(axis=(0, 1)))

    # Repair

    @cached_property
    def _first_stage(self) -> dict[str, float]:
        """The genes that the spec fixes."""
        first, values = self.spec.choices, self.spec.document.values
        fixed: dict[str, float] = {
            gene: getattr(self.choices, name).index(getattr(first, name)[0])
            for gene, name in _LISTS.items()
            if len(getattr(first, name)) == 1
        }
        if first.modules and len(first.modules) == 1:
            fixed["module"] = first.modules[0]
        return fixed | (
            {"pinion_teeth": values["pinion.teeth"]} if "pinion.teeth" in values else {}
        )

    def repair(self, chain: Chain) -> None:
        """Move each gene to its nearest allowed value. The ratio of the whole is left to others."""
        ratios = chain.ratios
        repaired = self.stage.repair(chain.flat())
        for name, values in vars(repaired).items():
            setattr(chain, name, values.reshape(ratios.shape))
        for gene, name in _LISTS.items():  # what only the first stage may have comes last
            getattr(chain, gene)[1:] %= len(getattr(self._open, name))
        for name, value in self._first_stage.items():
            getattr(chain, name)[0] = value
        self.set_ratios(chain, ratios)
        self.set_materials(chain, *self.materials(chain))
        self.set_widths(chain, chain.width)

        chain.shared[0] = chain.clear[0] = chain.up[0] = False
        if chain.stages == 2:  # input and output cannot share a pin, only an axis
            chain.shared[1] = self.box.shaft_distance == 0
        chain.clear |= chain.shared
        for k in range(2, chain.stages):  # the parts on one axis follow each other
            chain.up[k] = np.where(
                chain.shared[k] | chain.shared[k - 1], chain.up[k - 1], chain.up[k]
            )

    def set_ratios(self, chain: Chain, ratios: Floats) -> None:
        least, most = (chain.pinion_teeth * end for end in self.ratio_range(chain.stages))
        teeth = np.clip(np.rint(chain.pinion_teeth * ratios), np.ceil(least), np.floor(most))
        chain.gear_teeth = np.minimum(teeth, self.choices.gear_teeth[1])

    def bound(self, chain: Chain) -> Bools:
        """The stages whose centers must be those of another, or the fixed shaft distance."""
        fixed = bool(chain.stages == 1 and self.box.shaft_distance)
        return np.asarray(chain.shared | np.roll(chain.shared, -1, axis=0) | fixed)

    def width_range(self, chain: Chain) -> tuple[Floats, Floats]:
        narrowest, widest = self.stage.width_range(chain)
        if (face := self.spec.parts.bodies[0].face_width) is not None:
            narrowest[0], widest[0] = np.minimum(narrowest[0], face), np.minimum(widest[0], face)
        return narrowest, widest

    def set_widths(self, chain: Chain, widths: Floats) -> None:
        rounded = np.rint(widths * FACE_STEPS_PER_MM) / FACE_STEPS_PER_MM
        chain.width = np.clip(rounded, *self.width_range(chain))
