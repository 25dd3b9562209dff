"""Keys that take a word: a choice, a quality, or a name from the catalog."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar

from catalogs import QUALITIES, Catalog, CatalogError, Material, ToothForm, make_tooth_form
from catalogs.reading import read_table, suggestion
from constraints.geometry.tolerances import iso_grade
from synth.common import units
from synth.common.errors import retold
from synth.common.numbers import BadValue, parse_number
from synth.inputs.kinds import Kind, as_word, key_name

CUSTOM_FORM = "custom"


@dataclass(frozen=True)
class Choice(Kind):
    words: Sequence[str]

    def parse(self, raw: object, catalog: Catalog) -> str:
        spellings = {key_name(word): word for word in self.words}
        if not isinstance(raw, str):
            raise BadValue("it is not a word")
        if key_name(raw) not in spellings:
            raise BadValue(f"unknown word.{suggestion(raw, self.words)}")
        return spellings[key_name(raw)]

    def accepted(self, catalog: Catalog) -> str:
        return ", ".join(self.words)


class Flag(Kind):
    def parse(self, raw: object, catalog: Catalog) -> bool:
        word = as_word(raw)
        if word not in ("true", "yes", "y", "1", "false", "no", "n", "0"):
            raise BadValue("it is neither true nor false")
        return word in ("true", "yes", "y", "1")

    def accepted(self, catalog: Catalog) -> str:
        return "true, false"


class Quality(Kind):
    """An AGMA number, or an ISO grade that says so: the two scales run opposite ways."""

    _BY_ISO_GRADE: ClassVar = {str(iso_grade(each)): each for each in QUALITIES if iso_grade(each)}

    def parse(self, raw: object, catalog: Catalog) -> int:
        if iso := re.fullmatch(
            r"iso(?: ?1328(?:[- _]2)?)?[ ,:_-]*(?:grade|class)? ?(\d+)", as_word(raw)
        ):
            if iso[1] not in self._BY_ISO_GRADE:
                raise BadValue("it is not an ISO 1328-2 grade that has an AGMA equivalent")
            return self._BY_ISO_GRADE[iso[1]]
        number = re.sub(r"^(agma)? ?q? ?|\.0$", "", as_word(raw))
        if number not in map(str, QUALITIES):
            raise BadValue("it is not an AGMA quality number")
        return int(number)

    def write(self, value: int) -> str:
        return f"Q{value}"

    def accepted(self, catalog: Catalog) -> str:
        return f'"Q{QUALITIES[0]}" to "Q{QUALITIES[-1]}", or "ISO 12" to "ISO 5"'


def _catalog_problem(error: CatalogError) -> BadValue:
    return BadValue(str(error).split(" Accepted:")[0])


class MaterialName(Kind):
    def parse(self, raw: object, catalog: Catalog) -> Material:
        if not isinstance(raw, str):
            raise BadValue("it is not a name")
        try:
            return catalog.material(raw)
        except CatalogError as error:
            raise _catalog_problem(error) from None

    def write(self, value: Material) -> str:
        return value.id

    def accepted(self, catalog: Catalog) -> str:
        return ", ".join(list(catalog.materials)[:60])


@dataclass(frozen=True)
class FormName(Kind):
    inline: bool = False  # may the rack be spelled out in place?

    def parse(self, raw: object, catalog: Catalog) -> ToothForm:
        try:
            if self.inline and isinstance(raw, Mapping):
                return self._spelled_out(raw)
            if not isinstance(raw, str):
                raise BadValue("it is not a name")
            return catalog.tooth_form(raw)
        except CatalogError as error:
            raise _catalog_problem(error) from None

    @staticmethod
    def _spelled_out(raw: Mapping[str, object]) -> ToothForm:
        names = ("pressure_angle", "addendum", "dedendum", "root_radius")
        table = read_table("tooth_form", raw, names)
        numbers: list[Any] = []
        for name in names:
            if name not in table:
                raise BadValue(f"{name} is missing")
            read = units.ANGLE.parse if name == "pressure_angle" else parse_number
            full = name == "root_radius" and as_word(table[name]) == "full"
            with retold(BadValue, f"{name}: ", BadValue):
                numbers.append("full" if full else read(table[name]))
        return make_tooth_form(CUSTOM_FORM, *numbers)

    def write(self, value: ToothForm) -> str:
        return value.id

    def accepted(self, catalog: Catalog) -> str:
        table = '{pressure_angle = "20 deg", addendum = 1.0, dedendum = 1.25, root_radius = 0.38}'
        return ", ".join(list(catalog.tooth_forms)[:60]) + (f", or {table}" if self.inline else "")
