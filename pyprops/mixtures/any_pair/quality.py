"""Bubble points, dew points and any other quality, with one more variable."""

import cython
from cython import address, declare
from cython.cimports.libc.math import INFINITY, NAN, exp, fabs, isnan, log, pow
from cython.cimports.pyprops.mixtures.coexistence import has_shares, order_phases, slope_along, solve_split, tangent
from cython.cimports.pyprops.mixtures.system import EITHER, MAX_UNKNOWNS, System, Trial, is_over_budget
from cython.cimports.pyprops.mixtures.tp_flash.driver import is_equilibrium
from cython.cimports.pyprops.mixtures.tp_flash.freezing import MOST_FROST, has_solid
from cython.cimports.pyprops.mixtures.tp_flash.stability import TangentPlaneTest, is_unstable
from cython.cimports.pyprops.mixtures.tp_flash.two_phase import distribute
from cython.cimports.pyprops.mixtures.tracing import (
    Trace,
    TraceRef,
    advance_trace,
    begin_trace,
    critical_place,
    turn_back,
    visit,
)
from cython.cimports.pyprops.model.surface import bulk_value, satisfies
from cython.cimports.pyprops.model.types import (
    GAS,
    LIQUID,
    MAX_COMPONENTS,
    VAR_D,
    VAR_P,
    VAR_T,
    InputsRef,
    ScratchRef,
    StateRef,
)
from cython.cimports.pyprops.numerics.roots import advance, begin_search

MAX_STEPS = declare(cython.int, 400)
# Above this pressure a split may be one of two dense fluids, far from the dome of gas and liquid.
REMOTE = 1e8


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
                system.wilson(i, inputs.a, search.x) if isothermal else system.wilson(i, exp(search.x), log(inputs.a))
            )
        if advance(address(search), _balance(system, log_K, inputs.b) * (-1.0 if isothermal else 1.0), NAN):
            return exp(search.x)


def from_wilson(system: System, inputs: InputsRef, scratch: ScratchRef, state: StateRef) -> bool:
    """A few substitutions bring the estimate within reach of Newton's method."""
    log_K = declare(cython.double[MAX_COMPONENTS])
    phases = declare(Trial[2])
    x = declare(cython.double[MAX_COMPONENTS])
    y = declare(cython.double[MAX_COMPONENTS])
    isothermal: cython.bint = inputs.first == VAR_T
    estimate = wilson_estimate(system, inputs)
    T = inputs.a if isothermal else estimate
    p = estimate if isothermal else inputs.a
    for i in range(system.count):
        log_K[i] = system.wilson(i, T, log(p))
    for _ in range(10):
        distribute(system, log_K, inputs.b, x, y)
        if not (
            system.fugacities(T, p, x, LIQUID, False, scratch, phases)
            and system.fugacities(T, p, y, GAS, False, scratch, address(phases[1]))
        ):
            return False
        change = warming = 0.0
        for i in range(system.count):
            found = min(max(phases[0].log_phi[i] - phases[1].log_phi[i], -100.0), 100.0)
            change = max(change, fabs(found - log_K[i]))
            log_K[i] = found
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
    state.first = phases[0].phase
    state.second = phases[1].phase
    state.Q = inputs.b
    state.third_share = 0.0
    return solve_split(system, inputs, scratch, state) and order_phases(system, state)


def follow(system: System, inputs: InputsRef, scratch: ScratchRef, state: StateRef) -> bool:
    """Carry a two-phase state to the inputs, in steps that shrink where Newton's method fails."""
    start = state.T if inputs.first == VAR_T else state.p
    Q = state.Q
    here = inputs[0]
    done = 0.0
    step = 1.0
    for _ in range(24):
        share = min(done + step, 1.0)
        here.a = inputs.a if share == 1.0 else start * pow(inputs.a / start, share)
        here.b = inputs.b if share == 1.0 else Q + share * (inputs.b - Q)
        trial = state[0]
        if solve_split(system, address(here), scratch, address(trial)) and order_phases(system, address(trial)):
            if fabs(log(trial.first.rho / state.first.rho)) < 0.3 and system.is_root(
                address(trial.second), EITHER, scratch
            ):
                state[0] = trial
                done = share
                step = 1.5 * step
                if done == 1.0:
                    return True
                continue
        step *= 0.3
        if step < 1e-3 or is_over_budget(scratch):
            break
    return False


