"""Options that several commands share, and the ways in which they print and end."""

from collections.abc import Callable, Iterable
from typing import Any, NoReturn

import click
from click.core import ParameterSource

from synth.common.numbers import BadValue
from synth.common.text import json_text
from synth.inputs.document import parse_settings

json_option = click.option(
    "--json", "as_json", is_flag=True, help="Print one JSON object, in SI, and nothing else."
)
set_option = click.option(
    "--set",
    "overrides",
    multiple=True,
    metavar="SECTION.KEY=VALUE",
    callback=lambda _context, _option, settings: parse_settings(settings),
    help="Override a key of the file. Repeatable.",
)
catalog_option = click.option(
    "--catalog",
    multiple=True,
    metavar="FILE",
    help="Your own materials and tooth forms. Repeatable.",
)
units_option = click.option(
    "--units",
    type=click.Choice(["si", "inch"], case_sensitive=False),
    default="si",
    show_default=True,
    help="Units for what people read; files for programs stay in SI.",
)
seed_option = click.option(
    "--seed",
    type=click.IntRange(0, 2**63),
    metavar="N",
    default=0,
    help="The same seed gives the same results.  [default: 0]",
)
jobs_option = click.option(
    "--jobs",
    type=click.IntRange(min=1),
    metavar="N",
    help="How many cores to use; the results are the same.  [default: all]",
)
effort_option = click.option(
    "--effort",
    type=click.Choice(["quick", "normal", "thorough"], case_sensitive=False),
    default="normal",
    show_default=True,
    help="How long to search.",
)


def shared(command: Callable[..., None]) -> Callable[..., None]:
    """Adds --json, and --set, --catalog and --units under their names in the Python API."""
    return json_option(set_option(catalog_option(units_option(command))))


def checked_option(
    flag: str, metavar: str, read: Callable[[str], object], text: str
) -> Callable[[Any], Any]:
    """The API reads the text again. It is tried here so that an error names the flag."""

    def check(_context: click.Context, _option: click.Parameter, raw: str | None) -> str | None:
        try:
            if raw is not None:
                read(raw)
        except BadValue as error:
            raise click.BadParameter(f"{raw!r:.60}: {error}") from None
        return raw

    return click.option(flag, metavar=metavar, callback=check, help=text)


def given(name: str) -> bool:
    """Whether the user set this option, so that it stands against a record's."""
    return click.get_current_context().get_parameter_source(name) != ParameterSource.DEFAULT


def finish(
    result: dict[str, Any] | str, warnings: Iterable[str] = (), passes: bool = True, alarm: str = ""
) -> NoReturn:
    """Print the text or the JSON object, then the warnings, and last what nobody may overlook."""
    click.echo(result if isinstance(result, str) else json_text(result).rstrip())
    for warning in warnings:
        click.echo(f"Warning: {warning}", err=True)
    if alarm:
        click.secho(alarm, err=True, fg="red", bold=True)
    raise SystemExit(0 if passes else 1)
