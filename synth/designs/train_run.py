"""A spec with `search.stages` in, a ranked Pareto front of trains out."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from synth.common.display import Display
from synth.common.errors import InputError
from synth.designs.report import train_report
from synth.designs.saved import Run
from synth.designs.train_text import trains_text
from synth.inputs.choices import Choices
from synth.inputs.document import load
from synth.inputs.spec import Spec
from synth.pairs.checking import CheckResult, departures
from synth.pairs.columns import Row
from synth.trains.cautions import train_cautions
from synth.trains.columns import columns_for
from synth.trains.designs import TrainDesigns, listed
from synth.trains.diagnosis import TrainDiagnosis, diagnose_train
from synth.trains.search import TRAIN_EFFORTS, Progress, TrainSearch
from synth.trains.space import TrainSpace, train_objectives
from synth.trains.train_file import read_train
from synth.trains.writing import train_text


@dataclass(frozen=True, repr=False)
class TrainDesignResult(Run):
    """The trains that `design` found. Public: `front`, `feasible`, `warnings`, `train`, `to_dict`
    and `save`."""

    diagnosis: TrainDiagnosis | None
    groups: list[TrainDesigns]  # one for each stage count

    @cached_property
    def choices(self) -> Choices:
        """With the objectives as a train's columns have them."""
        return replace(self.spec.choices, objectives=train_objectives(self.spec))

    @cached_property
    def columns(self) -> tuple[str, ...]:
        return ("rank", *columns_for(max((each.chain.stages for each in self.groups), default=1)))

    @cached_property
    def rows(self) -> list[Row]:
        """Best first. A train has None for the stages that only others have."""
        rows = (dict.fromkeys(self.columns) | row for group in self.groups for row in group.rows)
        return sorted(rows, key=lambda row: row["rank"])

    def find(self, rank: int) -> tuple[TrainDesigns, int]:
        """The group of the train with this rank, and its place there."""
        for group in self.groups:
            if rank in group.ranks:
                return group, group.ranks.index(rank)
        raise InputError(f"rank {rank}: the front has {len(self.rows)} designs, from rank 1")

    def first_warnings(self) -> list[str]:
        group, index = self.find(1)
        found = [f"#1: {text}" for text in train_cautions(group.verdict.rating, index)]
        if self.spec.conditions.conventions.existing[0]:
            first = CheckResult(read_train(load(group.train(index), "train"), {}).stages[0])
            found += departures(first.verdict, 0)
        return found

    def train(self, rank: int) -> dict[str, Any]:
        """The train file of the design with this rank, as a dict that `check` accepts."""
        group, index = self.find(rank)
        return group.train(index)

    def file_text(self, rank: int) -> str:
        return train_text(self.train(rank), f"Design {rank}. Rate it with `synth check`.")

    def report(self, files: Mapping[str, str], display: Display) -> str:
        return train_report(self, self.groups, files, display)

    def text(self) -> str:
        return self.with_next_steps(trains_text(self, self.groups, self.display), self.best_path)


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
