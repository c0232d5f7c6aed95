import csv
import io
import json
import subprocess
import sys

import pytest
from pytest import approx

from pyprops import PropsSI


def test_props_from_the_module():
    done = subprocess.run(
        [sys.executable, "-m", "pyprops", *"props D T 320 P 1e7 CO2".split()], capture_output=True, check=True
    )
    assert float(done.stdout) == approx(PropsSI("D", "T", 320, "P", 1e7, "CO2"), rel=1e-13)


def test_state(run_cli):
    found = json.loads(run_cli(*"state P 1e5 Q 0.5 Water --format json".split())[1])
    assert (found["version"], found["phase"]) == (1, "twophase")
    assert found["properties"]["T"] == {"value": approx(372.756, abs=1e-3), "unit": "K"}
    assert "Cpmass" not in found["properties"]
    assert "J/kg/K" in run_cli(*"state T 300 P 1e5 Water".split())[1]


def test_tables(run_cli):
    code, out, err = run_cli(*"table CO2 P=1e5:1e7:3:log T=200,300 --outputs D --format csv".split())
    header, *rows = csv.reader(io.StringIO(out))
    assert (code, header, len(rows)) == (0, ["P [Pa]", "T [K]", "Dmass [kg/m^3]"], 6)
    assert float(rows[5][2]) == PropsSI("D", "T", [300], "P", 1e7, "CO2")[0]
    assert rows[4][2] == "" and "2 cells have no value" in err
    found = json.loads(run_cli(*"table Water T=300,400 --saturation --outputs P,H --format json".split())[1])
    assert [column["name"] for column in found["columns"]] == ["T", "P", "Hmass_liquid", "Hmass_vapour"]
    assert found["rows"][1][3] == PropsSI("H", "T", 400, "Q", 1, "Water")


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("props D T -1e2 P 1e5 CO2", "above zero"),
        ("props D T 300 CO2", "give two different inputs"),
        ("state T 300 P 1e5 Watr", "did you mean"),
        ("table CO2 T=1:2", "is not KEY="),
        ("table CO2 T=300", "two inputs"),
        ("table CO2 T=300:400:9999 P=1:2:9999", "at most"),
        ("crosscheck --fluid nothing", "Unknown fluid"),
    ],
)
def test_bad_input(line, words, run_cli):
    code, out, err = run_cli(*line.split())
    assert (code, out) == (2, "")
    assert words in err


def test_fluids(run_cli):
    assert "Span and Wagner" in run_cli("fluids")[1]
    assert "7732-18-5" in run_cli("fluids", "h2o")[1]
