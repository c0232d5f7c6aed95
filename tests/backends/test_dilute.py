import pickle

import numpy as np
import pytest
from pyprops.crosscheck.validation.suites import Options, dilute
from pytest import approx

import pyprops as pp
from pyprops import PropsSI, kinetic
from pyprops.resolve import settings

KEYS = ["V", "diffusion_coefficient", "thermal_diffusion_factor"]
AT = ("T", 1500, "P", 101325)


@pytest.mark.parametrize("job", list(dilute.jobs(Options())), ids=lambda job: job.title)
def test_references(job, all_pass):
    all_pass(job.run())


def test_the_thermal_diffusion_gap_is_reported_as_one():
    found = [each for each in dilute.papers_tables() if each.quantity == "thermal_diffusion_factor"]
    assert [each.verdict for each in found] == ["known gap"] * 3 and found[2].bias == approx(-0.11, abs=0.01)


def test_order_absent_gases_and_pressure():
    values = PropsSI(KEYS, *AT, "DILUTE::O2[0.3]&CO2[0.7]")
    assert PropsSI(KEYS, *AT, "DILUTE::CO2[0.7]&Oxygen[0.3]") == approx(values, rel=1e-13) and values[2] > 0
    assert PropsSI(KEYS, "T", 1500, "P", 202650, "DILUTE::O2[0.3]&CO2[0.7]") == approx(values * [1, 0.5, 1])
    assert PropsSI("V", *AT, "DILUTE::O2[0.3]&SF6[0]&CO2[0.7]") == approx(values[0], rel=1e-13)
    assert PropsSI("V", *AT, "DILUTE::O2[1]&CO2[0]") == approx(PropsSI("V", *AT, "DILUTE::O2"), rel=1e-13)


def test_limits():
    for inputs, words in (
        (("T", 240, "P", 1e5), "245.3 K"),
        (("T", 3600, "P", 1e5), "3500 K"),
        (("T", 300, "Q", 1), "use HEOS"),
    ):
        with pytest.raises(pp.StateError, match=words):
            PropsSI("V", *inputs, "DILUTE::O2[0.3]&CO2[0.7]")
    with pytest.raises(pp.StateError, match="1040 K"):
        PropsSI("V", *AT, "DILUTE-TABLE2::He")
    with pytest.warns(pp.RangeWarning, match="not dilute"):
        PropsSI("V", "T", 300, "P", 5e6, "DILUTE::CO2")
    with pytest.raises(pp.NotAvailableError, match="one gas or two"):
        PropsSI("diffusion_coefficient", *AT, "DILUTE::N2[0.7]&O2[0.1]&CO2[0.2]")
    for key in ("H", "C", "L"):
        with pytest.raises(pp.PropsError):
            PropsSI(key, *AT, "DILUTE::CO2")


def test_a_pairs_parameters_can_be_overridden(state_at):
    state = pp.AbstractState("DILUTE", "O2[0.5]&CO2[0.5]")
    state.set_binary_interaction_double(0, 1, "sigma", 2 * state.get_binary_interaction_double(1, 0, "sigma"))
    state.update(pp.PT_INPUTS, 101325, 1500)
    assert 4 * state.diffusion_coefficient() == approx(PropsSI(KEYS[1], *AT, "DILUTE::O2[0.5]&CO2[0.5]"))


def test_hard_spheres():
    found = kinetic.collision_integrals(lambda r: np.where(r < 1, np.inf, 0.0), [1, 10])
    assert np.array([found.Omega11, found.Omega22, found.B, found.F]) == approx(1, abs=1e-3)


def exp6(r, steepness=13.0, minimum=1.1267):
    x = np.maximum(r / minimum, 0.3)
    return (6 * np.exp(steepness * (1 - x)) - steepness * x**-6) / (steepness - 6)


def test_the_wall_of_a_known_potential_is_recovered():
    given = kinetic.collision_integrals(exp6)
    found = kinetic.invert(given.T_star, given.Omega22)
    wall = found.r[found.V > 2]
    assert len(wall) > 10 and found.potential(wall) == approx(exp6(wall), rel=0.03)
    assert abs(kinetic.lennard_jones(wall) / exp6(wall) - 1).max() > 0.5


def test_from_a_table_of_viscosities_to_diffusion(run_cli, tmp_path):
    T, gas = np.linspace(250, 2000, 15), {"sigma": 0.335e-9, "epsilon_over_k": 141.5, "molar_mass": 0.039948}
    truth = kinetic.use_integrals("exp6", kinetic.collision_integrals(exp6), {"X": gas}) + "::X"
    np.savetxt(
        tmp_path / "argon.csv",
        np.c_[T, 1e6 * PropsSI("V", "T", T, "P", 1e4, truth)],
        delimiter=",",
        header="T [K],eta [uPa s]",
    )
    options = ["--well-depth", 141.5, "--molar-mass", 0.039948, "--out", tmp_path, "--plot", tmp_path / "v.svg"]
    code, out, _ = run_cli("invert", tmp_path / "argon.csv", *options)
    assert code == 0 and float(out.split("sigma = ")[1].split()[0]) == approx(0.335e-9, rel=0.01)
    T, *found = np.loadtxt(tmp_path / "transport.csv", delimiter=",", skiprows=1).T
    expected = PropsSI(KEYS, "T", T, "P", 101325, truth).T
    assert found[0] == approx(expected[0], rel=0.01) and found[1] == approx(expected[1], rel=0.01)
    assert run_cli("invert", tmp_path / "argon.csv")[0] == 2


def test_a_pickled_state_carries_its_integrals(state_at):
    backend = kinetic.use_integrals("mine", kinetic.table2_integrals())
    saved = pickle.dumps(state_at(f"{backend}::CO2", *AT))
    kinetic.use_integrals("mine", kinetic.correlation_integrals("CO2"))
    assert pickle.loads(saved).viscosity() == PropsSI("V", *AT, "DILUTE-TABLE2::CO2")
    settings.added.clear()
    assert pickle.loads(saved).viscosity() == PropsSI("V", *AT, "DILUTE-TABLE2::CO2")


@pytest.mark.parametrize(
    "call",
    [
        lambda: kinetic.collision_integrals(lambda r: 1.0),
        lambda: kinetic.collision_integrals(lambda r: -1 / r),
        lambda: kinetic.collision_integrals(kinetic.lennard_jones, [np.nan]),
        lambda: kinetic.invert([1, 2, 3, 4, 5], [1, 2, 3, 4, 5]),
        lambda: kinetic.invert([10, 20, 30, 40, 50], [0.82, 0.74, 0.70, 0.67, 0.65]),
        lambda: kinetic.invert_viscosity([300, 400, 500, 600], [20, 25, 30, 35], 0.04, 140),
    ],
)
def test_bad_input(call):
    with pytest.raises(pp.InputError):
        call()
