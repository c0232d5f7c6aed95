"""The state of least Gibbs energy at given T and p, after Michelsen, Fluid Phase Equilibria 9 (1982) 21."""

import cython
from cython import address, declare
from cython.cimports.libc.math import INFINITY, NAN, exp, fabs, isnan, log, sqrt
from cython.cimports.pyprops.mixtures.coexistence import order_phases, solve_split
from cython.cimports.pyprops.mixtures.stability import is_unstable
from cython.cimports.pyprops.mixtures.system import EITHER, NEARBY, System, Trial, TrialRef
from cython.cimports.pyprops.model.surface import set_single, set_split
from cython.cimports.pyprops.model.types import (
    LIQUID,
    MAX_COMPONENTS,
    MAX_PAIRS,
    NOT_CONVERGED,
    NOT_IMPOSED,
    OK,
    SOLID,
    THREE_PHASES,
    TWO_PHASE,
    UNSTABLE,
    VAR_P,
    VAR_T,
    Inputs,
    Phase,
    PhaseRef,
    ScratchRef,
    State,
    StateRef,
)
from cython.cimports.pyprops.numerics.linear import descend
from cython.cimports.pyprops.numerics.roots import advance, begin_search

# A quality this far outside [0, 1] is that of a saturated phase, to the tolerance of the stability test.
ON_BOUNDARY = declare(cython.double, 1e-9)


def rachford_rice(system: System, log_K: cython.p_double) -> float:
    """The share of the second phase that balances these ratios, or NaN if it is not between 0 and 1."""
    search = begin_search(0.0, 1.0, NAN, 1e-14, INFINITY)
    while True:  # the search counts its steps
        f = slope = 0.0
        for i in range(system.count):
            K = exp(log_K[i])
            term = (K - 1.0) / (1.0 - search.x + search.x * K)
            f -= system.z[i] * term
            slope += system.z[i] * term * term
        search.tolerance = 1e-10 * min(search.x, 1.0 - search.x)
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
    x, y = declare(cython.double[MAX_COMPONENTS]), declare(cython.double[MAX_COMPONENTS])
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
    if not (system.trial(T, p, x, NEARBY, scratch, phases) and system.trial(T, p, y, NEARBY, scratch, phases + 1)):
        return INFINITY
    for i in range(system.count):
        low, high = log(x[i]) + phases[0].log_phi[i], log(y[i]) + phases[1].log_phi[i]
        g[i] = high - low
        total += first * x[i] * low + second * y[i] * high
    Q[0] = second
    return total


def _minimise(system: System, one: PhaseRef, other: PhaseRef, scratch: ScratchRef, state: StateRef) -> float:
    """The split that is nearest to two phases, and its G/RT; infinite if there is none."""
    n, T, p = system.count, one.T, one.p
    ratios, moved = declare(cython.double[MAX_COMPONENTS]), declare(cython.double[MAX_COMPONENTS])
    g, step = declare(cython.double[MAX_COMPONENTS]), declare(cython.double[MAX_COMPONENTS])
    scale, hessian = declare(cython.double[MAX_COMPONENTS]), declare(cython.double[MAX_PAIRS])
    phases, Q = declare(Trial[2]), declare(cython.double)
    phases[0].phase, phases[1].phase = one[0], other[0]
    if not (
        system.trial(T, p, one.x, NEARBY, scratch, phases)
        and system.trial(T, p, other.x, NEARBY, scratch, address(phases[1]))
    ):
        return INFINITY
    for i in range(n):
        ratios[i] = phases[0].log_phi[i] - phases[1].log_phi[i]
    Q = rachford_rice(system, ratios)
    if isnan(Q):  # start with a little of the second phase
        Q = 0.1
        for i in range(n):
            Q = min(Q, 0.5 * system.z[i] / other.x[i])
        for i in range(n):
            ratios[i] = log(other.x[i] * (1.0 - Q) / (system.z[i] - Q * other.x[i]))
    for i in range(n):
        ratios[i] += log(Q / (1.0 - Q))
    energy = _gibbs(system, T, p, ratios, scratch, phases, g, address(Q))
    if energy == INFINITY:
        return energy
    for _ in range(80):
        state.first, state.second, state.Q = phases[0].phase, phases[1].phase, Q
        size = 0.0
        for i in range(n):
            size = max(size, fabs(g[i]))
            scale[i] = sqrt(state.first.x[i] * state.second.x[i] / system.z[i])
            moved[i] = scale[i] * g[i]
        if size < 1e-9:
            break
        for i in range(n):
            for j in range(n):
                mixed = Q * phases[0].log_phi_n[i * n + j] + (1.0 - Q) * phases[1].log_phi_n[i * n + j] - 1.0
                hessian[i * n + j] = scale[i] * scale[j] * mixed + (1.0 if i == j else 0.0)
        if not descend(hessian, moved, n, step):
            break
        largest = 0.0
        for i in range(n):
            step[i] /= scale[i]
            largest = max(largest, fabs(step[i]) / (3.0 + fabs(g[i])))
        share, found = 1.0 / max(largest, 1.0), INFINITY
        for _ in range(10):
            for i in range(n):
                moved[i] = ratios[i] + share * step[i]
            found = _gibbs(system, T, p, moved, scratch, phases, g, address(Q))
            if found < energy + 1e-11:
                break
            share *= 0.3
        if not found < energy + 1e-11:
            break
        energy = found
        for i in range(n):
            ratios[i] = moved[i]
    inputs = Inputs(VAR_T, VAR_P, T, p, NOT_IMPOSED, False)
    if not (solve_split(system, address(inputs), scratch, state) and -ON_BOUNDARY < state.Q < 1.0 + ON_BOUNDARY):
        # In a nearly pure fluid a step can put both phases on one branch. Newton's method keeps them apart.
        state.first, state.second, state.Q = one[0], other[0], 0.0
        if not (solve_split(system, address(inputs), scratch, state) and -ON_BOUNDARY < state.Q < 1.0 + ON_BOUNDARY):
            return INFINITY
    set_split(state, min(max(state.Q, 0.0), 1.0))
    order_phases(system, state)
    if not system.is_root(
        address(state.first), LIQUID if system.delta(address(state.first)) > 1.0 else EITHER, scratch
    ):
        return INFINITY
    return (state.h - T * state.s) / (state.first.R * T)


