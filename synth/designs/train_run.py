"""A spec with `search.stages` in, a ranked Pareto front of trains out."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from synth.common.display import Display
from synth.designs.report import train_report
from synth.designs.train_outcome import TrainOutcome
from synth.designs.train_text import trains_text
from synth.inputs.spec import Spec
from synth.trains.designs import listed
from synth.trains.diagnosis import diagnose_train
from synth.trains.search import TRAIN_EFFORTS, Progress, TrainSearch
from synth.trains.space import TrainSpace
from synth.trains.writing import train_text


@dataclass(frozen=True, repr=False)
class TrainDesignResult(TrainOutcome):
    """The trains that `design` found. Public: `front`, `feasible`, `warnings`, `train`, `to_dict`
    and `save`."""

    def train(self, rank: int) -> dict[str, Any]:
        """The train file of the design with this rank, as a dict that `check` accepts."""
        group, index = self.find(rank)
        return group.train(index)

    def file_text(self, rank: int) -> str:
        return train_text(self.train(rank), f"Design {rank}. Rate it with `synth check`.")

    def report(self, files: Mapping[str, str], display: Display) -> str:
        return train_report(self, files, display)

    def text(self) -> str:
        return self.with_next_steps(trains_text(self, self.display), self.best_path)


def run_trains(spec: Spec, seed: int, effort: str, progress: Progress | None) -> TrainDesignResult:
    search = TrainSearch(TrainSpace(spec), seed, progress).run(TRAIN_EFFORTS[effort])
    rated = search.rater.rated
    if not search.feasible and (wider := spec.fallback()):
        search = TrainSearch(TrainSpace(wider), seed, progress).run(TRAIN_EFFORTS[effort])
        rated += search.rater.rated
    groups = listed(search.space, search.fronts)
    counts = {
        "rated": rated,
        "feasible": search.rater.feasible,
        "nondominated": sum(map(len, search.fronts)),
        "designs": sum(map(len, groups)),
    }
    diagnosis = None if groups else diagnose_train(search, seed)
    return TrainDesignResult(spec, search.space.spec, seed, effort, counts, diagnosis, groups)
