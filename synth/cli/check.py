"""`synth check`."""

from typing import Any

import click

from synth.cli import options
from synth.common.errors import InputError
from synth.inputs.toml_writer import to_toml
from synth.trains.results import CheckedTrain, check

_STAGE_HEADER = """\
# For rating. This file knows neither the hand of a helix nor the fit on a pin, so take drawings
# from the train: synth export TRAIN --stage {}
"""


@click.command("check")
@click.argument("pair")
@click.option(
    "--full", is_flag=True, help="List every check, the dimensions and the handbook ratings."
)
@click.option("--basis", is_flag=True, help="The same, with the source of each check and value.")
@click.option(
    "--stage", type=int, metavar="N", help="Print this stage of a train as a pair file instead."
)
@options.shared
def command(
    pair: str, full: bool, basis: bool, stage: int | None, as_json: bool, **given: Any
) -> None:
    """Rate the pair or the train in the TOML file PAIR against every constraint.

    Says whether it will bind or break, works but breaks a design rule, or passes, and gives the
    largest torque and the longest life. The exit status is 0 only if it passes.
    """
    result = check(pair, **given)
    if stage is not None:
        if not isinstance(result, CheckedTrain):
            raise InputError(f"--stage: {pair} holds a pair, not a train")
        click.echo(_STAGE_HEADER.format(stage) + to_toml(result.pair(stage)), nl=False)
        return
    shown = result.to_dict() if as_json else result.text(full=full, with_basis=basis)
    options.finish(shown, result.warnings, result.passes)
