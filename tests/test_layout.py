"""The rules of docs/architecture.md on who imports whom."""

import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import pyprops

ROOT = Path(__file__).parent.parent


def imports(folder):
    for path in (ROOT / folder).rglob("*.py"):
        for name in re.findall(r"^\s*(?:from|import) (?:cython\.cimports\.)?([\w.]+)", path.read_text("utf-8"), re.M):
            yield str(path.relative_to(ROOT)), name


def test_backends_know_no_solvers_and_no_api():
    allowed = ("pyprops.model", "pyprops.numerics", "pyprops.backends", "pyprops.errors")
    assert [
        each for each in imports("backends") if each[1].startswith("pyprops") and not each[1].startswith(allowed)
    ] == []


def test_the_core_reaches_backends_through_the_registry_only():
    assert [each for each in imports("pyprops") if each[1].startswith("pyprops.backends")] == []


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
