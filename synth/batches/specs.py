"""The spec of each row: the base, then the row's cells, then the overrides."""

from dataclasses import replace

from synth.common.errors import InputError
from synth.common.numbers import BadValue
from synth.inputs.document import (
    CatalogSource,
    Document,
    Overrides,
    Source,
    beside,
    load,
    read_document,
    resolve_key,
    shown,
)
from synth.inputs.idle_keys import idle_keys
from synth.inputs.keys import RIVALS, SPEC_KEYS
from synth.inputs.spec import Spec, spec_from_document
from synth.inputs.tables.table import Row, Table
from synth.inputs.tables.values import cell_value
from synth.tables.sheet import text_of


class RowSpecs:
    """The base may be incomplete, but what it and the overrides do hold must be valid."""

    def __init__(
        self,
        table: Table,
        base: Source | None = None,
        overrides: Overrides | None = None,
        catalog: CatalogSource = None,
    ) -> None:
        self._overrides = {
            resolve_key(key, SPEC_KEYS, "--set", raw): raw for key, raw in (overrides or {}).items()
        }
        document = read_document(load(base or {}, "--set"), SPEC_KEYS, self._overrides, catalog)
        self._base = replace(document, origin="")
        self._origin, self._decimal_mark = table.origin, table.decimal_mark
        self._columns = {c.key: c for c in table.keys if c.key not in self._overrides}
        self.catalog = document.catalog
        self.warnings = [
            f"--set overrides {column} in every row."
            for column in table.keys
            if column.key in self._overrides
            or any({column.key, key} == set(pair) for pair in RIVALS for key in self._overrides)
        ]
        self.warnings += [
            f"{column} is read as {column.key}, a limit on the search. To fix a gear's own, "
            f"head it pinion.{name} or gear.{name}."
            for column in table.keys
            if column.key.startswith("limits.")
            and (name := column.key.removeprefix("limits.")) in SPEC_KEYS["gear"]
            and "limit" not in column.header.casefold()
        ]
        self.warnings += [
            f"{column} is read as a note. To add each pair's share of the molds to its cost, "
            "head it cost.quantity."
            for column in table.notes
            if column.header.casefold().startswith("quantity")
            and "cost.quantity" not in self._columns
        ]

    def spec(self, row: Row) -> Spec:
        """Raises InputError, which names the row and each column at fault."""
        if row.problem:
            raise InputError(row.problem)
        values: dict[str, object] = {}
        faults: dict[str, str] = {}
        for key, column in self._columns.items():
            if cell := row.line.cell(column.index):
                try:
                    values[key] = cell_value(cell, column, self._decimal_mark)
                except BadValue as error:
                    faults[key] = f"{key} = {shown(text_of(cell))}: {error}"
        values = beside(self._origin, values)
        if not faults:
            try:
                document = self._base.changed(values)
                if self._overrides:
                    document = document.changed(self._overrides)
                self._require_effect(row, document)
                return spec_from_document(replace(document, name=row.id))
            except InputError as error:
                faults[error.key or ""] = _problem(error)
        # Name every bad cell at once, so that one round of mending is enough.
        for key, value in values.items():
            try:
                self._base.changed({key: value})
            except InputError as error:
                faults[key] = _problem(error)
        raise InputError(" | ".join(f"{self.place(row, k)}: {v}" for k, v in faults.items()))

    def _require_effect(self, row: Row, document: Document) -> None:
        """Whoever heads a column `Safety factor` does not mean a handbook that is not in use."""
        for key, why in idle_keys(document.values).items():
            by_name_alone = (
                self.source(row, key) == "row"
                and "handbook" not in self._columns[key].header.casefold()
            )
            if key.startswith("handbook.") and by_name_alone:
                document.refuse(key, f'{why}. Rename the column, or start its name with "note"')

    def source(self, row: Row, key: str) -> str:
        """Where a key's value comes from, if it has one: "set", "row" or "base"."""
        if key == "duty.cases" and (source := self.source(row, "duty.spectrum")) != "base":
            return source
        if key in self._overrides:
            return "set"
        column = self._columns.get(key)
        return "row" if column and row.line.cell(column.index) else "base"

    def place(self, row: Row, key: str) -> str:
        place, source = f"row {row.line.number}", self.source(row, key)
        if source == "set" or (source == "base" and key in self._base.written):
            return f"{place}, with --{source}"
        column = self._columns.get(key)
        if key == "duty.power" and not column:
            column = self._columns.get("duty.torque")
        return f"{place}, {column}" if column else place


def _problem(error: InputError) -> str:
    return str(error).removeprefix(": ")
