import copy
import pickle
from pathlib import Path

import pytest
from pytest import approx

import pyprops as pp
from pyprops import AbstractState
from pyprops.api.pairs import PAIR_KEYS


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
        if name.startswith("_"):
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
