"""The options of an export, as the command line and Python both give them."""

import re
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from catalogs.reading import suggestion
from synth.common.errors import InputError
from synth.common.numbers import BadValue, split_number
from synth.common.units import KGF_N, LENGTH, PERCENT, POUND_N, Dimension
from synth.parts.files import FORMATS
from synth.parts.settings import Settings

GREATEST_SHRINKAGE = 0.25  # sintered metal; plastics are held to less
LONGEST_PART_NUMBER = 60
_FORCE = Dimension(
    "N", {"N": 1, "oz|ozf": POUND_N / 16, "lbf|lb": POUND_N, "gf|g": KGF_N / 1000, "kgf": KGF_N}
)
_FORMAT_NAMES = {name: (name,) for name in FORMATS} | {
    "drawing": ("json", "html"),
    "stp": ("step",),
    "all": FORMATS,
}


class Option(NamedTuple):
    metavar: str
    read: Callable[[str], object]
    help: str


def _quantity(dimension: Dimension, low: float, high: float) -> Callable[[str], float]:
    def read(raw: str) -> float:
        value = 0.0 if split_number(raw) == (0, "") else dimension.parse(raw)
        if not low <= value <= high:
            raise BadValue(f"it is outside {low:g} to {high:g} {dimension.unit}")
        return value

    return read


def _length(low: float, high: float, help: str) -> Option:
    return Option("LENGTH", _quantity(LENGTH, low, high), help)


def _shrinkage(raw: str) -> float:
    number, unit = split_number(raw)
    share = number if unit in ("", "mm/mm", "in/in") else PERCENT.parse(raw) / 100
    if not 0 <= share <= GREATEST_SHRINKAGE:
        raise BadValue('no material shrinks by that. Write a share, as in 0.022, or "2.2 %"')
    return share


def _relief(raw: str) -> float | str:
    return "auto" if raw.strip().casefold() == "auto" else _quantity(LENGTH, 0, 10)(raw)


def _part_number(raw: str) -> str:
    if not raw.isprintable() or not 0 < len(raw.strip()) <= LONGEST_PART_NUMBER:
        raise BadValue(f"give 1 to {LONGEST_PART_NUMBER} printable characters")
    return raw.strip()


def _formats(raw: str) -> set[str]:
    names = [name.lstrip(".") for name in re.split(r"[\s,;]+", raw.casefold()) if name]
    unknown = [name for name in names if name not in _FORMAT_NAMES]
    if unknown or not names:
        problem = f"{unknown[0]!r:.30} is not a format" if unknown else "the list is empty"
        raise BadValue(f"{problem}. Accepted: {', '.join(FORMATS)}, drawing, all")
    return {each for name in names for each in _FORMAT_NAMES[name]}


def _word(choices: tuple[str, ...], help: str) -> Option:
    def read(raw: str) -> str:
        if raw.casefold() not in choices:
            raise BadValue(f"it is not one of {', '.join(choices)}")
        return raw.casefold()

    return Option(f"[{'|'.join(choices)}]", read, help)


def _teeth(raw: str) -> int:
    if not re.fullmatch(r"\s*[0-9]{2,4}\s*", raw) or not 10 <= int(raw) <= 2000:
        raise BadValue("give a whole number from 10 to 2000")
    return int(raw)


_PINION_ALONE = Option("SHARE", _shrinkage, "The same for the pinion alone.")
_GEAR_ALONE = Option("SHARE", _shrinkage, "The same for the gear alone.")
OPTIONS = {
    "format": Option(
        "LIST",
        _formats,
        f"Any of {','.join(FORMATS)}.  [default: all, and step only if its extra is installed]",
    ),
    "hand": _word(
        ("right", "left"), "Of a helical pinion; the gear gets the other.  [default: right]"
    ),
    "tip_relief": Option("LENGTH|auto", _relief, "At the tips; auto takes it from `synth mesh`."),
    "relieve": _word(
        ("both", "pinion", "gear"), "Which gear gets the tip relief.  [default: both]"
    ),
    "chord_tolerance": _length(
        1e-6, 1, "How far a chord may leave the true profile.  [default: module/1000, at most 2 um]"
    ),
    "shrinkage": Option("SHARE", _shrinkage, 'Radial, of each molded gear: 0.022 or "2.2 %".'),
    "pinion_shrinkage": _PINION_ALONE,
    "gear_shrinkage": _GEAR_ALONE,
    "axial_shrinkage": Option("SHARE", _shrinkage, "Along the axis: sets cavity depth and lead."),
    "pinion_axial_shrinkage": _PINION_ALONE,
    "gear_axial_shrinkage": _GEAR_ALONE,
    "spark_gap": _length(
        0, 5, "Between electrode and cavity, on each side.  [default: 0.025 mm, at most module/20]"
    ),
    "master_teeth": Option("N", _teeth, "Of the master gear.  [default: about 2 in across]"),
    "master_thickness": _length(0.01, 100, "Its normal tooth thickness.  [default: standard]"),
    "testing_pressure": Option(
        "FORCE", _quantity(_FORCE, 0.01, 500), 'Against the master, as in "8 oz".'
    ),
    "close_mesh": _length(
        0.1, 40_000, "Report the thickness sum that has no backlash at this center distance."
    ),
    "pinion_number": Option("TEXT", _part_number, "The pinion's part number."),
    "gear_number": Option("TEXT", _part_number, "The gear's part number."),
}


def read_options(options: Mapping[str, object]) -> tuple[Settings, set[str] | None]:
    """The settings, and the formats if any are named. None leaves an option at its default."""
    read: dict[str, Any] = {}
    for name, raw in options.items():
        if name not in OPTIONS:
            hint = suggestion(name, OPTIONS)
            raise InputError(f"{name}: unknown option.{hint} Accepted: {', '.join(OPTIONS)}", name)
        if name == "format" and isinstance(raw, list | tuple | set):
            raw = ",".join(map(str, raw))
        if raw is not None:
            try:
                read[name] = OPTIONS[name].read(str(raw))
            except BadValue as error:
                raise InputError(f"{name} = {raw!r:.60}: {error}", name) from None
    formats = read.pop("format", None)
    return Settings(**read), formats
