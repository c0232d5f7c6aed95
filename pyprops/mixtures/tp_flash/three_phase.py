"""A third phase at given T and p, after Michelsen, Computers and Chemical Engineering 18 (1994) 545."""

import cython
from cython import address, declare
from cython.cimports.libc.math import exp, fabs
from cython.cimports.pyprops.mixtures.coexistence import has_shares, order_phases, phase_of, share_of, solve_split
from cython.cimports.pyprops.mixtures.system import EITHER, MAX_UNKNOWNS, NEARBY, System, Trial
from cython.cimports.pyprops.model.types import (
    MAX_COMPONENTS,
    NOT_IMPOSED,
    VAR_P,
    VAR_T,
    Inputs,
    PhaseRef,
    ScratchRef,
    StateRef,
)
from cython.cimports.pyprops.numerics.linear import solve_linear

SUBSTITUTIONS = declare(cython.int, 64)


def _balance(system: System, weights: cython.p_double, shares: cython.p_double, spread: cython.p_double) -> None:
    """The shares, none below zero, that minimise sum(share) - sum(z ln E), where E_i = sum(share_k / phi_ik).

    `weights` holds each phase's 1/phi, and `spread` gets z / E.
    """
    n = system.count
    hessian = declare(cython.double[9])
    step = declare(cython.double[3])
    for _ in range(40):
        for i in range(n):
            spread[i] = system.z[i] / (
                shares[0] * weights[i] + shares[1] * weights[n + i] + shares[2] * weights[2 * n + i]
            )
        for k in range(3):
            step[k] = -1.0
            for m in range(3):
                hessian[3 * k + m] = 1e-12 if k == m else 0.0
                for i in range(n):
                    hessian[3 * k + m] += spread[i] * spread[i] / system.z[i] * weights[k * n + i] * weights[m * n + i]
            for i in range(n):
                step[k] += spread[i] * weights[k * n + i]
        for k in range(3):
            if shares[k] == 0.0 and step[k] <= 0.0:  # the phase stays absent
                for m in range(3):
                    hessian[3 * k + m] = hessian[3 * m + k] = 1.0 if k == m else 0.0
                step[k] = 0.0
        if not solve_linear(hessian, step, 3):
            return
        reach, size = 1.0, 0.0
        for k in range(3):
            if shares[k] > 0.0 > shares[k] + reach * step[k]:
                reach = -shares[k] / step[k] * (1.0 if shares[k] < 1e-9 else 0.9)
        for k in range(3):
            size = max(size, fabs(step[k]) / (shares[k] + 1e-12))
            shares[k] = max(shares[k] + reach * step[k], 0.0) if shares[k] + reach * step[k] > 1e-18 else 0.0
        if size < 1e-7:
            return


def _substitute(system: System, shares: cython.p_double, scratch: ScratchRef, state: StateRef) -> bool:
    n = system.count
    trial = declare(Trial)
    x = declare(cython.double[MAX_COMPONENTS])
    weights = declare(cython.double[MAX_UNKNOWNS])
    spread = declare(cython.double[MAX_COMPONENTS])
    for k in range(3):
        trial.phase = phase_of(state, k)[0]
        if not system.fugacities(state.T, state.p, phase_of(state, k).x, NEARBY, False, scratch, address(trial)):
            return False
        phase_of(state, k)[0] = trial.phase
        for i in range(n):
            weights[k * n + i] = exp(-min(max(trial.log_phi[i], -100.0), 100.0))
    _balance(system, weights, shares, spread)
    for k in range(3):
        total = 0.0
        for i in range(n):
            total += spread[i] * weights[k * n + i]
        for i in range(n):
            x[i] = spread[i] * weights[k * n + i] / total
        if not system.density(state.T, state.p, x, NEARBY, scratch, phase_of(state, k)):
            return False
    state.Q = shares[1]
    state.third_share = max(shares[2], 1e-300)
    return True


def add_phase(system: System, trial_phase: PhaseRef, scratch: ScratchRef, state: StateRef) -> bool:
    """From two phases and a trial phase to three. False if there is no place for all of them; the state is then lost."""
    inputs = Inputs(VAR_T, VAR_P, state.T, state.p, NOT_IMPOSED, False)
    shares = declare(cython.double[3])
    start = state[0]
    start.third = trial_phase[0]
    shares[0] = share_of(state, 0)
    shares[1] = state.Q
    shares[2] = 0.0
    for count in range(1, SUBSTITUTIONS + 1):
        if not _substitute(system, shares, scratch, address(start)):
            return False
        if count & (count - 1) or count == 1:  # Newton's method has its turn after 2, 4, 8, ... substitutions
            continue
        state[0] = start
        if solve_split(system, address(inputs), scratch, state):
            order_phases(system, state)
            if not has_shares(state):
                return False
            if system.is_root(address(state.first), EITHER, scratch) and system.is_root(
                address(state.third), EITHER, scratch
            ):
                return True
        elif count >= 8 and min(shares[0], shares[1], shares[2]) == 0.0:
            return False
    return False
