"""How a constraint is declared. The search, `check`, the diagnosis and the reports all read it."""

import ast
import inspect
import textwrap
from collections.abc import Callable
from contextlib import suppress
from dataclasses import KW_ONLY, dataclass, replace
from functools import partial
from typing import Any, Literal, NamedTuple

import numpy as np

from constraints.arrays import TINY, Bools, Floats, Real
from constraints.geometry.pairs import ROLES
from constraints.model.rating import Rating, Side

Family = Literal["strength", "binding", "contact", "molding", "fit", "practice"]
Sense = Literal[">=", "<="]
# What a summary always speaks of, by the tightest check on it. A pairing's value is a yes or a no.
Topic = Literal["backlash", "contact ratio", "root", "heat", "hub", "pairing", "box", "clearance"]

# Floating-point noise, as a margin: a value drawn exactly at its limit passes.
ROUNDOFF = 1e-9


def settled(margins: Floats) -> Floats:
    """The same array, with that noise forgiven. A value that is not a number fails."""
    margins += ROUNDOFF
    if np.isnan(margins.min()):
        margins[np.isnan(margins)] = -1e6
    return margins


class Reading(NamedTuple):
    value: Floats
    limit: Real
    applies: Bools | None = None  # None: to every candidate
    scale: Real | None = None  # what counts as a margin of 1; None: the limit itself
    unloaded: Real = 0.0  # the value under no load, of a check with the sense "<="


class Failure(NamedTuple):
    """What goes wrong in service, and at which value. Between that and the limit, the gears work
    and only break a design rule: a root safety of 1.9 misses the required 2 and breaks no tooth."""

    effect: str  # ends the sentence "It will ..."
    # None: at the limit itself. NaN: not known for that candidate, so the check is only a rule.
    at: float | Callable[[Rating, Reading], Real] | None = None

    def level(self, rating: Rating, reading: Reading) -> Real:
        if self.at is None:
            return reading.limit
        return self.at(rating, reading) if callable(self.at) else self.at


# The `failure` of a check that can be missed by any amount without stopping the gears.
RULE_ONLY = None

# They give None if the conditions do not call for the check.
ReadPair = Callable[[Rating], Reading | None]
ReadGear = Callable[[Rating, Side], Reading | None]


@dataclass(frozen=True)
class Check:
    name: str
    family: Family
    sense: Sense
    unit: str
    basis: str
    read: ReadPair
    _: KW_ONLY
    title: str  # in a gear engineer's words; every screen, report and warning uses it
    failure: Failure | None
    kind: str = ""  # the same for the pinion's check and the gear's
    topic: Topic | None = None
    in_safety: bool = False
    # The material properties that it rests on, and whose: one gear's, or (None) both.
    uses: tuple[str, ...] = ()
    side: int | None = None
    # Its capacity ratio grows about as the face width to this power; 0 if widening is no cure.
    width_power: float = 0.0
    from_sliding: bool = False  # its demand follows the power lost, and not the peak tooth load
    compares_gears: bool = False  # with each other, and so says nothing of what they can carry
    load_may_mend: bool = False  # no other check passes under more load or life than it fails at
    set_by_either_gear: bool = False  # of the pair, but one gear that exists can decide it
    waived: bool = False  # a rule for drawing a part that exists already; the search ignores it

    @property
    def advisory(self) -> bool:
        """`check` only warns. The search obeys it, unless it is waived."""
        return self.waived or self.family == "practice"

    def among(self, existing: tuple[bool, ...]) -> "Check":
        """As it holds when these gears exist."""
        own = self.set_by_either_gear if self.side is None else existing[self.side]
        waived = own and any(existing) and self.family in ("molding", "practice")
        return replace(self, waived=True) if waived else self

    def margin(self, reading: Reading, out: Floats | None = None) -> Floats:
        """How far inside the limit, as a share of the scale; infinite where it does not apply."""
        value, limit, applies, scale, _ = reading
        high, low = (value, limit) if self.sense == ">=" else (limit, value)
        margin: Floats = np.subtract(high, low, out=out)
        margin /= limit if scale is None else scale
        if applies is not None and not applies.all():
            np.copyto(margin, np.inf, where=~applies)
        return margin

    def capacity_ratio(self, reading: Reading) -> Floats:
        """Capacity over demand, so that 1 just passes."""
        value, limit, applies, _, unloaded = reading
        if self.sense == ">=":
            ratio = value / limit
        else:
            ratio = np.maximum(limit - unloaded, TINY) / np.maximum(value - unloaded, TINY)
        return ratio if applies is None or applies.all() else np.where(applies, ratio, np.inf)


def _read_side(read: ReadGear, index: int, rating: Rating) -> Reading | None:
    return read(rating, rating.sides[index])


def _docstring(function: ReadPair | ReadGear) -> str:
    """`python -OO` strips docstrings, so it then comes from the source, if that is installed."""
    if function.__doc__ is None:
        with suppress(OSError):
            module = ast.parse(textwrap.dedent(inspect.getsource(function)))
            if isinstance(definition := module.body[0], ast.FunctionDef):
                return ast.get_docstring(definition) or ""
    return function.__doc__ or ""


class Checks(list[Check]):
    """The checks of one module, in the order in which it declares them.

    Each is a decorated function that reads it. The function's name is the check's identifier, and
    its docstring is the basis that users read. `traits` are further fields of `Check`.
    """

    def __init__(self, family: Family) -> None:
        self._family = family

    def of_pair(
        self, title: str, sense: Sense, unit: str, failure: Failure | None, **traits: Any
    ) -> Callable[[ReadPair], ReadPair]:
        def declare(read: ReadPair) -> ReadPair:
            self._add(read, read, title=title, sense=sense, unit=unit, failure=failure, **traits)
            return read

        return declare

    def of_each_gear(
        self,
        title: str,
        sense: Sense,
        unit: str,
        failure: Failure | Callable[[int], Failure] | None,
        **traits: Any,
    ) -> Callable[[ReadGear], ReadGear]:
        """As `pinion_<name>` and `gear_<name>`; "Pinion " or "Gear " starts the title.

        A `failure` that differs between the two is a function of the gear's index.
        """

        def declare(read: ReadGear) -> ReadGear:
            for index, role in enumerate(ROLES):
                own = {
                    "name": f"{role}_{read.__name__}",
                    "title": f"{role.capitalize()} {title}",
                    "failure": failure(index) if callable(failure) else failure,
                    "side": index,
                }
                of_side = partial(_read_side, read, index)
                self._add(read, of_side, sense=sense, unit=unit, **own, **traits)
            return read

        return declare

    def _add(self, declared: ReadPair | ReadGear, read: ReadPair, **fields: Any) -> None:
        kind, basis = declared.__name__, " ".join(_docstring(declared).split())
        fields = {"name": kind, "family": self._family} | fields
        self.append(Check(kind=kind, basis=basis.removesuffix("."), read=read, **fields))
