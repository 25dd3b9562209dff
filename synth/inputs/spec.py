"""A design spec: the conditions, and the choices that the search may make."""

from dataclasses import dataclass, field, replace
from typing import Any

from catalogs import Catalog
from constraints.geometry.pairs import ROLES
from constraints.model.conditions import Conditions, Conventions
from synth.inputs.choices import Choices, read_choices
from synth.inputs.conditions import read_conditions, write_conditions
from synth.inputs.document import (
    FORMAT,
    CatalogSource,
    Document,
    Loaded,
    Overrides,
    Source,
    load,
    read_document,
)
from synth.inputs.duty import with_cases
from synth.inputs.fixed_parts import Parts, read_parts
from synth.inputs.keys import BOX_KEYS, SPEC_KEYS
from synth.inputs.kinds import written_table
from synth.inputs.train_keys import is_train, require_fitting_keys

# The default of limits.profile_shift, where it is not the general one.
_MOST_SHIFT = {"conventional": 0.7, "stock": 0.5}


@dataclass(frozen=True)
class Spec:
    """A validated spec, from `load_spec`. Public: `name`, `warnings`, `replace` and `to_dict`."""

    name: str
    conditions: Conditions = field(repr=False)
    choices: Choices = field(repr=False)
    parts: Parts = field(repr=False)
    document: Document = field(repr=False)

    @property
    def catalog(self) -> Catalog:
        return self.document.catalog

    @property
    def is_train(self) -> bool:
        return is_train(self.document)

    def of_pairs(self, job: str) -> "Spec":
        """Itself, for a job that cannot take a train."""
        if self.is_train:
            self.document.refuse(
                "search.stages", f"{job} takes single pairs; `synth design` searches for trains"
            )
        return self

    @property
    def warnings(self) -> list[str]:
        """Of values that could mean two things, and keys that change no design."""
        unmeasured = [
            f"The {role} exists, but {role}.face_width is not given. Each design shows the width "
            "that it needs; the part must be at least as wide."
            for role, body in zip(ROLES, self.parts.bodies, strict=True)
            if body.finished and body.face_width is None
        ]
        return self.document.warnings + unmeasured

    def replace(self, overrides: Overrides) -> "Spec":
        """A copy with some keys changed, as in `{"duty.power": "20 W"}`; None unsets a key."""
        return spec_from_document(self.document.changed(overrides))

    def fallback(self) -> "Spec | None":
        """With free geometry, if the spec names none and that would leave more to choose."""
        if "search.geometry" in self.document.values:
            return None
        free = self.replace({"search.geometry": "free"})
        same_lists = replace(free.choices, geometry=self.choices.geometry) == self.choices
        return None if same_lists and free.conditions == self.conditions else free

    def written_conditions(self) -> dict[str, dict[str, Any]]:
        """With every default filled in, but for what follows from the geometry or from `[pair]`."""
        tables = write_conditions(self.document, self.conditions)
        for section, key in (("limits", "profile_shift"), ("envelope", "center_distance")):
            if f"{section}.{key}" not in self.document.values:
                tables[section].pop(key, None)
        given = self.document.section("envelope")
        tables["envelope"] |= written_table({k: given[k] for k in BOX_KEYS if k in given}, BOX_KEYS)
        return tables

    def to_dict(self) -> dict[str, Any]:
        """The resolved spec, with the user's own materials and forms. `load_spec` reads it back.

        What follows from the geometry is left out, so that another geometry can change it.
        """
        choices, document = self.choices, self.document
        resolved = document.section("search") | {
            "pinion_materials": choices.pinion_materials,
            "gear_materials": choices.gear_materials,
            "helix_angles": choices.helix_angles,
            "qualities": choices.qualities,
            "pinion_teeth": choices.pinion_teeth,
            "objectives": [objective.name for objective in choices.objectives],
            "weights": choices.weights,
            "designs": choices.designs,
            "hunting_teeth": self.conditions.conventions.hunting_teeth,
        }
        for key, listed in (
            ("tooth_forms", choices.tooth_forms),
            ("modules", choices.modules or "any"),
            ("diametral_pitches", choices.diametral_pitches),
        ):
            if key in resolved and listed:
                resolved[key] = listed
        for key in ("materials", "estimated_materials"):
            resolved.pop(key, None)
        fixed = {section: document.section(section) for section in ("pair", *ROLES)}
        housing = self.conditions.environment.housing
        materials = (*choices.pinion_materials, *choices.gear_materials, housing)
        forms = (*choices.tooth_forms, *self.catalog.tooth_forms.values())
        return {
            "format": FORMAT,
            **self.written_conditions(),
            **{
                section: written_table(table, SPEC_KEYS[section])
                for section, table in (fixed | {"search": resolved}).items()
                if table
            },
            **self.catalog.entries(materials, forms),
        }


