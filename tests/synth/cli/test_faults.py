"""What every command does when its surroundings fail. Windows is simulated where it differs."""

import errno
import json
import os
import shlex
import subprocess
import sys
from pathlib import Path

import pytest
from click.testing import CliRunner

import synth
from synth.cli import main
from synth.cli.streams import _SpelledOut
from synth.common.display import command_line
from synth.common.folder import ResultFolder
from synth.inputs.toml_writer import to_toml
from tests.samples import PAIR, SPEC, changed, run

QUICK = ("--effort", "quick")
FIT = Path(__file__).parents[3] / "runs" / "examples" / "fit"
# A command, a result that people open, and the function that does its work.
WRITERS = {
    "design": (("spec.toml", *QUICK), "front.csv", "synth.designs.run.run_design"),
    "study": (("spec.toml", *QUICK), "study.csv", "synth.studies.result.run_study"),
    "export": (
        ("pair.toml", "--format", "json"),
        "drawing.json",
        "synth.trains.exporting.export_files",
    ),
    "batch": (
        ("drives.csv", "--base", "spec.toml", *QUICK),
        "summary.xlsx",
        "synth.batches.result._run",
    ),
    "fit": (
        (str(FIT / "tests.csv"), "--pair", str(FIT / "rig.toml"), "--name", "mine"),
        "mine.toml",
        "synth.fits.result.calibrate",
    ),
}
each_writer = pytest.mark.parametrize("command", WRITERS)


@pytest.fixture(autouse=True)
def inputs(in_empty_folder, brief_search, no_workers):
    few = {
        "search.pinion_materials": ["pom"],
        "search.gear_materials": ["pom"],
        "search.designs": 3,
        "search.modules": ["1 mm"],
    }
    Path("spec.toml").write_text(to_toml(changed(SPEC, few)))
    Path("pair.toml").write_text(to_toml(PAIR))
    Path("drives.csv").write_text("id,power [W]\na,1\nb,2\n")


def write(command, *more):
    out = "out/mine.toml" if command == "fit" else "out"
    return run(command, *WRITERS[command][0], "--out", out, *more)


def instead_of_work(monkeypatch, command, error):
    def work(*_, **__):
        raise error

    monkeypatch.setattr(WRITERS[command][2], work)


def open_in_excel(monkeypatch, path):
    """Windows then refuses to rename the file."""
    move = Path.replace

    def refusing(source, target):
        if source == Path(path):
            raise PermissionError(errno.EACCES, "It is being used by another process", str(source))
        return move(source, target)

    monkeypatch.setattr(Path, "replace", refusing)


@each_writer
def test_a_second_run_keeps_out_of_a_folder_in_use(command, monkeypatch):
    instead_of_work(monkeypatch, command, AssertionError("it began"))
    with ResultFolder("out", "design"):
        result = write(command)
    assert result.exit_code == 2
    assert "another run of `synth` is writing to out" in result.stderr
    assert not Path("out").exists()


@pytest.mark.parametrize(
    ("command", "denied"),
    [(each, "out") for each in WRITERS]
    + [(each, "out/designs") for each in WRITERS if each != "fit"],
)
def test_a_folder_that_denies_writes_is_named_before_the_work(command, denied, monkeypatch):
    ResultFolder("out", command).save({"designs/001.toml": ""})
    instead_of_work(monkeypatch, command, AssertionError("it began"))
    create = os.open

    def denying(path, flags, *more):
        if flags & os.O_CREAT and Path(path).parent == Path(denied):
            raise PermissionError(errno.EACCES, "Access is denied", path)
        return create(path, flags, *more)

    monkeypatch.setattr(os, "open", denying)
    result = write(command)
    assert result.exit_code == 2
    assert f"{Path(denied)}: cannot write it: Access is denied" in result.stderr


@each_writer
def test_a_result_that_is_open_is_named_before_the_work(command, monkeypatch):
    name = WRITERS[command][1]
    ResultFolder("out", command).save({name: "earlier"})
    instead_of_work(monkeypatch, command, AssertionError("it began"))
    open_in_excel(monkeypatch, f"out/{name}")
    result = write(command)
    assert result.exit_code == 2
    assert f"{name}: cannot write it" in result.stderr and "close it" in result.stderr


@each_writer
def test_work_is_rescued_if_a_result_is_opened_meanwhile(command, monkeypatch):
    name = WRITERS[command][1]
    ResultFolder("out", command).save({name: "earlier"})
    enter = ResultFolder.__enter__

    def opening(folder):
        enter(folder)
        open_in_excel(monkeypatch, f"out/{name}")
        return folder

    monkeypatch.setattr(ResultFolder, "__enter__", opening)
    result, rescued = write(command), Path("out", f"{command}-rescued-1")
    assert result.exit_code == 2
    assert f"The new results are in {rescued}" in result.stderr
    assert Path("out", name).read_text() == "earlier"
    assert (rescued / name).stat().st_size > 500
    assert command != "batch" or "2 of 2 rows are saved" in result.stderr


def test_a_batch_goes_on_past_a_row_whose_file_is_open(monkeypatch):
    write("batch")
    with monkeypatch.context() as patch:
        open_in_excel(patch, "out/a/front.csv")
        result = synth.batch("drives.csv", "out", base="spec.toml", effort="quick", seed=1)
    assert list(result.summary["status"]) == ["error", "ok"]
    assert "front.csv: cannot write it" in result.summary["message"][0]
    assert Path("out/a/batch-rescued-1/front.csv").is_file()
    assert write("batch", "--seed", "1").exit_code == 0


