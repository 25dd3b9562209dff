"""A batch from start to finish."""

import hashlib
import json
from collections import Counter
from collections.abc import Callable, Generator, Iterator
from contextlib import closing
from dataclasses import dataclass
from typing import Any

from synth.batches.cluster import ClusterWorkers
from synth.batches.identity import software
from synth.batches.reading import Reading
from synth.batches.specs import RowSpecs
from synth.batches.store import Store
from synth.batches.work import Finished, LocalWorkers, Settings, Status, Task, failed
from synth.common.errors import InputError, os_problem
from synth.common.names import folder_names
from synth.common.words import first_few
from synth.inputs.spec import Spec
from synth.inputs.tables.table import Row, Table
from synth.inputs.train_keys import most_stages
from synth.pairs.columns import Row as Design

Workers = LocalWorkers | ClusterWorkers


@dataclass(slots=True)
class Entry:
    """Where a row stands. Its spec and its designs are not held, so that memory stays flat."""

    row: Row
    folder: str
    status: Status | None = None  # None until it is finished
    message: str = ""
    fingerprint: str = ""
    reused: bool = False

    @property
    def has_folder(self) -> bool:
        return self.status in ("ok", "infeasible")


class Batch:
    """Creating one checks each row and looks for its earlier result. It writes nothing."""

    def __init__(self, table: Table, specs: RowSpecs, settings: Settings, store: Store) -> None:
        self.table, self.specs, self.settings, self.store = table, specs, settings, store
        self._shared = [settings.seed, settings.effort, settings.display.inch, software()]
        self._shared.append(specs.catalog.digest())
        self.reading = Reading(table, specs)
        self.has_pairs = False
        self.most_stages = 0  # that any row's train may have
        names = folder_names(row.id for row in table.rows)
        self.entries = [self._planned(row, names[row.id]) for row in table.rows]

    @property
    def counts(self) -> Counter[Status | None]:
        return Counter(entry.status for entry in self.entries)

    def best(self, entry: Entry) -> Design | None:
        if entry.status != "ok":
            return None
        record = self.store.record(entry.folder)
        if not record or record.fingerprint != entry.fingerprint:
            entry.status = None
            raise InputError(f"{self.store.folder / entry.folder} changed during the batch")
        return record.best

    def run(
        self, workers: Workers, warn: Callable[[str], None]
    ) -> Generator[tuple[Entry, float], None, None]:
        """Design the unfinished rows. Each comes with its seconds, once it is safely on disk."""
        if None not in self.counts:
            return
        with closing(workers.run(self._tasks())) as results:
            for count, finished in enumerate(results):
                # The old summary goes as soon as a folder would contradict it, and no sooner.
                warnings = [] if count else _unless_in_use(self.store.summary.save, {})
                entry = self.entries[finished.position]
                for warning in warnings + self._save(entry, finished):
                    warn(warning)
                yield entry, finished.seconds

    def tidy(self) -> list[str]:
        """Deal with the folders of rows that are now invalid or gone. Returns warnings."""
        unsaved = (entry for entry in self.entries if not entry.has_folder)
        warnings = [
            w for entry in unsaved for w in _unless_in_use(self.store.withdraw, entry.folder)
        ]
        if strays := self.store.strays({entry.folder for entry in self.entries}):
            warnings.append(
                f"{self.store.folder} also holds results of rows that are not in this table: "
                f"{first_few(strays, 5)}."
            )
        return warnings

    def _planned(self, row: Row, folder: str) -> Entry:
        try:
            spec = self.specs.spec(row)
        except InputError as error:
            return Entry(row, folder, "invalid", str(error))
        self.reading.add(row, spec)
        self.has_pairs |= not spec.is_train
        if spec.is_train:
            self.most_stages = max(self.most_stages, most_stages(spec.document))
        fingerprint = self._fingerprint(spec)
        try:
            self.store.require_room(folder)
        except InputError as error:
            return self._blocked(Entry(row, folder), error)
        if record := self.store.finished(folder, fingerprint):
            return Entry(row, folder, record.status, record.message, fingerprint, reused=True)
        return Entry(row, folder, fingerprint=fingerprint)

    def _fingerprint(self, spec: Spec) -> str:
        # A diagnosis advises on the keys that were given, so they count as well as the values.
        own = spec.name, spec.to_dict(), sorted(spec.document.values), spec.warnings
        return hashlib.sha256(
            json.dumps([*own, *self._shared], sort_keys=True).encode()
        ).hexdigest()

    def _tasks(self) -> Iterator[Task]:
        for position, entry in enumerate(self.entries):
            if entry.status is None:
                yield Task(position, self.specs.spec(entry.row), self.settings)

    def _save(self, entry: Entry, finished: Finished) -> list[str]:
        warnings = []
        if finished.files:
            try:
                warnings = self.store.save(entry.folder, entry.fingerprint, finished)
            except InputError as error:
                self._blocked(entry, error)
                return []
            except PermissionError as error:
                finished = failed(finished.position, os_problem(error))
        entry.status, entry.message = finished.status, finished.message
        return warnings

    def _blocked(self, entry: Entry, error: InputError) -> Entry:
        column = f", {self.table.id_column}" if self.table.id_column else ""
        entry.status, entry.message = "invalid", f"row {entry.row.line.number}{column}: {error}"
        return entry


def _unless_in_use(remove: Callable[[Any], list[str]], what: object) -> list[str]:
    """An outdated file that someone has open is no reason to stop a batch."""
    try:
        return remove(what)
    except PermissionError as error:
        return [f"{os_problem(error)}. It is out of date."]
