"""Keys that take a list or a range."""

import re
from dataclasses import dataclass
from typing import Any

from catalogs import Catalog
from catalogs.reading import shown
from synth.common.numbers import BadValue, plain, unit_of
from synth.inputs.kinds import Kind, as_text, as_word
from synth.inputs.kinds.names import MaterialName
from synth.inputs.kinds.numbers import Count, Quantity


def _commas_part_items(text: str) -> bool:
    """Whether digits such as 0.5,1 or 10,15,20 can only be a list. Not so 0,5,0,8 or 1,500.5."""
    for run in re.findall(r"(?<![\d.])[\d.]++(?:,[\d.]++)+", text):
        pieces = run.split(",")
        ascending = "." in run or pieces == sorted(pieces, key=lambda piece: (len(piece), piece))
        if unit_of(run) is None and ascending:
            return True
    return False


def _items(raw: object, kind: Kind) -> list[object]:
    """A list's items. In text, they are separated by semicolons, or else by commas, and a unit
    after the last one alone holds for all."""
    if isinstance(raw, list | tuple):
        return list(raw)
    if not isinstance(raw, str):
        return [raw]
    text = raw.strip().removeprefix("[").removesuffix("]")
    if re.search("[;|]", text):
        separator = "[;|]"
    elif isinstance(kind, Quantity) and not _commas_part_items(text):
        separator = r"(?<!\d),|,(?!\d)"  # not a decimal comma
    elif isinstance(kind, MaterialName):
        separator = r"(?<!\d),|,(?! ?\d\d?\b(?![-.]))"  # not the one in Nylon 6,6
    else:
        separator = ","
    pieces = re.split(rf"{separator}| (?:and|or|&) ", text)
    parts = [part.strip().strip("\"'") for part in pieces if part.strip()]
    *others, last = [unit_of(part) for part in parts] or [None]
    if last and set(others) == {""} and kind.knows_unit(last):
        parts[:-1] = [f"{part} {last}" for part in parts[:-1]]
    return list(parts)


@dataclass(frozen=True)
class ListOf(Kind):
    item: Kind
    most: int = 1000
    repeats: bool = False  # otherwise an item given twice counts once
    instead: str | None = None  # a word that may stand for the list

    def parse(self, raw: object, catalog: Catalog) -> tuple[Any, ...] | str:
        items = _items(raw, self.item)
        if self.instead and len(items) == 1 and as_word(items[0]) == self.instead:
            return self.instead
        if not 0 < len(items) <= self.most:
            raise BadValue(f"it has over {self.most} items" if items else "the list is empty")
        values: dict[object, Any] = {}
        for position, item in enumerate(items):
            try:
                value = self.item.parse(item, catalog)
            except BadValue as error:
                raise BadValue(f"{shown(item)}: {error}" if len(items) > 1 else error) from None
            values.setdefault(position if self.repeats else self.item.write(value), value)
        return tuple(values.values())

    def write(self, value: tuple[Any, ...] | str) -> object:
        return value if isinstance(value, str) else [self.item.write(item) for item in value]

    def accepted(self, catalog: Catalog) -> str:
        other = f'; or "{self.instead}"' if self.instead else ""
        return f"a list, each item from: {self.item.accepted(catalog)}{other}"

    def knows_unit(self, unit: str) -> bool:
        return self.item.knows_unit(unit)

    def _doubt(self, raw: object, catalog: Catalog) -> str:
        items = _items(raw, self.item)
        doubts = [self.item.doubt(item, catalog) for item in items]
        if not (isinstance(raw, str) and re.search("[;|]", raw)):
            doubts += [self._one_or_two(text, catalog) for text in (raw, *items)]
        return next(filter(None, doubts), "")

    def _one_or_two(self, text: object, catalog: Catalog) -> str:
        """In 22,5 the comma may mark decimals, or part two items. So may the slash in 1/2."""
        if not (found := re.fullmatch(r"\[?(\d+)([,/])(\d+)([^,\]]*)\]?", as_text(text))):
            return ""
        whole, mark, decimals, unit = found.groups()
        one = f"{whole}{mark.replace(',', '.')}{decimals}{unit}"
        two = f"{whole}{unit}; {decimals}{unit}"
        if not (self.takes(one, catalog) and self.takes(two, catalog)):
            return ""
        if not isinstance(self.item, Quantity):
            return f'it is read as "{two}", not as "{one}"' if len(decimals) == 1 else ""
        if whole == "0":
            raise BadValue(f"it could be one number or two; write {one} or {two}")
        return f'it is read as "{one}", not as "{two}". To leave no doubt, write one of these'


@dataclass(frozen=True)
class CountRange(Kind):
    count: Count

    def parse(self, raw: object, catalog: Catalog) -> tuple[int, int]:
        if isinstance(raw, str):
            raw = re.sub(r"(?<=\d)\s*(\.{2,3}|-|to)\s*(?=\d)", ",", plain(raw))
        ends = [self.count.parse(item, catalog) for item in _items(raw, self.count)]
        if len(ends) not in (1, 2) or ends[0] > ends[-1]:
            raise BadValue("it is not a range from low to high")
        return ends[0], ends[-1]

    def write(self, value: tuple[int, int]) -> list[int]:
        return list(value)

    def accepted(self, catalog: Catalog) -> str:
        return f"{self.count.accepted(catalog)}, or a range such as [12, 40]"

    def knows_unit(self, unit: str) -> bool:
        return self.count.knows_unit(unit)


@dataclass(frozen=True)
class Stages(Kind):
    """A count, a range of counts, or "auto"."""

    count: Count

    def parse(self, raw: object, catalog: Catalog) -> int | tuple[int, int] | str:
        if isinstance(raw, str) and raw.strip().lower() == "auto":
            return "auto"
        fewest, most = CountRange(self.count).parse(raw, catalog)
        return fewest if fewest == most and not isinstance(raw, list | tuple) else (fewest, most)

    def write(self, value: int | tuple[int, int] | str) -> object:
        return list(value) if isinstance(value, tuple) else value

    def accepted(self, catalog: Catalog) -> str:
        return f'{self.count.accepted(catalog)}, a range such as [2, 4], or "auto"'
