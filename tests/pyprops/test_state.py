import copy
import pickle
from pathlib import Path
from types import SimpleNamespace

import pytest
from pytest import approx

import pyprops as pp
from pyprops import AbstractState
from pyprops.properties.catalog import PAIR_KEYS


class LikeTespy(AbstractState):
    def __init__(self, back_end, name):
        self.back_end, self.fluid = back_end, name

    def __reduce__(self):
        return type(self), (self.back_end, self.fluid)


class Carbon(AbstractState):
    def __init__(self, note):
        super().__init__("HEOS", "CO2")
        self.note = note


@pytest.mark.parametrize("inputs", [("T", 320, "P", 1e7), ("T", 280, "Q", 0.4)])
def test_every_pair_constant(inputs, state_at):
    known, state = state_at("CO2", *inputs), AbstractState("HEOS", "CO2")
    for pair, names in PAIR_KEYS.items():
        wet = any(name.startswith("Q") for name in names)
        if (wet and known.Q() < 0) or (pair == pp.PT_INPUTS and known.Q() >= 0):
            continue
        state.update(pair, *(known.keyed_output(pp.get_parameter_index(name)) for name in names))
        assert (state.T(), state.rhomass()) == approx((known.T(), known.rhomass()), rel=1e-9), names


def test_every_getter_equals_coolprops(coolprop, state_at):
    ours, theirs = state_at("CO2", "T", 320, "D", 300), coolprop.AbstractState("HEOS", "CO2")
    theirs.update(pp.DmassT_INPUTS, 300, 320)
    compared = 0
    for name in set(dir(ours)) & set(dir(theirs)) - {"clear", "Cvirial", "dCvirial_dT", "unspecify_phase"}:
        if (
            name.startswith("_")
            or name.endswith("_excess")
            or name in ("all_critical_points", "get_phase_envelope_data")
        ):
            continue
        try:
            expected, found = getattr(theirs, name)(), getattr(ours, name)()
        except (TypeError, pp.NotAvailableError):
            continue  # it takes arguments, or belongs to another model
        except ValueError as error:
            assert not isinstance(error, pp.PropsError), name
            continue
        numeric = isinstance(expected, float) or (isinstance(expected, list) and "name" not in name)
        assert found == (approx(expected, rel=1e-7, abs=0) if numeric else expected), name
        compared += 1
    assert compared > 80
    for name in ("fugacity", "fugacity_coefficient", "chemical_potential"):
        assert getattr(ours, name)(0) == approx(getattr(theirs, name)(0), rel=1e-10)


def test_coolprops_enums_are_accepted(coolprop):
    state = AbstractState("HEOS", "Water")
    state.specify_phase(coolprop.iphase_liquid)
    state.update(coolprop.PT_INPUTS, 1e5, 380)
    assert state.keyed_output(coolprop.iDmass) == state.rhomass() > 900
    assert state.first_partial_deriv(coolprop.iHmass, coolprop.iT, coolprop.iP) == approx(state.cpmass())


def test_before_an_update_and_after_a_failed_one():
    state = AbstractState("HEOS", "CO2")
    assert state.T() == state.p() == state.Q() == -float("inf")
    with pytest.raises(ValueError, match="call update first"):
        state.hmass()
    for pair, a, b in ((pp.PT_INPUTS, -1, 300), (pp.INPUT_PAIR_INVALID, 0, 0)):
        state.update(pp.PT_INPUTS, 1e5, 300)
        with pytest.raises(ValueError):
            state.update(pair, a, b)
        for getter in (state.T, state.p, state.hmass, state.phase):
            with pytest.raises(ValueError, match="last update failed"):
                getter()
    assert state.T_critical() == approx(304.1282)


def test_an_imposed_phase_lasts_until_it_is_lifted(state_at):
    state = state_at("Water", "T", 380, "P", 1e5, pp.iphase_liquid)
    state.update(pp.PT_INPUTS, 1e5, 381)
    assert state.phase() == pp.iphase_liquid
    state.unspecify_phase()
    state.update(pp.PT_INPUTS, 1e5, 381)
    assert state.phase() == pp.iphase_gas


def test_saturated_phases_of_a_wet_state(state_at):
    state = state_at("Water", "T", 400, "Q", 0.5)
    assert state.saturated_liquid_keyed_output(pp.iCpmass) == pp.PropsSI("C", "T", 400, "Q", 0, "Water")
    assert state.saturated_vapor_keyed_output(pp.iDmass) == approx(pp.PropsSI("D", "T", 400, "Q", 1, "Water"))
    assert state.fugacity(0) == approx(state_at("Water", "T", 400, "Q", 0).fugacity(0))


