"""The two phases of least Gibbs energy at given T and p, after Michelsen, Fluid Phase Equilibria 9 (1982) 21."""

import cython
from cython import address, declare
from cython.cimports.libc.math import INFINITY, NAN, exp, fabs, isnan, log, pow, sqrt
from cython.cimports.pyprops.mixtures.coexistence import has_shares, order_phases, solve_split
from cython.cimports.pyprops.mixtures.system import EITHER, NEARBY, System, Trial, TrialRef, workspace_of
from cython.cimports.pyprops.model.types import (
    LIQUID,
    MAX_COMPONENTS,
    NOT_IMPOSED,
    VAR_P,
    VAR_T,
    Inputs,
    PhaseRef,
    ScratchRef,
    StateRef,
)
from cython.cimports.pyprops.numerics.linear import descend
from cython.cimports.pyprops.numerics.roots import advance, begin_search


def rachford_rice(system: System, log_K: cython.p_double) -> float:
    """The share of the second phase that balances these ratios, or NaN if it is not between 0 and 1."""
    K = declare(cython.double[MAX_COMPONENTS])
    at_zero = 0.0
    at_one = 0.0
    for i in range(system.count):
        K[i] = exp(log_K[i])
        at_zero = at_zero + system.z[i] * K[i]
        at_one = at_one + system.z[i] / K[i]
    if not (at_zero > 1.0 and at_one > 1.0):
        return NAN
    search = begin_search(0.0, 1.0, NAN, 1e-14, INFINITY)
    while True:  # the search counts its steps
        f = slope = 0.0
        for i in range(system.count):
            term = (K[i] - 1.0) / (1.0 - search.x + search.x * K[i])
            f -= system.z[i] * term
            slope += system.z[i] * term * term
        search.tolerance = 1e-6 * min(search.x, 1.0 - search.x)
        if advance(address(search), f, slope):
            return search.x if search.found and 0.0 < search.x < 1.0 else NAN


def distribute(system: System, log_K: cython.p_double, Q: float, x: cython.p_double, y: cython.p_double) -> None:
    """The compositions that have these ratios and this quality, each scaled to a sum of one."""
    x_total = y_total = 0.0
    for i in range(system.count):
        K = exp(log_K[i])
        x[i] = system.z[i] / (1.0 - Q + Q * K)
        y[i] = K * x[i]
        x_total += x[i]
        y_total += y[i]
    for i in range(system.count):
        x[i] /= x_total
        y[i] /= y_total


def _gibbs(
    system: System,
    T: float,
    p: float,
    ratios: cython.p_double,
    scratch: ScratchRef,
    phases: TrialRef,
    g: cython.p_double,
    Q: cython.p_double,
) -> float:
    """G/RT, where ratios[i] is the logarithm of the amount in the second phase over that in the first."""
    x = declare(cython.double[MAX_COMPONENTS])
    y = declare(cython.double[MAX_COMPONENTS])
    first = second = total = 0.0
    for i in range(system.count):
        odds = exp(min(max(ratios[i], -120.0), 120.0))
        x[i] = system.z[i] / (1.0 + odds)
        y[i] = x[i] * odds
        first += x[i]
        second += y[i]
    for i in range(system.count):
        x[i] /= first
        y[i] /= second
    if not (
        system.fugacities(T, p, x, NEARBY, True, scratch, phases)
        and system.fugacities(T, p, y, NEARBY, True, scratch, phases + 1)
    ):
        return INFINITY
    for i in range(system.count):
        low = log(x[i]) + phases[0].log_phi[i]
        high = log(y[i]) + phases[1].log_phi[i]
        g[i] = high - low
        total += first * x[i] * low + second * y[i] * high
    Q[0] = second
    return total


def _descend(system: System, ratios: cython.p_double, scratch: ScratchRef, phases: TrialRef, state: StateRef) -> None:
    """Newton's method with a line search. It leaves the lowest split that it met in the state."""
    n = system.count
    T = phases.phase.T
    p = phases.phase.p
    hessian = address(workspace_of(scratch).matrix[0])
    g = declare(cython.double[MAX_COMPONENTS])
    step = declare(cython.double[MAX_COMPONENTS])
    scale = declare(cython.double[MAX_COMPONENTS])
    moved = declare(cython.double[MAX_COMPONENTS])
    Q = declare(cython.double)
    energy = _gibbs(system, T, p, ratios, scratch, phases, g, address(Q))
    if energy < INFINITY:
        for _ in range(80):
            state.first = phases[0].phase
            state.second = phases[1].phase
            state.Q = Q
            size = 0.0
            for i in range(n):
                size = max(size, fabs(g[i]))
                scale[i] = sqrt(state.first.x[i] * state.second.x[i] / system.z[i])
                moved[i] = scale[i] * g[i]
            if size < 1e-13:
                break
            for i in range(n):
                for j in range(n):
                    mixed = Q * phases[0].log_phi_n[i * n + j] + (1.0 - Q) * phases[1].log_phi_n[i * n + j] - 1.0
                    hessian[i * n + j] = scale[i] * scale[j] * mixed
                hessian[i * n + i] += 1.0
            if not descend(hessian, moved, n, step):
                break
            largest = 0.0
            for i in range(n):
                step[i] /= scale[i]
                largest = max(largest, fabs(step[i]) / (3.0 + fabs(g[i])))
            if largest < 1e-7:  # within one step of `solve_split`
                break
            share = 1.0 / max(largest, 1.0)
            found = INFINITY
            for _ in range(10):
                for i in range(n):
                    moved[i] = ratios[i] + share * step[i]
                found = _gibbs(system, T, p, moved, scratch, phases, g, address(Q))
                if found < energy + 1e-13:
                    break
                share *= 0.3
            if not found < energy + 1e-13:
                break
            energy = found
            for i in range(n):
                ratios[i] = moved[i]


