"""Arrays are solved in lanes. These tests tie them to the solvers of single states."""

import itertools

import numpy as np
import pytest
from pyprops.crosscheck.core.sampling import crowded, join, quiet, select, spread

import pyprops as pp
from pyprops import PropsSI
from pyprops.engine import metering
from pyprops.properties.catalog import BY_NAME
from pyprops.resolve import building, registry

PAIRS = [pair for pair in itertools.combinations("TPDHSU", 2) if pair != ("H", "U")]
# Between them they have every family of terms, every shape of dome and every kind of melting line.
SAMPLES = ["CO2", "Water", "R134a", "Ammonia", "R125", "Helium", "MD4M", "Air", "R407C", "IF97::Water"]
FLUIDS = registry.find_backend("HEOS").names()


def in_lanes(outputs, pair, states, fluid):
    with quiet():
        table = PropsSI(outputs, pair[0], states[pair[0][0]], pair[1], states[pair[1]], fluid, errors="nan")
    return table.reshape(-1, len(outputs))


def one_by_one(outputs, pair, states, fluid):
    return metering.without_lanes(outputs, pair[0], states[pair[0][0]], pair[1], states[pair[1]], fluid)


def assert_alike(ours, theirs, tolerance):
    """Relative to each value, or to a hundredth of its column's usual size."""
    assert (np.isnan(ours) == np.isnan(theirs)).all() and np.isfinite(theirs).any()
    scale = np.maximum(abs(theirs), 0.01 * np.nanmedian(abs(theirs), axis=0)) + 1e-300
    assert np.nanmax(abs(ours - theirs) / scale) <= tolerance


def test_the_equation_of_every_fluid_is_the_same_in_lanes():
    keys = ["P", "H", "S", "Cvmass", "A", "PIP", "d(Cvmass)/d(T)|D", "d(Cvmass)/d(D)|T"]
    for fluid in FLUIDS:
        assert building.find_model(fluid).flash.has_lanes == (fluid != "R1216-Liu2026")  # whose dome is faulty
        states = spread(fluid, 100, seed=3, two_phase=0.0)
        assert_alike(in_lanes(keys, "TD", states, fluid), one_by_one(keys, "TD", states, fluid), 1e-7)


@pytest.mark.parametrize("fluid", SAMPLES)
def test_every_pair_gives_the_state_of_the_scalar_call(fluid):
    states = join(spread(fluid, 1500, seed=4), crowded(fluid, 1500, seed=5))
    for pair in PAIRS:
        ours, theirs = (way(["T", "D", "Phase"], pair, states, fluid) for way in (in_lanes, one_by_one))
        assert (ours[:, 2] == theirs[:, 2])[np.isfinite(theirs[:, 2])].all()
        # The energy of a thin gas hardly fixes its density, nor u and s the pressure of a liquid.
        assert_alike(ours, theirs, {("T", "H"): 1e-4, ("T", "U"): 1e-4, ("S", "U"): 1e-7}.get(pair, 1e-10))


@pytest.mark.parametrize("fluid", ["CO2", "Water", "R134a", "R22", "R32", "Air", "IF97::Water"])
@pytest.mark.parametrize("pair", ["TP", "PH", "DU"])
def test_every_output_is_that_of_the_scalar_call(fluid, pair):
    states, count = spread(fluid, 400, seed=6), 0
    states = select(states, states["P"] > 1e5)  # below, the pressure that a liquid's density gives is mostly rounding
    for key in [*dict.fromkeys(each.name for each in BY_NAME.values() if not each.is_constant), "d(H)/d(P)|T"]:
        try:
            theirs = one_by_one([key, "H", "P"], pair, states, fluid)
        except pp.NotAvailableError:
            continue
        count += 1
        assert_alike(in_lanes([key, "H", "P"], pair, states, fluid), theirs, 1e-7)
    assert count > 30


