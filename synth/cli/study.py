"""`synth study`."""

from typing import Any

import click

from synth.cli import options
from synth.studies.result import study


@click.command("study")
@click.argument("spec_path", metavar="SPEC")
@click.option(
    "--vary",
    multiple=True,
    metavar="KEY=V1,V2,...",
    help='Sweep a key, as in "temperature_max=40,60,80 degC". Repeatable.',
)
@click.option("--out", metavar="DIR", help="Where to write.  [default: runs/<spec name>-study]")
@click.option("--all", "every", is_flag=True, help="Print every pairing, and every case in full.")
@options.jobs_option
@options.seed_option
@options.effort_option
@options.shared
def command(spec_path: str, out: str | None, every: bool, as_json: bool, **given: Any) -> None:
    """Search each material pairing for the TOML file SPEC, and say which wins and how firmly.

    SPEC may also be the study.json of an earlier study, to repeat it.
    """
    given |= {name: None for name in ("seed", "effort") if not options.given(name)}
    result = study(spec_path, out=out or True, progress=True, **given)
    more = {"out": str(result.folder), "rows": result.rows} if as_json else {}
    shown = result.to_dict() | more if as_json else result.text(every=every)
    options.finish(shown, result.warnings, result.feasible)
