"""The terminal text of `synth batch`."""

from collections.abc import Sequence

from synth.batches.run import Batch, Entry
from synth.common.display import Display, paragraphs, table, wrapped
from synth.common.words import counted, shortened
from synth.inputs.objectives import Objective, main_merits
from synth.pairs.check_names import plain_name
from synth.pairs.columns import Row
from synth.trains.check_screen import box_text, limit_name

SHOWN = 20  # of the designs, and of the faults


def batch_text(batch: Batch, display: Display) -> str:
    designed = [entry for entry in batch.entries if entry.status == "ok"]
    designs = _designs(batch, designed[:SHOWN], display) + _more(len(designed)) if designed else ""
    remarks = remarks_text([entry for entry in batch.entries if entry.message])
    return paragraphs([counts_line(batch), designs, remarks])


def plan_text(batch: Batch, most: int) -> str:
    invalid = [entry for entry in batch.entries if entry.status == "invalid"]
    return f"{counts_line(batch)}\n{remarks_text(invalid, most)}".strip()


def counts_line(batch: Batch) -> str:
    counts = batch.counts
    words = {None: "to design", "error": "with an error"}
    parts = (
        f"{counts[status]:,} {words.get(status, status)}"
        for status in (None, "ok", "infeasible", "invalid", "error")
        if counts[status]
    )
    reused = sum(entry.reused for entry in batch.entries)
    earlier = f" ({reused:,} kept from an earlier run)" if reused else ""
    return f"{counted(len(batch.entries), 'row')}: {', '.join(parts)}{earlier}"


def remarks_text(entries: list[Entry], most: int = SHOWN) -> str:
    """The rows' messages, faults before the cautions of rows that are ok."""
    shown = sorted(entries, key=lambda entry: entry.status == "ok")[:most]
    return "\n".join(map(_remark, shown)) + _more(len(entries), most)


def _remark(entry: Entry) -> str:
    # The message of an invalid row names its place already.
    place = "" if entry.status == "invalid" else f"row {entry.row.line.number}: "
    return wrapped(f"{entry.row.id or '(no id)':.40}: {entry.status}, {place}{entry.message}")


def _more(total: int, most: int = SHOWN) -> str:
    return f"\n... and {total - most:,} more" if total > most else ""


def _designs(batch: Batch, entries: list[Entry], display: Display) -> str:
    """A table of the pairs, and one of the trains."""
    merits = main_merits([o for e in entries for o in batch.specs.spec(e.row).choices.objectives])
    pairs: list[tuple[str, Row]] = []
    trains: list[tuple[str, Row]] = []
    for entry in entries:
        best = batch.best(entry)
        assert best is not None
        (trains if "stage_count" in best else pairs).append((shortened(entry.row.id, 18), best))
    tables = [
        _pairs(pairs, merits, display) if pairs else "",
        _trains(trains, display) if trains else "",
    ]
    estimated = any(best["estimated_checks"] for _, best in pairs + trains)
    return paragraphs(tables) + "\n* rests on estimated material data" * estimated


def _pairs(named: list[tuple[str, Row]], merits: Sequence[Objective], display: Display) -> str:
    pitch, headings = display.pitch_heading, [merit.name.capitalize() for merit in merits]
    lines = [
        ["Id", "Teeth", pitch[0], "Pinion/gear", "Face", *headings, "Limited by"],
        ["", "", pitch[1], "", display.unit("mm"), display.unit("cm³"), "USD", "", ""],
    ]
    for name, best in named:
        teeth = "{pinion_teeth}/{gear_teeth}".format(**best)
        materials = "{pinion_material:.13}/{gear_material:.13}".format(**best)
        materials += "*" * bool(best["estimated_checks"])
        module, face = display.pitch_cell(best["module_mm"]), display.face(best["face_width_mm"])
        numbers = (display.number(best[merit.column], merit.unit) for merit in merits)
        limit = plain_name(best["limiting_check"])
        lines.append([name, teeth, module, materials, face, *numbers, limit])
    return table(lines, "<>><>>>><")


def _trains(named: list[tuple[str, Row]], display: Display) -> str:
    lines = [
        ["Id", "Stages", "Ratio", "Box", "Cost", "Safety", "Limited by"],
        ["", "", "", display.unit("mm"), "USD", "", ""],
    ]
    for name, best in named:
        numbers = (display.number(best[key]) for key in ("cost_usd", "safety"))
        limit = limit_name(best["limiting_check"]) + "*" * bool(best["estimated_checks"])
        count, ratio = str(best["stage_count"]), f"{best['ratio']:.4g}"
        lines.append([name, count, ratio, box_text(best, display), *numbers, limit])
    return table(lines, "<>>>>><")
