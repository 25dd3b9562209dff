"""`synth design`."""

from typing import Any

import click

from synth.cli import options
from synth.designs.run import design


@click.command("design")
@click.argument("spec_path", metavar="SPEC")
@click.option("--out", metavar="DIR", help="Where to write.  [default: runs/<spec name>]")
@click.option(
    "--baseline",
    metavar="PAIR",
    help="Your current design: rate it under this spec, and say which designs beat it.",
)
@options.seed_option
@options.effort_option
@options.shared
def command(spec_path: str, out: str | None, as_json: bool, **given: Any) -> None:
    """Search for pairs or trains that meet the TOML file SPEC, and write a ranked Pareto front.

    SPEC may also be the run.json of an earlier run, to repeat it.
    """
    given |= {name: None for name in ("seed", "effort") if not options.given(name)}
    result = design(spec_path, out=out or True, progress=True, **given)
    more = {"out": str(result.folder), "designs": result.rows}
    shown = result.to_dict() | more if as_json else result.text()
    options.finish(shown, result.warnings, result.feasible)