def test_subclasses():
    state = pickle.loads(pickle.dumps(LikeTespy("HEOS", "Water")))
    state.update(pp.PQ_INPUTS, 101325, 0)
    assert (state.fluid, state.T()) == ("Water", approx(373.124, abs=1e-3))
    assert copy.deepcopy(Carbon("kept")).note == "kept"


@pytest.mark.parametrize("duplicate", [copy.copy, copy.deepcopy, lambda state: pickle.loads(pickle.dumps(state))])
def test_copies_are_whole_and_independent(duplicate, state_at):
    pp.set_reference_state("Water", "NBP")
    state = state_at("Water", "T", 380, "P", 1e5, pp.iphase_liquid)
    pp.set_reference_state("Water", "DEF")
    twin = duplicate(state)
    assert twin.hmass() == state.hmass() == approx(29e3, rel=0.01)
    twin.update(pp.PT_INPUTS, 1e5, 385)
    assert (twin.phase(), state.T()) == (pp.iphase_liquid, 380)


def test_a_pickle_of_format_1_opens():
    state = pickle.loads((Path(__file__).parent / "state_v1.pickle").read_bytes())
    assert (state.name(), state.T(), state.phase()) == ("Water", 380, pp.iphase_liquid)
    assert state.rhomass() == approx(953.3, abs=0.1)


@pytest.mark.parametrize(
    ("fluid", "made", "pair"),
    [
        ("Water", ("T", 560, "Q", 1), ("H", "Q")),
        ("IF97::Water", ("T", 560, "Q", 1), ("Umolar", "Q")),
        ("n-Pentane", ("T", 468, "Q", 1), ("S", "Qmass")),
        ("Water", ("T", 279, "Q", 0), ("D", "Q")),
        ("Water", ("T", 275, "P", 1e5), ("P", "D")),
        ("Water", ("T", 400, "P", 2e7), ("T", "H")),
        ("R134a", ("T", 250, "P", 3e5), ("T", "H")),
        ("CO2", ("T", 400, "P", 3e8), ("T", "H")),
        ("R410A.mix", ("T", 250, "P", 3e6), ("T", "H")),
    ],
)
def test_a_guess_chooses_among_several_states(fluid, made, pair, state_at):
    T, p, rho, a, b = pp.PropsSI(["T", "P", "Dmolar", *pair], *made, fluid)
    state = state_at(fluid, pair[0], a, pair[1], b)
    assert (state.T(), state.p()) != approx((T, p), rel=1e-3)
    inputs = pp.generate_update_pair(pp.get_parameter_index(pair[0]), a, pp.get_parameter_index(pair[1]), b)
    guesses = [{"rhomolar": 1.001 * rho} if "T" in pair else {"T": T + 0.3}] + [{"p": 1.01 * p}] * ("P" not in pair)
    for guess in guesses:
        state.update_with_guesses(*inputs, SimpleNamespace(**guess))
        assert (copy.copy(state).T(), state.p()) == approx((T, p), rel=1e-6)
    state.update_with_guesses(*inputs, SimpleNamespace(T=float("inf")))
    assert state.p() == state_at(fluid, pair[0], a, pair[1], b).p()


def test_a_guess_of_density_chooses_the_phase_near_saturation():
    state = AbstractState("HEOS", "Water")
    for T, rho, phase in ((380, 53e3, pp.iphase_liquid), (380, 30, pp.iphase_gas), (900, 53e3, 2)):
        state.update_with_guesses(pp.PT_INPUTS, 1e5, T, SimpleNamespace(rhomolar=rho))
        assert state.phase() == phase
    state.update(pp.PT_INPUTS, 1e5, 300)
    assert state.phase() == pp.iphase_liquid


def test_each_edge_of_a_blends_dome_has_its_own_potentials(state_at):
    for Q in (0, 1):
        state = state_at("R407C", "P", 1e6, "Q", Q)
        assert state.chemical_potential(0) == approx(state.gibbsmolar())


@pytest.mark.parametrize(
    "damage",
    [
        *({"pairs": {place: {"kij": 0.1}}} for place in ((0, 9000), (-5, 1), (1, 0), (1, 1), (0.0, 1))),
        {"pairs": {(0, 1): {}}},
        {"pairs": {(0, 1): {"kij": float("nan")}}},
        {"shifts": ((0.0, 0.0),) * 99},
        {"shifts": ()},
        {"fluids": ["CO2"] * 40},
        {"fluids": []},
        {"fractions": [1.0]},
        {"update": ("__name__", 1.0, 2.0)},
        {"phase": "plasma"},
    ],
)
def test_a_damaged_saved_state_is_refused(damage):
    restore, (kind, saved), _ = AbstractState("PR", "CO2[0.5]&Water[0.5]").__reduce__()
    with pytest.raises(pp.InputError):
        restore(kind, saved | {"phase_at_update": "gas"} | damage)
