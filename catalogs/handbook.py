"""The tables and chart readings of the handbook ratings."""

from typing import Any

from catalogs.datafiles import read_data


def handbook_table(path: str) -> dict[str, Any]:
    """One table of `data/handbook.toml`, by its dotted name."""
    table = read_data("handbook")
    for name in path.split("."):
        table = table[name]
    return table
