"""A spec or a pair file as checked values, before they are given a meaning."""

import json
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, NamedTuple, NoReturn

from catalogs import Catalog, CatalogError, builtin_catalog
from catalogs.reading import suggestion
from synth.common.errors import InputError, retold
from synth.common.numbers import BadValue
from synth.common.text import PathLike, parse_toml, read_toml
from synth.inputs.hints import did_you_mean, meant_keys, preferred
from synth.inputs.idle_keys import idle_keys
from synth.inputs.keys import RIVALS, Sections
from synth.inputs.kinds import Vetted, key_name

FORMAT = 1
CATALOG_SECTIONS = ("materials", "tooth_forms")
TRAIN_SECTIONS = ("stages", "shafts")
# We write out every default, and nobody else would.
_ALWAYS_WRITTEN = {"limits.tip_land_min", "limits.pressure_angle_rise", "cost.crown_premium"}
_OWN_MATERIALS = {"search.pinion_materials", "search.gear_materials"}

Source = PathLike | Mapping[str, Any]
CatalogSource = Source | Sequence[Source] | None
Overrides = Mapping[str, object]


@dataclass(frozen=True)
class Document:
    """`written` and `values` are keyed by "section.key". `changed` fills in the values."""

    name: str
    origin: str  # for messages
    keys: Sections
    catalog: Catalog
    written: Mapping[str, object]
    values: Mapping[str, Any] = field(default_factory=dict)
    doubts: Mapping[str, str] = field(default_factory=dict)  # of values that could mean two things
    overridden: frozenset[str] = frozenset()  # the keys that were set over the file's

    @property
    def remarks(self) -> dict[str, str]:
        """By key, a warning of each value that may not do what its writer meant."""
        idle = idle_keys(self.values, ours=self.written.keys() >= _ALWAYS_WRITTEN)
        found = {**(idle if "search" in self.keys else {}), **self.doubts}
        return {key: f"{self.stated(key)}: {why}." for key, why in found.items()}

    @property
    def warnings(self) -> list[str]:
        return list(self.remarks.values())

    def section(self, name: str) -> dict[str, Any]:
        prefix = f"{name}."
        return {k.removeprefix(prefix): v for k, v in self.values.items() if k.startswith(prefix)}

    def required(self, key: str, *others: str) -> Any:
        """The value of `key`, which may be missing only if one of `others` is given."""
        if not any(each in self.values for each in (key, *others)):
            section, name = key.split(".")
            accepted = self.keys[section][name].accepted(self.catalog)
            instead = "".join(f"; or give {other}" for other in others)
            raise InputError(f"{self.origin}: {key} is missing. Accepted: {accepted}{instead}", key)
        return self.values.get(key)

    def refuse(self, key: str, problem: str) -> NoReturn:
        raise InputError(f"{self.origin}: {self.stated(key)}: {problem}", key)

    def stated(self, key: str) -> str:
        """With its value, unless that is the load cases, which are too long to show."""
        plain = key in self.written and key != "duty.cases"
        return f"{key} = {shown(self.written[key])}" if plain else key

    def changed(self, overrides: Overrides) -> "Document":
        """With each value checked. An override of None removes its key."""
        if not isinstance(overrides, Mapping):
            raise InputError('overrides: expected a dict such as {"duty.power": "5 W"}')
        keys, catalog = self.keys, self.catalog
        changes = {
            resolve_key(str(key), keys, self.origin, raw): raw for key, raw in overrides.items()
        }
        written = _merged(self, changes)
        values: dict[str, Any] = {}
        doubts: dict[str, str] = {}
        overridden = self.overridden.union(changes)
        document = replace(
            self, written=written, values=values, doubts=doubts, overridden=overridden
        )
        for first, second in RIVALS:
            if first in written and second in written:
                document.refuse(second, f"it contradicts {document.stated(first)}; keep one")
        for key, raw in written.items():
            section, name = key.split(".")
            kind = keys[section][name]
            try:
                values[key] = kind.parse(raw, catalog)
                if doubt := kind.doubt(raw, catalog):
                    doubts[key] = doubt
            except BadValue as error:
                document.refuse(key, kind.refusal(error, catalog))
        return document


class Loaded(NamedTuple):
    """What a file or a dict holds. Pass it on, because a pipe can be read only once."""

    name: str
    origin: str
    data: Mapping[str, Any]
    path: PathLike | None = None

    @property
    def holds_train(self) -> bool:
        lists = (key for key, each in self.data.items() if isinstance(each, list | tuple))
        return any(key_name(key) in TRAIN_SECTIONS for key in lists)


