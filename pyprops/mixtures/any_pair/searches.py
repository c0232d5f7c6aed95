"""One search for each kind of pair. Each holds one input, and moves T or p until the other is met."""

import cython
from cython import address, declare
from cython.cimports.libc.math import INFINITY, NAN, exp, log
from cython.cimports.pyprops.mixtures.any_pair.bracket import (
    Bracket,
    conclude,
    give_up,
    has_state,
    is_open,
    narrow,
    open_bracket,
    pass_over,
)
from cython.cimports.pyprops.mixtures.any_pair.quality import from_wilson
from cython.cimports.pyprops.mixtures.any_pair.trial import at_T_and_p, branch_of, finish, is_sound, newton_from_trials
from cython.cimports.pyprops.mixtures.system import EITHER, System, workspace_of
from cython.cimports.pyprops.mixtures.tp_flash.driver import set_homogeneous
from cython.cimports.pyprops.mixtures.tp_flash.freezing import MOST_FROST
from cython.cimports.pyprops.model import types as t
from cython.cimports.pyprops.model.mixture import compose
from cython.cimports.pyprops.model.surface import bulk_value, expand
from cython.cimports.pyprops.model.types import (
    LIQUID,
    OK,
    TWO_PHASE,
    VAR_D,
    VAR_H,
    VAR_P,
    VAR_Q,
    VAR_S,
    VAR_T,
    Inputs,
    InputsRef,
    ScratchRef,
    StateRef,
)

# Searches go down to this pressure, in Pa.
THINNEST = declare(cython.double, 1e-12)


def _residual(variable: cython.int, value: float, state: StateRef) -> float:
    """It rises with T on an isobar."""
    if variable == VAR_Q:
        return (state.Q if state.phase == TWO_PHASE else -1.0 if state.phase == LIQUID else 2.0) - value
    return log(value / state.rho) if variable == VAR_D else bulk_value(state, variable) - value


def from_standard_starts(system: System, inputs: InputsRef, scratch: ScratchRef, state: StateRef) -> bool:
    """From a gas, from a liquid, and from some saturated states. These also reach states that lie between refusals."""
    T = system.mixture.T_reducing
    p = inputs.a if inputs.first == VAR_P else 1e6
    if inputs.first != VAR_T:
        if newton_from_trials(system, inputs, max(1.5 * T, 350.0), p, scratch, state):
            return True
        if newton_from_trials(
            system, inputs, max(0.7 * T, system.T_min), inputs.a if inputs.first == VAR_P else 1e7, scratch, state
        ):
            return True
    given: cython.bint = inputs.first <= VAR_P
    if branch_of(system, inputs) == EITHER:
        for k in range(3):
            start = Inputs(
                inputs.first if given else VAR_P,
                VAR_Q,
                inputs.a if given else 3e6 / 10.0**k,
                0.5 * k if given else 0.5,
                inputs.imposed,
                False,
            )
            if from_wilson(system, address(start), scratch, state) and finish(system, inputs, scratch, state):
                return True
    return inputs.first != VAR_T and newton_from_trials(system, inputs, 1.02 * system.T_min, p, scratch, state)


def on_isobar(system: System, inputs: InputsRef, T_start: float, scratch: ScratchRef, state: StateRef) -> cython.int:
    bracket = declare(Bracket)
    branch = branch_of(system, inputs)
    b = address(bracket)
    open_bracket(b, False, workspace_of(scratch).T_cold, system.T_ceiling, T_start)
    while is_open(b, scratch):
        status = at_T_and_p(system, exp(b.search.x), inputs.a, branch, scratch, state)
        if not has_state(status):
            pass_over(b, status, branch != LIQUID)
        elif conclude(system, inputs, b, status, _residual(inputs.second, inputs.b, state), scratch, state):
            return OK
    return give_up(b, scratch, state)


def on_isotherm(system: System, inputs: InputsRef, p_start: float, scratch: ScratchRef, state: StateRef) -> cython.int:
    """For the density, s or Q; and for an h or u above that of the thin gas."""
    bracket = declare(Bracket)
    branch = branch_of(system, inputs)
    b = address(bracket)
    sign = -1.0 if inputs.second == VAR_D or inputs.second == VAR_S or inputs.second == VAR_Q else 1.0
    open_bracket(b, True, THINNEST, system.p_ceiling, p_start)
    while is_open(b, scratch):
        status = at_T_and_p(system, inputs.a, exp(b.search.x), branch, scratch, state)
        if not has_state(status):
            pass_over(b, status, branch == LIQUID)
        elif conclude(system, inputs, b, status, sign * _residual(inputs.second, inputs.b, state), scratch, state):
            return OK
    return give_up(b, scratch, state)


