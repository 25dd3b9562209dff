"""Handbook ratings as terminal text: all of `synth rate`, and the factors for `synth check`."""

from collections.abc import Sequence

from synth.common.display import Display, table, wrapped
from synth.handbook.calculation import Calculation
from synth.handbook.opinion import Term


def rate_text(result: Calculation, display: Display) -> str:
    heading = f"{result.title}: {result.material}"
    if result.defaults:
        taken = ", ".join(f"{flag} {value}" for flag, value in result.defaults.items())
        heading += "\n" + wrapped(f"Taken by default: {taken}")
    figures = [
        [each.label, display.number(each.value, each.unit, 4), display.unit(each.unit)]
        for each in result.figures
        if each.value is not None and not (display.inch and each.key == "allowable_hp")
    ]
    blocks = [heading, table(figures, "<><"), terms_text(result.terms, display)]
    if result.requirements:
        checks = [
            [
                each.name,
                display.number(each.value, each.unit, 4),
                each.sense,
                display.number(each.limit, each.unit, 4),
                display.unit(each.unit),
                "pass" if each.passes else "FAIL",
                each.basis,
            ]
            for each in result.requirements
        ]
        blocks.append(table(checks, "<><><<<"))
    return "\n\n".join(blocks)


def terms_text(terms: Sequence[Term], display: Display, indent: int = 0) -> str:
    """Each factor with its evidence, and its source on the next line."""
    rows = [
        [t.symbol, t.name, display.number(t.value, t.unit, 4), display.unit(t.unit), t.evidence]
        for t in terms
    ]
    lines = table(rows, "<<><<", indent).split("\n")
    return "\n".join(
        f"{line}\n{wrapped(each.source, indent + 8, 0)}"
        for line, each in zip(lines, terms, strict=True)
    )
