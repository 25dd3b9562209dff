"""The output folder of a batch: each row's run folder, and the record that lets a batch resume."""

import hashlib
import json
from collections.abc import Iterable, Set
from contextlib import suppress
from typing import NamedTuple

from synth.batches.work import Finished, Status
from synth.common.errors import InputError
from synth.common.folder import ResultFolder, input_paths
from synth.common.names import SUMMARY_CSV, SUMMARY_XLSX
from synth.common.text import PathLike
from synth.designs.run import MAIN_FILES
from synth.pairs.columns import Row

OWNER = "batch"
RECORD = ".synth-row.json"
RECORD_FORMAT = 1


class Record(NamedTuple):
    fingerprint: str  # of all that the row's result depends on
    status: Status
    message: str
    best: Row | None
    files: list[str]
    digest: str  # of those files


class Store:
    """The methods that write return warnings about files that the user had edited."""

    def __init__(self, folder: PathLike, inputs: Iterable[object] = ()) -> None:
        self._inputs = input_paths(*inputs)
        # A batch runs inside `with store.summary`, which holds the whole folder.
        self.summary = ResultFolder(folder, OWNER, [SUMMARY_CSV, SUMMARY_XLSX], inputs=self._inputs)
        self.folder = self.summary.path

    def require_room(self, name: str) -> None:
        """Raises InputError if the row's folder holds, or is, something of the user's."""
        folder = self.folder / name
        if folder.is_symlink():
            raise InputError(f"{folder} is a link, which could lead out of the --out folder")
        if folder.exists():
            ResultFolder(folder, OWNER).require_room(MAIN_FILES)

    def record(self, name: str) -> Record | None:
        """None if it is missing or damaged."""
        try:
            data = json.loads((self.folder / name / RECORD).read_bytes())
            return Record(**data["row"]) if data["format"] == RECORD_FORMAT else None
        except (OSError, ValueError, KeyError, TypeError):
            return None

    def finished(self, name: str, fingerprint: str) -> Record | None:
        """The row's record, if it is for this fingerprint and every file is as it was written."""
        record = self.record(name)
        if not record or record.fingerprint != fingerprint:
            return None
        try:
            digest = _digest((self.folder / name / file).read_bytes() for file in record.files)
        except (OSError, TypeError, ValueError):
            return None
        return record if digest == record.digest else None

    def save(self, name: str, fingerprint: str, row: Finished) -> list[str]:
        files = {file: text.encode() for file, text in row.files.items()}
        record = Record(
            fingerprint, row.status, row.message, row.best, list(files), _digest(files.values())
        )
        text = json.dumps({"format": RECORD_FORMAT, "row": record._asdict()}, allow_nan=False)
        results = ResultFolder(self.folder / name, OWNER, inputs=self._inputs)
        return results.save(files | {RECORD: text.encode()})

    def withdraw(self, name: str) -> list[str]:
        """Remove the results that an earlier version of a row left, so that none passes for its."""
        results = ResultFolder(self.folder / name, OWNER, inputs=self._inputs)
        if results.path.is_symlink() or not results.manifest.is_file():
            return []
        warnings = results.save({})
        results.manifest.unlink()
        with suppress(OSError):  # it holds files of the user's
            results.path.rmdir()
        return warnings

    def strays(self, names: Set[str]) -> list[str]:
        """Run folders from rows that the table no longer has."""
        found = (path.parent.name for path in self.folder.glob(f"*/{RECORD}"))
        return sorted(name for name in found if name not in names)


def _digest(contents: Iterable[bytes]) -> str:
    return hashlib.sha256(b"".join(hashlib.sha256(c).digest() for c in contents)).hexdigest()
