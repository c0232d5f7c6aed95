"""The rules of docs/architecture.md on who imports whom."""

import graphlib
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import pyprops

ROOT = Path(__file__).parent.parent


API = ("pyprops.api", "pyprops.constants", "pyprops.errors")
TOOLS = (
    "pyprops.files",
    "pyprops.fitting",
    "pyprops.kinetic",
    "pyprops.plots",
    "pyprops.plots.figures",
    "pyprops.tables",
)
MAY_IMPORT = {
    "backends": ("pyprops.backends", "pyprops.model", "pyprops.numerics", "pyprops.errors"),
    "compat": ("pyprops.compat", "pyprops.plots", *API),
    "crosscheck": ("pyprops.crosscheck", "pyprops.compat", *API, *TOOLS),
}
OUTER = ("pyprops.backends", "pyprops.compat", "pyprops.crosscheck", "pyprops.cli")


def imports(folder):
    """Each file with the modules that it names in an import statement or to import_module."""
    for path in (ROOT / folder).rglob("*.py"):
        text = path.read_text("utf-8")
        names = re.findall(r"^\s*(?:from|import) (?:cython\.cimports\.)?([\w.]+)", text, re.M)
        names += re.findall(r'import_module\(f?"([\w.]+)', text)
        for members in re.findall(r"^\s*from pyprops import (\([^)]*|.*)", text, re.M):
            names += [f"pyprops.{name}" for name in re.findall(r"\w+", members) if (ROOT / "pyprops" / name).is_dir()]
        for name in names:
            yield path.relative_to(ROOT).as_posix(), name


@pytest.mark.parametrize("folder", MAY_IMPORT)
def test_a_folder_imports_only_what_it_may(folder):
    inner = [each for each in imports(folder) if each[1].startswith("pyprops.")]
    assert inner and [each for each in inner if not each[1].startswith(MAY_IMPORT[folder])] == []


def test_the_core_reaches_backends_through_the_registry_and_knows_nothing_else_outside():
    outward = {each for each in imports("pyprops") if each[1].startswith(OUTER) and "/cli/" not in each[0]}
    assert outward == {("pyprops/api/registry.py", "pyprops.backends."), ("pyprops/__main__.py", "pyprops.cli")}


def test_the_command_line_reaches_no_backend_or_solver():
    allowed = (*API, *TOOLS, *OUTER[1:], "pyprops.version")
    inner = [each for each in imports("pyprops/cli") if each[1].startswith("pyprops.")]
    assert [each for each in inner if not each[1].startswith(allowed)] == []


def test_the_api_has_no_circle_of_imports():
    graph = {}
    for path in (ROOT / "pyprops" / "api").glob("*.py"):
        lines = re.findall(r"pyprops\.api(?:\.(\w+)| import (.*))", path.read_text("utf-8"))
        graph[path.stem] = set(re.findall(r"\w+", " ".join(map(" ".join, lines)))) - {path.stem}
    assert "records" in graph["state"]
    graphlib.TopologicalSorter(graph).prepare()  # raises for a circle


@pytest.mark.parametrize("folder", ["pyprops", "backends", "compat"])
def test_only_the_crosscheck_imports_coolprop(folder):
    assert [each for each in imports(folder) if each[1].startswith("CoolProp")] == []


def test_a_scalar_call_loads_no_large_library():
    code = "import sys, pyprops; pyprops.PropsSI('D', 'T', 300, 'P', 1e5, 'Water'); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout.split()
    assert "pyprops.flash.pure" in loaded
    assert not {"numpy", "scipy", "matplotlib", "CoolProp"} & set(loaded)


def test_the_public_names_exist():
    assert [name for name in pyprops.__all__ if not hasattr(pyprops, name)] == []


def test_sources_that_are_not_compiled_say_so(tmp_path):
    shutil.copytree(ROOT / "pyprops", tmp_path / "pyprops", ignore=shutil.ignore_patterns("*.so", "*.pyd"))
    done = subprocess.run([sys.executable, "-c", "import pyprops"], cwd=tmp_path, capture_output=True, text=True)
    assert "is not compiled" in done.stderr and "outside the clone" in done.stderr
