"""The one error that bad input raises, and the words for an error of the system."""

from collections.abc import Collection, Iterator
from contextlib import contextmanager


class InputError(ValueError):
    """Input that cannot be used. The message names the file, the key, the value and the fix."""

    def __init__(self, message: str, key: str | None = None) -> None:
        # Messages quote users' text, which must not steer a terminal.
        super().__init__(
            "".join(c if c.isprintable() or c == "\n" else repr(c)[1:-1] for c in message)
        )
        self.key = key  # "section.key", where one key is at fault


@contextmanager
def retold(
    caught: type[ValueError], start: str = "", kind: type[ValueError] = InputError
) -> Iterator[None]:
    """Raise a `caught` error again as a `kind`, after words that say where it arose."""
    try:
        yield
    except caught as error:
        raise kind(f"{start}{error}") from None


def os_problem(error: OSError) -> str:
    where = f"{error.filename}: " if error.filename else ""
    return f"{where}{error.strerror or error}"


def one_of(name: str, value: object, choices: Collection[str]) -> str:
    """An option that is a word, in any letter case."""
    if not isinstance(value, str) or value.casefold() not in choices:
        raise InputError(f"{name} = {value!r:.60}: accepted: {', '.join(choices)}", name)
    return value.casefold()


def install_hint(extra: str) -> str:
    """From the folder, as no index has the package; in the only quotes that cmd.exe knows."""
    return f'in the gearsynth source folder, run python -m pip install ".[{extra}]"'
