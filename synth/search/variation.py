"""Changes to a design that a gear engineer would try, made on whole arrays at once."""

import numpy as np

from constraints.arrays import Bools, Floats
from constraints.geometry.tolerances import FACE_STEPS_PER_MM
from synth.inputs.objectives import OBJECTIVES, SAFETY_CAP
from synth.search.candidates import Candidates, Rater, safety_with
from synth.search.genome import Genome
from synth.search.space import Space

_HALF_STEP = 0.5 / FACE_STEPS_PER_MM


def solve_widths(space: Space, rated: Candidates, safety: Floats) -> Genome:
    """Those that only their width holds back, at the width for this safety."""
    genes = rated.genes()
    genes.width = rated.width_for(np.maximum(safety, 1)) + _HALF_STEP
    within_reach = rated.width_for(np.ones(len(rated))) < 1.3 * space.width_range(genes)[1]
    genes = space.repair(genes)
    changed = genes.width != rated.width
    return genes[changed & within_reach & (rated.shape_violation < 0.03)]


def scores_at_solved_widths(rater: Rater, rated: Candidates, safety: Floats) -> Floats:
    """Roughly what `solve_widths` would make of them."""
    width = np.clip(rated.width_for(safety), *rater.space.width_range(rated))
    powers = np.array([[objective.by_face] for objective in rater.objectives])
    scores = rated.scores + powers * np.log(width / rated.width)
    for row, objective in zip(scores, rater.objectives, strict=True):
        if objective == OBJECTIVES["safety"]:
            row[:] = -np.log(safety_with(rated.needed_widths, width).clip(0.5, objective.cap))
    return np.asarray(scores)


