"""The layout: each folder uses only those before it, there is no cycle, and the tests mirror it."""

import ast
from graphlib import TopologicalSorter
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
LAYERS = """
    catalogs
    constraints.arrays constraints.equations constraints.geometry constraints.loaded_mesh
    constraints.model constraints.handbook constraints.checks constraints.proportions
    constraints.sizing
    synth.common synth.tables synth.inputs synth.datasheets synth.handbook synth.pairs
    synth.search synth.pages synth.parts synth.trains synth.designs synth.studies synth.batches
    synth.fits synth.cli synth.__main__
""".split()  # noqa: SIM905
FILES = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): path
    for package in ("catalogs", "constraints", "synth")
    for path in (ROOT / package).rglob("*.py")
}


def imported_by(module):
    """Also inside functions, and those only for type checking."""
    found = set()
    for node in ast.walk(ast.parse(FILES[module].read_text("utf-8"))):
        if isinstance(node, ast.Import):
            found |= {alias.name for alias in node.names}
        elif isinstance(node, ast.ImportFrom):
            names = (f"{node.module}.{alias.name}" for alias in node.names)
            found |= {name if name in FILES else node.module for name in names}
    return found


@pytest.fixture(scope="module")
def imports():
    """The two top modules only export, and lazily."""
    return {module: imported_by(module) for module in FILES.keys() - {"synth", "constraints"}}


def layer(module):
    (found,) = (i for i, name in enumerate(LAYERS) if f"{module}.".startswith(f"{name}."))
    return found


def test_no_folder_imports_from_a_later_one(imports):
    upward = [
        (module, used)
        for module, all_used in imports.items()
        for used in all_used & imports.keys()
        if layer(used) > layer(module)
    ]
    assert not upward


def test_no_modules_import_each_other(imports):
    graph = {module: used & imports.keys() for module, used in imports.items()}
    assert len(list(TopologicalSorter(graph).static_order())) == len(graph)


def test_the_model_knows_no_files_no_screen_and_no_optimizer(imports):
    model = (used for module, used in imports.items() if module.startswith("constraints"))
    packages = {name.partition(".")[0] for used in model for name in used}
    assert not packages & {"click", "os", "pathlib", "pandas", "pymoo", "sys"}


def test_each_package_and_each_folder_of_synth_has_a_folder_of_tests():
    folders = {path.parent.relative_to(ROOT) for path in FILES.values()}
    wanted = [each for each in folders if each.parent in (Path(), Path("synth"))]
    assert [each for each in wanted if not any((ROOT / "tests" / each).glob("test_*.py"))] == []
