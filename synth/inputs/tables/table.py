"""A table from a file or a DataFrame: its header found, and each row given its id."""

import os
import unicodedata
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import chain, islice, pairwise
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from catalogs.reading import folded
from synth.common.display import printable
from synth.common.errors import InputError, retold
from synth.common.numbers import BadValue, unit_of
from synth.common.text import PathLike, decode, read_bytes
from synth.inputs.document import shown
from synth.inputs.keys import SPEC_KEYS
from synth.inputs.kinds import Kind
from synth.inputs.tables.headers import HEADER_WITHIN, Column, Headers, with_units_below
from synth.inputs.tables.shifts import shifted_cells
from synth.inputs.tables.values import DecimalMark, decimal_mark
from synth.tables.delimited import code_page_doubt, delimited_sheet
from synth.tables.frames import frame_sheet
from synth.tables.sheet import (
    MOST_CELLS,
    MOST_COLUMNS,
    MOST_FILE_BYTES,
    MOST_ROWS,
    BadTable,
    Line,
    Sheet,
    Stored,
    text_of,
)

if TYPE_CHECKING:
    from pandas import DataFrame

TableSource: TypeAlias = "PathLike | DataFrame"

ID = "id"
SPEC_COLUMNS = {ID: Kind()} | {
    f"{section}.{name}": kind
    for section, kinds in SPEC_KEYS.items()
    for name, kind in kinds.items()
}

_ZIP, _OLD_OFFICE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


class Row(NamedTuple):
    id: str
    line: Line
    problem: str = ""  # a fault of its id or its shape, naming the row
    doubt: str = ""  # a warning about its shape


@dataclass(frozen=True)
class Table:
    origin: str
    id_column: Column | None
    keys: list[Column]
    notes: list[Column]
    rows: list[Row]
    decimal_mark: DecimalMark
    warnings: list[str]


class _Headed(NamedTuple):
    """A sheet, read as far as needed to find its header."""

    sheet: Sheet
    score: int
    above: list[Line]
    from_header: Iterator[Line]


def read_table(
    source: TableSource,
    sheet: str | None = None,
    kinds: Mapping[str, Kind] = SPEC_COLUMNS,
    label: str = "table",
) -> Table:
    """Raises InputError for a fault of the whole table; a row's own faults stay with the row."""
    headers, doubt = Headers(kinds), ""
    origin = str(source) if isinstance(source, str | os.PathLike) else label
    try:
        if isinstance(source, str | os.PathLike):
            content = read_bytes(source, MOST_FILE_BYTES)
        elif hasattr(source, "columns"):
            return _table(origin, _headed(frame_sheet(source), headers), headers)
        else:
            raise BadTable(f"expected a path or a DataFrame, not {type(source).__name__}")
        if content.startswith(_OLD_OFFICE):
            raise BadTable("this is an old .xls workbook or has a password; save it as xlsx or CSV")
        if content.startswith(_ZIP):
            return _table(origin, _chosen_sheet(content, sheet, headers), headers)
        if sheet is not None:
            raise BadTable("it is a text file, which has no sheets; drop --sheet")
        text = decode(content, origin, mixed=True)
        doubt = code_page_doubt(content, text)
        grid = delimited_sheet(text, headers.recognized, HEADER_WITHIN)
        table = _table(origin, _headed(grid, headers), headers)
        return replace(table, warnings=[doubt, *table.warnings]) if doubt else table
    except BadTable as error:
        faults = f"{error}\n{doubt}".strip().split("\n")
        raise InputError("\n".join(f"{origin}: {printable(each)}" for each in faults)) from None


def _headed(sheet: Sheet, headers: Headers) -> _Headed:
    first = list(islice(sheet.lines, HEADER_WITHIN))
    scores = [headers.recognized(line) for line in first] or [0]
    at = scores.index(max(scores))
    return _Headed(sheet, scores[at], first[:at], chain(first[at:], sheet.lines))


