"""`synth batch`."""

from typing import Any

import click

from synth.batches.result import batch
from synth.cli import options


@click.command("batch")
@click.argument("table_path", metavar="TABLE")
@click.option("--base", metavar="SPEC", help="A spec that fills in what a row leaves empty.")
@click.option("--out", metavar="DIR", help="Where to write.  [default: runs/<table name>]")
@options.jobs_option
@click.option("--scheduler", metavar="ADDRESS", help="Run the rows on this dask cluster.")
@click.option("--sheet", metavar="NAME", help="Which sheet, if a workbook has several tables.")
@click.option("--dry-run", is_flag=True, help="Check every row, but design and write nothing.")
@options.seed_option
@options.effort_option
@options.shared
def command(table_path: str, out: str | None, as_json: bool, **given: Any) -> None:
    """Design one drive for each row of TABLE, a CSV, TSV or xlsx file.

    Each header is `id`, a key of the spec with an optional unit, as in `power [W]`, or a note. The
    same command resumes a batch that was stopped, and redoes only the rows that have changed.
    """
    result = batch(table_path, out or None, progress=True, **given)
    # Its warnings came as they arose.
    options.finish(result.to_dict() if as_json else result.text(), passes=result.ok)
