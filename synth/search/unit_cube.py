"""The design space as a unit cube, for samplers and for pymoo. Rows are genes."""

import numpy as np

from constraints.arrays import Floats, Ints
from synth.search.genome import Genome
from synth.search.space import MOST_SPARE, Space


def _option(share: Floats, count: Floats | int) -> Ints:
    option: Ints = np.minimum(np.floor(share * count), count - 1).astype(np.intp)
    return option


def _between(share: Floats, low: Floats, high: Floats) -> Floats:
    """On a log scale."""
    return low * np.exp(share * np.log(high / low))


def _share(value: Floats, low: Floats, high: Floats) -> Floats:
    return np.log(value / low) / np.maximum(np.log(high / low), 1e-9)


def _pinion_span(space: Space, genes: Genome) -> tuple[Floats, Floats]:
    fewest, most = space.layouts.pinion_range(genes.module, genes.helix)
    return fewest - 0.49, np.maximum(most, fewest) + 0.49


def from_unit(space: Space, shares: Floats) -> Genome:
    """Repaired genes. Each range depends on the genes before it."""
    layouts = space.layouts
    cube, genes = Genome(*np.clip(shares, 0, 1)), Genome.zeros(shares.shape[1])
    for gene, count in space.option_counts.items():
        setattr(genes, gene, _option(getattr(cube, gene), count))
    if space.any_module:
        genes.module = _between(cube.module, *layouts.modules).round(3)
    else:
        genes.module = layouts.modules[_option(cube.module, len(layouts.modules))]
    pinion = layouts.nearest_pinion(_between(cube.pinion_teeth, *_pinion_span(space, genes)))
    fewest, most = layouts.gear_range(genes.module, genes.helix, pinion)
    genes.pinion_teeth = pinion
    genes.gear_teeth = fewest + _option(cube.gear_teeth, most - fewest + 1)
    low, high = space.shift_range
    genes.pinion_shift = low + cube.pinion_shift * (high - low)
    genes.gear_shift = low + cube.gear_shift * (high - low)
    genes.spare = MOST_SPARE * cube.spare**3  # most good designs have little to spare
    genes.width = _between(cube.width, *space.width_range(genes))
    return space.repair(genes)


def to_unit(space: Space, genes: Genome) -> Floats:
    """The inverse of `from_unit`."""
    layouts = space.layouts
    cube = genes.genes()
    for gene, count in space.option_counts.items():
        setattr(cube, gene, (getattr(genes, gene) + 0.5) / count)
    if space.any_module:
        cube.module = _share(genes.module, *layouts.modules)
    else:
        cube.module = (space.module_rank(genes.module) + 0.5) / len(layouts.modules)
    cube.pinion_teeth = _share(genes.pinion_teeth, *_pinion_span(space, genes))
    fewest, most = layouts.gear_range(genes.module, genes.helix, genes.pinion_teeth)
    cube.gear_teeth = (genes.gear_teeth - fewest + 0.5) / (most - fewest + 1)
    low, high = space.shift_range
    cube.pinion_shift = (genes.pinion_shift - low) / max(high - low, 1e-9)
    cube.gear_shift = (genes.gear_shift - low) / max(high - low, 1e-9)
    cube.spare = np.cbrt(genes.spare / MOST_SPARE)
    cube.width = _share(genes.width, *space.width_range(genes))
    return np.clip(cube.matrix(), 0, 1)
