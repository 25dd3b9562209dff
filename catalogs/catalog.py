"""The catalog: built-in materials and tooth forms, with a user's own on top."""

import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any, TypeVar

from catalogs.datafiles import read_data
from catalogs.material import Known, Material
from catalogs.material_entries import entry_table, finished, material_entry, read_draft
from catalogs.reading import (
    LONGEST_NAME,
    CatalogError,
    folded,
    material_suggestion,
    read_table,
    read_text,
    refuse,
    shown,
    suggestion,
)
from catalogs.tooth_forms import ToothForm, form_table, read_tooth_form, tooth_form_entry

MOST_ENTRIES = 1000
# Built in since release 0.1, so a stored catalog may use these names for materials of its own.
_ADDED_MATERIALS = (
    *("pa46", "pa6-gf30", "peek-cf30", "pom-ptfe", "ppa-gf30"),
    *("steel-hardened", "steel-sintered"),
)
_WHOLE_ENTRY = {"family", "modulus", "tensile_strength_mpa"}

Entry = TypeVar("Entry", Material, ToothForm)
Table = dict[str, object]


@dataclass(frozen=True)
class Catalog:
    """Materials and tooth forms by id."""

    materials: Mapping[str, Material]
    tooth_forms: Mapping[str, ToothForm]

    def material(self, name: str) -> Material:
        """By id or trade name, in any letter case."""
        return _find("material", name, self.materials)

    def tooth_form(self, name: str) -> ToothForm:
        return _find("tooth form", name, self.tooth_forms)

    def extended(self, data: Mapping[str, object]) -> "Catalog":
        """A new catalog with the `materials` and `tooth_forms` of a parsed user file."""
        sections = read_table("", data, ("materials", "tooth_forms"))
        materials = _extend("materials", sections, self.materials, entry_table, _read_material)
        materials = _without_displaced(materials)
        forms = _extend("tooth_forms", sections, self.tooth_forms, form_table, read_tooth_form)
        return Catalog(materials, forms)

    def entries(self, materials: Iterable[Material], forms: Iterable[ToothForm]) -> dict[str, Any]:
        """The data with which the built-in catalog, extended, holds exactly these."""
        builtin = builtin_catalog()
        # Nothing is inherited, so an entry keeps its meaning when the built-in data change.
        whole = {"base": False}
        sections = {
            "materials": {
                m.id: whole | material_entry(m)
                for m in materials
                if builtin.materials.get(m.id) != m
            },
            "tooth_forms": {
                f.id: whole | tooth_form_entry(f)
                for f in forms
                if builtin.tooth_forms.get(f.id) != f
            },
        }
        return {name: section for name, section in sections.items() if section}

    def digest(self) -> str:
        """SHA-256 of every resolved value, source and mark."""
        import hashlib
        import json

        content = {
            "materials": {id: material_entry(m) for id, m in self.materials.items()},
            "tooth_forms": {id: tooth_form_entry(f) for id, f in self.tooth_forms.items()},
            "mating": read_data("pairings"),
        }
        return hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()


@cache
def builtin_drafts() -> Known:
    entries = read_data("plastics")["materials"] | read_data("metals")["materials"]
    return {
        id: read_draft(f"materials.{id}", id, entry_table(f"materials.{id}", entry), None)
        for id, entry in entries.items()
    }


@cache
def builtin_catalog() -> Catalog:
    known = builtin_drafts()
    materials = {id: finished(f"materials.{id}", draft, known) for id, draft in known.items()}
    forms = _extend("tooth_forms", read_data("tooth_forms"), {}, form_table, read_tooth_form)
    return Catalog(materials, forms)


def _read_material(path: str, id: str, table: Table, base: Material | None) -> Material:
    if base and _is_added(base) and "base" not in table and table.keys() >= _WHOLE_ENTRY:
        base = None
    return finished(path, read_draft(path, id, table, base), builtin_drafts())


def _is_added(material: Material) -> bool:
    return material.id in _ADDED_MATERIALS and material == builtin_catalog().materials[material.id]


def _without_displaced(materials: dict[str, Material]) -> dict[str, Material]:
    """An added material gives way to a user's that goes by its id."""
    added = {id for id, material in materials.items() if _is_added(material)}
    others = (material for id, material in materials.items() if id not in added)
    taken = {_loosely(name) for material in others for name in (material.id, *material.aliases)}
    return {id: m for id, m in materials.items() if id not in added or _loosely(id) not in taken}


def _loosely(name: str) -> str:
    return re.sub(r"[\s_\-/®™.,]", "", name.casefold())


def _find(kind: str, name: str, entries: Mapping[str, Entry]) -> Entry:
    if name in entries:
        return entries[name]
    names = list(entries.items())
    # Latest first, so that a user's alias goes before a built-in one.
    names += [(alias, e) for _, e in names[::-1] for alias in getattr(e, "aliases", ())]
    for spelling in (folded, _loosely):
        wanted = spelling(name)
        for known, entry in names:
            if wanted and spelling(known) == wanted:
                return entry
    hint = (material_suggestion if kind == "material" else suggestion)(
        name, (known for known, _ in names)
    )
    raise CatalogError(f"unknown {kind} {shown(name)}.{hint} Accepted: {', '.join(entries)}")


def _extend(
    section: str,
    sections: Mapping[str, object],
    existing: Mapping[str, Entry],
    read_keys: Callable[[str, object], Table],
    read: Callable[[str, str, Table, Entry | None], Entry],
) -> dict[str, Entry]:
    """The existing entries, overridden and added to. A base may stand anywhere in the file."""
    written = sections.get(section, {})
    tables: dict[str, Table] = _tables_by_id(section, written, existing, read_keys)
    ids = {folded(id): id for id in tables}
    entries = dict(existing)
    waiting: dict[str, str | None] = {}
    for id, table in tables.items():
        if "base" not in table:
            waiting[id] = id if id in existing else None
            continue
        if table["base"] is False:
            waiting[id] = None
            continue
        path = f"{section}.{id}.base"
        name = read_text(path, table["base"], LONGEST_NAME)
        try:
            kind = section.removesuffix("s").replace("_", " ")
            waiting[id] = ids.get(folded(name)) or _find(kind, name, existing).id
        except CatalogError as error:
            raise CatalogError(f"{path}: {error}, or an id in this file") from None
    while waiting:
        ready = [
            (id, base)
            for id, base in waiting.items()
            if base not in waiting or (base == id and id in existing)
        ]
        if not ready:
            id = next(iter(waiting))
            refuse(f"{section}.{id}.base", waiting[id], "a base that does not lead in a circle")
        for id, base in ready:
            entries[id] = read(f"{section}.{id}", id, tables[id], entries[base] if base else None)
            del waiting[id]
    return {id: entries[id] for id in (*existing, *tables)}


def _tables_by_id(
    section: str,
    written: object,
    existing: Iterable[str],
    read_keys: Callable[[str, object], Table],
) -> dict[str, Table]:
    if not isinstance(written, Mapping) or len(written) > MOST_ENTRIES:
        refuse(section, written, f"up to {MOST_ENTRIES} tables such as [{section}.my-name]")
    spellings = {folded(id): id for id in existing}
    tables: dict[str, Table] = {}
    for name, entry in written.items():
        id = read_text(f"{section}: id", name, LONGEST_NAME)
        id = spellings.setdefault(folded(id), id)
        if id in tables:
            raise CatalogError(f"{section}.{name}: {id} is given twice; keep one")
        tables[id] = read_keys(f"{section}.{id}", entry)
    return tables
