import json
from itertools import pairwise

import mpmath as mp
import numpy as np
import pytest
from pyprops.backends.helmholtz import library
from pyprops.crosscheck.extract.fluids import FLUIDS, convert
from pyprops.crosscheck.validation.suites import helmholtz
from pytest import approx

import pyprops as pp
from pyprops import PropsSI
from pyprops.model.sampling import sample

mp.mp.dps = 50

# The term families as their papers print them, for 50-digit arithmetic.
FORMULAS = {
    "power": lambda tau, delta, n, t, d, l, c=1: n * tau**t * delta**d * (mp.exp(-c * delta**l) if l else 1),
    "gaussian": lambda tau, delta, n, t, d, eta, epsilon, beta, gamma: (
        n * tau**t * delta**d * mp.exp(-eta * (delta - epsilon) ** 2 - beta * (tau - gamma) ** 2)
    ),
    "association": lambda tau, delta, n, t, d, eta, epsilon, beta, gamma, b: (
        n * tau**t * delta**d * mp.exp(-eta * (delta - epsilon) ** 2 + 1 / (beta * (tau - gamma) ** 2 + b))
    ),
    "double_exponential": lambda tau, delta, n, t, d, l, c, g, m: (
        n * tau**t * delta**d * mp.exp(-c * delta**l - g * tau**m)
    ),
    "non_analytic": lambda tau, delta, n, a, b, beta, A, B, C, D: (
        n
        * ((1 - tau + A * abs(delta - 1) ** (1 / beta)) ** 2 + B * abs(delta - 1) ** (2 * a)) ** b
        * delta
        * mp.exp(-C * (delta - 1) ** 2 - D * (tau - 1) ** 2)
    ),
}


def exact_alphar(fluid):
    terms = [
        (FORMULAS[family["type"]], {key: mp.mpf(values[k]) for key, values in family.items() if key != "type"})
        for family in library.read(fluid)["residual"]
        for k in range(len(family["n"]))
    ]
    return lambda tau, delta: mp.fsum(formula(tau, delta, **values) for formula, values in terms)


@pytest.mark.parametrize("fluid", ["CarbonDioxide", "Water", "Ammonia", "R125", "Methanol", "R13"])
@pytest.mark.parametrize(("tau", "delta"), [(0.5, 0.01), (1.35, 2.7), (0.999, 1.02), (1.001, 0.7), (0.9, 0.9999)])
def test_derivatives_to_third_order_against_50_digits(fluid, tau, delta):
    equation = library.find(fluid).equation
    ours, alphar = sample(equation, equation.T_reducing / tau, equation.rho_reducing * delta), exact_alphar(fluid)
    for i in range(4):
        for j in range(4 - i):
            exact = mp.diff(alphar, (tau, delta), (i, j), h=mp.mpf(10) ** -12) * tau**i * delta**j
            assert getattr(ours, f"a{i}{j}") == approx(float(exact), rel=1e-10, abs=1e-11), (i, j)


def test_the_pressure_of_cold_water_is_limited_by_rounding_in_both_libraries(coolprop):
    """Why P from (T, density) differs from CoolProp's by more than 1e-9 there."""
    alphar, equation = exact_alphar("Water"), library.find("Water").equation
    for T in np.linspace(273.2, 280, 8):
        rho = PropsSI("Dmolar", "T", T, "P", 1200, "Water")
        tau, delta = mp.mpf(equation.T_reducing) / T, mp.mpf(rho) / equation.rho_reducing
        Z = float(1 + delta * mp.diff(alphar, (tau, delta), (0, 1)))
        assert PropsSI("Z", "T", T, "Dmolar", rho, "Water") == approx(Z, abs=2e-12)
        assert coolprop.PropsSI("Z", "T", T, "Dmolar", rho, "Water") == approx(Z, abs=1e-11)


@pytest.mark.parametrize(("fluid", "T"), [("CarbonDioxide", 300.0), ("Water", 690.0)])
def test_virial_coefficients_are_the_limit_at_zero_density(fluid, T):
    alphar, equation = exact_alphar(fluid), library.find(fluid).equation
    series = mp.taylor(lambda delta: alphar(mp.mpf(equation.T_reducing) / T, delta), 0, 3)
    for k, key in enumerate(["Bvirial", "Cvirial", "Dvirial"], 1):
        exact = float(k * series[k]) / equation.rho_reducing**k
        assert PropsSI(key, "T", T, "P", 1e5, fluid) == approx(exact, rel=1e-10, abs=0)
    for key in ("Bvirial", "Cvirial"):
        ends = PropsSI(key, "T", [T - 1e-3, T + 1e-3], "P", 1e5, fluid)
        assert PropsSI(f"d{key}_dT", "T", T, "P", 1e5, fluid) == approx(np.diff(ends)[0] / 2e-3, rel=1e-6, abs=0)


def test_span_wagner_table_35(all_pass):
    assert {each.points for each in all_pass(helmholtz.span_wagner_table())} == {581}


def test_iapws95_verification_values(all_pass, state_at):
    all_pass(helmholtz.iapws95_tables())
    state = state_at("Water", "T", 500, "D", 838.025)  # the release's Table 6
    ours = [state.alpha0(), state.alphar(), state.d2alphar_dDelta2(), state.dalphar_dTau(), state.d2alphar_dTau2()]
    assert ours == approx([2.04797733, -3.42693206, 0.856063701, -5.81403435, -2.23440737], rel=1e-8)


def test_span_wagner_triple_point_on_the_papers_reference_state():
    pp.set_reference_state("CO2", "Span-Wagner")
    p, rho, h, w = PropsSI(["P", "D", "H", "A"], "T", 216.592, "Q", 0, "CO2")
    assert (p, rho, h, w) == (
        approx(0.51796e6, abs=5),
        approx(1178.46, abs=0.005),
        approx(-426.74e3, abs=5),
        approx(975.85, abs=0.01),
    )


def test_auxiliary_equations_of_co2():
    state = pp.AbstractState("HEOS", "CO2")
    assert state.sublimation_line(pp.iT, pp.iP, 101325) == approx(194.6855, abs=1e-4)
    for T in np.linspace(216.6, 303, 30):
        for key, name, Q, tolerance in (
            (pp.iP, "P", 0, 5e-5),
            (pp.iDmolar, "Dmolar", 0, 1e-4),
            (pp.iDmolar, "Dmolar", 1, 2.3e-4),
        ):
            assert state.saturation_ancillary(key, Q, pp.iT, T) == approx(
                PropsSI(name, "T", T, "Q", Q, "CO2"), rel=tolerance
            )


def test_melting_lines(coolprop):
    for fluid, pressures in (("CO2", [6e5, 1e7, 8e8]), ("Water", [1e5, 2e8, 3e8, 5e8])):
        ours, theirs = pp.AbstractState("HEOS", fluid), coolprop.AbstractState("HEOS", fluid)
        for p in pressures:
            assert ours.melting_line(pp.iT, pp.iP, p) == approx(theirs.melting_line(pp.iT, pp.iP, p), rel=1e-9)
    assert ours.melting_line(pp.iT_min, -1, -1) == 251.165


def test_the_melting_curves_of_water_join():
    """Ice VI starts at 632.4 MPa, where ice V ends. CoolProp has 623.4."""
    curves = library.find("Water").melting
    for lower, upper in pairwise(curves):
        assert lower.value(upper.T_min) == approx(upper.value(upper.T_min), rel=1e-5)


def test_the_fluid_files_are_what_the_script_extracts():
    for name in FLUIDS:
        assert json.loads(json.dumps(convert(name))) == library.read(library._stems()[library.fold_name(name)])
