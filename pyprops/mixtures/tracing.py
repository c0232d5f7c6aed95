"""Follows a line of constant quality, after Michelsen, Fluid Phase Equilibria 4 (1980) 1.

Each step fixes the variable that changes most. Near a critical point that is the gap in some concentration between the
phases, and one step jumps across its zero; the phases have then changed places. Within a step the line is a cubic.
"""

import cython
from cython import address, declare
from cython.cimports.libc.math import exp, fabs, log
from cython.cimports.pyprops.mixtures.coexistence import (
    VAR_GAP,
    evaluate_split,
    phase_of,
    slope_along,
    solve_split,
    tangent,
)
from cython.cimports.pyprops.mixtures.system import MAX_UNKNOWNS, System
from cython.cimports.pyprops.mixtures.tracing import POINT_SIZE, Point, PointRef, TraceRef
from cython.cimports.pyprops.model.types import VAR_P, VAR_T, InputsRef, ScratchRef, StateRef

# The jump starts at a gap below this. The cubic across it and the rounding at its ends are then both near 1e-9.
JUMP = declare(cython.double, 0.03)
# A full step, in ln T and ln p.
T_STEP, P_STEP = declare(cython.double, 0.03), declare(cython.double, 0.4)


def specified_value(system: System, specified: cython.int, u: cython.p_double) -> float:
    n = system.count
    return (
        u[2 * n]
        if specified == VAR_T
        else u[2 * n + 2]
        if specified == VAR_P
        else u[specified - VAR_GAP] - u[n + specified - VAR_GAP]
    )


def pack(system: System, state: StateRef, u: cython.p_double) -> None:
    n = system.count
    for i in range(n):
        u[i] = log(state.first.x[i] * state.first.rho)
        u[n + i] = log(state.second.x[i] * state.second.rho)
    u[2 * n] = log(state.T)
    u[2 * n + 1] = state.Q
    u[2 * n + 2] = log(state.p)


def unpack(system: System, u: cython.p_double, state: StateRef) -> None:
    """As much as `solve_split` needs for a start."""
    n = system.count
    for k in range(2):
        phase = phase_of(state, k)
        phase.T = exp(u[2 * n])
        phase.rho = 0.0
        for i in range(n):
            phase.x[i] = exp(u[k * n + i])
            phase.rho += phase.x[i]
        for i in range(n):
            phase.x[i] /= phase.rho
    state.Q = u[2 * n + 1]
    state.third_share = 0.0


def _correct(system: System, trace: TraceRef, u: cython.p_double, scratch: ScratchRef, state: StateRef) -> bool:
    value = specified_value(system, trace.specified, u)
    trace.inputs.first = trace.specified
    trace.inputs.a = value if trace.specified >= VAR_GAP else exp(value)
    unpack(system, u, state)
    return solve_split(system, address(trace.inputs), scratch, state) and state.p > 0.0


def _describe(system: System, trace: TraceRef, scratch: ScratchRef, state: StateRef, point: PointRef) -> bool:
    """With a tangent along which the specified variable rises by one."""
    n = system.count
    direction = declare(cython.double[MAX_UNKNOWNS])
    if not tangent(system, address(trace.inputs), 0, scratch, state, direction):
        return False
    direction[2 * n + 2] = slope_along(system, VAR_P, direction, scratch, state) / state.p
    pack(system, state, point.u)
    for k in range(2 * n + 3):
        point.du[k] = direction[k] / specified_value(system, trace.specified, direction)
    return True


def begin_trace(system: System, inputs: InputsRef, scratch: ScratchRef, state: StateRef, trace: TraceRef) -> bool:
    """From a state that has the quality of the inputs, towards higher pressure."""
    trace.inputs = inputs[0]
    trace.specified = VAR_P
    trace.stride = 0.5
    trace.crossed = False
    trace.inputs.first = VAR_P
    trace.inputs.a = state.p
    return _describe(system, trace, scratch, state, address(trace.end))


def turn_back(system: System, trace: TraceRef) -> None:
    for k in range(2 * system.count + 3):
        trace.end.du[k] = -trace.end.du[k]


