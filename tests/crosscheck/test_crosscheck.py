import numpy as np
from pyprops.backends.helmholtz import library
from pyprops.crosscheck import live
from pyprops.crosscheck.comparison import Subject, compare

from pyprops.api import registry

SUBJECT = Subject("kind", "source", "fluid", "T")


def test_statistics_and_refusals():
    result = compare(SUBJECT, "D", [1.01, 1.96, np.inf, 4], [1, 2, 3, np.nan], 0.015, {"T": [1, 2, 3, 4]})
    assert np.allclose([result.aard, result.bias, result.maximum], [0.015, -0.005, 0.02])
    assert (result.where, result.refused_ours, result.refused_reference) == ("T=2", 1, 1)
    assert (result.points, result.beyond, result.verdict) == (4, 2, "FAIL")


def test_one_coefficient_off_by_a_millionth_fails_and_names_the_fluid(run_cli, monkeypatch):
    assert run_cli("crosscheck", "--fluid", "CO2", "--model", "HEOS", "--points", 100)[0] == 0
    data = library.read("CarbonDioxide")
    data["residual"][0]["n"][3] *= 1 + 1e-6
    monkeypatch.setitem(library._loaded, "CarbonDioxide", library.build(data))
    registry.requests.clear()
    try:
        code, out, _ = run_cli("crosscheck", "--fluid", "CO2", "--model", "HEOS", "--points", 100)
    finally:
        registry.requests.clear()
    assert code == 1
    assert "CarbonDioxide" in out.partition("FAILED for")[2]


def test_without_coolprop_the_rest_runs(run_cli, monkeypatch):
    monkeypatch.setattr(live, "coolprop", lambda: None)
    code, out, _ = run_cli("crosscheck", "--fluid", "Water", "--model", "HEOS", "--points", 100)
    assert code == 0
    assert "CoolProp is not installed" in out


def test_the_benchmark_compares_equal_answers(run_cli):
    code, out, _ = run_cli("bench", "--only", "pure", "--points", 200, "--repeats", 1)
    assert code == 0
    assert "array (P,H)" in out
