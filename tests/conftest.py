import pytest

from synth.search.engine import EFFORTS, Budget

BRIEF = Budget(survey=5000, refinement=10_000, generation=2500, nsga_generations=1)


@pytest.fixture
def brief_search(monkeypatch):
    """Make effort "quick" a twentieth of its size, for what must hold at any effort."""
    monkeypatch.setitem(EFFORTS, "quick", BRIEF)


@pytest.fixture
def no_workers(monkeypatch):
    """Tasks run in this process, which is quicker and lets `brief_search` reach them."""

    def here(_, function, tasks):
        return ((number, function(task)) for number, task in tasks)

    monkeypatch.setattr("synth.common.processes.Pool.as_finished", here)


@pytest.fixture
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path
