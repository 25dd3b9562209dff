"""What the results of a design run share, whether it looked for pairs or for trains."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from importlib.metadata import version
from platform import python_version
from typing import Any

from synth.common.display import Display
from synth.common.shown import Frame, Saved, data_frame
from synth.common.text import json_text
from synth.common.version import __version__
from synth.designs.baseline import Comparison
from synth.inputs.choices import Choices
from synth.inputs.document import FORMAT
from synth.inputs.spec import Spec, fallback_warnings
from synth.pairs.cautions import cautions
from synth.pairs.columns import Row
from synth.search.diagnosis import Diagnosis
from synth.tables.csv_text import csv_text
from synth.trains.diagnosis import TrainDiagnosis


def versions() -> dict[str, str]:
    """Of all that a search's result depends on."""
    libraries = {name: version(name) for name in ("numpy", "pymoo", "moocore")}
    return {"gearsynth": __version__, "python": python_version(), **libraries}


def design_path(rank: int) -> str:
    return f"designs/{rank:03d}.toml"


@dataclass(frozen=True, repr=False)
class Run(Saved):
    owner = "design"
    spec: Spec
    searched: Spec  # `spec`, or the one that it fell back on
    seed: int
    effort: str
    counts: dict[str, int]
    diagnosis: Diagnosis | TrainDiagnosis | None
    comparison: Comparison | None = field(default=None, kw_only=True)  # with a baseline

    @property
    def rows(self) -> list[Row]:
        raise NotImplementedError

    @property
    def columns(self) -> tuple[str, ...]:
        raise NotImplementedError

    def first_warnings(self) -> list[str]:
        """Of the best design."""
        raise NotImplementedError

    def file_text(self, rank: int) -> str:
        raise NotImplementedError

    def report(self, files: Mapping[str, str], display: Display) -> str:
        raise NotImplementedError

    @property
    def choices(self) -> Choices:
        return self.spec.choices

    @property
    def feasible(self) -> bool:
        return bool(self.counts["designs"])

    @cached_property
    def _search_warnings(self) -> list[str]:
        found = list(self.spec.warnings)
        if self.feasible:
            found += fallback_warnings(self.spec, self.searched) + self.first_warnings()
        return found + cautions(self.spec.conditions)

    @property
    def warnings(self) -> list[str]:
        return self._search_warnings + self.notes

    @cached_property
    def front(self) -> Frame:
        """One row for each design, best first, as in `front.csv`."""
        return data_frame(self.rows, self.columns)

    def to_dict(self) -> dict[str, Any]:
        """The content of `run.json`. It starts with what it takes to repeat the run."""
        return {
            "format": FORMAT,
            "name": self.spec.name,
            "spec": self.spec.to_dict(),
            "seed": self.seed,
            "effort": self.effort,
            "geometry": self.searched.choices.geometry,
            "versions": versions(),
            "catalog_hash": self.spec.catalog.digest(),
            "counts": self.counts,
            "warnings": list(self._search_warnings),
            "diagnosis": self.diagnosis and self.diagnosis.to_dict(),
            "baseline": self.comparison and self.comparison.to_dict(),
        }

    def files(self, display: Display | None = None) -> dict[str, str]:
        """The run folder. `run.json` comes last, so it marks a folder as complete."""
        designs = {design_path(row["rank"]): self.file_text(row["rank"]) for row in self.rows}
        return {
            **designs,
            "front.csv": csv_text(self.columns, (list(row.values()) for row in self.rows)),
            "report.html": self.report(designs, display or self.display),
            "run.json": json_text(self.to_dict()),
        }

    @property
    def best_path(self) -> str | None:
        return design_path(1) if self.feasible else None

    def tables(self) -> dict[str, Frame]:
        return {"The whole front (.front)": self.front}
