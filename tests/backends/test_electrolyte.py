import numpy as np
import pytest
from pyprops.crosscheck.validation.suites import debye_huckel
from pytest import approx

import pyprops as pp
from pyprops import PropsSI

both_models = pytest.mark.parametrize("fluid", ["Water", "IF97::Water"])


@both_models
def test_anchors(fluid, all_pass):
    all_pass(debye_huckel.anchors(fluid))


def test_check_values(all_pass):
    all_pass(debye_huckel.check_values())


def test_the_study_finds_the_largest_differences_of_the_prototype():
    found = {each.quantity: each for each in debye_huckel.study()}
    heat = [each for name, each in found.items() if name.startswith("A_J")]
    assert [each.points for each in heat] == [252, 183, 55, 41]
    assert [each.maximum for each in heat] == approx([0.29, 0.012, 0.10, 0.14], rel=0.06)


@both_models
@pytest.mark.parametrize(("T", "p"), [(300.0, 1e6), (550.0, 4e7), (680.0, 5e7), (780.0, 1e7)])
def test_slopes_are_derivatives(fluid, T, p):
    def slope(key, dT, dp):
        return np.diff(PropsSI(key, "T", [T - dT, T + dT], "P", [p - dp, p + dp], fluid))[0] / (2 * (dT + dp))

    RT = debye_huckel.R * T
    expected = [4 * RT * T * slope("A_phi", 1e-3, 0), -4 * RT * slope("A_phi", 0, 1e3), slope("A_H", 1e-3, 0)]
    assert PropsSI(["A_H", "A_V", "A_J"], "T", T, "P", p, fluid) == approx(expected, rel=1e-6, abs=0)


@both_models
def test_liquid_vapour_and_the_dome(fluid, state_at):
    assert state_at(fluid, "T", 373.15, "Q", 0).A_phi() == approx(0.45989, abs=2e-5)
    with pytest.warns(pp.RangeWarning, match="vapour"):
        assert PropsSI("A_phi", "T", 373.15, "P", 1e5, fluid) == approx(4.68, abs=0.01)
    assert PropsSI("A_phi", "T", 373.15, "Q", 1, fluid) > 4
    with pytest.raises(pp.UndefinedError, match="two-phase"):
        PropsSI("A_phi", "T", 373.15, "Q", 0.5, fluid)
    with pytest.raises(pp.StateError, match=r"823\.15 K"):
        PropsSI("A_H", "T", 830, "P", 1e7, fluid)


def test_other_fluids_have_no_slopes():
    with pytest.raises(pp.NotAvailableError, match="no model for A_phi"):
        PropsSI("A_phi", "T", 300, "P", 1e5, "CO2")
