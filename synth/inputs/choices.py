"""What a search may choose: the lists of `[search]`, less what `[pair]` and the gears fix."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import isclose
from typing import Any

from catalogs import (
    DEFAULT_QUALITIES,
    DIAMETRAL_PITCHES,
    MODULES_MM,
    PREFERRED_MODULES_MM,
    Material,
    ToothForm,
)
from constraints.geometry.pairs import ROLES
from synth.common.units import INCH_MM
from synth.inputs.document import Document
from synth.inputs.keys import FEWEST_TEETH, MOST_TEETH
from synth.inputs.objectives import OBJECTIVES, Objective
from synth.inputs.pair_file import DEFAULT_QUALITY
from synth.inputs.train_keys import is_train

DEFAULT_GEOMETRY = "conventional"
DEFAULT_OBJECTIVES = ("package", "cost", "safety")
DEFAULT_DESIGNS = 50
# These would win on what we leave out: a soft metal's own wear, heat treatment, a least order.
SEARCHED_ONLY_IF_NAMED = ("aluminum", "zinc", "steel-hardened", "steel-sintered")


@dataclass(frozen=True)
class Choices:
    """With what was left out filled in. Whatever is fixed is a list of one."""

    geometry: str
    pinion_materials: tuple[Material, ...]
    gear_materials: tuple[Material, ...]
    tooth_forms: tuple[ToothForm, ...]
    modules: tuple[float, ...] | None  # ascending, in mm; None for any
    diametral_pitches: tuple[float, ...] | None  # if the modules were given that way
    helix_angles: tuple[float, ...]
    qualities: tuple[int, ...]
    pinion_teeth: tuple[int, int]
    gear_teeth: tuple[int, int]
    objectives: tuple[Objective, ...]
    weights: tuple[float, ...]
    designs: int


def read_choices(document: Document) -> Choices:
    given = document.section("search")
    geometry = given.get("geometry", DEFAULT_GEOMETRY)
    names = given.get("objectives", DEFAULT_OBJECTIVES)
    if len(set(names)) < len(names):
        document.refuse("search.objectives", "an objective is named twice; name each once")
    weights = given.get("weights", (1.0,) * len(names))
    if len(weights) != len(names) or not any(weights):
        document.refuse(
            "search.weights",
            f"give one weight for each of {', '.join(names)}, not all of them zero; or unset "
            "them, as with --set weights=",
        )
    modules, pitches = _read_pitches(document, geometry)
    forms = _usual_forms(document, geometry, inch=bool(pitches))
    has_existing = any(document.values.get(f"{role}.existing") for role in ROLES)
    qualities = (DEFAULT_QUALITY,) if has_existing else DEFAULT_QUALITIES
    return Choices(
        geometry,
        *_read_materials(document),
        _listed(document, "pair.tooth_form", "search.tooth_forms", forms),
        modules,
        pitches,
        tuple(sorted(_listed(document, "pair.helix_angle", "search.helix_angles", [0.0]))),
        tuple(sorted(_listed(document, "pair.quality", "search.qualities", qualities))),
        *_read_teeth(document),
        objectives=tuple(OBJECTIVES[name] for name in names),
        weights=weights,
        designs=given.get("designs", DEFAULT_DESIGNS),
    )


def _listed(document: Document, fixed: str, listed: str, default: Sequence[Any]) -> tuple[Any, ...]:
    """The value of the key `fixed` alone, or else the list, or else the default."""
    values = document.values
    if fixed not in values:
        return tuple(values.get(listed, default))
    if values[fixed] not in values.get(listed, [values[fixed]]):
        _refuse_conflict(document, fixed, listed)
    return (values[fixed],)


def _refuse_conflict(document: Document, fixed: str, listed: str) -> None:
    """In a train the list is for the other stages."""
    if not is_train(document):
        document.refuse(fixed, f"{listed} rules it out; leave one of the two out")


def _usual_forms(document: Document, geometry: str, *, inch: bool) -> list[ToothForm]:
    if geometry == "stock":
        return [document.catalog.tooth_form("agma" if inch else "iso")]
    every = document.catalog.tooth_forms.values()
    return [form for form in every if geometry == "free" or isclose(form.pressure_angle_deg, 20)]


def _read_pitches(
    document: Document, geometry: str
) -> tuple[tuple[float, ...] | None, tuple[float, ...] | None]:
    """As `Choices.modules` and `Choices.diametral_pitches`."""
    values = document.values
    pitches = values.get("search.diametral_pitches")
    modules = values.get(
        "search.modules", MODULES_MM if geometry == "free" else PREFERRED_MODULES_MM
    )
    if pitches:
        pitches = tuple(sorted(DIAMETRAL_PITCHES if pitches == "standard" else pitches)[::-1])
        modules = [INCH_MM / pitch for pitch in pitches]
    for key in {"pair.module", "pair.diametral_pitch"} & values.keys():
        module = values[key] if key == "pair.module" else INCH_MM / values[key]
        for listed in {"search.modules", "search.diametral_pitches"} & values.keys():
            if modules != "any" and not any(isclose(module, each) for each in modules):
                _refuse_conflict(document, key, listed)
        return (module,), None if key == "pair.module" else (values[key],)
    return None if modules == "any" else tuple(sorted(modules)), pitches


def _read_teeth(document: Document) -> tuple[tuple[int, int], tuple[int, int]]:
    pinion, gear = (document.values.get(f"{role}.teeth") for role in ROLES)
    fewest, most = document.values.get("search.pinion_teeth", (FEWEST_TEETH, MOST_TEETH))
    if pinion and not fewest <= pinion <= most:
        _refuse_conflict(document, "pinion.teeth", "search.pinion_teeth")
    if gear and gear < (pinion or fewest):
        document.refuse(
            "gear.teeth",
            f"the pinion is the smaller gear, but it has at least {pinion or fewest} teeth. Swap "
            "the two; for a step-up drive, give a duty.ratio below 1",
        )
    return (pinion or fewest, pinion or most), (gear or FEWEST_TEETH, gear or MOST_TEETH)


def _read_materials(document: Document) -> tuple[tuple[Material, ...], tuple[Material, ...]]:
    given = document.section("search")
    every = document.catalog.materials.values()
    shared = given.get("materials", tuple(m for m in every if m.id not in SEARCHED_ONLY_IF_NAMED))
    plastics = [m for m in shared if not m.metal]
    pinions = _listed(document, "pinion.material", "search.pinion_materials", shared)
    gears = _listed(document, "gear.material", "search.gear_materials", plastics)
    if not gears or all(m.metal for m in (*pinions, *gears)):
        keys = ("gear.material", "search.materials")
        key = next((key for key in keys if key in document.values), "search.gear_materials")
        document.refuse(key, "every pair needs a plastic gear; add a plastic, such as pom")
    if not given.get("estimated_materials", True):
        pinions, gears = (
            listed
            if f"{role}.material" in document.values
            else tuple(m for m in listed if m.metal or not m.root_fatigue.estimated)
            for role, listed in zip(ROLES, (pinions, gears), strict=True)
        )
        if not pinions or not gears or all(m.metal for m in (*pinions, *gears)):
            published = ", ".join(m.id for m in every if not (m.metal or m.root_fatigue.estimated))
            document.refuse(
                "search.estimated_materials",
                f"it leaves no pair of the listed materials. With a published curve: {published}",
            )
    return pinions, gears
