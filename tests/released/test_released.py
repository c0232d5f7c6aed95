"""Programs and files made for any recorded release keep working."""

import json
import pickle
import runpy
from pathlib import Path

import pytest
from pyprops.crosscheck import load_report
from pytest import approx

import pyprops as pp

HERE = Path(__file__).parent
RECORD = runpy.run_path(str(HERE / "record.py"))
POSITIONAL = ("POSITIONAL_ONLY", "POSITIONAL_OR_KEYWORD")


def releases_with(name):
    return pytest.mark.parametrize(
        "release", sorted(path.parent for path in HERE.glob(f"*/{name}")), ids=lambda path: path.name
    )


each_release = releases_with("surface.json")


def read(release, name):
    return json.loads((release / name).read_text("utf-8"))


def takes_every_call(old, new):
    """Whether each call that the old parameters took means the same to the new."""
    if old is None or old[:1] == [["arguments", "VAR_POSITIONAL", None]]:  # the latter only ever raised
        return True
    kept = []
    for k, (name, kind, default) in enumerate(old):
        twins = (new or [])[k : k + 1] if kind in POSITIONAL else [each for each in new or [] if each[0] == name]
        if not twins or (default is not None and twins[0][2] != default):
            return False
        same_use = twins[0][1] == kind or (twins[0][1] == POSITIONAL[1] and "VAR" not in kind)
        if not same_use or (kind != POSITIONAL[0] and twins[0][0] != name):
            return False
        kept.append(twins[0])
    return all(each[2] is not None or "VAR" in each[1] for each in new or [] if each not in kept)


def breaks(old, new):
    for name, before in old.items():
        now = new.get(name)
        if isinstance(before, int) or now is None:
            sound = now == before
        else:
            sound = takes_every_call(before["parameters"], now["parameters"])
            sound = sound and set(before.get("bases", ())) <= set(now.get("bases", ()))
        if not sound:
            yield name


@each_release
def test_names_and_signatures(release):
    old, new = read(release, "surface.json"), RECORD["names"]()
    assert [(module, name) for module in new if module in old for name in breaks(old[module], new[module])] == []
    assert set(old) - {"flags", "keys"} <= set(new)


@pytest.mark.parametrize(
    "changed",
    [lambda a: 0, lambda a, c=1: 0, lambda a, b=2: 0, lambda a, b: 0, lambda a, *, b=1: 0, lambda a, b=1, *, c: 0],
)
def test_a_changed_signature_is_noticed(changed):
    old = RECORD["parameters"](lambda a, b=1: 0)
    assert takes_every_call(old, RECORD["parameters"](lambda a, b=1, c=2: 0))
    assert not takes_every_call(old, RECORD["parameters"](changed))


@each_release
def test_flags_keys_and_fluids(release):
    old, flags, keys = read(release, "surface.json"), RECORD["flags"](), RECORD["keys"]()
    for command, options in old["flags"].items():
        for flag, before in options.items():
            now = flags[command][flag]
            assert now["choices"] is None or set(before["choices"]) <= set(now["choices"])
        assert [flag for flag, now in flags[command].items() if now["required"] > (flag in options)] == []
    assert set(old["keys"].pop("fluids")) <= set(keys["fluids"])
    assert old["keys"] == {name: keys[name] for name in old["keys"]}


@each_release
def test_stored_states(release):
    for state, fractions, values in pickle.loads((release / "states.pickle").read_bytes()):
        assert state.get_mole_fractions() == approx(fractions)
        # A mixture with one component left is now that fluid, whose gas constant differs in the sixth digit.
        assert {name: getattr(state, name)() for name in values} == approx(values, rel=1e-4 if 0 in fractions else 1e-9)


@each_release
def test_a_stored_fluid_file_keeps_its_names(release):
    data = read(release, "fluid.json")
    assert pp.load_fluid(release / "fluid.json") == data["name"]
    for name in (data["name"], *data["aliases"]):
        assert pp.AbstractState("HEOS", name).name() == data["name"]
        assert pp.PropsSI("V", "T", 280, "Q", 0, name) == approx(pp.PropsSI("V", "T", 280, "Q", 0, "R32"))


@each_release
def test_stored_json_has_the_form_that_is_written_today(release):
    state, table = (json.loads(RECORD["printed"](command)) for command in RECORD["PRINTED"].values())
    old = read(release, "state.json")
    for name, before in old.pop("properties").items():
        assert state["properties"][name] == before | {"value": approx(before["value"], rel=1e-8)}
    assert old.items() <= state.items()
    old = read(release, "table.json")
    assert table == old | {"rows": [approx(row) for row in old["rows"]]}


@each_release
def test_a_stored_report(release):
    report, old = load_report(release / "report.json"), read(release, "report.json")
    assert [each.maximum for each in report.comparisons] == [each["maximum"] for each in old["comparisons"]]
    assert not report.passed and "IF97::Water" in report.as_text()


@releases_with("liquid.json")
def test_a_stored_liquid(release):
    name, values = pp.load_fluid(release / "liquid.json"), read(release, "liquid_values.json")
    assert {key: pp.PropsSI(key, "T", 350, "P", 2e5, name) for key in values} == approx(values, rel=1e-12)


@releases_with("functions.pickle")
def test_stored_functions_keep_their_settings(release):
    for function, inputs, result in pickle.loads((release / "functions.pickle").read_bytes()):
        assert function(*inputs) == approx(result, rel=1e-9)