def _polish(system: System, T: float, p: float, scratch: ScratchRef, state: StateRef) -> bool:
    inputs = Inputs(VAR_T, VAR_P, T, p, NOT_IMPOSED, False)
    return solve_split(system, address(inputs), scratch, state) and has_shares(state)


def _from_both_sides(system: System, one: PhaseRef, other: PhaseRef, scratch: ScratchRef, state: StateRef) -> bool:
    """Newton's method alone, which keeps the phases of a nearly pure fluid apart.

    Near a critical point the Gibbs energy is too flat to descend, and the first phase lies on the far side of `one`.
    """
    for k in range(3 if fabs(log(other.rho / one.rho)) < 0.3 else 1):
        beyond = 0.25 * k * k
        total = 0.0
        state.first = one[0]
        state.second = other[0]
        state.Q = beyond / (1.0 + beyond)
        for i in range(system.count):
            state.first.x[i] *= pow(one.x[i] * one.rho / (other.x[i] * other.rho), beyond)
            total += state.first.x[i]
        for i in range(system.count):
            state.first.x[i] /= total
        state.first.rho *= total
        if _polish(system, one.T, one.p, scratch, state):
            return True
    return False


def minimise_gibbs(system: System, one: PhaseRef, other: PhaseRef, scratch: ScratchRef, state: StateRef) -> float:
    """The split that is nearest to two phases, and its G/RT; infinite if there is none."""
    n, T, p = system.count, one.T, one.p
    ratios = declare(cython.double[MAX_COMPONENTS])
    phases = declare(Trial[2])
    phases[0].phase, phases[1].phase = one[0], other[0]
    if not (
        system.fugacities(T, p, one.x, NEARBY, False, scratch, phases)
        and system.fugacities(T, p, other.x, NEARBY, False, scratch, address(phases[1]))
    ):
        return INFINITY
    for i in range(n):
        ratios[i] = min(max(phases[0].log_phi[i] - phases[1].log_phi[i], -100.0), 100.0)
    Q = rachford_rice(system, ratios)
    if isnan(Q):  # start with a little of the second phase
        Q = 0.1
        for i in range(n):
            Q = min(Q, 0.5 * system.z[i] / other.x[i])
        for i in range(n):
            ratios[i] = log(other.x[i] * (1.0 - Q) / (system.z[i] - Q * other.x[i]))
    odds = log(Q / (1.0 - Q))
    for i in range(n):
        ratios[i] += odds
    state.first = one[0]
    state.second = other[0]
    state.Q = 0.0
    state.third_share = 0.0
    _descend(system, ratios, scratch, phases, state)
    if not _polish(system, T, p, scratch, state):
        if not _from_both_sides(system, one, other, scratch, state):
            return INFINITY
    order_phases(system, state)
    if not system.is_root(
        address(state.first), LIQUID if system.delta(address(state.first)) > 1.0 else EITHER, scratch
    ):
        return INFINITY
    return (state.h - T * state.s) / (state.first.R * T)


def wilson_split(system: System, T: float, p: float, scratch: ScratchRef, liquid: PhaseRef, vapour: PhaseRef) -> bool:
    """Two phases by Wilson's ratios, for a feed whose gas branch ends below p and whose liquid branch starts above."""
    log_K = declare(cython.double[MAX_COMPONENTS])
    x = declare(cython.double[MAX_COMPONENTS])
    y = declare(cython.double[MAX_COMPONENTS])
    for i in range(system.count):
        log_K[i] = system.wilson(i, T, log(p))
    Q = rachford_rice(system, log_K)
    distribute(system, log_K, 0.5 if isnan(Q) else Q, x, y)
    return system.density(T, p, x, EITHER, scratch, liquid) and system.density(T, p, y, EITHER, scratch, vapour)
