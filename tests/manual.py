"""Runs the manual. `python -m tests.manual --write [PAGE ...]` renews the screens that it shows.

Each page starts in an empty folder, and its blocks run in order:

    ```toml feed.toml    is saved under that name
    ```console           each "$ synth ..." is run, and must print what stands under it; "..." skips
    ```sh                each "synth ..." must have only options that exist
    ```python            is run, with brief searches, as it shows no screen
"""

import argparse
import contextlib
import re
import shlex
import tempfile
from difflib import SequenceMatcher
from pathlib import Path
from unittest.mock import patch

import click

from synth.cli import main
from synth.search.engine import EFFORTS
from tests.conftest import BRIEF
from tests.samples import run

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"^```(\w*) ?(\S*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
GAP = "..."


def renewed(page):
    """The page as it reads with today's output. Call it in an empty folder."""
    names = {}

    def renew(block):
        language, file, body = block.groups()
        if file:
            Path(file).write_text(body, "utf-8")
        elif language == "console":
            return f"```console\n{_session(body)}```"
        elif language == "sh":
            for line in body.replace("\\\n", " ").splitlines():
                for command in line.split("&&"):
                    _parse(shlex.split(command, comments=True))
        elif language == "python":
            with patch.dict(EFFORTS, quick=BRIEF):
                exec(body, names)
        return block[0]

    return BLOCK.sub(renew, page.read_text("utf-8"))


def _parse(words):
    if words[:1] == ["synth"]:
        command = main.get_command(click.Context(main), words[1])
        assert command, f"no such command: {shlex.join(words)}"
        while isinstance(command, click.Group):
            words = words[1:]
            command = command.commands[words[1]]
        command.make_parser(click.Context(command)).parse_args(words[2:])


def _session(body):
    lines = []
    for typed, shown in re.findall(r"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", body, re.MULTILINE):
        program, *words = shlex.split(typed.replace("\\\n", " "), comments=True)
        assert program == "synth", typed
        result = run(*words)
        assert result.exit_code in (0, 1), f"{typed}\n{result.output}"
        printed = [line.rstrip() for line in result.stdout.replace("\\", "/").splitlines()]
        lines += [f"$ {typed}", *(excerpt(printed, shown.splitlines()) if shown else ())]
    return "".join(f"{line}\n" for line in lines)


def excerpt(printed, shown):
    """The parts of `printed` that stand where `shown` has its parts, with the same gaps."""
    lines, position = [], 0
    for index, line in enumerate(shown):
        before, after = shown[index - 1 : index], shown[index + 1 : index + 2]
        if line == GAP:
            lines.append(GAP)
            continue
        if before == [GAP]:
            position = _most_like(line, printed, position)
        if after == [GAP]:
            end = _most_like(line, printed, position) + 1
            lines, position = lines + printed[position:end], end
        elif not after:
            lines += printed[position:]
    return lines


def _most_like(line, printed, start):
    """A row of a ranking keeps its rank."""

    def likeness(index):
        same_start = line.split()[:1] == printed[index].split()[:1]
        return same_start, SequenceMatcher(None, line, printed[index]).ratio()

    return max(range(start, len(printed)), key=likeness)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--write", action="store_true", required=True)
    parser.add_argument("pages", nargs="*", type=Path, default=PAGES)
    for page in [page.resolve() for page in parser.parse_args().pages]:
        with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
            page.write_text(renewed(page), "utf-8")
