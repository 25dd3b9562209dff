"""Numbers and tables as people read them, in SI or inch units."""

import math
import os
import re
import shlex
import sys
import textwrap
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from synth.common.errors import one_of
from synth.common.units import HORSEPOWER_W, INCH_MM, POUND_N

WIDTH = 100

# SI unit: the inch unit, and the factor and offset that give it.
INCH_UNITS: dict[str, tuple[str, float, float]] = {
    "mm": ("in", 1 / INCH_MM, 0),
    "µm": ("mil", 1 / INCH_MM, 0),
    "cm³": ("in³", (10 / INCH_MM) ** 3, 0),
    "g": ("oz", 16 / 453.59237, 0),
    "N": ("lbf", 1 / POUND_N, 0),
    "N·m": ("lbf·in", 1000 / (POUND_N * INCH_MM), 0),
    "MPa": ("psi", INCH_MM**2 / POUND_N, 0),
    "W": ("hp", 1 / HORSEPOWER_W, 0),
    "m/s": ("ft/min", 60_000 / (12 * INCH_MM), 0),
    "°C": ("°F", 1.8, 32),
}


def significant(value: float, digits: int = 3) -> str:
    """At least this many digits, and no exponent in the everyday range."""
    if value == 0 or not 1e-6 <= abs(value) < 1e7:
        return f"{value:.{digits}g}"
    return f"{value:.{max(digits - 1 - math.floor(math.log10(abs(value))), 0)}f}"


@dataclass(frozen=True)
class Display:
    """Each method takes a value in the SI unit named."""

    inch: bool = False

    @classmethod
    def of(cls, units: str) -> "Display":
        return cls(inch=one_of("units", units, ("si", "inch")) == "inch")

    def unit(self, unit: str) -> str:
        return INCH_UNITS[unit][0] if self.inch and unit in INCH_UNITS else unit

    def convert(self, value: float, unit: str) -> float:
        if not self.inch or unit not in INCH_UNITS:
            return value
        _, factor, offset = INCH_UNITS[unit]
        return value * factor + offset

    def number(self, value: float | None, unit: str = "", digits: int = 3) -> str:
        """Lengths come at drawing precision, and the rest to `digits` significant digits."""
        if value is None:
            return "-"
        converted = self.convert(value, unit)
        if unit == "mm":
            return f"{converted:z.{4 if self.inch else 3}f}"
        return significant(converted, digits)

    def quantity(self, value: float | None, unit: str, digits: int = 3) -> str:
        if value is None:
            return "-"
        return f"{self.number(value, unit, digits)} {self.unit(unit)}".strip()

    def trimmed(self, value: float, unit: str = "") -> str:
        """Four digits without trailing zeros, so that a value reads as it was given."""
        return f"{float(significant(self.convert(value, unit), 4)):g}"

    def given(self, value: float, unit: str) -> str:
        return f"{self.trimmed(value, unit)} {self.unit(unit)}"

    def degrees(self, temperature: float) -> str:
        return f"{self.convert(temperature, '°C'):.0f} {self.unit('°C')}"

    def face(self, width: float) -> str:
        return f"{self.convert(width, 'mm'):.{3 if self.inch else 1}f}"

    @property
    def pitch_heading(self) -> tuple[str, str]:
        """With its unit, over a column of `pitch_cell`."""
        return ("DP", "") if self.inch else ("Module", "mm")

    def pitch_cell(self, module: float) -> str:
        return f"{INCH_MM / module if self.inch else module:.4g}"

    def pitch(self, module: float) -> str:
        return f"{INCH_MM / module:.5g} DP" if self.inch else f"module {module:.5g} mm"


def printable(text: str) -> str:
    """Users' text with the characters that would steer a terminal spelled out."""
    return "".join(c if c.isprintable() else repr(c)[1:-1] for c in text)


def command_line(*words: str | os.PathLike[str]) -> str:
    """A `synth` command that can be pasted into this system's shells. Give a path as a `Path`."""
    return printable(" ".join(["synth", *map(_shell_word, words)]))


def _shell_word(word: str | os.PathLike[str]) -> str:
    text, windows = os.fspath(word), sys.platform == "win32"
    if not isinstance(word, str) and text.startswith("-"):
        text = f".{os.sep}{text}"
    if re.fullmatch(r"[\w./:+=-]+", text.replace("\\", "/") if windows else text):
        return text
    # Double quotes are the only ones that cmd.exe knows.
    return f'"{text}"' if windows or not re.search(r'["$`!\\]', text) else shlex.quote(text)


def table(rows: Sequence[Sequence[str]], align: str, indent: int = 0, gap: int = 2) -> str:
    """Columns padded to fit; `align` has < or > for each."""
    cells = [[printable(cell) for cell in row] for row in rows]
    widths = [max(len(row[column]) for row in cells) for column in range(len(align))]
    lines = (
        (" " * gap).join(
            f"{cell:{side}{width}}" for cell, side, width in zip(row, align, widths, strict=True)
        )
        for row in cells
    )
    return "\n".join((" " * indent + line).rstrip() for line in lines)


def wrapped(text: str, indent: int = 0, hang: int = 2) -> str:
    return textwrap.fill(
        printable(text),
        WIDTH,
        initial_indent=" " * indent,
        subsequent_indent=" " * (indent + hang),
        break_on_hyphens=False,
    )


def paragraphs(blocks: Iterable[str]) -> str:
    """Those that are not empty, with a blank line between them."""
    return "\n\n".join(filter(None, blocks))
