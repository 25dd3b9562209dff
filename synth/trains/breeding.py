"""Changes to a train that a gear engineer would try, made on whole arrays at once."""

import numpy as np

from constraints.arrays import Bools, Floats, Ints
from synth.inputs.objectives import SAFETY_CAP
from synth.search.genome import GENES, Genome
from synth.search.variation import Variation
from synth.trains.fitting import close_mesh, fit_together
from synth.trains.genes import Brood, Chain, Rated
from synth.trains.space import TrainSpace

_LAYOUT = ("turn", "up", "clear", "shared")
_DRAWS = 8  # from a library, for a gear of the next pinion's material
_REFITTED = 0.6  # of the children; the shelf chooses their materials, forms and shifts


class Breeder:
    """`library` holds good pairs for each stage of this count, from the pair engine."""

    def __init__(self, space: TrainSpace, library: list[Genome], rng: np.random.Generator) -> None:
        self.space, self.rng, self.stages = space, rng, len(library)
        self.library = library
        self._library = Genome.joined(library)
        self._sizes = np.array([len(each) for each in library])
        self._seeks_safety = any(objective.name == "safety" for objective in space.objectives)
        self._pairs = Variation(space.stage, rng)

    def _chance(self, probability: float, shape: int | tuple[int, ...]) -> Bools:
        return self.rng.random(shape, np.float32) < probability

    def _from_library(self, stage: Ints) -> Genome:
        starts = self._sizes.cumsum() - self._sizes
        return self._library[starts[stage] + self.rng.integers(self._sizes[stage])]

    def _joinable(self, count: int) -> Genome:
        """Stage by stage, from the libraries; mostly such that they make compound gears as is."""
        space = self.space.stage
        drawn = [self._from_library(np.full(count, self.stages - 1))]
        for k in reversed(range(self.stages - 1)):
            tries = self._from_library(np.full(_DRAWS * count, k))
            wanted = space.materials(drawn[0])[0]
            inserted = self.space.table.metal[wanted]
            fits = inserted | (space.materials(tries)[1].reshape(_DRAWS, count) == wanted)
            genes = tries[fits.argmax(axis=0) * count + np.arange(count)]
            pairing = space.pairing_of[space.materials(genes)[0], wanted]
            genes.pairing = np.where(inserted | (pairing < 0), genes.pairing, pairing)
            drawn.insert(0, genes)
        return Genome.joined(drawn)

    def first_generation(self, count: int) -> Chain:
        shape, rng, genes = (self.stages, count), self.rng, self._joinable(count)
        chain = Chain(
            **{name: getattr(genes, name).reshape(shape) for name in GENES},
            turn=rng.uniform(-np.pi, np.pi, shape),
            up=self._chance(0.7, shape),
            clear=self._chance(0.4, shape),
            shared=self._chance(0.4, shape) & self._chance(0.5, count),
            diameters=np.zeros((self.stages + 1, count)),
        )
        spread = rng.normal(0, 0.15, shape) * self._chance(0.5, count)
        self.space.set_ratios(chain, chain.ratios * np.exp(spread - spread.mean(axis=0)))
        self.space.repair(chain)
        on_target = fit_together(self.space, chain, 0.2 * chain.module, rng)
        return chain[on_target] if on_target.sum() > count // 50 else chain

    def children(self, parents: Rated, donors: Rated) -> Brood:
        """Those that give the ratio."""
        count = len(parents)
        children = parents.copy()
        children.diameters = parents.needed_diameters.copy()
        refitted = np.arange(count) >= count * (1 - _REFITTED)
        shares = np.where(refitted, _SHARES[1][:, None], _SHARES[0][:, None])
        move = (shares.cumsum(axis=0) < self.rng.random(count)).sum(axis=0)
        further = np.where(refitted, 0.7, 0.15)  # changes that come with the first, on average
        for index, change in enumerate(_MOVES):
            chosen = (move == index) | (self.rng.random(count) < further * shares[index])
            if len(which := np.flatnonzero(chosen)):
                stage = self.rng.integers(self.stages, size=len(which))
                change(self, children, donors, stage, which)
        self.space.repair(children)
        allowance = parents.centers - close_mesh(self.space, parents)
        kept = fit_together(self.space, children, allowance, self.rng)
        promising = kept & self._worth_rating(children, parents, refitted)
        if promising.sum() > count // 50:
            kept = promising
        elif not kept.any():
            kept[:] = True
        children.safety = self._wanted_safety(children, parents, refitted)
        return Brood(children[kept], parents[kept], int((kept & ~refitted).sum()))

    def _worth_rating(self, children: Rated, parents: Rated, refitted: Bools) -> Bools:
        """All but those with a new pinion that is undercut, or too small for its load or shaft."""
        module, teeth = children.module, children.pinion_teeth
        hopeless = ~self.space.stage.worth_rating(children.flat()).reshape(module.shape)
        hopeless |= module * (teeth - 5) < children.diameters[:-1] - 0.5
        weakening = (parents.module / module) ** 2 * parents.pinion_teeth / teeth
        needed = weakening * np.maximum(parents.needed_widths, parents.sliding_widths).max(axis=0)
        widest = self.space.width_range(children)[1]
        hopeless |= (needed > 1.4 * widest) & (children.pairing == parents.pairing) & ~refitted
        return np.asarray(~(hopeless & (weakening != 1)).any(axis=0))

    def _wanted_safety(self, children: Rated, parents: Rated, refitted: Bools) -> Floats:
        """Mostly near the parent's own, so that a child competes where its parent stands."""
        count, rng = len(parents), self.rng
        # Larger teeth at the output are mostly there to carry more.
        new, old = (each.module[-1] ** 3 * each.pinion_teeth[-1] for each in (children, parents))
        near = parents.safety * (new / old) ** rng.uniform(-0.3, 1.1, count).clip(0)
        near *= np.exp(rng.laplace(-0.005, np.where(refitted, 0.045, 0.03)))
        anywhere = SAFETY_CAP ** rng.uniform(-0.2, 1.2, count)
        if not self._seeks_safety:
            return np.where(self._chance(0.1, count), anywhere, 1.0).clip(1, SAFETY_CAP)
        return np.where(self._chance(0.2, count), anywhere, near).clip(1, 1.005 * SAFETY_CAP)

    # One stage

    def _replace(self, chain: Chain, stage: Ints, which: Ints, genes: Genome) -> None:
        """Another pair, at the same ratio or with a gear of the same size."""
        same_size = (chain.gear_teeth * chain.module)[stage, which] / genes.module
        same_ratio = genes.pinion_teeth * chain.ratios[stage, which]
        genes.gear_teeth = np.where(self._chance(0.5, len(which)), same_size, same_ratio)
        chain.put(stage, which, genes)

    def _dimensions(self, chain: Chain, donors: Chain, stage: Ints, which: Ints) -> None:
        self._replace(chain, stage, which, self._pairs.mutate_dimensions(chain.get(stage, which)))

    def _gear_set(self, chain: Chain, donors: Chain, stage: Ints, which: Ints) -> None:
        genes = self._pairs.mutate_gear_set(chain.get(stage, which), donors.get(stage, which), 0)
        self._replace(chain, stage, which, genes)

    def _teeth_of_another(self, chain: Chain, donors: Chain, stage: Ints, which: Ints) -> None:
        """Few teeth are feasible only in a sliver of shifts, so those come along."""
        count = len(which)
        other = np.where(
            self._chance(0.6, count), stage, self.rng.integers(self.stages, size=count)
        )
        pool = donors.get(other, which) + self._from_library(stage)
        genes = pool[np.arange(count) + count * self._chance(0.25, count)]
        own = chain.get(stage, which)
        genes.module = np.where(other == stage, genes.module, own.module)
        genes.pairing = own.pairing
        genes.width = own.width * (own.module / genes.module) ** 2
        self._replace(chain, stage, which, genes)

    def _pitch(self, chain: Chain, donors: Chain, stage: Ints, which: Ints) -> None:
        own = chain.get(stage, which)
        self._replace(chain, stage, which, self._pairs.cross(own, own))

    def _size(self, chain: Chain, donors: Chain, stage: Ints, which: Ints) -> None:
        """Other teeth or another module, for one stage or for all."""
        count, rng = len(which), self.rng
        changed = np.zeros(chain.module.shape, bool)
        changed[stage, which] = True
        changed[:, which] |= self._chance(0.25, count) & self._chance(0.8, (self.stages, count))
        rows, columns = np.nonzero(changed)
        old, genes = chain.get(rows, columns), chain.get(rows, columns)
        # The teeth alone, the module alone, or the module at the same diameter.
        way = rng.choice(3, len(chain), p=[0.45, 0.25, 0.3])[columns]
        self._pairs.change_module(genes, rng.choice([-1.0, 1.0], len(chain))[columns] * (way > 0))
        teeth = old.pinion_teeth * np.where(way == 2, old.module / genes.module, 1)
        drift = teeth * (rng.normal(0, 0.08, len(chain))[columns] + rng.normal(0, 0.04, len(rows)))
        genes.pinion_teeth = np.rint(teeth + drift + 0.5 * np.sign(drift) * (way == 0)).clip(5)
        same_size = (self._chance(0.7, len(chain)) & (changed.sum(axis=0) == 1))[columns]
        scale = old.module / genes.module, genes.pinion_teeth / old.pinion_teeth
        genes.gear_teeth *= np.where(same_size, *scale)
        chain.put(rows, columns, genes)

    # Several stages

    def _split(self, chain: Chain, donors: Chain, stage: Ints, which: Ints) -> None:
        """One stage gives some of its ratio to another."""
        count = len(which)
        factor = np.exp(self.rng.normal(0, 0.35, count) * 0.05 ** self.rng.random(count))
        chain.gear_teeth[stage, which] *= factor
        chain.gear_teeth[self.rng.integers(self.stages, size=count), which] /= factor

    def _material(self, chain: Chain, donors: Chain, stage: Ints, which: Ints) -> None:
        """Of the gear or the pinion of one stage, or of all; a donor's or any."""
        space, count, rng = self.space, len(which), self.rng
        own, lent = space.materials(chain), space.materials(donors)
        part = rng.integers(5, size=count)
        for index, changes in enumerate((part < 2, part > 0)):
            listed = (space.pinion_materials, space.gear_materials)[index]
            borrowed = lent[index][stage, which]
            new = np.where(self._chance(0.5, count), borrowed, rng.choice(listed, count))
            own[index][stage[changes], which[changes]] = new[changes]
            everywhere = changes & self._chance(0.12, count)
            own[index][:, which[everywhere]] = new[everywhere]
        space.set_materials(chain, *own)

    def _cross(self, chain: Chain, donors: Chain, stage: Ints, which: Ints) -> None:
        """A donor's stages before this one, or from it on, or this one alone."""
        rows, way = np.arange(self.stages)[:, None], self.rng.integers(3, size=len(which))
        lent = np.zeros(chain.module.shape, bool)
        lent[:, which] = np.choose(way, [rows < stage, rows >= stage, rows == stage])
        for name in GENES:
            np.copyto(getattr(chain, name), getattr(donors, name), where=lent)

    def _repeat(self, chain: Chain, donors: Chain, stage: Ints, which: Ints) -> None:
        """One stage several times in a row, mostly between the same two axes."""
        rows = np.arange(self.stages)[:, None]
        other = self.rng.integers(self.stages, size=len(which))
        first, last = np.minimum(stage, other), np.maximum(stage, other)
        copies, own = np.nonzero((rows >= first) & (rows <= last))
        chain.put(copies, which[own], chain.get(stage[own], which[own]))
        chain.shared[:, which] |= (rows > first) & (rows <= last) & self._chance(0.8, len(which))

    def _layout(self, chain: Chain, donors: Chain, stage: Ints, which: Ints) -> None:
        part = self.rng.integers(6, size=len(which))
        joint = np.maximum(stage, min(1, self.stages - 1))
        for index, flags in enumerate((chain.up, chain.clear, chain.shared)):
            flags[joint[part == index], which[part == index]] ^= True
        turned = (part == 3) | self._chance(0.3, len(which))
        chain.turn[stage[turned], which[turned]] = self.rng.uniform(-np.pi, np.pi, turned.sum())
        chain.up[:, which[part == 4]] ^= np.arange(self.stages)[:, None] >= joint[part == 4]
        for name in _LAYOUT:
            getattr(chain, name)[:, which[part == 5]] = getattr(donors, name)[:, which[part == 5]]

    def _nothing(self, chain: Chain, donors: Chain, stage: Ints, which: Ints) -> None:
        """Only the widths and the places change."""


# How often each is tried on a child that keeps its own stages, and on one that the shelf refits.
_MOVES, *_WEIGHTS = zip(
    (Breeder._dimensions, 13, 0),
    (Breeder._gear_set, 5, 0),
    (Breeder._teeth_of_another, 9, 8),
    (Breeder._pitch, 8, 0),
    (Breeder._size, 0, 32),
    (Breeder._split, 10, 26),
    (Breeder._material, 18, 0),
    (Breeder._cross, 8, 12),
    (Breeder._repeat, 1, 5),
    (Breeder._layout, 4, 15),
    (Breeder._nothing, 4, 7),
    strict=True,
)
_SHARES = np.array(_WEIGHTS) / np.sum(_WEIGHTS, axis=1, keepdims=True)
