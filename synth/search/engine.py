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
from synth.search.ordering import ascending
from synth.search.population import Population
from synth.search.pymoo_import import import_pymoo
from synth.search.selection import searched_for, spread
from synth.search.space import Space
from synth.search.survey import survey
from synth.search.variation import Variation, scores_at_solved_widths, solve_widths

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
    "quick": Budget(18_000, 130_000, 5_000, 2),
    "normal": Budget(22_000, 320_000, 6_500, 2),
    "thorough": Budget(300_000, 6_000_000, 12_000, 50),
}
NOISE_ALLOWANCE = 2.5  # times the work, when a loaded mesh is among the objectives
# After which shares of the work the pairings are swept, and what share of them.
_SWEEPS = (0.15, 1.0), (0.3, 0.35), (0.45, 0.15), (0.6, 0.1)
_FEWEST_SWEPT, _MOST_LEADS = 30, 120
_PATIENCE = 3  # generations
_WORTH_RESIZING = 0.05  # behind the front, as a share of its span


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
        # More objectives make a larger front, and so does a free module.
        more = [objective.more_work for objective in self.rater.objectives]
        allowance = 1 + max(0.5 * (len(more) - 3), 0.5 * self.space.any_module, *more)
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
            if objective.remote and len(rater.objectives) > 1:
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
        sweeps: Sequence[tuple[float, float]] = (),
    ) -> None:
        """`sweeps` gives `sweep_pairings` its turns, as `_SWEEPS` does."""
        if any(objective.loaded_mesh for objective in self.rater.objectives):
            ratings = round(ratings * NOISE_ALLOWANCE)
        start, seen = self.rater.work, np.zeros(16 * ratings + 1, bool)
        misses: list[float] = []
        # In a small space, nearly every child has been seen, and the ratings are never used up.
        for _ in range(3 * ratings // generation + 1):
            done = (self.rater.work - start) / max(ratings, 1)
            misses.append(self.population.members.violation.min(initial=np.inf))
            if done >= 1 or (until_feasible and (len(self.front) or _has_stalled(misses))):
                return
            if sweeps and done >= sweeps[0][0]:
                self.sweep_pairings(generation, sweeps[0][1], done)
                sweeps = sweeps[1:]
            self._absorb(self._offspring(generation, done, seen), done)
            self._progress("refine", 0.05 + 0.9 * done, self)

    def sweep_pairings(self, ratings: int, share: float, done: float) -> None:
        """Try a spread of the front in this share of the pairings: those that have come nearest.

        Chance alone misses some among hundreds, and a pairing may lead in one small part only.
        """
        front, lags = self.front, self.population.pairing_lags
        if len(lags) == 1 or not len(front):
            return
        pairings = ascending(lags)[: max(round(share * len(lags)), _FEWEST_SWEPT)]
        most = min(-(-ratings // len(pairings)), _MOST_LEADS)
        leads = front[spread(front, self.rater.objectives, most)]
        trials = self.rng.permutation(len(leads) * len(pairings))[:ratings]
        leads, pairings = leads[trials // len(pairings)], pairings[trials % len(pairings)]
        rated = self.rater.rate(self.space.repair(leads.in_pairing(pairings)))
        self._resized += self._resize(rated, leads)
        self._absorb(rated, done)

    def _offspring(self, count: int, done: float, seen: Bools) -> Candidates:
        """At first mostly other gear sets, and in the end mostly other dimensions.

        `seen` marks the fingerprints of those that were rated already, a tenth of all children.
        """
        variation, front_share = self._variation, 0.3 + 0.45 * done
        explorers = round(count * (0.75 - 0.5 * done))
        parents, donors = (
            self.population.draw(explorers, front_share)[self.rng.permutation(explorers)]
            for _ in range(2)
        )
        crossed = ceil(0.25 * explorers)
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
        self._resized = self._resize(rated[: len(parents)], parents)
        return rated

    def _resize(self, rated: Candidates, parents: Candidates) -> Genome:
        """With faces for about their parents' safety; mostly those that then near the front."""
        safety = self._variation.target_safety(parents)
        scores = scores_at_solved_widths(self.rater, rated, safety)
        behind = self.population.behind(scores, self.archive.groups(rated))
        hopeful = behind <= _WORTH_RESIZING * self.rng.exponential(size=len(rated))
        return solve_widths(self.space, rated[hopeful], safety[hopeful])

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