def shown(raw: object) -> str:
    try:
        text = json.dumps(raw, ensure_ascii=False, default=str)
    except (TypeError, ValueError, RecursionError):
        return "(a value that cannot be shown)"
    return text if len(text) <= 80 else text[:77] + "..."


def load(source: Source, label: str) -> Loaded:
    """Read a file or a dict, which is called `label`."""
    if isinstance(source, Mapping):
        return Loaded(label, label, source)
    if not isinstance(source, str) and not hasattr(source, "__fspath__"):
        raise InputError(f"{label}: expected a path or a dict, not {type(source).__name__}")
    return Loaded(Path(source).stem, str(source), read_toml(source), source)


def read_document(
    loaded: Loaded,
    keys: Sections,
    overrides: Overrides | None = None,
    catalog: CatalogSource = None,
) -> Document:
    name, origin, data, path = loaded
    if loaded.holds_train:
        raise InputError(
            f"{origin}: it holds a train, which this command does not take. `synth check` and "
            "`synth export` do; `synth check TRAIN --stage 2` prints a stage as a pair file"
        )
    if isinstance(data.get("spec"), Mapping) and "format" in data:  # a run.json
        _require_format(origin, data["format"])
        data = data["spec"]
    embedded = {k: v for k, v in data.items() if key_name(k) in CATALOG_SECTIONS}
    embedded = {k: v for k, v in embedded.items() if isinstance(v, Mapping)}
    known = load_catalog(catalog, _extended(builtin_catalog(), embedded, origin))
    written = _flatten({k: v for k, v in data.items() if k not in embedded}, keys, origin)
    if path:
        written = beside(path, written)
    if "format" in data and written.keys() >= _ALWAYS_WRITTEN:
        written = {key: _as_we_wrote_it(raw) for key, raw in written.items()}
    return Document(name, origin, keys, known, written).changed(overrides or {})


def part_of(
    whole: Document, label: str, data: Mapping[str, Any], keys: Sections, overrides: Overrides
) -> Document:
    """One entry of a list of tables in the file that `whole` came from."""
    origin = f"{whole.origin}, {label}"
    written = _flatten(data, keys, origin)
    if whole.written.keys() >= _ALWAYS_WRITTEN:
        written = {key: _as_we_wrote_it(raw) for key, raw in written.items()}
    return Document(f"{whole.name}, {label}", origin, keys, whole.catalog, written).changed(
        overrides
    )


def beside(file: PathLike, written: Mapping[str, object]) -> dict[str, object]:
    """The values that a file holds, with the name of another file taken from that one's folder."""
    name = written.get("duty.spectrum")
    if not isinstance(name, str) or not name.strip():
        return dict(written)
    return {**written, "duty.spectrum": str(Path(file).parent / Path(name).expanduser())}


def _as_we_wrote_it(raw: object) -> object:
    """Our points are decimal points. A comma or a zero at the end of the decimals is an edit."""
    if isinstance(raw, list):
        return [_as_we_wrote_it(item) for item in raw]
    if isinstance(raw, Mapping):
        return {key: _as_we_wrote_it(item) for key, item in raw.items()}
    return Vetted(raw) if isinstance(raw, str) and re.match(r"\d+\.\d\d[1-9] ", raw) else raw


def load_catalog(sources: CatalogSource, base: Catalog | None = None) -> Catalog:
    """The built-in catalog, or `base`, extended by each of the user's catalogs in turn."""
    catalog = base or builtin_catalog()
    several: Any = sources if isinstance(sources, list | tuple) else [sources]
    for source in several if sources is not None else ():
        _, origin, data, path = load(source, "catalog")
        for key in data:
            if key_name(key) == "format":
                _require_format(origin, data[key])
        entries = {k: v for k, v in data.items() if key_name(k) != "format"}
        if path and not entries:
            raise InputError(f"{origin}: it holds no [materials.NAME] and no [tooth_forms.NAME]")
        catalog = _extended(catalog, entries, origin)
    return catalog


def _require_format(origin: str, written: object) -> None:
    if isinstance(written, bool) or written not in (FORMAT, str(FORMAT)):
        raise InputError(f"{origin}: format = {shown(written)}: this release reads format {FORMAT}")