@pytest.mark.parametrize("fluid", SAMPLES)
def test_a_result_does_not_depend_on_its_place_or_its_neighbours(fluid):
    states, rng = join(spread(fluid, 500, seed=7), crowded(fluid, 200, seed=8)), np.random.default_rng(9)
    keys = ["T", "D", "H", "A", "L" if fluid != "MD4M" else "C"]
    for pair in PAIRS:
        whole = in_lanes(keys, pair, states, fluid)
        for rows in (rng.permutation(700), np.argsort(states["T"])[:45], [5], np.full(70, 11)):
            part = in_lanes(keys, pair, {key: values[rows] for key, values in states.items()}, fluid)
            assert part.tobytes() == whole[rows].tobytes()


@pytest.mark.parametrize("fluid", ["CO2", "IF97::Water"])
def test_bad_inputs_spoil_no_neighbour(fluid):
    bad = [np.nan, np.inf, -np.inf, 0.0, -1.0, 1e-320, 1e-150, 1e-60, 1e60, 1e150, 1.7e308, -1e308]
    states = spread(fluid, 2 * len(bad) ** 2, seed=10)
    for pair in PAIRS:
        mixed = {key: states[key].copy() for key in pair}
        mixed[pair[0]][::2], mixed[pair[1]][::2] = np.array(list(itertools.product(bad, bad))).T
        mixed[pair[0]][:48:4], mixed[pair[1]][2:48:4] = states[pair[0]][:48:4], states[pair[1]][2:48:4]
        found = in_lanes(["T", "D"], pair, mixed, fluid)
        assert found[1::2].tobytes() == in_lanes(["T", "D"], pair, states, fluid)[1::2].tobytes()
        assert_alike(found, one_by_one(["T", "D"], pair, mixed, fluid), 1e-4)


@pytest.mark.parametrize("fluid", ["R134a", "IF97::Water"])
@pytest.mark.parametrize("phase", ["liquid", "gas", "supercritical", "twophase"])
def test_an_imposed_phase_acts_as_in_the_scalar_call(fluid, phase):
    states = spread(fluid, 400, seed=11)
    for pair in ((f"T|{phase}", "D"), (f"P|{phase}", "H")):
        keys = ["P", "D", "Phase"]
        assert_alike(in_lanes(keys, pair, states, fluid), one_by_one(keys, pair, states, fluid), 1e-7)


def test_a_reference_state_acts_as_in_the_scalar_call():
    pp.set_reference_state("R134a", "NBP")
    states, keys = spread("R134a", 400, seed=12), ["T", "H", "S", "U", "G", "d(G)/d(T)|D", "alpha0"]
    for pair in ("TP", "PH", "HS", "DU", "TS"):
        assert_alike(in_lanes(keys, pair, states, "R134a"), one_by_one(keys, pair, states, "R134a"), 1e-9)


@pytest.mark.parametrize("fluid", ["CO2", "Water", "R134a", "Air"])
def test_few_states_drop_out_of_the_lanes(fluid):
    """The evaluations that the solvers of single states still make, where one of their flashes takes two or more."""
    states = spread(fluid, 2000, seed=13, two_phase=0.0)
    with quiet():
        for a, b in PAIRS:
            assert metering.evaluations("G", a, states[a], b, states[b], fluid).single < 0.5, (a, b)


def test_the_grids_find_the_same_root_as_the_walk_along_an_isotherm():
    for fluid in FLUIDS:
        states = spread(fluid, 300, seed=14)
        for pair in ("TH", "TS", "TU"):
            walked = metering.without_lanes(
                ["D", "Q"], "T", states["T"], pair[1], states[pair[1]], fluid, with_grids=False
            )
            firm = np.nan_to_num(states["D"] / PropsSI("rhocrit", fluid)) > 1e-5
            assert_alike(in_lanes(["D", "Q"], pair, states, fluid)[firm], walked[firm], 1e-5)


def test_numbers_with_a_list_of_outputs_are_a_scalar_call():
    for T in np.linspace(300, 400, 20):
        assert PropsSI(["D", "C"], "T", T, "P", 1e7, "CO2").tolist() == [
            PropsSI(k, "T", T, "P", 1e7, "CO2") for k in "DC"
        ]