def _chosen_sheet(content: bytes, wanted: str | None, headers: Headers) -> _Headed:
    from synth.tables.workbook import Workbook  # openpyxl is slow to import

    workbook = Workbook(content)
    names = workbook.sheet_names
    if wanted is not None:
        for name in names:
            if folded(name) == folded(wanted):
                return _headed(workbook.sheet(name), headers)
        raise BadTable(f"it has no sheet {shown(wanted)}. Its sheets: {_listed(map(shown, names))}")
    sheets = [_headed(workbook.sheet(name), headers) for name, visible in names.items() if visible]
    if not sheets:
        raise BadTable("it has no visible sheet; name one with --sheet")
    tables = [each for each in sheets if each.score > 1]
    if len(tables) > 1:
        listed = _listed(shown(each.sheet.name) for each in tables)
        raise BadTable(f"several sheets hold a table: {listed}; choose one with --sheet")
    return max(sheets, key=lambda each: each.score)


def _table(origin: str, headed: _Headed, headers: Headers) -> Table:
    sheet = headed.sheet
    if not headed.score:
        example = "id, power [W], speed [rpm], ratio, length [mm]"
        raise BadTable(
            "no header was found. One of the first rows must name the columns, "
            f"as in: {example if ID in headers.kinds else ', '.join(headers.kinds)}"
        )
    header, columns, lines = _under_header(headed, headers)
    used = [column for column in columns if column.key]
    skipped = [line for line in lines if _is_remark(line, used)]
    lines = [line for line in lines if not _is_remark(line, used)]
    if len(lines) > 1 and _is_total(lines[-1]):
        skipped.append(lines.pop())
    if not lines:
        raise BadTable(f"there are no rows under the header in row {header.number}")

    id_column = next((column for column in used if column.key == ID), None)
    rows = _identified(lines, id_column)
    if sheet.delimiter:
        problems, doubts = shifted_cells(lines, columns, sheet.delimiter)
        rows = [
            Row(id, line, problems.get(line.number, problem), doubts.get(line.number, ""))
            for id, line, problem, _ in rows
        ]
    else:
        widest = max(len(line.cells) for line in lines)
        columns += [Column(index, "") for index in range(len(columns), widest)]
    notes = [
        column
        for column in columns
        if not column.key
        and (column.header or any(text_of(line.cell(column.index)) for line in lines))
    ]
    keys = [column for column in used if column.key != ID]
    mark = decimal_mark(lines, keys, sheet.delimiter)
    table = Table(origin, id_column, keys, notes, rows, mark, [])
    above = [line for line in headed.above if headers.recognized(line) and line.cells[1:]]
    warnings = _warnings(table, sheet, above + skipped)
    if ID in headers.kinds and not id_column:
        warnings.append("There is no id column, so the rows are named drive-1, drive-2 and so on.")
    return replace(table, warnings=warnings)


def _under_header(headed: _Headed, headers: Headers) -> tuple[Line, list[Column], list[Line]]:
    """The header, its columns, and the lines below it and below any row of units."""
    header, *lines = islice(headed.from_header, 2)
    # Counted ahead, a workbook that is too large is refused without being parsed.
    heading_lines = len(headed.above) + 1 + (not any(map(_has_number, lines)))
    _require_size(headed.sheet.line_count - heading_lines, headed.sheet.cell_count)
    header, *lines = _within_limits(chain([header], lines, headed.from_header))
    columns, heading = headers.columns(header, lines), [header]
    if lines and (with_units := with_units_below(columns, lines[0])):
        columns, heading = with_units, [header, lines[0]]
    repeated = [_letters(line) for line in heading]
    lines = [line for line in lines if _letters(line) not in repeated]
    _require_size(len(lines), 0)

    # Rows under another header would be read in the wrong columns or units, or not at all.
    others = [
        line
        for line, below in pairwise(headed.above)
        if headers.recognized(line) > 1 and _has_number(below)
    ]
    others += [line for line in lines[:-1] if _only_words(line, columns)]
    others += [line for line in lines if headers.heads(line, columns)]
    if others:
        raise BadTable(
            f"row {others[0].number} names other columns or units than the header in row "
            f"{header.number}; keep one header and put other units in the cells, or make two tables"
        )
    if headed.above:
        _require_no_group(headed.above[-1], columns, headers)
    return header, columns, lines


