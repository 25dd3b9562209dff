"""The main job: a spec in, a ranked Pareto front out."""

from collections.abc import Mapping
from contextlib import closing, nullcontext
from dataclasses import dataclass, replace
from functools import cached_property
from numbers import Integral
from pathlib import Path
from typing import Any, Literal

from synth.common.display import Display
from synth.common.errors import InputError
from synth.common.folder import ResultFolder, input_paths
from synth.common.text import PathLike
from synth.designs.baseline import Baseline, compare, load_baseline
from synth.designs.progress import SearchProgress
from synth.designs.report import design_report
from synth.designs.saved import Run
from synth.designs.text import design_text
from synth.designs.train_run import TrainDesignResult, run_trains
from synth.inputs.document import CatalogSource, Loaded, Overrides, Source, load
from synth.inputs.spec import Spec, load_spec
from synth.inputs.toml_writer import to_toml
from synth.pairs.checking import departures
from synth.pairs.columns import COLUMNS, Row
from synth.search.designs import Designs
from synth.search.diagnosis import Diagnosis, diagnose
from synth.search.engine import EFFORTS, search_spec
from synth.search.selection import listed
from synth.trains.diagnosis import in_stages

MAIN_FILES = ("front.csv", "report.html", "run.json")


@dataclass(frozen=True, repr=False)
class DesignResult(Run):
    """What `design` found. Public: `front`, `feasible`, `warnings`, `pair`, `to_dict`, `save`."""

    diagnosis: Diagnosis | None
    designs: Designs  # best first

    @property
    def columns(self) -> tuple[str, ...]:
        return ("rank", *COLUMNS)

    def first_warnings(self) -> list[str]:
        return departures(self.designs.verdict, 0)

    @cached_property
    def rows(self) -> list[Row]:
        return [{"rank": rank, **row} for rank, row in enumerate(self.designs.rows, 1)]

    def pair(self, rank: int) -> dict[str, Any]:
        """The pair file of the design with this rank, as a dict that `check` accepts."""
        if not 1 <= rank <= len(self.designs):
            raise InputError(f"rank {rank}: the front has {len(self.designs)} designs, from rank 1")
        return self.designs.pair(rank - 1)

    def file_text(self, rank: int) -> str:
        return f"# Design {rank}. Rate it with `synth check`.\n{to_toml(self.pair(rank))}"

    def report(self, files: Mapping[str, str], display: Display) -> str:
        return design_report(self, self.designs, files, display)

    def text(self) -> str:
        return self.with_next_steps(design_text(self, self.designs, self.display), self.best_path)


def design(
    spec: Spec | Source | Loaded,
    seed: int | None = None,
    effort: str | None = None,
    *,
    baseline: Source | None = None,
    overrides: Overrides | None = None,
    catalog: CatalogSource = None,
    out: PathLike | Literal[True] | None = None,
    units: str = "si",
    progress: bool = False,
) -> DesignResult | TrainDesignResult:
    """Search for pairs that meet a spec, or for trains if it has `search.stages`.

    `effort` is "quick", "normal" or "thorough". Unless given, `seed` and `effort` are 0 and
    "normal", or those of the record if `spec` is the `run.json` of an earlier run.
    If none is feasible, the front is empty and `to_dict()["diagnosis"]` says why. `baseline` is
    a pair file, or a dict like one, to hold against the front: see `to_dict()["baseline"]`.
    """
    display, inputs = Display.of(units), input_paths(spec_origin(spec), baseline, catalog)
    source = spec if isinstance(spec, Spec | Loaded) else load(spec, "spec")
    record = source.data if isinstance(source, Loaded) else {}  # only a run's has these keys
    seed = record.get("seed", 0) if seed is None else seed
    effort = record.get("effort", "normal") if effort is None else effort
    spec = load_spec(source, overrides=overrides, catalog=catalog)
    current = None if baseline is None else load_baseline(baseline, spec.of_pairs("--baseline"))
    out = Path("runs", spec.name.strip(". ") or "spec") if out is True else out
    folder = None if out is None else ResultFolder(out, Run.owner, MAIN_FILES, inputs=inputs)
    with folder or nullcontext(), closing(SearchProgress(progress)) as told:
        result = run_design(spec, seed, effort, told, current)
        return replace(result, display=display, inputs=inputs).saved_in(folder)


def spec_origin(spec: object) -> object:
    """The path that a loaded spec was read from."""
    if isinstance(spec, Loaded):
        return spec.path
    return spec.document.origin if isinstance(spec, Spec) else spec


def require_run_options(seed: int, effort: str) -> None:
    if not isinstance(effort, str) or effort not in EFFORTS:
        raise InputError(f"effort = {effort!r}: accepted: {', '.join(EFFORTS)}")
    if isinstance(seed, bool) or not isinstance(seed, Integral) or int(seed) < 0:
        raise InputError(f"seed = {seed!r}: accepted: a whole number, zero or more")


def run_design(
    spec: Spec,
    seed: int,
    effort: str,
    progress: SearchProgress | None = None,
    baseline: Baseline | None = None,
) -> DesignResult | TrainDesignResult:
    require_run_options(seed, effort)
    seed = int(seed)
    if spec.is_train:
        return run_trains(spec, seed, effort, progress.of_trains if progress else None)
    search = search_spec(spec, seed, EFFORTS[effort], progress)
    searched, kept = search.space.spec, listed(search.front, search.rater)
    counts = {
        "rated": search.rater.rated,
        "feasible": search.rater.feasible,
        "nondominated": len(search.front),
        "designs": len(kept),
    }
    diagnosis = None
    if not len(kept):
        diagnosis = replace(diagnose(search, seed), in_stages=in_stages(spec, seed))
    designs, comparison = Designs(search.space, kept), None
    if baseline:
        found = Designs(search.space, search.front)
        comparison = compare(baseline, designs.rows, found, spec.choices.objectives)
    return DesignResult(
        spec, searched, seed, effort, counts, diagnosis, designs, comparison=comparison
    )
