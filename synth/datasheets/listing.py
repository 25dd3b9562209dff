"""`synth.materials`: the catalog as data."""

from dataclasses import asdict
from typing import Any

from catalogs import Catalog, CatalogError, Material, describe
from catalogs.listing import SHOWN_CYCLES
from synth.common.errors import retold
from synth.common.shown import Frame, data_frame
from synth.datasheets.text import ROOM_C
from synth.inputs.document import CatalogSource, load_catalog


def materials(name: str | None = None, *, catalog: CatalogSource = None) -> Frame:
    """A row for each material; or, with a `name`, for each of its values, with its source.

    In the list, modulus and fatigue are at 23 °C and 1e7 cycles.
    """
    known = load_catalog(catalog)
    if name is not None:
        return data_frame(map(asdict, describe(named_material(known, str(name)))))
    return data_frame(map(_row, known.materials.values()))


def named_material(catalog: Catalog, name: str) -> Material:
    with retold(CatalogError):
        return catalog.material(name)


def _row(material: Material) -> dict[str, Any]:
    modulus, fatigue = material.modulus, material.root_fatigue
    service, price = material.service_temperature_c, material.price_usd_kg
    return {
        **{key: getattr(material, key) for key in ("id", "name", "family", "metal", "process")},
        "modulus_mpa": float(modulus.value.at(ROOM_C)),
        "modulus_evidence": modulus.evidence,
        "root_fatigue_mpa": float(fatigue.value.at(ROOM_C, SHOWN_CYCLES)),
        "root_fatigue_evidence": fatigue.evidence,
        "service_temperature_c": service.value,
        "service_temperature_evidence": service.evidence,
        "price_usd_kg": price.value,
        "price_evidence": price.evidence,
    }