def _only_words(line: Line, columns: list[Column]) -> bool:
    """A row with no id, and with words where numbers belong, qualifies the rows below it."""
    ids = [text_of(line.cell(c.index)) in ("", c.header) for c in columns if c.key == ID]
    cells = [(c, text) for c in columns if c.is_numeric and (text := line.cell(c.index))]
    return bool(ids and ids[0] and cells) and not any(
        not isinstance(text, str) or unit_of(text) is not None for _, text in cells
    )


def _require_no_group(above: Line, columns: list[Column], headers: Headers) -> None:
    """A label above the header holds for the columns up to the next label."""
    label = ""
    for column in columns:
        label = text_of(above.cell(column.index)) or label
        with retold(BadValue, f"row {above.number}, {column}: ", BadTable):
            if column.key not in ("", ID):
                headers.require_same_key(column, label)


def _has_number(line: Line) -> bool:
    return any(unit_of(text_of(cell)) is not None for cell in line.cells)


def _letters(line: Line) -> str:
    return "\t".join(map(text_of, line.cells)).rstrip().casefold().replace(" ", "")


def _within_limits(lines: Iterable[Line]) -> Iterator[Line]:
    cells = 0
    for rows, line in enumerate(lines, -1):  # after a header and a row of units
        cells += len(line.cells)
        _require_size(rows, cells)
        if any(line.cells[MOST_COLUMNS:]):
            raise BadTable(f"row {line.number} has more than {MOST_COLUMNS:,} columns")
        yield line


def _require_size(rows: int, cells: int) -> None:
    for count, most, what in ((rows, MOST_ROWS, "rows"), (cells, MOST_CELLS, "cells")):
        if count > most:
            raise BadTable(f"it has more than the limit of {most:,} {what}; split it")


def _is_remark(line: Line, used: list[Column]) -> bool:
    """A row with nothing but notes, or a comment line."""
    if text_of(line.cells[0]).startswith("# ") and not any(map(text_of, line.cells[1:])):
        return True
    return not any(text_of(line.cell(column.index)) for column in used)


def _is_total(line: Line) -> bool:
    label = next(filter(None, map(text_of, line.cells)))
    return folded(label).rstrip(":") in ("total", "totals", "grand total", "sum", "summe", "gesamt")


def _identified(lines: list[Line], column: Column | None) -> list[Row]:
    if column is None:
        return [Row(f"drive-{count}", line) for count, line in enumerate(lines, 1)]
    ids = [unicodedata.normalize("NFC", text_of(line.cell(column.index))) for line in lines]
    numbers: dict[str, list[int]] = {}
    for id, line in zip(ids, lines, strict=True):
        numbers.setdefault(id, []).append(line.number)

    rows = []
    for id, line in zip(ids, lines, strict=True):
        cell, problem = line.cell(column.index), ""
        if not id:
            problem = "the id is empty; give each row its own"
        elif isinstance(cell, Stored) and cell.problem and id[0] in "=#":
            problem = f"{shown(id)}: {cell.problem}"
        elif len(numbers[id]) > 1:
            where = _listed(map(str, numbers[id][:11]))
            problem = f"duplicate id {shown(id)}, in rows {where}; give each row its own"
        rows.append(Row(id, line, problem and f"row {line.number}, {column}: {problem}"))
    return rows


def _warnings(table: Table, sheet: Sheet, skipped: list[Line]) -> list[str]:
    unused = (str(column) for column in table.notes if not column.is_called_note)
    found = {
        "Taken as notes, and not used": unused,
        "Rows skipped, as they hold no values": (str(line.number) for line in skipped),
        "Hidden rows count too": (str(r.line.number) for r in table.rows if r.line.hidden),
        "Hidden columns count too": (str(c) for c in table.keys if c.index in sheet.hidden_columns),
    }
    return [f"{what}: {listed}." for what, items in found.items() if (listed := _listed(items))]


def _listed(items: Iterable[str], most: int = 10) -> str:
    first = list(islice(items, most + 1))
    return ", ".join(first[:most]) + (" and more" if len(first) > most else "")
