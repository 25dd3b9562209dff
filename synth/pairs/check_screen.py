"""The terminal text of `synth check`: the verdict, the checks that matter, and what to do next."""

from collections.abc import Iterator

from constraints import sizing
from constraints.checks.declaration import Topic
from synth.common.display import Display, paragraphs, wrapped
from synth.pairs.body_text import shaft_sentences
from synth.pairs.capacity_text import capacity_text
from synth.pairs.check_names import plain_name
from synth.pairs.check_tables import balance_table, checks_table, dimensions_table
from synth.pairs.check_text import pair_line, telling, verdict_sentence
from synth.pairs.checking import CheckOutcome, CheckResult
from synth.pairs.duty_text import duty_text
from synth.pairs.handbook_text import pair_handbook_text

MOST_ROWS = 9
_STRENGTH_ROWS = 3


def check_screen(
    result: CheckResult, display: Display, *, full: bool = False, with_basis: bool = False
) -> str:
    """One screen; `full` adds every check, the dimensions and the handbooks' opinions."""
    full = full or with_basis
    checks = telling(result.checks)
    shown = checks if full else _that_matter(result)
    statistical = result.verdict.rating.limits.tolerance_stack == "statistical"
    rated = checks_table(
        shown,
        result.nominal,
        display,
        by_family=full,
        with_basis=with_basis,
        worst="At 3σ" if statistical else "Worst case",
    )
    blocks = [
        "\n".join(map(wrapped, _opening(result, display))),
        "\n".join([rated, *_left_out(result, shown)]),
        duty_text(result.verdict.rating, display, full=full),
        capacity_text(result.capacity, display, full=full),
        "\n".join(map(wrapped, _output(result, display))),
    ]
    if full:
        blocks += [
            dimensions_table(result.values, display),
            balance_table(result.values, display),
            pair_handbook_text(result, display, with_basis),
        ]
    marked = any("*" in block for block in blocks[1:4])
    key = ["* Rests on estimated data."] * marked
    if not full:
        key.append(f"--full lists all {len(checks)} checks, dimensions and handbook ratings.")
    blocks.append(" ".join(key))
    return paragraphs(blocks)


def _opening(result: CheckResult, display: Display) -> Iterator[str]:
    row, verdict = result.values, verdict_sentence(result)
    if result.passes:
        limit = plain_name(row["limiting_check"])
        verdict += f" Safety {row['safety']:.2f} (1 just passes), set by {limit}."
    doomed = [outcome for outcome in result.checks if outcome.failure]
    if doomed and all(each.estimated and each.family == "strength" for each in doomed):
        verdict += " That rests on estimated data, which a test could overturn."
    yield verdict
    yield from _of_the_tolerances(result, doomed)
    yield from result.near_misses.values()
    yield from _against_binding(result, display)
    yield f"{result.pair.name}: {pair_line(result.values, display)}"


def _of_the_tolerances(result: CheckResult, doomed: list[CheckOutcome]) -> Iterator[str]:
    """Whether only unlucky parts fail, and how many assemblies are in order."""
    middle = [result.nominal.get(each.name) for each in doomed]
    if middle and all(each and not each.failure for each in middle):
        yield "That takes parts toward the ends of their tolerances; nominal parts do not."
    missed = [o for o in result.checks if not o.passes and o.family in ("binding", "contact")]
    if missed and (share := 100 * result.values["assembly_yield"]) >= 1:
        amount = "Over 99" if share > 99 else f"About {share:.0f}"
        yield f"{amount} % of assemblies turn freely and keep the required contact ratio."


def _against_binding(result: CheckResult, display: Display) -> Iterator[str]:
    if all(outcome.passes for outcome in result.checks if outcome.family == "binding"):
        return
    distance = sizing.least_center_distance(result.pair.model, result.pair.pairs)
    if distance is None:
        yield "No center distance frees it: thin the teeth, or shorten the tips."
    elif distance > result.values["center_distance_mm"]:
        yield f"It turns freely at centers of {display.quantity(distance, 'mm')} or more."


def _that_matter(result: CheckResult) -> list[CheckOutcome]:
    """Every miss, worst first. Then the mesh, and of each kind of strength the weaker gear."""
    by_name = {each.name: each for each in result.checks}
    verdict = result.verdict
    ratios = zip(verdict.capacity_ratios[:, 0], verdict.safety_checks, strict=True)
    weakest: dict[str, CheckOutcome] = {}
    for _, check in sorted(ratios, key=lambda entry: entry[0]):
        if check.name in by_name:
            weakest.setdefault(check.kind, by_name[check.name])

    def tightest(*topics: Topic) -> Iterator[CheckOutcome]:
        for topic in topics:
            on_topic = (each for each in result.checks if each.topic == topic)
            yield from sorted(on_topic, key=lambda each: each.margin)[:1]

    others = [
        *tightest("backlash", "contact ratio"),
        *list(weakest.values())[:_STRENGTH_ROWS],
        *tightest("root", "heat", "hub"),
    ]
    return list(dict.fromkeys([*result.misses, *others]))[:MOST_ROWS]


def _left_out(result: CheckResult, shown: list[CheckOutcome]) -> Iterator[str]:
    if count := sum(not each.passes and each not in shown for each in result.checks):
        yield f"{count} more {'check is' if count == 1 else 'checks are'} missed."


def _output(result: CheckResult, display: Display) -> Iterator[str]:
    row = result.values
    yield (
        f"Output: {display.quantity(row['output_torque_nm'], 'N·m')} at "
        f"{display.quantity(row['output_speed_rpm'], 'rpm')}, "
        f"{100 * row['efficiency']:.1f} % efficient."
    )
    forces = (
        f"{display.quantity(force, 'N')} {way}"
        for way in ("tangential", "radial", "axial")
        if (force := row[f"{way}_force_n"])
    )
    yield f"On each shaft: {', '.join(forces)}."
    yield from shaft_sentences(result.verdict.rating, 0, display)
