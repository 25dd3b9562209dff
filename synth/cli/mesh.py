"""`synth mesh`."""

from typing import Any

import click

from synth.cli import options
from synth.pairs.results import mesh, read_modulus


@click.command("mesh")
@click.argument("pair")
@options.checked_option(
    "--modulus",
    "MPA",
    read_modulus,
    "Young's modulus of each plastic gear, in place of the catalog's at running temperature.",
)
@options.shared
def command(pair: str, as_json: bool, **given: Any) -> None:
    """Deflection, load share, transmission error and tip relief of the pair in the file PAIR."""
    result = mesh(pair, **given)
    options.finish(result.to_dict() if as_json else result.text(), result.warnings, result.passes)
