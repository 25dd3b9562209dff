"""The search from start to finish: survey, refine, and hand over to NSGA-II."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from math import ceil

import numpy as np

from constraints.arrays import Bools
from synth.inputs.objectives import Objective
from synth.inputs.spec import Spec
from synth.search.archive import Archive
from synth.search.candidates import Candidates, Rater
from synth.search.genome import Genome
from synth.search.goals import Goal
from synth.search.population import Population
from synth.search.pymoo_import import import_pymoo
from synth.search.selection import searched_for, spread
from synth.search.space import Space
from synth.search.survey import survey
from synth.search.variation import Variation, solve_widths

# Called with the stage, the share of the work that is done, and the search itself.
Progress = Callable[[str, float, "Search"], None]


@dataclass(frozen=True)
class Budget:
    """Counted in ratings and never in seconds, so that a seed always gives the same front."""

    survey: int
    refinement: int
    generation: int
    nsga_generations: int = 0


EFFORTS = {
    "quick": Budget(18_000, 160_000, 5_000, 2),
    "normal": Budget(22_000, 460_000, 7_000, 2),
    "thorough": Budget(300_000, 6_000_000, 12_000, 50),
}
NOISE_ALLOWANCE = 2.5  # times the work, when a loaded mesh is among the objectives
_SWEEPS, _MOST_LEADS = (0.15, 0.35, 0.55), 40
_PATIENCE = 3  # generations
_REMOTE_CORNERS = ("loss", "backlash", "contact_ratio", "noise")


class Search:
    """`Search(space, seed).run(budget).front` is the whole job.

    With `by_pairing`, every pair of materials gets a front and an equal share of the work. `goals`
    then narrow each front to the best design in each goal.
    """

    def __init__(
        self,
        space: Space,
        seed: int,
        objectives: Sequence[Objective] | None = None,
        *,
        by_pairing: bool = False,
        goals: Sequence[Goal] = (),
        progress: Progress | None = None,
    ) -> None:
        self.space = space
        self.rng = np.random.default_rng(seed)
        self.rater = Rater(space, objectives or space.choices.objectives)
        self.archive = Archive(self.rater.nothing(), by_pairing=by_pairing, goals=goals)
        self.population = Population(space, self.archive, self.rng)
        self._variation = Variation(space, self.rng)
        self._resized = Genome.zeros(0)
        self._progress = progress or (lambda _stage, _share, _search: None)

    @property
    def front(self) -> Candidates:
        self.archive.merge()
        return self.archive.members

    def misses(self, count: int) -> Candidates:
        """The candidates that came nearest to passing."""
        members = self.population.members
        return members[np.argsort(members.violation, kind="stable")[:count]]

    def run(self, budget: Budget) -> "Search":
        self.survey(budget.survey)
        self.probe_corners(budget.refinement // 3, budget.generation // 2)
        # More objectives make a larger front, and so do a free module and the trade with loss.
        names = [objective.name for objective in self.rater.objectives]
        allowance = 1 + 0.5 * max(len(names) - 3, 2 * ("loss" in names), self.space.any_module)
        ratings = round(allowance * budget.refinement)
        self.refine(ratings, budget.generation, sweeps=_SWEEPS)
        self.finish(budget.nsga_generations)
        return self

    def start_from(self, genes: Genome) -> None:
        """Take in designs from another search with the same lists of choices."""
        if len(genes):
            self._absorb(self.rater.rate(self.space.repair(genes)), 0.0)

    def survey(self, ratings: int) -> None:
        for _ in range(blocks := -(-ratings // 60_000)):
            self._absorb(survey(self.rater, ratings // blocks, self.rng), 0.0)
        self._progress("survey", 0.05, self)

    def probe_corners(self, ratings: int, generation: int) -> None:
        """Search for each objective alone, where its best lies far from the rest of the front."""
        rater = self.rater
        for objective in rater.objectives:
            if objective.name in _REMOTE_CORNERS and len(rater.objectives) > 1:
                seed = int(self.rng.integers(2**31))
                corner = Search(self.space, seed, [objective])
                corner.survey(ratings // 8)
                corner.refine(ratings, generation)
                self.start_from(corner.population.members)
                rater.rated += corner.rater.rated
                rater.feasible += corner.rater.feasible

    def refine(
        self,
        ratings: int,
        generation: int,
        *,
        until_feasible: bool = False,
        sweeps: Sequence[float] = (),
    ) -> None:
        """`sweeps` holds the shares of the work after which `sweep_pairings` takes a turn."""
        if any(objective.name == "noise" for objective in self.rater.objectives):
            ratings = round(ratings * NOISE_ALLOWANCE)
        start, seen = self.rater.work, np.zeros(16 * ratings + 1, bool)
        misses: list[float] = []
        # In a small space, nearly every child has been seen, and the ratings are never used up.
        for _ in range(3 * ratings // generation + 1):
            done = (self.rater.work - start) / max(ratings, 1)
            misses.append(self.population.members.violation.min(initial=np.inf))
            if done >= 1 or (until_feasible and (len(self.front) or _has_stalled(misses))):
                return
            if sweeps and done >= sweeps[0]:
                self.sweep_pairings(generation, done)
                sweeps = sweeps[1:]
            self._absorb(self._offspring(generation, done, seen), done)
            self._progress("refine", 0.05 + 0.9 * done, self)

    def sweep_pairings(self, ratings: int, done: float) -> None:
        """Try a spread of the front in every pairing. Chance alone misses some among hundreds."""
        count, front = self.space.pairing_count, self.front
        if count == 1 or not len(front):
            return
        leads = front[spread(front, self.rater.objectives, min(-(-ratings // count), _MOST_LEADS))]
        lead, pairing = np.divmod(self.rng.permutation(len(leads) * count)[:ratings], count)
        rated = self.rater.rate(self.space.repair(leads[lead].in_pairing(pairing)))
        self._absorb(rated, done)

    def _offspring(self, count: int, done: float, seen: Bools) -> Candidates:
        """At first mostly other gear sets, and in the end mostly other dimensions.

        `seen` marks the fingerprints of those that were rated already, a tenth of all children.
        """
        variation, front_share = self._variation, 0.15 + 0.3 * done
        explorers = round(count * (0.55 - 0.3 * done))
        parents, donors = (
            self.population.draw(explorers, front_share)[self.rng.permutation(explorers)]
            for _ in range(2)
        )
        crossed = ceil(0.3 * explorers)
        material_share = 0 if self.archive.goals else 0.35
        children = Genome.joined(
            [
                variation.cross(parents[:crossed], donors[:crossed]),
                variation.mutate_gear_set(parents[crossed:], donors[crossed:], material_share),
                variation.mutate_dimensions(self.population.draw(count - explorers, front_share)),
                # Each call of the model has a fixed cost, so these have waited for this generation.
                self._resized,
            ]
        )
        slots = children.fingerprints() % len(seen)
        new = ~seen[slots]
        seen[slots] = True
        if len(self.archive.members):  # until then, the nearest miss may be an undercut one
            new &= self.space.worth_rating(children)
        rated = self.rater.rate(children[new])
        parents = parents[new[:explorers]]
        self._resized = solve_widths(
            self.space, rated[: len(parents)], variation.target_safety(parents)
        )
        return rated

    def finish(self, generations: int) -> None:
        if generations and len(self.front):
            import_pymoo()
            from synth.search.nsga import POPULATION, finish

            self._progress("refine", 0.95, self)
            parents = self.front[spread(self.front, self.rater.objectives, POPULATION)]
            finish(self.rater, self._variation, self.archive, parents, generations)
        self._progress("finish", 1.0, self)

    def _absorb(self, candidates: Candidates, done: float) -> None:
        self.archive.add(candidates)
        self.population.update(candidates, done)


def _has_stalled(misses: Sequence[float]) -> bool:
    """Whether the nearest miss, at its recent pace, would need over 60 generations to pass."""
    return len(misses) > _PATIENCE and misses[-1] > 0.95 * misses[-1 - _PATIENCE] + 0.001


def search_spec(spec: Spec, seed: int, budget: Budget, progress: Progress | None = None) -> Search:
    """The finished search of a spec's own geometry, or else of the one that it falls back on."""
    objectives = searched_for(spec.choices.objectives)
    search = Search(Space(spec), seed, objectives, progress=progress).run(budget)
    if len(search.front) or not (wider := spec.fallback()):
        return search
    second = search_spec(wider, seed, budget, progress)
    second.rater.rated += search.rater.rated
    return second
