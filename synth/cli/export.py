"""`synth export`."""

from collections.abc import Callable
from typing import Any

import click

from synth.cli import options
from synth.parts.options import OPTIONS
from synth.trains.exporting import export


def _export_options(command: Callable[..., None]) -> Callable[..., None]:
    for name, option in reversed(OPTIONS.items()):
        command = options.checked_option(f"--{name.replace('_', '-')}", *option)(command)
    return command


@click.command("export")
@click.argument("pair")
@click.option("--out", metavar="DIR", required=True, help="Where to write.")
@click.option("--stage", type=int, metavar="N", help="Only this stage of a train, without solids.")
@_export_options
@options.shared
def command(pair: str, out: str, as_json: bool, **given: Any) -> None:
    """Write the drawing sheet, outlines, mold cavities and solids of the pair in the file PAIR.

    Lengths take a unit, as in "0.03 mm" or 0.001in. A pair that fails `synth check` is exported
    all the same, marked as failing, with exit status 1. A file with [gear] and no [pinion] gives
    that one gear, and needs no [duty]. A train file gives each compound gear as one solid, the
    assembly, the shafts' places, and a folder for each stage.
    """
    result = export(pair, out, **given)
    shown = result.to_dict() if as_json else result.text()
    options.finish(shown, result.warnings, result.passes, result.alarm())