def _estimate(system: System, T: float, p: float, scratch: ScratchRef, liquid: PhaseRef, vapour: PhaseRef) -> bool:
    """Two phases by Wilson's ratios, for a feed whose gas branch ends below p and whose liquid branch starts above."""
    log_K = declare(cython.double[MAX_COMPONENTS])
    x, y = declare(cython.double[MAX_COMPONENTS]), declare(cython.double[MAX_COMPONENTS])
    for i in range(system.count):
        log_K[i] = system.wilson(i, T, p)
    Q = rachford_rice(system, log_K)
    distribute(system, log_K, 0.5 if isnan(Q) else Q, x, y)
    return system.root(T, p, x, EITHER, scratch, liquid) and system.root(T, p, y, EITHER, scratch, vapour)


def flash_split(system: System, T: float, p: float, scratch: ScratchRef, state: StateRef) -> cython.int:
    """With THREE_PHASES, the state is the best split into two."""
    feed, rival = declare(Phase), declare(Phase)
    if system.root(T, p, system.z, EITHER, scratch, address(feed)):
        state.first = feed
        set_single(state, NAN, NAN, system.delta(address(feed)) > 1.0)
        if not is_unstable(system, address(feed), scratch, address(rival)):
            return SOLID if system.freezes(address(feed), scratch) else OK
    elif not _estimate(system, T, p, scratch, address(feed), address(rival)):
        return UNSTABLE
    candidate: State = state[0]
    least = _minimise(system, address(feed), address(rival), scratch, address(candidate))
    liquid, vapour = declare(Phase), declare(Phase)
    if least == INFINITY and _estimate(system, T, p, scratch, address(liquid), address(vapour)):
        least = _minimise(system, address(liquid), address(vapour), scratch, address(candidate))
    if least == INFINITY:
        return SOLID if system.freezes(address(feed), scratch) else NOT_CONVERGED
    # The first split may be the wrong pair of three possible phases. The third then replaces each in turn.
    for _ in range(4):
        state[0] = candidate
        if not is_unstable(system, address(state.second), scratch, address(rival)):
            return SOLID if system.freezes(address(state.second), scratch) else OK
        trial: State = candidate
        before = least
        for side in range(2):
            energy = _minimise(
                system, address(state.second) if side else address(state.first), address(rival), scratch, address(trial)
            )
            if energy < least - 1e-13:
                least, candidate = energy, trial
        if least == before:
            break
    return SOLID if system.freezes(address(state.second), scratch) else THREE_PHASES


def is_equilibrium(system: System, scratch: ScratchRef, state: StateRef) -> bool:
    """Whether the result of a local method is made of true roots, and no other phase would form."""
    rival = declare(Phase)
    if state.phase == TWO_PHASE:
        if not -ON_BOUNDARY < state.Q < 1.0 + ON_BOUNDARY or not system.is_root(address(state.second), EITHER, scratch):
            return False
        set_split(state, min(max(state.Q, 0.0), 1.0))
    if not system.is_root(address(state.first), EITHER, scratch) or system.freezes(address(state.first), scratch):
        return False
    return not is_unstable(
        system, address(state.second) if state.phase == TWO_PHASE else address(state.first), scratch, address(rival)
    )
