import shlex
import shutil
from pathlib import Path

import pytest

import synth
from tests.samples import run

EXAMPLES = Path(__file__).parents[3] / "runs" / "examples"
NAMES = sorted(path.stem for path in EXAMPLES.glob("*.toml"))


@pytest.mark.parametrize("name", NAMES)
def test_each_example_is_listed_and_valid_where_it_is_written(in_empty_folder, name):
    assert name in run("init", "--help").stdout
    said = run("init", "my gears/spec.toml", "--example", name).stdout
    assert Path("my gears/spec.toml").read_bytes() == (EXAMPLES / f"{name}.toml").read_bytes()
    _, command, *words = shlex.split(said.partition("then run: ")[2].replace("\\", "/"))
    assert "my gears/spec.toml" in words
    if command == "batch":
        assert run(command, *words, "--dry-run").exit_code == 0
    else:
        assert synth.load_spec(words[0]).name == "spec"


def test_the_fit_example_comes_with_its_tests(in_empty_folder):
    said = run("init", "rig.toml", "--example", "fit").stdout
    assert run(*shlex.split(said.partition("then run: synth ")[2])).exit_code == 0
    assert Path("house-acetal.toml").is_file()


def test_an_unknown_example_lists_the_known_ones(in_empty_folder):
    result = run("init", "--example", "../template")
    assert result.exit_code == 2
    assert all(name in result.stderr for name in NAMES)


def test_an_examples_table_does_not_overwrite_the_users(in_empty_folder):
    Path("batch-drives.csv").write_text("mine")
    assert "batch-drives.csv already exists" in run("init", "--example", "batch").stderr
    assert [path.read_text() for path in Path().iterdir()] == ["mine"]


@pytest.mark.parametrize(
    ("original", "name", "command"),
    [
        ("material-study", "kitchen", "synth study spec.toml"),
        ("inch-fixed-centers", "retrofit", "synth design spec.toml --units inch"),
        ("office-drive", "inch-batch-study", "synth design spec.toml"),
    ],
)
def test_the_next_command_follows_from_the_content_and_not_the_name(
    in_empty_folder, monkeypatch, original, name, command
):
    renamed = Path(shutil.copy(EXAMPLES / f"{original}.toml", f"{name}.toml"))
    monkeypatch.setattr("synth.cli.init._EXAMPLES", {name: renamed})
    assert run("init", "--example", name).stdout.endswith(f"then run: {command}\n")
