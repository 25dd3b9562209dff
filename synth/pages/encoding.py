"""Values as a page gets them: in the reader's units, and no longer than they need be."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from os.path import commonprefix
from typing import Any

from synth.common.display import Display

# ruff: noqa: RUF071 (`commonprefix` serves for text here, not for paths)
Number = float | int | None
_LETTERS = [chr(code) for code in range(ord("]"), ord("~"))]  # JSON escapes none of these


@dataclass(frozen=True)
class Field:
    """A named value of each design. `unit` is the SI unit."""

    key: str
    label: str
    unit: str = ""
    decimals: int | None = None  # None: lengths at drawing precision, the rest to three digits

    def describe(self, display: Display) -> dict[str, Any]:
        """What `format` and `heading` in dom.js take."""
        decimals = self.decimals
        if decimals is None and self.unit == "mm":
            decimals = length_decimals(display)
        described = {"label": self.label, "unit": display.unit(self.unit), "decimals": decimals}
        return {key: value for key, value in described.items() if value not in (None, "")}

    def column(self, values: Sequence[Any], display: Display) -> Any:
        if any(isinstance(value, str) for value in values):
            return packed(values)
        decimals = self.describe(display).get("decimals")
        form = ".7g" if decimals is None else f".{decimals}f"
        return packed(rounded(values, form, self.unit, display))


def length_decimals(display: Display) -> int:
    return 4 if display.inch else 3


def rounded(
    values: Iterable[Number], form: str, unit: str = "", display: Display | None = None
) -> list[Number]:
    """Converted from `unit`, and rounded by a format such as ".4g". None if not finite."""
    if display and display.unit(unit) != unit:
        values = [None if value is None else display.convert(value, unit) for value in values]
    numbers = (
        float(format(value, form)) if value is not None and math.isfinite(value) else None
        for value in values
    )
    return [int(n) if n is not None and n.is_integer() and abs(n) < 1e9 else n for n in numbers]


def packed(column: Sequence[Any]) -> Any:
    """A column as a list, or shorter if its values repeat. `at` in dom.js reads each form.

    The shorter forms are the one value that it holds, and its distinct values with a letter for
    each entry.
    """
    distinct = list(dict.fromkeys(column))
    if len(distinct) == 1:
        return distinct[0]
    if len(distinct) > min(len(_LETTERS), 0.6 * len(column)):
        return list(column)
    letters = dict(zip(distinct, _LETTERS, strict=False))
    return {"of": distinct, "at": "".join(letters[value] for value in column)}


def templates(texts: Sequence[str]) -> tuple[list[list[Any]], list[tuple[int, int]]]:
    """TOML files as templates, and for each file its template and its place in that.

    Files with the same sections share a template: a list of `packed` columns, whose entries at a
    file's place, joined, are that file.
    """
    groups: dict[object, tuple[int, list[list[str]]]] = {}
    places = []
    for text in texts:
        lines = text.splitlines(keepends=True)
        layout = (len(lines), *(line for line in lines if line[0] == "["))
        number, members = groups.setdefault(layout, (len(groups), []))
        places.append((number, len(members)))
        members.append(lines)
    return [_template(members) for _, members in groups.values()], places


def _template(files: Sequence[Sequence[str]]) -> list[Any]:
    columns: list[Any] = [""]
    for lines in zip(*files, strict=True):
        start = commonprefix(lines)
        end = commonprefix([line[len(start) :][::-1] for line in lines])[::-1]
        columns[-1] += start
        if len(set(lines)) > 1:
            columns += [packed([line[len(start) : len(line) - len(end)] for line in lines]), end]
    return columns
