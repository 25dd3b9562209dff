"""A search's progress. A log gets a line for each stage."""

from synth.common.status import Status
from synth.search.engine import Search
from synth.trains.search import TrainSearch

_STAGES = {"survey": "Surveying", "refine": "Refining", "finish": "Finishing with NSGA-II"}
_TRAIN_STAGES = {"library": "Designing stages", "breed": "Breeding trains", "finish": "Finishing"}


class SearchProgress(Status):
    def __call__(self, stage: str, share: float, search: Search) -> None:
        found = len(search.archive.members)
        if stage == "finish" and not found:
            unusual = "free geometry (unusual teeth)"
            next_step = unusual if search.space.spec.fallback() else "single changes"
            line = f"Nothing feasible in {search.rater.rated:,} candidates; trying {next_step}"
        else:
            line = f"{_STAGES[stage]}: {search.rater.rated:,} rated, {found:,} on the front"
        self._show(stage, share, line)

    def of_trains(self, stage: str, share: float, search: TrainSearch) -> None:
        found = sum(len(island.front) for island in search.islands.values())
        line = f"{_TRAIN_STAGES[stage]}: {search.rater.rated:,} trains rated, {found:,} kept"
        if stage == "finish" and not found:
            line = f"Nothing feasible in {search.rater.rated:,} trains; trying single changes"
        self._show(stage, share, line)

    def _show(self, stage: str, share: float, line: str) -> None:
        self.update(f"{share:4.0%} {line}" if self.live else line, stage)