class Variation:
    def __init__(self, space: Space, rng: np.random.Generator) -> None:
        self.space = space
        self.rng = rng

    def _chance(self, probability: float, count: int) -> Bools:
        return self.rng.random(count, np.float32) < probability

    def _step(self, count: int, least: float, most: float) -> Floats:
        """Step sizes spread evenly over the decades, since no one size suits every design."""
        size: Floats = least * np.exp(np.log(most / least) * self.rng.random(count))
        return size

    def _whole_steps(self, count: int) -> Floats:
        """±1 mostly, and now and then more."""
        steps: Floats = self.rng.laplace(0, 0.9, count)
        return np.asarray(np.copysign(np.floor(np.abs(steps)) + 1, steps))

    def mutate_dimensions(self, parents: Genome) -> Genome:
        """The same gears with other thicknesses, center distance or width."""
        genes, count, rng = parents.genes(), len(parents), self.rng
        self._shake(genes, self._step(count, 0.012, 0.3) * self._chance(0.75, count))
        genes.width += self._chance(0.35, count) * self._whole_steps(count) / FACE_STEPS_PER_MM
        genes.width *= np.exp(self._chance(0.25, count) * rng.uniform(-0.25, 0.25, count))
        return self.space.repair(genes)

    def _shake(self, genes: Genome, size: Floats) -> None:
        count, rng = len(size), self.rng
        first, second, spare = rng.standard_normal((3, count)) * size
        # Half of the steps mostly trade thickness between the gears, and leave the mesh alone.
        second = np.where(self._chance(0.4, count), 0.2 * second - first, second)
        genes.pinion_shift += first * self._chance(0.85, count)
        genes.gear_shift += second
        # Many optima lie at the edge of undercut, to which sizing raises any shift below it.
        least, most = self.space.shift_range
        jump = rng.random(count, np.float32)
        genes.pinion_shift[jump < 0.1] = least
        anywhere = np.flatnonzero(jump > 0.96)
        genes.pinion_shift[anywhere], genes.gear_shift[anywhere] = rng.uniform(
            least, most, (2, len(anywhere))
        )
        genes.spare += 0.5 * spare * self._chance(0.3, count)
        genes.spare *= self._chance(0.85, count)
        if self.space.any_module:
            genes.module *= 1 + 0.15 * size * rng.standard_normal(count) * self._chance(0.7, count)

    def mutate_gear_set(self, parents: Genome, donors: Genome, material_share: float) -> Genome:
        """Other teeth, pitch, form, quality or materials, with the width scaled to match."""
        space, rng = self.space, self.rng
        genes, count = parents.genes(), len(parents)
        for gene, probability in {
            "form": 0.3,
            "quality": 0.2,
            "helix": 0.2,
            "crowned": 0.2,
        }.items():
            if (options := space.option_counts[gene]) > 1:
                other = rng.integers(options, size=count)
                np.copyto(getattr(genes, gene), other, where=self._chance(probability, count))
        if space.pairing_count > 1:
            self._change_materials(genes, donors, material_share)
        self._change_teeth(genes)
        borrowed = self._chance(0.1, count)
        for gene in ("form", "pinion_shift", "gear_shift"):
            np.copyto(getattr(genes, gene), getattr(donors, gene), where=borrowed)
        self._shake(genes, self._step(count, 0.02, 0.4) * self._chance(0.6, count))
        genes = space.repair(genes)
        # Root stress goes with 1 / (b m² z).
        weakening = (parents.module / genes.module) ** 2 * parents.pinion_teeth / genes.pinion_teeth
        genes.width *= np.where(self._chance(0.7, count), weakening, 1)
        return space.repair(genes)

    def cross(self, parents: Genome, donors: Genome) -> Genome:
        """The same teeth and shifts, in the donor's materials or at another pitch.

        Few teeth are feasible only in a sliver of shifts, which a mutation would lose.
        """
        space, genes, count = self.space, parents.genes(), len(parents)
        regraded = self._chance(0.7, count)
        genes.pairing = np.where(regraded, donors.pairing, genes.pairing)
        self.change_module(genes, (~regraded | self._chance(0.4, count)) * self._whole_steps(count))
        finer = self._chance(0.3, count)
        genes.quality = np.minimum(genes.quality + finer, space.option_counts["quality"] - 1)
        genes.width *= (parents.module / genes.module) ** 2
        return space.repair(genes)

    def change_module(self, genes: Genome, steps: Floats) -> None:
        space = self.space
        if space.any_module:
            genes.module *= np.exp(0.1 * steps * self.rng.random(len(steps)))
        else:
            rank = space.module_rank(genes.module) + steps.astype(np.intp)
            genes.module = space.layouts.modules.take(rank, mode="clip")

    def _change_materials(self, genes: Genome, donors: Genome, share: float) -> None:
        space, count = self.space, len(genes)
        other = np.where(
            self._chance(0.4, count),
            donors.pairing,
            self.rng.integers(space.pairing_count, size=count),
        )
        changes = self._chance(share, count)
        which = self.rng.integers(3, size=count)  # the pinion, the gear, or both
        own, new = space.materials(genes), space.pairings[:, other]
        pairing = space.pairing_of[
            np.where(changes & (which != 1), new[0], own[0]),
            np.where(changes & (which != 0), new[1], own[1]),
        ]
        genes.pairing = np.where(pairing < 0, genes.pairing, pairing)

    def _change_teeth(self, genes: Genome) -> None:
        space, layouts, rng, count = self.space, self.space.layouts, self.rng, len(genes)
        module, pinion = genes.module.copy(), genes.pinion_teeth.copy()
        self.change_module(genes, self._chance(0.35, count) * self._whole_steps(count))

        # A new pitch mostly keeps the diameter.
        scaled = pinion * np.where(self._chance(0.75, count), module / genes.module, 1)
        scaled *= np.exp(self._chance(0.15, count) * rng.normal(0, 0.2, count))
        steps = self._chance(0.45, count) * self._whole_steps(count)
        scaled = np.clip(scaled, *layouts.pinion_range(genes.module, genes.helix))
        genes.pinion_teeth = layouts.nearest_pinion(scaled, steps)
        if space.any_module:
            keeps = space.fixed_centers | self._chance(0.5, count)
            genes.module = np.where(keeps, module * pinion / genes.pinion_teeth, genes.module)

        gear = genes.gear_teeth * genes.pinion_teeth / pinion
        gear += self._chance(0.3, count) * self._whole_steps(count)
        fewest, most = layouts.gear_range(genes.module, genes.helix, genes.pinion_teeth)
        anywhere = rng.uniform(fewest - 0.5 * (most - fewest) - 0.5, most + 0.5)
        genes.gear_teeth = np.where(self._chance(0.25, count), anywhere, gear)

    def target_safety(self, parents: Candidates) -> Floats:
        """Mostly the parent's own, so that a child competes where its parent stands."""
        count = len(parents)
        anywhere = SAFETY_CAP ** self.rng.uniform(-0.2, 1.2, count)
        return np.clip(np.where(self._chance(0.2, count), anywhere, parents.safety), 1, SAFETY_CAP)
