import numpy as np
import pytest
from pyprops.crosscheck import effective_limit
from pyprops.crosscheck.validation.suites import veos3
from pytest import approx

import pyprops as pp
from pyprops import PropsSI

WET = "VEOS3::CO2[0.8]&Water[0.2]"


def test_check_values_anchors_and_cross_virial(all_pass):
    all_pass([*veos3.check_values(), *veos3.anchors(), *veos3.cross_virial()])


def test_measured_virial_coefficients(all_pass, measurements):
    all_pass(veos3.pure_virials(measurements))


def test_either_order_and_a_zero_fraction():
    keys, inputs = ["D", "H", "S", "C", "Cvirial"], ("T", 900, "P", 2e7)
    assert PropsSI(keys, *inputs, "VEOS3::H2O[0.2]&CO2[0.8]") == approx(PropsSI(keys, *inputs, WET), 1e-13, 0)
    assert PropsSI(keys, "T", 250, "P", 1e6, "VEOS3::CO2[1]&Water[0]") == approx(
        PropsSI(keys, "T", 250, "P", 1e6, "VEOS3::CO2")
    )


@pytest.mark.parametrize("pair", ["TD", "TH", "TS", "TU", "PD", "PH", "PS", "PU", "DH", "DS", "DU", "HS", "SU"])
def test_every_single_phase_pair(pair):
    rng = np.random.default_rng(1)
    T, p = rng.uniform(560, 800 if "T" in pair else 2000, 200), rng.uniform(1e5, 2e7, 200)
    a, b = PropsSI(list(pair), "T", T, "P", p, WET).T
    assert PropsSI(["T", "P"], pair[0], a, pair[1], b, WET, errors="raise") == approx(np.c_[T, p], rel=1e-7)


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        (("T", 2001, "P", 1e5, WET), "2000 K"),
        (("T", 1900, "P", 301e6, WET), r"3e\+08 Pa"),
        (("T", 270, "P", 100, WET), "273.16 K"),
        (("T", 280, "P", 5e6, "VEOS3::CO2"), "CO2 condenses"),
        (("T", 700, "P", 60e6, "VEOS3::Water"), "no gas"),
        (("T", 350, "P", 1e6, WET), "water may condense"),
        (("P", 1e6, "H", 7.3e5, WET), "water may condense"),
        (("T", 1000, "P", 1e8, WET), "2/3"),
        (("T", 310, "P", 7.8e6, "VEOS3::CO2"), "end of its branch"),
        (("T", 400, "Q", 1, WET), "gas only"),
    ],
)
def test_refusals_name_their_cause(inputs, words):
    with pytest.raises(pp.StateError, match=f"{words}.*HEOS"):
        PropsSI("D", *inputs)


def test_an_imposed_gas_overrides_the_wetness_rule_and_a_dense_gas_warns():
    assert PropsSI("D", "T|gas", 350, "P", 1e6, WET) == approx(PropsSI("D", "T|gas", 350, "P", 1e6, WET[7:]), rel=0.01)
    with pytest.warns(pp.RangeWarning, match="dense"):
        PropsSI("D", "T", 300, "P", 5e6, "VEOS3::CO2")


@pytest.mark.filterwarnings("ignore::pyprops.RangeWarning")
def test_smoothing_removes_the_pole_and_the_papers_rule_keeps_it():
    def cp(backend, T):
        return PropsSI("Cpmolar", "T|gas", T, "P", 5e6, f"{backend}::CO2[0.985]&Water[0.015]")

    assert cp("VEOS3-UNSMOOTHED", 362.3056) / cp("VEOS3", 362.3056) == approx(0.69, abs=0.05)
    assert cp("VEOS3-UNSMOOTHED", 420) == cp("VEOS3", 420)
    assert abs(np.diff(cp("VEOS3", np.arange(340, 405, 0.05)))).max() < 0.05


def test_a_model_has_no_limit_against_itself():
    assert effective_limit("CO2", "CO2", 500).p == np.inf
    assert effective_limit("SRK::CO2", "CO2", 500).p < effective_limit("VEOS3::CO2", "CO2", 500).p
