"""Each constraint's value, limit and margin, as the page's bars show them."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from constraints.arrays import Floats
from constraints.checks import Verdict
from constraints.checks.declaration import Check, Reading
from synth.common.display import Display
from synth.pages.encoding import length_decimals, packed, rounded
from synth.pairs.check_text import FAMILIES, SENSES, can_matter
from synth.pairs.checking import CheckOutcome


def describe(check: Check | CheckOutcome, display: Display) -> dict[str, str]:
    return {
        "label": check.title,
        "family": FAMILIES.get(check.family, "Usual practice"),
        "sense": SENSES[check.sense],
        "unit": display.unit(check.unit),
        "basis": check.basis,
    }


def check_bars(verdict: Verdict, display: Display) -> dict[str, list[Any]]:
    return bars_of(zip(verdict.checks, verdict.readings, verdict.margins, strict=True), display)


def bars_of(
    findings: Iterable[tuple[Check, Reading, Floats]], display: Display
) -> dict[str, list[Any]]:
    """By check, columns of values, limits and bars. A bar is None where a check does not apply.

    Bars run from -100 to 100, and are negative exactly where a check fails. A check that counts in
    `safety` shows the share of its capacity that is unused, so that the limiting one is the
    shortest. The others show their margin. Advisory checks appear only where they fail.
    """
    found = {}
    for check, reading, margin in findings:
        fails = margin < 0
        shown = fails if check.advisory else np.isfinite(margin)
        shown = shown & (
            fails | can_matter(check.family, check.sense, reading.value, reading.limit)
        )
        if not shown.any():
            continue
        share = margin
        if check.in_safety:
            share = 1 - 1 / np.fmax(check.capacity_ratio(reading), 0.5)
        elif check.topic == "pairing":
            share = np.where(fails, -1.0, 1.0)
        bar = np.clip(100 * share, np.where(fails, -100, 0), np.where(fails, -1, 100))
        form = f".{length_decimals(display)}f" if check.unit == "mm" else ".4g"
        exact = [np.where(shown, each, np.nan).tolist() for each in (reading.value, reading.limit)]
        value, limit = (rounded(each, form, check.unit, display) for each in exact)
        for index in np.flatnonzero(fails):
            if value[index] == limit[index]:  # a failure must not read as a tie
                numbers = [each[index] for each in exact]
                value[index], limit[index] = rounded(numbers, ".7g", check.unit, display)
        bars = rounded(np.where(shown, bar, np.nan).tolist(), ".0f")
        found[check.name] = [packed(value), packed(limit), packed(bars)]
    return found
