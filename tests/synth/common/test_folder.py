"""Results are replaced as a whole, and nobody else's file is lost."""

import json
from pathlib import Path

import pytest

from synth import InputError
from synth.common.folder import ResultFolder
from synth.inputs.toml_writer import to_toml
from tests.samples import SPEC, run

OLD = {"designs/001.toml": "old 1", "designs/002.toml": "old 2", "front.csv": "old front"}
NEW = {"designs/001.toml": "new 1", "front.csv": "new front", "run.json": "new run"}


def contents(folder):
    files = (p for p in folder.rglob("*") if p.is_file() and p.name != ".synth-design.json")
    found = {path.relative_to(folder).as_posix(): path.read_text("utf-8") for path in files}
    return {name: text for name, text in found.items() if not name.startswith("design-rescued")}


@pytest.fixture
def folder(tmp_path):
    ResultFolder(tmp_path / "run", "design").save(OLD)
    return tmp_path / "run"


def test_stale_files_go(folder):
    assert ResultFolder(folder, "design").save(NEW) == []
    assert contents(folder) == NEW
    ResultFolder(folder, "design").save({"front.csv": ""})
    assert not (folder / "designs").exists()


def test_foreign_files_stay(folder):
    foreign = {"notes.txt": "mine", "designs/003.toml": "mine too"}
    for name, text in foreign.items():
        (folder / name).write_text(text)
    ResultFolder(folder, "design").save({"front.csv": ""})
    assert contents(folder) == foreign | {"front.csv": ""}


def test_another_commands_results_stay(folder):
    ResultFolder(folder, "export").save({"pinion.dxf": "outline"})
    ResultFolder(folder, "design").save(NEW)
    assert (folder / "pinion.dxf").read_text() == "outline"


@pytest.mark.parametrize("name", ["001", "002"])
def test_an_edited_result_is_kept_under_a_new_name(folder, name):
    (folder / f"designs/{name}.toml").write_text("edited")
    (warning,) = ResultFolder(folder, "design").save(NEW)
    assert f"{name}.edited-1.toml" in warning
    ResultFolder(folder, "design").save(NEW)
    assert contents(folder) == NEW | {f"designs/{name}.edited-1.toml": "edited"}


def test_a_foreign_file_in_the_way_stops_everything(folder):
    (folder / "run.json").write_text("mine")
    with pytest.raises(InputError, match=r"run\.json is in the way"):
        ResultFolder(folder, "design").save(NEW)
    assert contents(folder) == OLD | {"run.json": "mine"}
    assert contents(folder / "design-rescued-1") == NEW


@pytest.mark.parametrize("error", [OSError(28, "No space left on device"), KeyboardInterrupt()])
@pytest.mark.parametrize("failing_move", range(7))
def test_a_failure_at_any_step_leaves_the_earlier_results(folder, monkeypatch, failing_move, error):
    move, moves = Path.replace, iter(range(100))

    def failing(source, target):
        if next(moves) == failing_move:
            raise error
        return move(source, target)

    monkeypatch.setattr(Path, "replace", failing)
    with pytest.raises(type(error)):
        ResultFolder(folder, "design").save(NEW)
    assert contents(folder) == OLD
    assert ResultFolder(folder, "design").save(NEW) == []
    assert contents(folder) == NEW


def test_a_damaged_record_deletes_nothing(folder):
    (folder / ".synth-design.json").write_text("{")
    with pytest.raises(InputError, match="in the way"):
        ResultFolder(folder, "design").save(NEW)
    assert contents(folder) == OLD


def test_a_record_cannot_name_files_outside_its_folder(folder):
    outside = folder.parent / "outside.txt"
    outside.write_text(OLD["front.csv"])
    record = folder / ".synth-design.json"
    files = json.loads(record.read_text())["files"]
    files |= dict.fromkeys(["../outside.txt", str(outside), "", "."], files["front.csv"])
    record.write_text(json.dumps({"files": files}))
    ResultFolder(folder, "design").save(NEW)
    assert outside.exists()
    assert contents(folder) == NEW


def test_design_replaces_its_earlier_run(in_empty_folder, brief_search):
    Path("feed.toml").write_text(to_toml(SPEC))
    folder = Path("runs/feed")

    def design(*settings):
        options = [part for setting in settings for part in ("--set", setting)]
        return run("design", "feed.toml", "--effort", "quick", *options).exit_code

    assert design() == 0
    (folder / "designs" / "chosen.toml").write_text("mine")
    assert design("designs=2") == 0
    before = contents(folder)
    assert {n for n in before if n.startswith("designs/")} == {
        f"designs/{name}.toml" for name in ("001", "002", "chosen")
    }
    assert design("power=lots") == 2
    assert contents(folder) == before
    assert run("design", "feed.toml", "--out", "feed.toml").exit_code == 2


def test_finished_work_is_rescued_from_a_folder_that_cannot_be_made(tmp_path, monkeypatch):
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    (tmp_path / "file").write_text("mine")
    with pytest.raises(InputError, match="The new results are in"):
        ResultFolder(tmp_path / "file" / "run", "design").save(NEW)
    assert contents(tmp_path / "design-rescued-1") == NEW


def test_a_shared_folder_keeps_earlier_results_of_other_names(tmp_path):
    for name, text in [("a.toml", "1"), ("b.toml", "2"), ("a.toml", "3")]:
        with ResultFolder(tmp_path, "design", [name], shared=True) as folder:
            assert folder.save({name: text}) == []
    assert contents(tmp_path) == {"a.toml": "3", "b.toml": "2"}
