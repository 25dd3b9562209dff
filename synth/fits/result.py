"""`synth.fit`, and what it returns."""

import os
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import Any

from catalogs import CatalogError
from catalogs.reading import LONGEST_NAME, folded, read_text
from constraints.geometry.pairs import ROLES
from synth.common.display import Display, command_line, printable
from synth.common.errors import InputError, one_of, retold
from synth.common.folder import ResultFolder, input_paths
from synth.common.shown import Frame, Shown, data_frame
from synth.common.text import PathLike
from synth.fits.calibration import Calibration, calibrate
from synth.fits.cautions import cautions
from synth.fits.record import fit_record
from synth.fits.rig import Rig
from synth.fits.table import COLUMNS, GearTest
from synth.fits.text import fit_text
from synth.inputs.document import CatalogSource, Overrides, Source, load, read_document
from synth.inputs.keys import PAIR_KEYS
from synth.inputs.tables.records import read_records
from synth.inputs.tables.table import TableSource
from synth.inputs.toml_writer import to_toml


@dataclass(frozen=True, repr=False)
class FitResult(Shown):
    """What `fit` found. Public: `catalog`, `curve`, `tests`, `warnings`, `to_dict` and `save`."""

    calibration: Calibration
    warnings: list[str]
    display: Display
    inputs: list[Path]
    saved_as: Path | None = None  # by `out`
    next_step: str = ""

    @property
    def catalog(self) -> dict[str, Any]:
        """The catalog file's content, which `catalog=` takes wherever a path will do."""
        return self.calibration.catalog

    @cached_property
    def _record(self) -> dict[str, Any]:
        return fit_record(self.calibration)

    @property
    def curve(self) -> Frame:
        """The 10 % strength with its confidence bounds, at some of the tested lives."""
        return data_frame(self._record["root"]["curve"] if self._record["root"] else [])

    @property
    def tests(self) -> Frame:
        """Each test, with its stress and root temperature."""
        return data_frame(self._record["tests"])

    def to_dict(self) -> dict[str, Any]:
        """The object that `synth fit --json` prints."""
        return self._record | {"warnings": self.warnings}

    def text(self) -> str:
        lines = [fit_text(self._record, self.display)]
        if self.saved_as:
            catalog, plot = (printable(str(path)) for path in output_paths(self.saved_as))
            lines += [f"\nWrote {catalog}, and the plot {plot}", self.next_step]
        return "\n".join(filter(None, lines))

    def tables(self) -> dict[str, Frame]:
        return {"Every test (.tests)": self.tests}

    def _plot(self, display: Display) -> str:
        from synth.fits.plot import fit_plot  # matplotlib is slow to load

        return fit_plot(self.calibration, display)

    def _repr_html_(self) -> str:
        picture = self._plot(self.display)
        return super()._repr_html_() + picture[picture.index("<svg") :]

    def save(self, file: PathLike, *, units: str | None = None) -> list[str]:
        """Write the catalog file, and the plot beside it as SVG. Returns warnings."""
        display = self.display if units is None else Display.of(units)
        return _folder(file, self.inputs).save(self._files(file, display))

    def _files(self, file: PathLike, display: Display) -> dict[str, str]:
        path, plot = output_paths(file)
        heading = "# Written by `synth fit`. Use it with --catalog.\n"
        return {plot.name: self._plot(display), path.name: heading + to_toml(self.catalog)}


def _folder(file: PathLike, inputs: list[Path]) -> ResultFolder:
    path, plot = output_paths(file)
    return ResultFolder(path.parent, "fit", [path.name, plot.name], inputs=inputs, shared=True)


def output_paths(file: PathLike) -> tuple[Path, Path]:
    """Of the catalog and of its plot."""
    path = Path(file if isinstance(file, str | os.PathLike) and "\0" not in str(file) else "")
    if path.name in ("", "..") or path.is_dir() or path.suffix.lower() == ".svg":
        raise InputError(f"--out {file}: name the catalog file to write, as in my-grade.toml")
    return path, path.with_suffix(".svg") if path.suffix.lower() == ".toml" else Path(f"{path}.svg")


def fit(
    tests: TableSource,
    pair: Source,
    *,
    name: str,
    base: str | None = None,
    tested: str = "gear",
    sheet: str | None = None,
    overrides: Overrides | None = None,
    catalog: CatalogSource = None,
    out: PathLike | None = None,
    units: str = "si",
) -> FitResult:
    """Fit the material `name` to a table of tests, a file or a DataFrame, of the gears in `pair`.

    `tested` is "gear" or "pinion". `base` gives every value that is not fitted; by default it is
    that gear's material. Tests that define no curve raise `InputError`.
    """
    with retold(CatalogError):
        name = read_text("name", name, LONGEST_NAME)
    display = Display.of(units)
    rig = _read_rig(pair, one_of("tested", tested, ROLES), base, overrides, catalog)
    table = read_records(tests, COLUMNS, required=("cycles", "failed"), sheet=sheet, label="tests")
    rows = [GearTest(row.place, **row.values) for row in table.rows]
    warnings = table.warnings + rig.document.warnings
    if taken := [id for id in rig.document.catalog.materials if folded(id) == folded(name)]:
        warnings.append(f"With this catalog, the fitted grade replaces {taken[0]} everywhere.")
    inputs = input_paths(tests, pair, catalog)

    def fitted() -> FitResult:
        calibration = calibrate(name, table.origin, rig, rows)
        return FitResult(calibration, warnings + cautions(calibration), display, inputs)

    if out is None:
        return fitted()
    with _folder(out, inputs) as folder:
        result = fitted()
        saving = folder.save(result._files(out, display))
    step = _next_step(pair, catalog, out, f"{rig.role}.material={name}")
    return replace(result, warnings=result.warnings + saving, saved_as=Path(out), next_step=step)


def _next_step(pair: Source, catalog: CatalogSource, out: PathLike, setting: str) -> str:
    if not isinstance(pair, str | os.PathLike):
        return ""
    given = catalog if isinstance(catalog, list | tuple) else [catalog]
    files = dict.fromkeys(Path(c) for c in (*given, out) if isinstance(c, str | os.PathLike))
    flags: list[str | Path] = [word for file in files for word in ("--catalog", file)]
    return f"Next: {command_line('check', Path(pair), *flags, '--set', setting)}"


def _read_rig(
    pair: Source, role: str, base: str | None, overrides: Overrides | None, catalog: CatalogSource
) -> Rig:
    key = f"{role}.material"
    # With a base, the pair file may already name the grade that is yet to be fitted.
    changes = overrides if base is None else {**(overrides or {}), key: base}
    try:
        document = read_document(load(pair, "pair"), PAIR_KEYS, changes, catalog)
    except InputError as error:
        if error.key != key:
            raise
        if base is None:
            raise InputError(
                f"{error}. For a new grade, name the nearest with --base", key
            ) from None
        raise InputError("--base" + str(error).partition(f"{key} =")[2], key) from None
    material = document.required(key)
    if material.metal:
        other = ROLES[role == "pinion"]
        raise InputError(
            f"{document.origin}: the tested {role} is of {material.id}, and only a plastic can be "
            f"fitted. If the tests are of the {other}, give --tested {other}",
            key,
        )
    return Rig(document, role, material)
