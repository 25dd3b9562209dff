"""`--vary KEY=V1,V2,...`: the keys that a study sweeps, and the spec of each case."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise, product

from synth.common.errors import InputError
from synth.common.numbers import BadValue, split_number
from synth.inputs.document import Document, resolve_key
from synth.inputs.keys import RIVALS, SPEC_KEYS
from synth.inputs.kinds import Kind, key_name
from synth.inputs.spec import Spec, spec_from_document

MOST_CASES = 100
MOST_PAIRINGS = 2500  # in one case
MOST_PAIRINGS_IN_ALL = 10_000
_EXAMPLE = 'as in --vary "temperature_max=40,60,80 degC"'


@dataclass(frozen=True)
class Axis:
    key: str  # as "section.key"
    texts: tuple[str, ...]  # the values as the user wrote them, each with its unit
    values: tuple[object, ...]  # the same, as a resolved spec holds them

    @property
    def name(self) -> str:
        return self.key.partition(".")[2]

    @property
    def option(self) -> str:
        """What `read_axes` takes for this axis again."""
        return f"{self.key}={';'.join(self.texts)}"


@dataclass(frozen=True)
class Setting:
    """One combination of the swept values."""

    places: tuple[int, ...]  # along each axis
    label: str
    spec: Spec


def read_axes(options: Sequence[str], document: Document) -> list[Axis]:
    axes = [_read_axis(option, document) for option in options]
    keys = [axis.key for axis in axes]
    for key in keys:
        if keys.count(key) > 1:
            raise InputError(f"--vary: {key} is varied twice; list all its values at once", key)
    for first, second in RIVALS:
        if first in keys and second in keys:
            raise InputError(f"--vary: {first} contradicts {second}; vary one of them", first)
    if (count := math.prod(len(axis.texts) for axis in axes)) > MOST_CASES:
        raise InputError(f"--vary: these values make {count:,} cases; the limit is {MOST_CASES}")
    return axes


def settings(
    document: Document, axes: Sequence[Axis], spectra: Mapping[str, object]
) -> list[Setting]:
    """Every combination, validated. The first axis changes fastest.

    `spectra` has the load cases of the spectrum files that need not be read.
    """
    found = []
    for backward in product(*(range(len(axis.texts)) for axis in reversed(axes))):
        places = backward[::-1]
        texts = [axis.texts[place] for axis, place in zip(axes, places, strict=True)]
        label = ", ".join(f"{axis.name} = {text}" for axis, text in zip(axes, texts, strict=True))
        changes: dict[str, object] = {a.key: t for a, t in zip(axes, texts, strict=True)}
        if changes.get("duty.spectrum") in spectra:
            changes["duty.cases"] = spectra[str(changes.pop("duty.spectrum"))]
        try:
            spec = spec_from_document(document.changed(changes)).of_pairs("a study")
            found.append(Setting(places, label, spec))
        except InputError as error:
            raise InputError(f"with --vary {label}: {error}") if axes else error from None
    choices = [each.spec.choices for each in found]
    counts = [len(each.pinion_materials) * len(each.gear_materials) for each in choices]
    fewer = "list fewer under search.materials"
    if max(counts) > MOST_PAIRINGS:
        raise InputError(
            f"{document.origin}: its materials make {max(counts):,} pairings; "
            f"the limit is {MOST_PAIRINGS:,}, so {fewer}"
        )
    if sum(counts) > MOST_PAIRINGS_IN_ALL:
        raise InputError(
            f"--vary: {len(found)} cases make {sum(counts):,} pairings in all; the limit is "
            f"{MOST_PAIRINGS_IN_ALL:,}, so vary fewer values, or {fewer}"
        )
    return found


def swept_spectra(axes: Sequence[Axis], found: Sequence[Setting]) -> dict[str, object]:
    """The load cases in each spectrum file that is swept, by the file's name."""
    return {
        axis.texts[setting.places[index]]: setting.spec.document.written["duty.cases"]
        for index, axis in enumerate(axes)
        if axis.key == "duty.spectrum"
        for setting in found
    }


def _read_axis(option: str, document: Document) -> Axis:
    written, equals, text = (part.strip() for part in option.partition("="))
    start = f"--vary {option:.120}"
    if not (written and equals and text):
        raise InputError(f"{start}: expected KEY=V1,V2,..., {_EXAMPLE}")
    if key_name(written).rpartition(".")[2] == "temperature":
        raise InputError(f"{start}: say which one: temperature_max or temperature_min", written)
    key = resolve_key(written, SPEC_KEYS, "--vary", text)
    section, name = key.split(".")
    kind = SPEC_KEYS[section][name]
    try:
        texts = _split(text, kind)
    except BadValue as error:
        raise InputError(f"{start}: {error}", key) from None
    values: list[object] = []
    for each in texts:
        try:
            value = kind.write(kind.parse(each, document.catalog))
        except BadValue as error:
            problem = kind.refusal(error, document.catalog)
            raise InputError(f"{start}: {each:.80}: {problem}", key) from None
        if value in values:
            raise InputError(f"{start}: {each} repeats {texts[values.index(value)]}", key)
        values.append(value)
    return Axis(key, tuple(texts), tuple(values))


def _split(text: str, kind: Kind) -> list[str]:
    """The values, separated by semicolons or else by commas. Brackets hold a list together."""
    if len(text) > 200 * MOST_CASES:
        raise BadValue(f"it is too long; the limit is {MOST_CASES} values")
    parts = re.split(r";(?![^\[]*\])", text)
    by_commas = len(parts) == 1
    if by_commas:
        parts = re.split(r",(?![^\[]*\])", text)
    texts = [part.strip() for part in parts]
    if not all(texts):
        raise BadValue("a value is empty")
    if len(texts) < 2:
        raise BadValue(f"give two values or more, {_EXAMPLE}; for one value, use --set")
    numbers = [_number_and_unit(each) for each in texts]
    if None in numbers:
        return texts
    amounts, units = zip(*filter(None, numbers), strict=True)
    if all(units):  # each value ends in its own way, as 3:1 and 12-20 do
        return texts
    if by_commas and re.search(r"\d,\d", text):
        _refuse_doubtful_commas(text, amounts, units)
    if units[-1] and not any(units[:-1]) and kind.knows_unit(units[-1]):
        return [*(f"{each} {units[-1]}" for each in texts[:-1]), texts[-1]]
    return texts


def _number_and_unit(text: str) -> tuple[float, str] | None:
    try:
        return split_number(text)
    except BadValue:
        return None


def _refuse_doubtful_commas(text: str, amounts: Sequence[float], units: Sequence[str]) -> None:
    """A comma between digits separates values only where nothing suggests another meaning."""
    steps = [after - before for before, after in pairwise(amounts)]
    in_order = all(step > 0 for step in steps) or all(step < 0 for step in steps)
    # "1,500" is asked about everywhere; "50,100" is no grouping that anyone would mean here.
    grouped = re.search(r"(?<![\d.])[1-9],\d{3}(?![\d.])", text)
    if not in_order or grouped or any(units[:-1]) or re.search(r",0\d|, ", text):
        raise BadValue(
            "a comma here could be a decimal comma, or group thousands. Separate the values with "
            'semicolons, as in "power=1,5; 2,5 W", or list them in order with decimal points'
        )
