"""The results of `check` and `mesh` for one pair, as scripts and notebooks get them."""

from dataclasses import dataclass, field

from synth.common.display import Display
from synth.common.errors import InputError
from synth.common.numbers import BadValue, split_number
from synth.common.shown import Frame, Shown, data_frame
from synth.common.units import STRESS
from synth.inputs.document import CatalogSource, Overrides, Source, load, read_document
from synth.inputs.keys import PAIR_KEYS
from synth.inputs.pair_file import pair_from_document
from synth.pairs.check_screen import check_screen
from synth.pairs.checking import CheckResult
from synth.pairs.loaded_mesh import MeshResult
from synth.pairs.mesh_text import mesh_text

# The lower end catches a modulus typed in GPa; the upper one lets teeth be as good as rigid.
LEAST_MODULUS_MPA, GREATEST_MODULUS_MPA = 20.0, 1e12


@dataclass(frozen=True, repr=False)
class CheckedPair(Shown, CheckResult):
    """What `check` found. Public: `passes`, `checks`, `table`, `values`, `warnings`, `to_dict`."""

    display: Display = field(default_factory=Display)

    def text(self, *, full: bool = False, with_basis: bool = False) -> str:
        return check_screen(self, self.display, full=full, with_basis=with_basis)


class LoadedMesh(Shown, MeshResult):
    """What `mesh` found. Public: `values`, `points`, `cycle`, `path`, `passes`, `warnings` and
    `to_dict`."""

    checked: CheckedPair

    @property
    def points(self) -> Frame:
        """One row for each named point on the path of contact."""
        return data_frame({"point": name, **row} for name, row in self.named_points.items())

    @property
    def cycle(self) -> Frame:
        """The lag of the driven gear through one mesh cycle."""
        return data_frame(self.to_dict()["cycle"])

    @property
    def path(self) -> Frame:
        """One pair of teeth from its first touch to its last."""
        return data_frame(self.along_path())

    @property
    def passes(self) -> bool:
        return self.checked.passes

    def text(self) -> str:
        return mesh_text(self, self.checked.display)

    def tables(self) -> dict[str, Frame]:
        return {"The points in full (.points)": self.points}


def mesh(
    pair: Source,
    *,
    modulus: float | str | None = None,
    overrides: Overrides | None = None,
    catalog: CatalogSource = None,
    units: str = "si",
) -> LoadedMesh:
    """Deflection, load share, transmission error and tip relief of a pair, as `synth mesh` gives.

    `modulus`, in MPa unless it has a unit, replaces that of each plastic gear.
    """
    try:
        mpa = None if modulus is None else read_modulus(str(modulus))
    except BadValue as error:
        raise InputError(f"modulus = {modulus!r:.60}: {error}", "modulus") from None
    document = read_document(load(pair, "pair"), PAIR_KEYS, overrides, catalog)
    return LoadedMesh(CheckedPair(pair_from_document(document), Display.of(units)), mpa)


def read_modulus(text: str) -> float:
    number, unit = split_number(text)
    modulus = STRESS.parse(text) if unit else number
    if not LEAST_MODULUS_MPA <= modulus <= GREATEST_MODULUS_MPA:
        raise BadValue(
            f"{modulus:g} MPa is outside {LEAST_MODULUS_MPA:g} to {GREATEST_MODULUS_MPA:g} MPa. "
            "A bare number is in MPa; gear plastics lie near 500 to 10000."
        )
    return modulus