def on_isotherm_for_energy(system: System, inputs: InputsRef, scratch: ScratchRef, state: StateRef) -> cython.int:
    """On an isotherm, h and u may fall and then rise. This finds the state of lowest pressure."""
    bracket = declare(Bracket)
    branch = branch_of(system, inputs)
    variable = inputs.second
    if (
        at_T_and_p(system, inputs.a, THINNEST, branch, scratch, state) == OK
        and _residual(variable, inputs.b, state) < 0.0
    ):
        return on_isotherm(system, inputs, 1e8, scratch, state)
    b = address(bracket)
    open_bracket(b, True, THINNEST, system.p_ceiling, 1e4)
    while is_open(b, scratch):
        status = at_T_and_p(system, inputs.a, exp(b.search.x), branch, scratch, state)
        if not has_state(status):
            pass_over(b, status, branch == LIQUID)
            continue
        f = -_residual(variable, inputs.b, state)
        if f < 0.0 and state.phase != TWO_PHASE and expand(address(state.first), variable).r > 0.0:
            narrow(b, INFINITY)  # past the dip
        elif conclude(system, inputs, b, status, f, scratch, state):
            if state.phase == TWO_PHASE or expand(address(state.first), variable).r < 0.0:
                return OK
    if branch == LIQUID:  # which has no thin gas
        return on_isotherm(system, inputs, 1e8, scratch, state)
    return t.NO_STATE if b.cause == OK else give_up(b, scratch, state)


def at_T_and_density(system: System, inputs: InputsRef, scratch: ScratchRef, state: StateRef) -> cython.int:
    branch = branch_of(system, inputs)
    compose(scratch, cython.NULL)
    scratch.effort += 3
    system.mixture.evaluate(inputs.a, inputs.b, scratch, address(state.first))
    set_homogeneous(system, state)
    if is_sound(system, branch, scratch, state) and state.frost <= MOST_FROST:
        return OK
    if branch != EITHER:
        return t.NOT_IN_PHASE
    if from_standard_starts(system, inputs, scratch, state):
        return OK
    return on_isotherm(system, inputs, min(inputs.b * system.mixture.R * inputs.a, 2e6), scratch, state)


def on_isochore(system: System, inputs: InputsRef, scratch: ScratchRef, state: StateRef) -> cython.int:
    bracket = declare(Bracket)
    inner = Inputs(VAR_T, VAR_D, 0.0, inputs.a, inputs.imposed, False)
    b = address(bracket)
    open_bracket(b, False, workspace_of(scratch).T_cold, system.T_ceiling, 1.2 * system.mixture.T_reducing)
    while is_open(b, scratch):
        inner.a = exp(b.search.x)
        status = at_T_and_density(system, address(inner), scratch, state)
        if status == t.PRESSURE_TOO_HIGH or status == t.PRESSURE_TOO_LOW:
            b.cause = status
            narrow(b, INFINITY if status == t.PRESSURE_TOO_HIGH else -INFINITY)
        elif status != OK:
            pass_over(b, status, True)
        elif conclude(system, inputs, b, status, _residual(inputs.second, inputs.b, state), scratch, state):
            return OK
    state.limit = system.p_ceiling if b.cause == t.PRESSURE_TOO_HIGH else THINNEST
    return give_up(b, scratch, state)


def on_isentrope(system: System, inputs: InputsRef, scratch: ScratchRef, state: StateRef) -> cython.int:
    """For (h, s) and (s, u). Both energies rise with pressure."""
    by_h: cython.bint = inputs.first == VAR_H
    bracket = declare(Bracket)
    inner = Inputs(VAR_P, VAR_S, 0.0, inputs.b if by_h else inputs.a, inputs.imposed, False)
    b = address(bracket)
    T = 1.2 * system.mixture.T_reducing
    open_bracket(b, True, THINNEST, system.p_ceiling, 1e6)
    while is_open(b, scratch):
        inner.a = exp(b.search.x)
        status = on_isobar(system, address(inner), T, scratch, state)
        if status == t.TOO_COLD or status == t.TOO_HOT:
            b.cause = status
            narrow(b, INFINITY if status == t.TOO_HOT else -INFINITY)
        elif status != OK:
            pass_over(b, status, status == t.SOLID or branch_of(system, inputs) == LIQUID)
        else:
            T = state.T
            f = _residual(inputs.first if by_h else inputs.second, inputs.a if by_h else inputs.b, state)
            b.slope = state.p / state.rho if by_h else NAN
            if conclude(system, inputs, b, status, f, scratch, state):
                return OK
    state.limit = system.T_ceiling if b.cause == t.TOO_HOT else workspace_of(scratch).T_cold
    return give_up(b, scratch, state)
