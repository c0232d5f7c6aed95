"""Every public function and method tells `help` and an editor what it is and what it takes."""

import inspect
import runpy
from importlib import import_module
from pathlib import Path

import pytest

MODULES = runpy.run_path(str(Path(__file__).parent / "released" / "record.py"))["MODULES"]


def is_ours(member):
    owner = getattr(member, "__objclass__", member)
    return str(getattr(owner, "__module__", "")).startswith("pyprops")


def public(module):
    for name in module.__all__:
        value = getattr(module, name)
        if (inspect.isroutine(value) or inspect.isclass(value)) and is_ours(value):
            yield name, value
        if inspect.isclass(value):
            for key, member in inspect.getmembers(value):
                if isinstance(member, property):
                    member = member.fget
                if not key.startswith("_") and callable(member) and inspect.isroutine(member) and is_ours(member):
                    yield f"{name}.{key}", member


def has_signature(member):
    try:
        return "<object object" not in str(inspect.signature(member))
    except ValueError:
        return inspect.isclass(member) and issubclass(member, BaseException)


@pytest.mark.parametrize("module", MODULES)
def test_docstrings_and_signatures(module):
    members = dict(public(import_module(module)))
    written = {name: (inspect.getdoc(member) or "").removeprefix(f"{name}(") for name, member in members.items()}
    assert [name for name, text in written.items() if text != inspect.getdoc(members[name]) or not text] == []
    assert [name for name, member in members.items() if not has_signature(member)] == []


def test_the_methods_of_a_state_are_among_those_checked():
    members = dict(public(import_module("pyprops")))
    assert list(inspect.signature(members["AbstractState.update"]).parameters) == ["self", "pair", "value1", "value2"]
    assert "J/kg" in members["AbstractState.hmass"].__doc__