def _extended(catalog: Catalog, data: Mapping[str, Any], origin: str) -> Catalog:
    with retold(CatalogError, f"{origin}: "):
        return catalog.extended(data) if data else catalog


def _flatten(data: Mapping[str, Any], keys: Sections, origin: str) -> dict[str, object]:
    written: dict[str, object] = {}
    for name, table in data.items():
        section = key_name(name)
        if section == "format":
            _require_format(origin, table)
        elif section not in keys or not isinstance(table, Mapping):
            raise InputError(f"{origin}: {_stray(str(name), table, keys)}")
        else:
            for key, raw in table.items():
                full = resolve_key(f"{section}.{key}", keys, origin, raw)
                if full in written:
                    raise InputError(f"{origin}: {full} is given twice; keep one", full)
                written[full] = raw
    return written


def _stray(name: str, value: object, keys: Sections) -> str:
    section, sections = key_name(name), ", ".join(f"[{each}]" for each in keys)
    if not isinstance(value, Mapping):
        homes = [f"[{each}]" for each in keys if section in keys[each]]
        where = " or ".join(homes) or f"one of the sections {sections}"
        return f"{name} = {shown(value)} stands outside any section; put it under {where}"
    if section == "search":
        return "[search] belongs in a spec for `synth design`; a pair file has [pair] instead"
    return f"unknown section [{name}].{suggestion(name, keys)} Accepted: {sections}"


def matching_keys(written: str, keys: Sections) -> list[str]:
    """Each "section.key" that the text can mean; the section may be left out."""
    section, _, name = (key_name(part) for part in written.rpartition("."))
    found = [f"{s}.{name}" for s in keys if name in keys[s] and section in ("", s)]
    return preferred(found, in_spec="search" in keys)


def resolve_key(written: str, keys: Sections, origin: str, raw: object) -> str:
    matches = matching_keys(written, keys)
    if len(matches) == 1:
        return matches[0]
    start = f"{origin}: {written:.80} = {shown(raw)}"
    if matches:
        raise InputError(f"{start}: say which one: {' or '.join(matches)}", written)
    section = key_name(written.rpartition(".")[0])
    meant = meant_keys(written[:100], [f"{s}.{name}" for s in keys for name in keys[s]])
    names = {key: key.partition(".")[2] for key in meant}
    hint = did_you_mean(
        name if matching_keys(f"{section}.{name}", keys) == [key] else key
        for key, name in names.items()
    )
    accepted = ", ".join(keys[section] if section in keys else (f"{s}.KEY" for s in keys))
    raise InputError(f"{start}: unknown key.{hint} Accepted: {accepted}", written)


def _merged(document: Document, changes: Overrides) -> dict[str, object]:
    written = dict(document.written)
    if "search.materials" in written and changes.keys() & _OWN_MATERIALS:
        # Overriding one gear's list leaves the other gear with the shared one.
        written = _split_materials(written, document.keys, document.catalog)
    if changes.get("pair.face_width") is not None:
        # Overriding the shared face sets both, or the narrower gear would undo it.
        written.pop("pinion.face_width", None)
        written.pop("gear.face_width", None)
    for first, second in RIVALS:
        for key, rival in ((first, second), (second, first)):
            if changes.get(key) is not None:
                written.pop(rival, None)
    return {key: raw for key, raw in {**written, **changes}.items() if raw is not None}


def _split_materials(
    written: dict[str, object], keys: Sections, catalog: Catalog
) -> dict[str, object]:
    try:
        shared = keys["search"]["materials"].parse(written["search.materials"], catalog)
    except BadValue:
        return written
    return {key: raw for key, raw in written.items() if key != "search.materials"} | {
        "search.pinion_materials": [m.id for m in shared],
        "search.gear_materials": [m.id for m in shared if not m.metal] or None,
    }


def parse_settings(settings: Iterable[str]) -> dict[str, object]:
    """Overrides from `--set section.key=value`. Quotes are optional; no value unsets the key."""
    overrides: dict[str, object] = {}
    for setting in settings:
        key, equals, text = (part.strip() for part in setting.partition("="))
        if not equals or not key:
            raise InputError(f'--set {setting}: expected section.key=value, as in duty.power="5 W"')
        overrides[key] = text or None
        if text[:1] in ("[", "{", '"', "'"):
            try:
                overrides[key] = parse_toml(f"value = {text}")["value"]
            except (ValueError, RecursionError):
                continue  # a list without quotes, which its key reads as text
    return overrides
