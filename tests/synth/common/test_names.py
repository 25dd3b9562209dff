"""Folder names for users' ids."""

import random
import unicodedata
from pathlib import PureWindowsPath

import pytest

from synth.common.names import folder_names

UNSAFE = [
    *("../x", "..", ".", "/etc/x", "a/b", "a\\b", "C:x", "a:b", "a*", "x.", ".git", "-rf", "=1+1"),
    *("CON", "nul.txt", "com1", "LPT¹", "aux .c", "summary.csv", "Summary.XLSX", "ſummary.csv"),
    *("summary.edited-1.csv", ".synth-batch.json", "a\nb", "a\x00", "a\u202eb", "𠀀" * 300, "A~1"),
]


@pytest.mark.parametrize("id", ["feed", "Feed 2", "tür", "送り", "A-1.5_b (old)", "007", "console"])
def test_an_ordinary_id_names_its_folder(id):
    assert folder_names([id]) == {id: id}


@pytest.mark.parametrize("id", UNSAFE, ids=range(len(UNSAFE)))
def test_any_other_id_gets_a_plain_name(id):
    name = folder_names([id])[id]
    assert name != id
    assert name.replace("-", "").replace("~", "").isalnum()
    assert PureWindowsPath(name).parts == (name,)
    assert len(name.encode()) < 255


def test_no_two_ids_share_a_folder_on_a_file_system_that_ignores_case():
    rng = random.Random(0)
    ids = {"".join(rng.choices("aAsSßſıIiİéÉ/. ~", k=rng.randint(1, 3))) for _ in range(3000)}
    ids |= set(folder_names(ids).values())
    names = folder_names(ids).values()
    for fold in (str.lower, str.upper, str.casefold):
        assert len({unicodedata.normalize("NFD", fold(name)) for name in names}) == len(ids)
