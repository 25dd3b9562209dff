"""`synth materials`."""

from dataclasses import asdict
from typing import Any

import click

from catalogs import Catalog, Material, describe
from synth.cli import options
from synth.common.display import Display
from synth.datasheets.listing import named_material
from synth.datasheets.text import catalog_text, material_text
from synth.inputs.document import load_catalog


@click.command("materials")
@click.argument("name", required=False)
@options.json_option
@options.catalog_option
@options.units_option
def command(name: str | None, as_json: bool, catalog: tuple[str, ...], units: str) -> None:
    """List the catalog, or show the material NAME with the source of each value."""
    known, display = load_catalog(catalog), Display.of(units)
    if name is None:
        options.finish(_catalog_json(known) if as_json else catalog_text(known, display))
    material = named_material(known, name)
    options.finish(_material_json(material) if as_json else material_text(material, display))


def _catalog_json(catalog: Catalog) -> dict[str, Any]:
    return {
        "materials": [_material_json(each) for each in catalog.materials.values()],
        "tooth_forms": [asdict(form) for form in catalog.tooth_forms.values()],
    }


def _material_json(material: Material) -> dict[str, Any]:
    return {
        "id": material.id,
        "name": material.name,
        "family": material.family,
        "metal": material.metal,
        "process": material.process,
        "aliases": list(material.aliases),
        "properties": {
            row.key: {"value": row.value, "evidence": row.evidence, "source": row.source}
            | ({} if row.likely is None else {"likely": row.likely})
            for row in describe(material)
        },
    }
