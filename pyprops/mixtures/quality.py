"""Bubble points, dew points and any other quality, at given T or p."""

import cython
from cython import address, declare
from cython.cimports.libc.math import INFINITY, NAN, exp, fabs, log, pow
from cython.cimports.pyprops.mixtures.coexistence import order_phases, solve_split
from cython.cimports.pyprops.mixtures.split import distribute, is_equilibrium
from cython.cimports.pyprops.mixtures.stability import is_unstable
from cython.cimports.pyprops.mixtures.system import EITHER, System, Trial
from cython.cimports.pyprops.model.types import (
    GAS,
    LIQUID,
    MAX_COMPONENTS,
    VAR_T,
    InputsRef,
    Phase,
    ScratchRef,
    StateRef,
)
from cython.cimports.pyprops.numerics.roots import advance, begin_search


def _balance(system: System, log_K: cython.p_double, Q: float) -> float:
    """ln(sum y / sum x), which rises with every K."""
    x = y = 0.0
    for i in range(system.count):
        K = exp(log_K[i])
        x += system.z[i] / (1.0 - Q + Q * K)
        y += system.z[i] * K / (1.0 - Q + Q * K)
    return log(y / x)


def wilson_estimate(system: System, inputs: InputsRef) -> float:
    """The pressure at a given T, or the temperature at a given p."""
    log_K = declare(cython.double[MAX_COMPONENTS])
    isothermal: cython.bint = inputs.first == VAR_T
    search = begin_search(-60.0 if isothermal else 0.0, 25.0 if isothermal else 9.0, NAN, 1e-6, INFINITY)
    while True:  # the search counts its steps
        for i in range(system.count):
            log_K[i] = (
                system.wilson(i, inputs.a, exp(search.x)) if isothermal else system.wilson(i, exp(search.x), inputs.a)
            )
        if advance(address(search), _balance(system, log_K, inputs.b) * (-1.0 if isothermal else 1.0), NAN):
            return exp(search.x)


def _from_wilson(system: System, inputs: InputsRef, scratch: ScratchRef, state: StateRef) -> bool:
    """A few substitutions bring the estimate within reach of Newton's method."""
    log_K, phases = declare(cython.double[MAX_COMPONENTS]), declare(Trial[2])
    x, y = declare(cython.double[MAX_COMPONENTS]), declare(cython.double[MAX_COMPONENTS])
    isothermal: cython.bint = inputs.first == VAR_T
    estimate = wilson_estimate(system, inputs)
    T, p = inputs.a if isothermal else estimate, estimate if isothermal else inputs.a
    for i in range(system.count):
        log_K[i] = system.wilson(i, T, p)
    for _ in range(10):
        distribute(system, log_K, inputs.b, x, y)
        if not (
            system.trial(T, p, x, LIQUID, scratch, phases) and system.trial(T, p, y, GAS, scratch, address(phases[1]))
        ):
            return False
        change = warming = 0.0
        for i in range(system.count):
            found = min(max(phases[0].log_phi[i] - phases[1].log_phi[i], -100.0), 100.0)
            change, log_K[i] = max(change, fabs(found - log_K[i])), found
            warming += 0.5 * (x[i] + y[i]) * 5.373 * (1.0 + system.acentric[i]) * system.T_critical[i] / T
        excess = min(max(_balance(system, log_K, inputs.b), -1.0), 1.0)
        if max(change, fabs(excess)) < 0.03:
            break
        if isothermal:
            p *= exp(excess)
        else:
            T *= exp(-excess / max(warming, 10.0))
        for i in range(system.count):
            log_K[i] -= excess
    state.first, state.second, state.Q = phases[0].phase, phases[1].phase, inputs.b
    return solve_split(system, inputs, scratch, state) and order_phases(system, state)


def follow(system: System, inputs: InputsRef, scratch: ScratchRef, state: StateRef) -> bool:
    """Carry a two-phase state to the inputs, in steps that shrink where Newton's method fails."""
    start, Q = state.T if inputs.first == VAR_T else state.p, state.Q
    here, done, step = inputs[0], 0.0, 0.5
    for _ in range(60):
        share = min(done + step, 1.0)
        here.a = inputs.a if share == 1.0 else start * pow(inputs.a / start, share)
        here.b = inputs.b if share == 1.0 else Q + share * (inputs.b - Q)
        trial = state[0]
        if solve_split(system, address(here), scratch, address(trial)) and order_phases(system, address(trial)):
            if fabs(log(trial.first.rho / state.first.rho)) < 0.3 and system.is_root(
                address(trial.second), EITHER, scratch
            ):
                state[0], done, step = trial, share, 1.5 * step
                if done == 1.0:
                    return True
                continue
        step *= 0.3
        if step < 1e-5:
            break
    return False


def accept_split(system: System, inputs: InputsRef, scratch: ScratchRef, state: StateRef) -> bool:
    """Check a solution. If another phase would form first, as water does in wet CO2, solve for that one instead."""
    rival = declare(Phase)
    for _ in range(3):
        if is_equilibrium(system, scratch, state):
            return True
        bulk = address(state.second) if inputs.b > 0.5 else address(state.first)
        if not (bulk.p > 0.0 and is_unstable(system, bulk, scratch, address(rival))):
            return False
        if inputs.b > 0.5:
            state.first = rival
        else:
            state.second = rival
        if not (solve_split(system, inputs, scratch, state) and order_phases(system, state)):
            return False
    return False


def is_retrograde(system: System, inputs: InputsRef, scratch: ScratchRef, state: StateRef) -> bool:
    """Whether compressing or cooling the state raises its quality."""
    moved, trial = inputs[0], state[0]
    step = -1e-6 if inputs.b > 0.5 else 1e-6
    moved.b += step
    if not solve_split(system, address(moved), scratch, address(trial)):
        return False
    return (trial.p / state.p - 1.0 if inputs.first == VAR_T else 1.0 - trial.T / state.T) / step > 1e-5


def flash_from_below(
    system: System, inputs: InputsRef, attempt: cython.int, scratch: ScratchRef, state: StateRef
) -> bool:
    """Start from Wilson's estimate. Later attempts do so further from the critical point, and follow the curve back."""
    easier = inputs[0]
    easier.a *= pow(0.88 if inputs.first == VAR_T else 0.25, attempt)
    if not _from_wilson(system, address(easier), scratch, state):
        return False
    if attempt and not (
        accept_split(system, address(easier), scratch, state) and follow(system, inputs, scratch, state)
    ):
        return False
    return accept_split(system, inputs, scratch, state)