def accept_split(system: System, inputs: InputsRef, scratch: ScratchRef, state: StateRef) -> bool:
    """Check a solution. If another phase would form first, as water does in wet CO2, solve for that one instead.

    If that one forms beside the others, solve for all three.
    """
    test = declare(TangentPlaneTest)
    for _ in range(3):
        if is_equilibrium(system, scratch, state):
            return True
        if not (state.p > 0.0 and state.third_share == 0.0 and is_unstable(system, state, scratch, address(test))):
            return False
        three = state[0]
        three.third = test.trial_phase
        three.third_share = 1e-300
        if (
            inputs.b < 1.0
            and solve_split(system, inputs, scratch, address(three))
            and order_phases(system, address(three))
        ):
            if has_shares(address(three)) and is_equilibrium(system, scratch, address(three)):
                state[0] = three
                return True
        if inputs.b > 0.5:
            state.first = test.trial_phase
        else:
            state.second = test.trial_phase
        if not (solve_split(system, inputs, scratch, state) and order_phases(system, state)):
            return False
    return False


def is_retrograde(system: System, inputs: InputsRef, scratch: ScratchRef, state: StateRef) -> bool:
    """Whether compressing or cooling the state raises its quality."""
    direction = declare(cython.double[MAX_UNKNOWNS])
    if not tangent(system, inputs, 1, scratch, state, direction):
        return False
    if inputs.first == VAR_T:
        return slope_along(system, VAR_P, direction, scratch, state) > 1e-5 * state.p
    return slope_along(system, VAR_T, direction, scratch, state) < -1e-5 * state.T


def find_lowest_state(
    system: System, inputs: InputsRef, T_least: float, p_least: float, scratch: ScratchRef, state: StateRef
) -> bool:
    """The first stable state of the inputs' quality that is found from a least temperature and pressure upwards."""
    here = inputs[0]
    for k in range(40):
        here.first = VAR_T
        here.a = T_least * pow(1.04, k)
        if wilson_estimate(system, address(here)) < p_least:
            here.first, here.a = VAR_P, p_least
            T_least = max(T_least, wilson_estimate(system, address(here)) / pow(1.04, k))
        if from_wilson(system, address(here), scratch, state) and not has_solid(system, state):
            if (
                accept_split(system, address(here), scratch, state)
                and state.third_share == 0.0
                and state.frost <= MOST_FROST
                and state.p < REMOTE
            ):
                return True
        if is_over_budget(scratch):
            break
    return False


def begin_line(
    system: System,
    inputs: InputsRef,
    T_least: float,
    p_least: float,
    scratch: ScratchRef,
    state: StateRef,
    trace: TraceRef,
) -> bool:
    """From its foot, towards higher temperature."""
    if not (
        find_lowest_state(system, inputs, T_least, p_least, scratch, state)
        and begin_trace(system, inputs, scratch, state, trace)
    ):
        return False
    if trace.end.du[2 * system.count] < 0.0:  # a dissolved light gas can make the bubble pressure fall with T
        turn_back(system, trace)
    return True


def _residual(inputs: InputsRef, state: StateRef) -> float:
    value = bulk_value(state, inputs.first)
    return log(value / inputs.a) if inputs.first <= VAR_D else value - inputs.a