def fallback_warnings(asked: Spec, searched: Spec) -> list[str]:
    """A sentence if the designs come from `asked.fallback()`."""
    text = (
        "No conventional design was found, so these have free geometry: any module of the series, "
        'any pressure angle, and larger shifts. With search.geometry = "conventional", the result '
        "says what a conventional one would need."
    )
    return [text] * (asked.choices.geometry != searched.choices.geometry)


def load_spec(
    source: Source | Loaded | Spec,
    *,
    overrides: Overrides | None = None,
    catalog: CatalogSource = None,
) -> Spec:
    """Read and validate a spec from a TOML file or a dict. Raises `InputError`.

    `overrides` maps "section.key" to a value, like `--set`. `catalog` is a path or a dict of the
    user's own materials and tooth forms, or a list of them.
    """
    if not isinstance(source, Spec):
        loaded = source if isinstance(source, Loaded) else load(source, "spec")
    elif catalog is None:
        return source.replace(overrides) if overrides else source
    else:
        loaded = Loaded(source.name, "spec", source.to_dict())
    return spec_from_document(read_document(loaded, SPEC_KEYS, overrides, catalog))


def spec_from_document(document: Document) -> Spec:
    document = with_cases(document)
    require_fitting_keys(document)
    choices = read_choices(document)
    conditions = _with_geometry(
        _with_fixed_parts(read_conditions(document), document), choices, document
    )
    return Spec(
        document.name, conditions, choices, read_parts(document, conditions, choices), document
    )


def _with_fixed_parts(conditions: Conditions, document: Document) -> Conditions:
    """Two tooth counts are a ratio, and `[pair]` may hold the center distance."""
    duty, envelope, values = conditions.duty, conditions.envelope, document.values
    if is_train(document):
        if duty.ratio is None:
            document.required("duty.ratio")
        if not duty.pinion_drives:
            document.refuse("duty.ratio", "a train only reduces the speed; give 1 or more")
        return conditions
    pinion, gear = (values.get(f"{role}.teeth") for role in ROLES)
    if duty.ratio is None and not (pinion and gear):
        document.required("duty.ratio")
    if duty.ratio is None and pinion and gear:
        duty = replace(duty, ratio=gear / pinion)
    if not (pinion or gear) or not {"pair.module", "pair.diametral_pitch"} & values.keys():
        document.required("envelope.length", "envelope.center_distance", "pair.center_distance")
    distance = values.get("pair.center_distance", envelope.center_distance)
    if envelope.center_distance not in (None, distance):
        document.refuse("pair.center_distance", "envelope.center_distance differs; keep one")
    return replace(conditions, duty=duty, envelope=replace(envelope, center_distance=distance))


def _with_geometry(conditions: Conditions, choices: Choices, document: Document) -> Conditions:
    """A limit or a thickness that the spec gives goes before the geometry's bounds on shift."""
    values, limits, existing = document.values, conditions.limits, conditions.conventions.existing
    drawn = [document.section(role) for role, old in zip(ROLES, existing, strict=True) if not old]
    bounded = "limits.profile_shift" not in values and not any(
        "thickness" in each for each in drawn
    )
    if bounded:
        most = _MOST_SHIFT.get(choices.geometry, limits.profile_shift)
        shifts = [abs(each.get("profile_shift", 0)) for each in drawn]
        limits = replace(limits, profile_shift=max([most, *shifts]))
    conventions = Conventions(
        existing,
        reference_on_tooth=bounded and choices.geometry == "conventional",
        stock=choices.geometry == "stock",
        hunting_teeth=values.get("search.hunting_teeth", False),
    )
    return replace(conditions, limits=limits, conventions=conventions)
