"""`synth fit`."""

from typing import Any

import click

from synth.cli import options
from synth.fits.result import fit, output_paths


@click.command("fit")
@click.argument("tests")
@click.option("--pair", required=True, metavar="PAIR", help="The pair file of the tested gears.")
@click.option("--name", required=True, metavar="NAME", help="The id of the new material.")
@click.option("--out", required=True, metavar="FILE", help="The catalog file to write.")
@click.option(
    "--base",
    metavar="MATERIAL",
    help="Where all other values come from.  [default: the tested gear's material]",
)
@click.option(
    "--tested",
    type=click.Choice(["gear", "pinion"], case_sensitive=False),
    default="gear",
    show_default=True,
    help="Which of the two the table is about.",
)
@click.option("--sheet", metavar="NAME", help="The sheet of a workbook.")
@options.shared
def command(tests: str, pair: str, out: str, as_json: bool, **given: Any) -> None:
    """Fit a material to the gear tests in TESTS, a CSV or xlsx table with one row for each gear.

    \b
    torque [N*m],speed [rpm],cycles,failed
    3.0,600,412000,yes
    1.8,600,10000000,no

    Torque and speed are those of the driving shaft, and cycles those of the tested gear. Optional
    columns: temperature (ambient), root_temperature (measured) and wear (mean depth).
    """
    catalog, plot = output_paths(out)
    result = fit(tests, pair, out=out, **given)
    written = {"out": str(catalog), "plot": str(plot)}
    options.finish(result.to_dict() | written if as_json else result.text(), result.warnings)
