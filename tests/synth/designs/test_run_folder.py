"""The files that a design run saves."""

import os
import subprocess
import sys

import pytest

import synth
from synth.inputs.toml_writer import to_toml
from tests.conftest import BRIEF
from tests.synth.design_runs import SPEC, at, front, page_data


def test_save_writes_the_report_in_the_units_asked_for(tmp_path):
    front().save(tmp_path, units="inch")
    data = page_data((tmp_path / "report.html").read_text(encoding="utf-8"))
    assert data["fields"]["size_cm3"]["unit"] == "in³"
    size = at(data["groups"][0]["values"]["size_cm3"], 0)
    assert size == pytest.approx(front().rows[0]["size_cm3"] / 16.387064)
    assert data["groups"][0]["climate"]["ambients"] == [14, 50, 86, 122, 158]
    assert (tmp_path / "front.csv").read_bytes() == front().files()["front.csv"].encode()
    with pytest.raises(synth.InputError, match="accepted: si, inch"):
        front().save(tmp_path, units="feet")


def test_another_process_writes_the_same_bytes(tmp_path):
    (tmp_path / "spec.toml").write_text(to_toml(SPEC))
    brief = f"from synth.search.engine import *; EFFORTS['quick'] = {BRIEF}"
    program = f"{brief}; from synth.cli import main; main()"
    command = [sys.executable, "-c", program, "design", "spec.toml", "--effort", "quick"]
    environment = os.environ | {"PYTHONHASHSEED": "7"}
    subprocess.run(command, cwd=tmp_path, env=environment, check=True, capture_output=True)
    for name, text in front().files().items():
        assert (tmp_path / "runs/spec" / name).read_bytes() == text.encode(), name
