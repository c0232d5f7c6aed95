import numpy as np
import pytest
from pyprops.backends.helmholtz import library
from pytest import approx

import pyprops as pp
from pyprops import PropsSI
from pyprops.fitting import Measurements, diagnose, fit, fit_auxiliary, read_measurements
from pyprops.model.curve import Curve

R1216 = {"molar_mass": 0.150023, "T_critical": 358.9, "rho_critical": 3890.0}
NOISE = {
    "vapour_pressure": 1e-3,
    "liquid_density": 5e-4,
    "vapour_density": 2e-3,
    "density": 5e-4,
    "speed_of_sound": 1e-3,
    "cp0": 1e-3,
}


def synthetic(seed, noisy=True):
    rng = np.random.default_rng(seed)
    data = []
    for name, noise in NOISE.items():
        count = 150 if name in ("density", "speed_of_sound") else 30
        T, p = (
            rng.uniform(200, 350 if count == 30 else 370, count),
            np.exp(rng.uniform(np.log(5e4), np.log(1e7), count)),
        )
        key = {"density": "Dmolar", "speed_of_sound": "A"}.get(name)
        exact = PropsSI(key, "T", T, "P", p, "R1216") if key else Measurements(name, T, 1.0).calculate("R1216")
        data.append(Measurements(name, T, exact * (1 + noisy * noise * rng.normal(size=count)), p if key else np.nan))
    return data


@pytest.mark.parametrize("fluid", ["R1216", "CO2"])
def test_sound_equations_pass_diagnose(fluid):
    assert [check for check in diagnose(fluid) if not check.in_range] == []


def test_diagnose_flags_the_printed_set(run_cli, tmp_path):
    code, out, _ = run_cli("diagnose", "R1216-Liu2026", "--plot", tmp_path / "d.png")
    assert code == 1
    assert "FAILS: critical conditions, critical isotherm, stability, cv" in out
    assert (tmp_path / "d.png").read_bytes().startswith(b"\x89PNG")
    assert not {check.name: check for check in diagnose("R1216-Liu2026")}["C"].beyond
    assert run_cli("diagnose", "IF97::Water")[0] == 2


def test_a_known_equation_is_recovered_from_noisy_data_and_a_perturbed_start():
    rng, start = np.random.default_rng(0), library.read("R1216") | {"name": "Perturbed", "aliases": []}
    for family, sharp in zip(start["residual"], (0, 2), strict=True):
        for column, size in (("n", 0.005), ("t", 0.02)):
            family[column][sharp:] = [x * (1 + size * rng.normal()) for x in family[column][sharp:]]
    start["ideal"]["planck_einstein"]["n"][0] *= 1.05
    pp.load_fluid(start)
    result = fit(synthetic(1), "Recovered", start="Perturbed", generations=1, rounds=2, **R1216)
    assert result.broken == []
    pp.load_fluid(result.fluid)
    with np.errstate(all="ignore"):
        for unseen in synthetic(2, noisy=False):
            before, after = (
                np.nanmean(abs(unseen.calculate(each) / unseen.values - 1)) for each in ("Perturbed", "Recovered")
            )
            assert after < NOISE[unseen.property] < before / 3, unseen.property
    assert PropsSI(["H", "S"], "T", 273.15, "Q", 0, "Recovered") == approx([200e3, 1e3])
    assert PropsSI("Tcrit", "Recovered") == approx(358.9, rel=1e-6)
    state = pp.AbstractState("HEOS", "Recovered")
    assert state.saturation_ancillary(pp.iP, 0, pp.iT, 300) == approx(PropsSI("P", "T", 300, "Q", 0, "R1216"), rel=1e-3)


def test_the_measurements_of_r1216(measurements):
    data = [each for path in sorted(measurements.glob("r1216_*.csv")) for each in read_measurements(path, 0.150023)]
    held = {"hold_out_sources": ["Subramoney2012"], "hold_out_isotherms": [323.2]}
    result = fit(data, "Mine", start="R1234yf", p_critical=3.137e6, exponents=False, rounds=1, **R1216, **held)
    assert result.broken == []
    assert result.aard("vapour_pressure", fitted=False) < 0.007
    assert max(result.aard("density"), result.aard("density", fitted=False)) < 0.002


def write_tables(folder, scale=1.0):
    psat, _, _, density, *_ = synthetic(3)
    np.savetxt(folder / "psat.csv", np.c_[psat.T, psat.values * scale], delimiter=",", header="T_K,p_Pa")
    np.savetxt(
        folder / "pvt.csv", np.c_[density.T, density.p, density.values], delimiter=",", header="T_K,p_Pa,rho_mol_m3"
    )
    options = "--name Mine --molar-mass 0.150023 --Tc 358.9 --rhoc 3890 --coefficients-only --rounds 1".split()
    return ["fit", folder / "psat.csv", folder / "pvt.csv", "--out", folder / "mine.json", *options]


def test_the_command_writes_a_fluid_file_and_a_report(run_cli, tmp_path):
    code, out, err = run_cli(*write_tables(tmp_path), "--report", tmp_path / "report.txt")
    assert code == 0
    assert "SQP round 1" in err and "psat.csv" in out and "There is no cp0" in out
    assert (tmp_path / "report.txt").read_text() == out
    pp.load_fluid(tmp_path / "mine.json")
    assert PropsSI("D", "T", 300, "P", 2e6, "Mine") == approx(PropsSI("D", "T", 300, "P", 2e6, "R1216"), rel=1e-3)


def test_a_fit_that_breaks_a_constraint_says_so(run_cli, tmp_path):
    code, out, _ = run_cli(*write_tables(tmp_path), "--atoms", 3, "--cp0-from", "R1216")
    assert code == 1 and "BROKEN: limit of cp0" in out
    with pytest.warns(pp.ModelWarning, match="broken"):
        pp.load_fluid(tmp_path / "mine.json")


def test_too_little_data():
    psat, liquid, _, density, *_ = synthetic(1)
    for data, words in (([], "no points"), ([psat, liquid], "60 points for"), ([density], "needs vapour pressures")):
        with pytest.raises(pp.InputError, match=f"Too little data.*{words}"):
            fit(data, "Mine", start="R1234yf", **R1216)


@pytest.mark.parametrize(
    ("kind", "key", "Q"), [("p", "P", 0), ("rho_liquid", "Dmolar", 0), ("rho_vapour", "Dmolar", 1)]
)
def test_auxiliary_equations(kind, key, Q):
    T, unseen = np.linspace(217, 304, 30), np.linspace(220, 300, 7)
    critical = PropsSI("pcrit" if kind == "p" else "rhomolar_critical", "CO2")
    curve = Curve(fit_auxiliary(kind, T, PropsSI(key, "T", T, "Q", Q, "CO2"), 304.1282, critical))
    assert list(map(curve.value, unseen)) == approx(PropsSI(key, "T", unseen, "Q", Q, "CO2"), rel=5e-4)
