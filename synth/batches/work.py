"""The work of one row. It touches no disk, so it can run on any machine."""

import time
from collections.abc import Generator, Iterator
from contextlib import closing
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from synth.common.display import Display
from synth.common.processes import Pool, WorkerDied
from synth.designs.run import run_design
from synth.inputs.spec import Spec
from synth.pairs.columns import Row

Status = Literal["ok", "infeasible", "invalid", "error"]


class Settings(NamedTuple):
    seed: int
    effort: str
    display: Display


class Task(NamedTuple):
    position: int  # in the table, from 0
    spec: Spec
    settings: Settings


@dataclass(frozen=True)
class Finished:
    position: int
    status: Status
    message: str
    best: Row | None = None
    files: dict[str, str] = field(default_factory=dict)
    seconds: float = 0.0


class LocalWorkers:
    """As with `ClusterWorkers`, `slots` is how many rows can run at once."""

    def __init__(self, jobs: int | None = None) -> None:
        self._pool = Pool(jobs)
        self.slots = self._pool.slots

    def run(self, tasks: Iterator[Task]) -> Generator[Finished, None, None]:
        """Each task's result, in any order. Closing the generator drops the unfinished ones."""
        numbered = ((task.position, task) for task in tasks)
        with self._pool, closing(self._pool.as_finished(run_task, numbered)) as results:
            for position, result in results:
                if isinstance(result, WorkerDied):
                    yield failed(position, f"{result}, so lower --jobs")
                else:
                    yield result


def run_task(task: Task) -> Finished:
    start = time.monotonic()
    seed, effort, display = task.settings
    try:
        result = run_design(task.spec, seed, effort)
        files = result.files(display)
        diagnosis = [result.diagnosis.summary()] if result.diagnosis else []
        best = {k: v for k, v in result.rows[0].items() if k != "rank"} if result.feasible else None
    except Exception as error:  # one row must not cost the others their night
        return failed(task.position, f"the search stopped with {type(error).__name__}: {error}")
    message = " ".join(diagnosis + result.warnings)
    status: Status = "ok" if result.feasible else "infeasible"
    return Finished(task.position, status, message, best, files, time.monotonic() - start)


def failed(position: int, cause: str) -> Finished:
    return Finished(position, "error", f"{cause.rstrip(': .')}. The same command tries it again.")