def test_on_a_full_disk_the_file_is_named_and_the_work_goes_to_the_temporary_folder(monkeypatch):
    write_bytes = Path.write_bytes

    def full(path, content):
        if path.parts[0] == "out":
            raise OSError(errno.ENOSPC, "No space left on device")
        return write_bytes(path, content)

    Path("temporary").mkdir()
    monkeypatch.setattr("tempfile.tempdir", "temporary")
    monkeypatch.setattr(Path, "write_bytes", full)
    result = write("export")
    assert f"{Path('out/drawing.json')}: cannot write it: No space left" in result.stderr
    assert Path("temporary/export-rescued-1/drawing.json").is_file()
    assert not Path("out").exists()


def test_results_pass_through_no_private_folder(monkeypatch):
    """On Windows a file keeps the permissions of the folder that it was made in."""
    modes, make = [], os.mkdir
    monkeypatch.setattr(os, "mkdir", lambda path, mode: (modes.append(mode), make(path, mode)))
    write("export")
    assert set(modes) == {0o777}


@pytest.mark.parametrize(
    ("read", "options"),
    [
        ("designs/003.toml", ("spec.toml", "--baseline", "./out/../out/designs/003.toml")),
        ("run.json", ("out/run.json",)),
    ],
)
def test_a_run_keeps_an_input_that_it_replaces(read, options):
    write("design")
    path = Path("out", read)
    before = path.read_bytes()
    result = run("design", *options, *QUICK, "--out", "out", "--set", "power=3 W")
    kept = path.with_stem(f"{path.stem}.input-1")
    assert kept.read_bytes() == before != path.read_bytes()
    assert f"kept as {kept.name}" in result.stderr


def test_a_loaded_spec_is_kept_too_but_not_by_a_run_that_repeats_it():
    write("design")

    run("design", "out/run.json", "--out", "again")
    spec = synth.load_spec("again/run.json")
    assert synth.design(spec, effort="quick").save("again") == []
    (warning,) = synth.design(spec, seed=1, effort="quick").save("again")
    assert "run.input-1.json" in warning


@each_writer
def test_ctrl_c_exits_with_130(command, monkeypatch):
    instead_of_work(monkeypatch, command, KeyboardInterrupt())
    result = write(command)
    assert (result.exit_code, result.stderr.splitlines()[-1][:8]) == (130, "Stopped.")


@pytest.mark.parametrize("words", [["--help"], ["materials", "pom"]])
def test_a_closed_pipe_exits_with_141_and_says_nothing(words):
    reader, writer = os.pipe()
    os.close(reader)
    with os.fdopen(writer) as pipe:
        done = subprocess.run(
            [sys.executable, "-m", "synth", *words], stdout=pipe, stderr=subprocess.PIPE
        )
    assert (done.returncode, done.stderr) == (141, b"")


@pytest.mark.parametrize("words", ["check pair.toml --basis", "mesh pair.toml", "materials pa66"])
def test_no_sign_is_lost_in_cp1252(words):
    narrow, wide = (CliRunner(name).invoke(main, words).stdout for name in ("cp1252", "utf-8"))
    assert narrow.count("?") == wide.count("?")
    assert narrow.count("-") == sum(map(wide.count, "-−⁻"))
    assert "\\u" not in narrow


@pytest.mark.parametrize(
    ("encoding", "expected"),
    [
        ("cp1252", "-40 °C, 10^-3, 10^10, cm³, sigma1 >= Delta, \\u6b6f"),
        ("ascii", "-40 degC, 10^-3, 10^10, cm^3, sigma1 >= Delta, \\u6b6f"),
    ],
)
def test_what_an_encoding_lacks_is_spelled_out(encoding, expected):
    with Path("log").open("w", encoding=encoding) as file:
        _SpelledOut(file).write("−40 °C, 10⁻³, 10¹⁰, cm³, σ₁ ≥ Δ, 歯")
    assert Path("log").read_text(encoding) == expected


@pytest.mark.skipif(os.name != "posix", reason="splits as a POSIX shell does")
@pytest.mark.parametrize("command", ["design", "study"])
def test_a_suggested_command_runs_as_it_is_printed(command):
    said = write(command, "--out", "-my $1 gear's").stdout.rpartition("Next: ")[2]
    assert run(*shlex.split(said)[1:]).exit_code == 0


def test_on_windows_a_path_gets_double_quotes_if_it_needs_any(monkeypatch):
    monkeypatch.setattr(sys, "platform", "win32")
    assert command_line("check", r"C:\runs\001.toml") == r"synth check C:\runs\001.toml"
    assert command_line("check", r"R&D\my gear.toml") == r'synth check "R&D\my gear.toml"'


@pytest.mark.parametrize("name", ["constraints", "catalogs"])
def test_a_users_module_with_our_name_is_passed_over_or_named(name):
    Path(f"{name}.py").write_text("raise SystemExit('it was run')")
    Path("script.py").write_text("import synth\nsynth.check('pair.toml')")
    command, script = (
        subprocess.run([sys.executable, *words], capture_output=True, text=True)
        for words in (["-m", "synth", "check", "pair.toml"], ["script.py"])
    )
    assert command.returncode == 0
    assert f"{name}.py hides gearsynth's own package" in script.stderr.splitlines()[-1]


@pytest.mark.skipif(not Path("/dev/fd").is_dir(), reason="a pipe has no path here")
@pytest.mark.parametrize(("command", "record"), [("design", "run.json"), ("study", "study.json")])
def test_a_record_from_a_pipe_keeps_its_seed_and_effort(command, record):
    write(command, "--seed", 7)
    reader, writer = os.pipe()
    with os.fdopen(writer, "wb") as pipe:
        pipe.write(Path("out", record).read_bytes())
    with os.fdopen(reader):
        again = json.loads(run(command, f"/dev/fd/{reader}", "--out", "again", "--json").stdout)
    assert (again["seed"], again["effort"]) == (7, "quick")