def _plan(system: System, trace: TraceRef, attempt: cython.int) -> float:
    """Choose the specified variable, and return the multiple of the tangent to step by."""
    n = system.count
    u = address(trace.start.u[0])
    du = address(trace.start.du[0])
    pace = max(fabs(du[2 * n]) / T_STEP, fabs(du[2 * n + 2]) / P_STEP)
    widest = 0
    trace.specified = VAR_T if 8.0 * fabs(du[2 * n]) > fabs(du[2 * n + 2]) else VAR_P
    fastest = max(8.0 * fabs(du[2 * n]), fabs(du[2 * n + 2]))
    for i in range(n):
        gap = u[i] - u[n + i]
        rate = fabs(du[i] - du[n + i])
        pace = max(pace, rate / (0.15 + 0.15 * fabs(gap)))
        widest = i if fabs(gap) > fabs(u[widest] - u[n + widest]) else widest
        if rate > fastest:
            trace.specified = VAR_GAP + i
            fastest = rate
    step = trace.stride / pace
    gap = u[widest] - u[n + widest]
    rate = du[widest] - du[n + widest]
    trace.crossed = False
    if gap * rate < 0.0 and (fabs(gap) < JUMP or fabs(step * rate) > 0.5 * fabs(gap)):
        trace.specified = VAR_GAP + widest
        trace.crossed = fabs(gap) < JUMP
        return -gap / rate * (1.0 + 1.4**attempt if trace.crossed else 0.5)
    return step


def advance_trace(system: System, trace: TraceRef, scratch: ScratchRef, state: StateRef) -> bool:
    """One more step. False if the line cannot be followed, and the trace then stays where it was."""
    n = system.count
    u = declare(cython.double[POINT_SIZE])
    point = declare(Point)
    trace.start = trace.end
    for attempt in range(9):
        step = _plan(system, trace, attempt)
        for k in range(2 * n + 3):
            u[k] = trace.start.u[k] + step * trace.start.du[k]
        if _correct(system, trace, u, scratch, state) and _describe(system, trace, scratch, state, address(point)):
            # The correction, against the step, tells how much the line bends, and whether this is still the same line.
            moved = missed = 0.0
            for k in range(2 * n + 3):
                weight = 8.0 if k == 2 * n else 1.0
                moved = max(moved, weight * fabs(step * trace.start.du[k]))
                missed = max(missed, weight * fabs(point.u[k] - u[k]))
            if missed < (1.0 if trace.crossed else 0.25) * moved:  # the non-analytic terms of CO2 bend it sharply there
                sign = 1.0 if specified_value(system, trace.specified, trace.start.du) > 0.0 else -1.0
                for k in range(2 * n + 3):
                    point.du[k] *= sign
                trace.end = point
                trace.stride = min(trace.stride * min(max(0.06 * moved / missed, 0.6), 2.0), 1.0)
                return True
        trace.stride *= 0.35
    return False


def interpolate(system: System, trace: TraceRef, t: float, u: cython.p_double) -> None:
    """Hermite's cubic over the last step, from t = 0 to 1."""
    a, b = address(trace.start), address(trace.end)
    span = specified_value(system, trace.specified, b.u) - specified_value(system, trace.specified, a.u)
    first = span / specified_value(system, trace.specified, a.du)
    second = span / specified_value(system, trace.specified, b.du)
    for k in range(2 * system.count + 3):
        rise = b.u[k] - a.u[k]
        u[k] = a.u[k] + t * (rise + (1.0 - t) * ((1.0 - t) * (first * a.du[k] - rise) - t * (second * b.du[k] - rise)))


def critical_place(system: System, trace: TraceRef) -> float:
    """The t of the critical point, in a step that crossed it."""
    gap = specified_value(system, trace.specified, trace.start.u)
    return gap / (gap - specified_value(system, trace.specified, trace.end.u))


def visit(system: System, trace: TraceRef, t: float, scratch: ScratchRef, state: StateRef) -> bool:
    """The state at a place in the last step. Beside a critical point the cubic is better than Newton's method."""
    u = declare(cython.double[POINT_SIZE])
    interpolate(system, trace, t, u)
    if not trace.crossed:
        return _correct(system, trace, u, scratch, state)
    if fabs(specified_value(system, trace.specified, u)) > 0.3 * JUMP and _correct(system, trace, u, scratch, state):
        return True
    unpack(system, u, state)
    Q = state.Q if trace.inputs.mass_quality and 0.0 < trace.inputs.b < 1.0 else trace.inputs.b
    evaluate_split(system, Q, scratch, state)
    return True