def _cross(
    system: System,
    inputs: InputsRef,
    trace: TraceRef,
    a: float,
    f_a: float,
    b: float,
    f_b: float,
    scratch: ScratchRef,
    state: StateRef,
) -> bool:
    """The state between two places in the last step that has the inputs, if it is stable."""
    if not f_a * f_b <= 0.0:
        return False
    sign = 1.0 if f_b > f_a else -1.0
    search = begin_search(a, b, a + (b - a) * f_a / (f_a - f_b), 1e-12, INFINITY)
    for _ in range(40):
        if not visit(system, trace, search.x, scratch, state):
            return False
        if advance(
            address(search), sign * _residual(inputs, state), NAN if search.count else fabs(f_b - f_a) / (b - a)
        ):
            break
    exact = state[0]
    if (
        not trace.crossed
        and solve_split(system, inputs, scratch, address(exact))
        and fabs(exact.rho / state.rho - 1.0) < 1e-4
    ):
        state[0] = exact
    if not satisfies(state, inputs.first, inputs.a):
        return False
    state.T = inputs.a if inputs.first == VAR_T else state.T
    state.p = inputs.a if inputs.first == VAR_P else state.p
    state.frozen, state.frost = 0, 0.0
    return trace.crossed or (order_phases(system, state) and accept_split(system, inputs, scratch, state))


def _turning_place(f_a: float, f_middle: float, f_b: float) -> float:
    """Of the parabola through t = 0, 1/2 and 1."""
    return 0.5 + 0.25 * (f_a - f_b) / (f_a + f_b - 2.0 * f_middle)


def _is_nearer(inputs: InputsRef, state: StateRef, other: StateRef) -> bool:
    unknown = VAR_P if inputs.first == VAR_T else VAR_T
    return fabs(log(bulk_value(state, unknown) / state.guess)) < fabs(log(bulk_value(other, unknown) / state.guess))


def flash_along(system: System, inputs: InputsRef, scratch: ScratchRef, state: StateRef) -> bool:
    """Follow the line of the quality from its foot to the critical point.

    The result is the first state that has the other input, or the one nearest to the state's guess.
    """
    here = state[0]
    trace = declare(Trace)
    found = declare(cython.bint, False)
    T_least = system.T_min
    p_least = 1e-3
    if inputs.first <= VAR_P:  # far enough below the input to be clear of the critical point
        T_least = min(0.75 * inputs.a, 0.6 * system.mixture.T_reducing) if inputs.first == VAR_T else system.T_floor
        T_least = max(T_least, system.T_floor)
        p_least = min(0.3 * inputs.a, 1e5) if inputs.first == VAR_P else 1e-9
    if not begin_line(system, inputs, T_least, p_least, scratch, address(here), address(trace)):
        return False
    f_b = _residual(inputs, address(here))
    f_older = NAN
    for _ in range(MAX_STEPS):
        if (
            is_over_budget(scratch)
            or not advance_trace(system, address(trace), scratch, address(here))
            or here.p > system.p_ceiling
        ):
            break
        top = critical_place(system, address(trace)) if trace.crossed else 1.0
        f_a = f_b
        if trace.crossed:
            visit(system, address(trace), top, scratch, address(here))
        f_b = _residual(inputs, address(here))
        middle = top
        f_middle = NAN
        # Two roots may lie within one step, on either side of an extremum.
        if f_a * f_b > 0.0 and min(fabs(f_a), fabs(f_b)) < fabs(f_b - f_a) + fabs(f_a - f_older):
            lo, hi, f_lo, f_hi = 0.0, top, f_a, f_b
            for _ in range(6):
                middle = 0.5 * (lo + hi)
                f_middle = (
                    _residual(inputs, address(here))
                    if visit(system, address(trace), middle, scratch, address(here))
                    else NAN
                )
                place = _turning_place(f_lo, f_middle, f_hi)
                if f_middle * f_a < 0.0 or not -0.1 < place < 1.1:
                    break
                lo = lo if place < 0.5 else middle
                hi = middle if place < 0.5 else hi
                f_lo = f_lo if place < 0.5 else f_middle
                f_hi = f_middle if place < 0.5 else f_hi
        if not f_middle * f_a < 0.0:
            middle, f_middle = top, f_b
        for part in range(2 if middle < top else 1):
            if _cross(
                system,
                inputs,
                address(trace),
                middle * part,
                f_middle if part else f_a,
                top if part else middle,
                f_b if part else f_middle,
                scratch,
                address(here),
            ):
                if not found or _is_nearer(inputs, address(here), state):
                    state[0] = here
                    found = True
                if isnan(state.guess):
                    return True
        f_older = f_a
        if trace.crossed or here.T < 0.9 * system.T_floor:
            break
    return found
