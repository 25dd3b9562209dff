"""`synth.batch`: a table in, a run folder for each row and a summary out."""

from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from synth.batches.cluster import ClusterWorkers
from synth.batches.progress import BatchProgress
from synth.batches.run import Batch, Workers
from synth.batches.specs import RowSpecs
from synth.batches.store import Store
from synth.batches.summary import summary_files, summary_header, summary_rows
from synth.batches.text import batch_text, plan_text
from synth.batches.work import LocalWorkers, Settings
from synth.common.display import Display, printable
from synth.common.errors import InputError
from synth.common.folder import input_paths
from synth.common.names import SUMMARY_CSV, SUMMARY_XLSX
from synth.common.shown import Frame, Shown, data_frame
from synth.common.text import PathLike
from synth.designs.run import require_run_options, spec_origin
from synth.inputs.document import FORMAT, CatalogSource, Overrides, Source
from synth.inputs.spec import Spec
from synth.inputs.tables.table import read_table
from synth.inputs.toml_writer import as_written

# Results are read at once, before a later batch can change the folder. Those of a larger table wait
# until they are asked for, so that the command's memory stays flat.
MOST_ROWS_HELD = 1000


@dataclass(frozen=True, repr=False)
class BatchResult(Shown):
    """What `batch` did. Public: `summary`, `counts`, `ok`, `folder`, `warnings` and `to_dict`."""

    batch: Batch
    warnings: list[str]
    dry_run: bool

    @property
    def folder(self) -> Path:
        return self.batch.store.folder

    @property
    def ok(self) -> bool:
        """Whether every row has a design; or, in a dry run, is valid."""
        counts = self.counts
        return not counts["invalid"] if self.dry_run else counts["ok"] == counts["rows"]

    @property
    def counts(self) -> dict[str, int]:
        counts, entries = self.batch.counts, self.batch.entries
        return {
            "rows": len(entries),
            **{status: counts[status] for status in ("ok", "infeasible", "invalid", "error")},
            "pending": counts[None],
            "reused": sum(entry.reused for entry in entries),
        }

    @cached_property
    def rows(self) -> list[dict[str, Any]]:
        batch = self.batch
        if not self.dry_run:
            header = summary_header(batch)
            return [dict(zip(header, row, strict=True)) for row in summary_rows(batch)]
        return [
            {
                "id": each.row.id,
                "status": each.status or "pending",
                "message": each.message,
                "spec": None if each.status == "invalid" else batch.specs.spec(each.row).to_dict(),
            }
            for each in batch.entries
        ]

    @cached_property
    def summary(self) -> Frame:
        """One row for each of the table's, as in `summary.csv`; in a dry run, with its spec."""
        return data_frame(self.rows)

    def to_dict(self) -> dict[str, Any]:
        """The object that `synth batch --json` prints."""
        return {
            "format": FORMAT,
            "out": str(self.folder),
            "seed": self.batch.settings.seed,
            "effort": self.batch.settings.effort,
            "counts": self.counts,
            **self.batch.reading.to_dict(),
            "warnings": self.warnings,
            "rows": self.rows,
        }

    def text(self) -> str:
        return self.outline

    @cached_property
    def outline(self) -> str:
        if self.dry_run:
            return _plan(self.batch, most=len(self.batch.entries))
        path = printable(str(self.folder / SUMMARY_XLSX))
        text = batch_text(self.batch, self.batch.settings.display)
        return f"{text}\n\nOpen {path}, or {SUMMARY_CSV} beside it"

    def tables(self) -> dict[str, Frame]:
        return {} if self.dry_run else {"Every row (.summary)": self.summary}


def batch(
    table: "PathLike | Frame",
    folder: PathLike | None = None,
    *,
    base: Spec | Source | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    sheet: str | None = None,
    dry_run: bool = False,
    seed: int = 0,
    effort: str = "normal",
    overrides: Overrides | None = None,
    catalog: CatalogSource = None,
    units: str = "si",
    progress: bool = False,
) -> BatchResult:
    """Design one drive for each row of a CSV or xlsx file, or of a DataFrame.

    The same call resumes a batch that was stopped. `folder` is runs/<table name> by default.
    """
    require_run_options(seed, effort)
    if jobs and scheduler is not None:
        raise InputError("--jobs is for this machine and --scheduler for a cluster; keep one")
    read = read_table(table, sheet)
    shared = as_written(base.document) if isinstance(base, Spec) else base
    specs = RowSpecs(read, shared, overrides, catalog)
    settings = Settings(int(seed), effort, Display.of(units))
    if folder is None:
        name = "".join(path.stem for path in input_paths(table))
        folder = Path("runs", name.strip(". ") or "batch")
    store = Store(folder, [table, spec_origin(base), catalog])
    told = BatchProgress(progress)
    for warning in read.warnings + specs.warnings:
        told.warn(warning)

    def planned() -> Batch:
        plan = Batch(read, specs, settings, store)
        for warning in plan.reading.warnings:
            told.warn(warning)
        return plan

    if dry_run:
        return BatchResult(planned(), told.warnings, dry_run)

    workers = LocalWorkers(jobs) if scheduler is None else ClusterWorkers(scheduler, told.warn)
    with store.summary:
        running = planned()
        with _resumable(running), closing(told):
            _run(running, workers, told)
        result = BatchResult(running, told.warnings, dry_run)
        if len(running.entries) <= MOST_ROWS_HELD:
            result.rows, result.outline  # noqa: B018
    return result


def _plan(batch: Batch, most: int) -> str:
    return f"{batch.reading.text()}\n\n{plan_text(batch, most)}"


def _run(batch: Batch, workers: Workers, told: BatchProgress) -> None:
    # Invalid rows are named now, so that they can be mended before the night and not after it.
    told.begin(batch.counts[None], _plan(batch, most=5))
    with closing(batch.run(workers, told.warn)) as finished:
        for entry, seconds in finished:
            told.row(entry.row.id, str(entry.status), seconds, workers.slots)
    for warning in batch.store.summary.save(summary_files(batch)) + batch.tidy():
        told.warn(warning)


@contextmanager
def _resumable(batch: Batch) -> Iterator[None]:
    """Whatever stops the batch, say what is saved and how to go on."""

    def saved() -> str:
        count = sum(entry.has_folder for entry in batch.entries)
        return (
            f"{count:,} of {len(batch.entries):,} rows are saved in "
            f"{printable(str(batch.store.folder))}; the same command resumes."
        )

    try:
        yield
    except KeyboardInterrupt:
        raise KeyboardInterrupt(saved()) from None
    except InputError as error:
        raise InputError(f"{error}.\n{saved()}") from None
    except OSError as error:
        problem = f"{error.strerror or error}.\n{saved()}"
        raise OSError(error.errno, problem, error.filename) from None
