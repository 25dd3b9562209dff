"""Basic racks, and their catalog entries."""

import math
from collections.abc import Mapping
from dataclasses import asdict, dataclass

import numpy as np

from catalogs.curves import Values
from catalogs.evidence import Evidence
from catalogs.reading import (
    LONGEST_NAME,
    USER_ORIGIN,
    folded,
    read_number,
    read_origin,
    read_table,
    read_text,
    refuse,
    require,
)

# A radius this far above the full round, in modules, is the full round written to two decimals.
ROUNDING = 0.005
_SHAPE = ("pressure_angle_deg", "addendum", "dedendum", "root_radius")
_FINE_PITCH = ("fine_pitch_dedendum", "fine_pitch_allowance_mm", "fine_pitch_module_mm")
_KEYS = ("base", "name", *_SHAPE, *_FINE_PITCH, "source", "evidence")


@dataclass(frozen=True)
class ToothForm:
    """A basic rack, in modules.

    If `fine_pitch_dedendum` is set, then at modules up to `fine_pitch_module_mm` the dedendum is
    `fine_pitch_dedendum + fine_pitch_allowance_mm / module`.
    """

    id: str
    name: str
    pressure_angle_deg: float
    addendum: float
    dedendum: float
    root_radius: float
    fine_pitch_dedendum: float | None = None
    fine_pitch_allowance_mm: float = 0.0
    fine_pitch_module_mm: float = 0.0
    source: str = USER_ORIGIN[0]
    evidence: Evidence = USER_ORIGIN[1]


def full_round_radius(pressure_angle_deg: Values | float, dedendum: Values | float) -> Values:
    """The largest root radius of a rack, in modules; negative if its tooth comes to a point.

    ρ = (π/4 − h_f tan α) cos α / (1 − sin α)
    """
    angle = np.radians(pressure_angle_deg)
    return np.asarray((np.pi / 4 - dedendum * np.tan(angle)) * np.cos(angle) / (1 - np.sin(angle)))


def make_tooth_form(
    id: str, pressure_angle_deg: float, addendum: float, dedendum: float, root_radius: float | str
) -> ToothForm:
    """A checked tooth form; `root_radius` may be "full". Raises `CatalogError`."""
    table = dict(zip(_SHAPE, (pressure_angle_deg, addendum, dedendum, root_radius), strict=True))
    return read_tooth_form("tooth_form", read_text("tooth_form", id, LONGEST_NAME), table, None)


def form_table(path: str, entry: object) -> dict[str, object]:
    return read_table(path, entry, _KEYS)


def read_tooth_form(
    path: str, id: str, given: Mapping[str, object], base: ToothForm | None
) -> ToothForm:
    table = {**(_inherited(id, given, base) if base else {}), **given}
    require(path, table, _SHAPE, '; or start from another form, as in base = "iso"')
    angle = read_number(f"{path}.pressure_angle_deg", table[_SHAPE[0]], 10, 35, "degrees")
    addendum = read_number(f"{path}.addendum", table["addendum"], 0.3, 2, "modules")
    dedendum = _read_dedendum(f"{path}.dedendum", table["dedendum"], angle, addendum)
    radius = _read_radius(f"{path}.root_radius", table["root_radius"], angle, dedendum)
    fine_pitch: tuple[float | None, float, float] = (None, 0.0, 0.0)
    if any(key in table for key in _FINE_PITCH):
        require(path, table, _FINE_PITCH)
        depth, allowance, module = _FINE_PITCH
        fine_pitch = (
            _read_dedendum(f"{path}.{depth}", table[depth], angle, addendum),
            read_number(f"{path}.{allowance}", table[allowance], 0, 0.1, "mm"),
            read_number(f"{path}.{module}", table[module], 0.05, 5, "mm"),
        )
    name = read_text(f"{path}.name", table.get("name", id), 200)
    origin = read_origin(path, table, USER_ORIGIN)
    return ToothForm(id, name, angle, addendum, dedendum, radius, *fine_pitch, *origin)


def _full_round(angle: float, dedendum: float) -> float:
    # Cut short, so that the last bits of a machine's tangent never reach a stored file.
    return math.floor(full_round_radius(angle, dedendum) * 1e9) / 1e9


def _inherited(id: str, given: Mapping[str, object], base: ToothForm) -> dict[str, object]:
    table = tooth_form_entry(base)
    stale: list[str] = [] if id == base.id else ["name"]
    if any(key in given for key in (*_SHAPE, *_FINE_PITCH)):
        stale += ["source", "evidence"]
    if "dedendum" in given and not any(key in given for key in _FINE_PITCH):
        stale += _FINE_PITCH  # or the given dedendum would be ignored at fine pitches
    if base.root_radius == _full_round(base.pressure_angle_deg, base.dedendum):
        table["root_radius"] = "full"
    return {key: value for key, value in table.items() if key not in stale}


def _read_dedendum(path: str, value: object, angle: float, addendum: float) -> float:
    dedendum = read_number(path, value, 0.3, 3, "modules")
    if dedendum <= addendum:
        refuse(path, value, f"more than the addendum, {addendum:g}, to leave a clearance")
    if full_round_radius(angle, dedendum) < 0:
        pointed = math.pi / 4 / math.tan(math.radians(angle))
        refuse(path, value, f"less than {pointed:.4f}, where a {angle:g}° rack comes to a point")
    return dedendum


def _read_radius(path: str, value: object, angle: float, dedendum: float) -> float:
    full = _full_round(angle, dedendum)
    if isinstance(value, str) and folded(value) == "full":
        return full
    radius = read_number(path, value, 0, 2, 'modules, or "full"')
    if radius > full + ROUNDING:
        refuse(path, value, f'at most {full:.4f}, the full round of this rack, or "full"')
    return min(radius, full)


def tooth_form_entry(form: ToothForm) -> dict[str, object]:
    left_out = ("id", *_FINE_PITCH) if form.fine_pitch_dedendum is None else ("id",)
    return {key: value for key, value in asdict(form).items() if key not in left_out}
