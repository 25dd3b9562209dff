"""A folder of results: held by one run, replaced as a whole, and never at a file's expense."""

import hashlib
import json
import os
import shutil
import tempfile
from collections.abc import Iterable, Mapping, Sequence
from contextlib import ExitStack, suppress
from itertools import count
from pathlib import Path, PurePosixPath
from typing import Self
from uuid import uuid4

from synth.common.errors import InputError
from synth.common.lock import locked, naming
from synth.common.text import PathLike

Files = Mapping[str, bytes | str]  # by their paths within the folder
# For each file that we wrote, the digests that it may have.
Manifest = dict[str, list[str]]


class ResultFolder:
    """Where the command `owner` writes. Do the work inside a `with` block, and then `save`.

    Entering keeps other runs out, and raises if `names` or the earlier results could not be
    replaced, so that no work is done in vain. `inputs` is what the run reads: see `input_paths`.
    In a `shared` folder, a run leaves the results of earlier runs that have other names.
    """

    def __init__(
        self,
        path: PathLike,
        owner: str,
        names: Sequence[str] = (),
        *,
        inputs: Iterable[object] = (),
        shared: bool = False,
    ) -> None:
        if not isinstance(path, str | os.PathLike) or not str(path).strip() or "\0" in str(path):
            raise InputError(f"--out {path!r:.60} is no folder name. Name one, or . for this one")
        self.path, self._owner, self._names, self._shared = Path(path), owner, names, shared
        self.manifest = self.path / f".synth-{owner}.json"
        self._inputs = input_paths(*inputs)
        self._held: ExitStack | None = None

    def __enter__(self) -> Self:
        self.require_room(self._names)
        with ExitStack() as held:
            held.enter_context(locked(self.path))
            self._try_writing()
            self._held = held.pop_all()
        return self

    def __exit__(self, *_: object) -> None:
        if self._held:
            self._held.close()
        self._held = None

    def save(self, files: Files) -> list[str]:
        """Make `files` the results, and return warnings.

        Everything is written aside first and then moved in, in the order given. Earlier results
        that are not among `files` go; one that was edited, or is an input, is kept under a new
        name. A failure leaves the earlier results as they were, and its error says where the new
        ones are.
        """
        contents = {name: c.encode() if isinstance(c, str) else c for name, c in files.items()}
        try:
            if self._held:
                return self._replace(contents)
            self.require_room([])
            with locked(self.path):
                return self._replace(contents)
        except InputError as error:
            raise InputError(f"{error}{self._rescue(contents)}") from None
        except OSError as error:
            problem = f"{error.strerror}{self._rescue(contents)}"
            raise OSError(error.errno, problem, error.filename) from None

    def require_room(self, names: Sequence[str]) -> None:
        """Raise `InputError` if writing these would overwrite something that is not ours."""
        folder, earlier = self.path, self._read_manifest()
        parents = {folder, *folder.parents, *((folder / name).parent for name in names)}
        blocked = [parent for parent in parents if parent.exists() and not parent.is_dir()]
        blocked += [
            path
            for name in names
            if (path := folder / name).is_dir() or (name not in earlier and _present(path))
        ]
        if blocked:
            raise InputError(
                f"{blocked[0]} is in the way, and `synth {self._owner}` did not write it. "
                "Move it, or choose another --out folder"
            )

    def _read_manifest(self) -> Manifest:
        """Empty if it is missing or damaged. Names that lead out of the folder are dropped."""
        try:
            files = json.loads(self.manifest.read_bytes())["files"]
            return {name: list(digests) for name, digests in files.items() if _stays_inside(name)}
        except (OSError, ValueError, KeyError, TypeError, AttributeError):
            return {}

    def _earlier(self, names: Iterable[str]) -> Manifest:
        """The results that these would replace."""
        manifest = self._read_manifest()
        return {n: manifest[n] for n in names if n in manifest} if self._shared else manifest

    def _try_writing(self) -> None:
        paths = [self.path / name for name in (*self._names, *self._earlier(self._names))]
        for folder in filter(Path.is_dir, {self.path, *(path.parent for path in paths)}):
            with naming(folder):
                probe = folder / f".synth-{uuid4().hex[:8]}"
                probe.touch()
                probe.unlink()
        for path in filter(Path.is_file, paths):
            with naming(path):
                path.replace(path)  # Windows refuses this while a program has the file open

    def _replace(self, contents: dict[str, bytes]) -> list[str]:
        folder, owner, manifest = self.path, self._owner, self.manifest
        digests = {name: [_digest(content)] for name, content in contents.items()}
        changed = [name for name in contents if not _holds(folder / name, digests[name])]
        self.require_room(changed)
        earlier = self._earlier(contents)
        others = {n: d for n, d in self._read_manifest().items() if n not in earlier}
        # Until the swap is over a file may be old or new, and either is ours.
        either = earlier | {n: earlier.get(n, []) + digest for n, digest in digests.items()}
        for leftover in folder.glob(f".synth-{owner}-staging-*"):
            shutil.rmtree(leftover, ignore_errors=True)

        # Not by `mkdtemp`: on Windows its files stay private, and it loops where it may not write.
        staging = folder / f".synth-{owner}-staging-{uuid4().hex[:8]}"
        try:
            with naming(folder):
                staging.mkdir()
            for position, (name, content) in enumerate(contents.items()):
                with naming(folder / name):
                    (staging / f"new-{position}").write_bytes(content)
            with naming(manifest):
                _write_manifest(others | either, staging / "either")
                _write_manifest(others | digests, staging / "final")
                (staging / "either").replace(manifest)
            warnings = self._swap(staging, digests, either)
            with suppress(OSError):  # the other manifest also holds for the new results
                (staging / "final").replace(manifest)
        finally:
            shutil.rmtree(staging, ignore_errors=True)
        parents = {folder / parent for name in earlier for parent in PurePosixPath(name).parents}
        for parent in sorted(parents - {folder}, reverse=True):
            with suppress(OSError):  # it is not empty
                parent.rmdir()
        return warnings

    def _swap(self, staging: Path, new: Manifest, ours: Manifest) -> list[str]:
        """Move the old files out, last first, and the new ones in; undo it all on any failure."""
        moves: list[tuple[Path, Path]] = []
        warnings = []

        def move(source: Path, target: Path) -> None:
            moves.append((source, target))
            source.replace(target)

        def keep(path: Path, label: str, reason: str) -> None:
            spares = (path.with_stem(f"{path.stem}.{label}-{n}") for n in count(1))
            kept = next(spare for spare in spares if not _present(spare))
            move(path, kept)
            warnings.append(f"{path} {reason}; it is kept as {kept.name}")

        try:
            for position, name in enumerate(reversed(ours)):
                with naming(path := self.path / name):
                    if not _present(path):
                        continue
                    if not _holds(path, ours[name]):
                        keep(path, "edited", "had been edited")
                    elif self._is_input(path) and not _holds(path, new.get(name, [])):
                        keep(path, "input", "is an input of this run, and is replaced")
                    else:
                        move(path, staging / f"old-{position}")
            for position, name in enumerate(new):
                with naming(path := self.path / name):
                    path.parent.mkdir(parents=True, exist_ok=True)
                    move(staging / f"new-{position}", path)
        except BaseException:
            for source, target in reversed(moves):
                if _present(target):
                    target.replace(source)
            raise
        return warnings

    def _is_input(self, path: Path) -> bool:
        return any(each.is_file() and path.samefile(each) for each in self._inputs)

    def _rescue(self, contents: dict[str, bytes]) -> str:
        """Write to a new folder in this one, or else in the temporary one, and say where."""
        for here in (True, False) if contents else ():
            try:
                home = self.path if here else Path(tempfile.gettempdir())
                spares = (home / f"{self._owner}-rescued-{n}" for n in count(1))
                spare = next(each for each in spares if not _present(each))
                spare.mkdir(0o777 if here else 0o700)
            except OSError:
                continue
            try:
                for name, content in contents.items():
                    (spare / name).parent.mkdir(parents=True, exist_ok=True)
                    (spare / name).write_bytes(content)
                return f". The new results are in {spare}"
            except OSError:
                shutil.rmtree(spare, ignore_errors=True)
        return ""


def input_paths(*sources: object) -> list[Path]:
    """The files among a run's sources, each of which may be a path, data, None or a list."""
    flat = (s for each in sources for s in (each if isinstance(each, list | tuple) else [each]))
    return [Path(source).absolute() for source in flat if isinstance(source, str | os.PathLike)]


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:20]


def _present(path: Path) -> bool:
    return path.exists() or path.is_symlink()


def _holds(path: Path, digests: list[str]) -> bool:
    return path.is_file() and _digest(path.read_bytes()) in digests


def _write_manifest(manifest: Manifest, path: Path) -> None:
    path.write_text(json.dumps({"format": 1, "files": manifest}), encoding="utf-8")


def _stays_inside(name: str) -> bool:
    parts = set(PurePosixPath(name).parts)
    return bool(parts) and not {"..", "/", "//"} & parts and not {"\\", ":", "\0"} & set(name)
