"""`synth init`."""

import re
from pathlib import Path

import click

import synth
from synth.common.display import command_line, printable, table
from synth.common.errors import InputError
from synth.common.lock import naming

_PACKAGE = Path(synth.__file__).parent
_TEMPLATE = _PACKAGE / "inputs" / "template.toml"
# A checkout has them in runs/, from where the build copies them into the package.
_HOMES = (_PACKAGE / "examples", _PACKAGE.parent / "runs" / "examples")
_EXAMPLES = {
    path.stem if path.parent == home else path.parent.name: path
    for home in _HOMES
    for path in sorted(home.rglob("*.toml"))
}


@click.command("init", epilog=f"\b\nThe examples:\n{table([[name] for name in _EXAMPLES], '<', 2)}")
@click.argument("file", default="spec.toml")
@click.option("--example", metavar="NAME", help="Write this example in place of the template.")
@click.option("--force", is_flag=True, help="Overwrite FILE if it exists.")
def command(file: str, example: str | None, force: bool) -> None:
    """Write a commented spec to FILE (default: spec.toml). It runs as it is."""
    path, source = Path(file), _TEMPLATE if example is None else _example(example)
    text = source.read_text(encoding="utf-8")
    # An example comes with the tables that it names.
    tables = [each for each in source.parent.glob("*.csv") if each.name in text]
    copies = {path: source} | {path.parent / each.name: each for each in tables}
    if path.is_dir():
        raise InputError(f"{path} is a folder; name a file, such as {path / 'spec.toml'}")
    if blocking := [parent for parent in path.parents if parent.is_file()]:
        raise InputError(f"{blocking[0]} is a file, so it cannot hold {path.name}")
    if not force and (taken := [each for each in copies if each.exists() or each.is_symlink()]):
        raise InputError(f"{taken[0]} already exists; name another file, or add --force")
    for copy, original in copies.items():
        content = original.read_bytes()
        with naming(copy):
            copy.parent.mkdir(parents=True, exist_ok=True)
            copy.write_bytes(content)
    written = printable(" and ".join(map(str, copies)))
    click.echo(f"Wrote {written}. Edit it, then run: {_next_command(text, *copies)}")


def _example(name: str) -> Path:
    """By its name, or by a part that no other name has."""
    wanted = name.strip().casefold().removesuffix(".toml").replace("_", "-")
    found = [wanted] if wanted in _EXAMPLES else [each for each in _EXAMPLES if wanted in each]
    if len(found) != 1:
        raise InputError(f"--example {name!r:.60}: choose one of {', '.join(_EXAMPLES)}")
    return _EXAMPLES[found[0]]


def _next_command(text: str, spec: Path, *tables: Path) -> str:
    """The first that the file's comments name, with the units that they name."""
    named = re.search(r"`synth (\w+)", text)
    name = named[1] if named else "design"
    words: list[str | Path] = [spec]
    if name == "fit":
        out = spec.with_name("house-acetal.toml")
        words = [tables[0], "--pair", spec, "--name", out.stem, "--out", out]
    elif name == "batch":
        words = [tables[0], "--base", spec]
    return command_line(name, *words, *["--units", "inch"] * ("--units inch" in text))
