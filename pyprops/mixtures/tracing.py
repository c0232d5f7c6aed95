"""Follows a line of constant quality, after Michelsen, Fluid Phase Equilibria 4 (1980) 1.

Each step specifies the variable that changes most. Near a critical point that is the gap in some concentration between
the phases, and one step jumps across its zero; the phases have then changed places. Within a step the line is a cubic.
"""

import cython
from cython import address, declare
from cython.cimports.libc.math import exp, fabs, log
from cython.cimports.pyprops.mixtures.coexistence import VAR_GAP, slope_along, solve_split, tangent
from cython.cimports.pyprops.mixtures.phase_set import evaluate_split, set_quality
from cython.cimports.pyprops.mixtures.system import System
from cython.cimports.pyprops.mixtures.tracing import POINT_SIZE, Point, PointRef, TraceRef
from cython.cimports.pyprops.mixtures.workspace import MAX_UNKNOWNS
from cython.cimports.pyprops.model.types import VAR_P, VAR_Q, VAR_T, InputsRef, ScratchRef, StateRef, phase_of

# The jump starts at a gap below this. The cubic across it and the rounding at its ends are then both near 1e-9.
JUMP = declare(cython.double, 0.03)
# A full step in ln T and in ln p; and in a gap, as a multiple of one plus its size.
T_STEP = declare(cython.double, 0.03)
P_STEP = declare(cython.double, 0.4)
GAP_STEP = declare(cython.double, 0.15)
# A change in ln T counts this much more than one in any other variable.
T_WEIGHT = declare(cython.double, 8.0)
# Newton's correction, as a fraction of the step: the aim, and the most for which this is still the same line.
CORRECTION_AIM = declare(cython.double, 0.06)
MOST_CORRECTION = declare(cython.double, 0.25)
# A step that fails is cut by this factor, so many times.
CUT = declare(cython.double, 0.35)
MAX_ATTEMPTS = declare(cython.int, 9)


def point_size(system: System) -> cython.int:
    return 2 * system.count + 3


def _value(system: System, variable: cython.int, u: cython.p_double) -> float:
    """ln T, ln p or a gap.

    u: in, a point or its tangent.
    """
    n = system.count
    if variable == VAR_T:
        return u[2 * n]
    if variable == VAR_P:
        return u[2 * n + 2]
    return u[variable - VAR_GAP] - u[n + variable - VAR_GAP]


def pack(system: System, state: StateRef, u: cython.p_double) -> None:
    """u: out, the point of a state of two phases."""
    n = system.count
    for i in range(n):
        u[i] = log(state.first.x[i] * state.first.rho)
        u[n + i] = log(state.second.x[i] * state.second.rho)
    u[2 * n] = log(state.T)
    u[2 * n + 1] = state.Q
    u[2 * n + 2] = log(state.p)


def unpack(system: System, u: cython.p_double, state: StateRef) -> None:
    """As much as `solve_split` needs for a start.

    u: in, a point.
    """
    n = system.count
    for k in range(2):
        phase = phase_of(state, k)
        phase.T = exp(u[2 * n])
        phase.rho = 0.0
        phase.solid = 0
        for i in range(n):
            phase.x[i] = exp(u[k * n + i])
            phase.rho += phase.x[i]
        for i in range(n):
            phase.x[i] /= phase.rho
    set_quality(state, u[2 * n + 1])


def _correct(system: System, trace: TraceRef, u: cython.p_double, scratch: ScratchRef, state: StateRef) -> bool:
    """The state on the line that has the specified variable of a point.

    u: in, the predicted point.
    """
    value = _value(system, trace.specified, u)
    trace.inputs.first = trace.specified
    trace.inputs.a = value if trace.specified >= VAR_GAP else exp(value)
    unpack(system, u, state)
    return solve_split(system, address(trace.inputs), scratch, state) and state.p > 0.0


def _describe(system: System, trace: TraceRef, scratch: ScratchRef, state: StateRef, point: PointRef) -> bool:
    """point: out, that of the state, with a tangent along which the specified variable rises by one."""
    n = system.count
    direction = declare(cython.double[MAX_UNKNOWNS])
    if not tangent(system, address(trace.inputs), 0, scratch, state, direction):
        return False
    by_pressure = slope_along(system, VAR_P, direction, scratch, state) / state.p
    direction[2 * n + 1] = slope_along(system, VAR_Q, direction, scratch, state)
    direction[2 * n + 2] = by_pressure
    pack(system, state, point.u)
    for k in range(point_size(system)):
        point.du[k] = direction[k] / _value(system, trace.specified, direction)
    return True


def begin_trace(system: System, inputs: InputsRef, scratch: ScratchRef, state: StateRef, trace: TraceRef) -> bool:
    """From a state that has the quality of the inputs, towards higher pressure."""
    trace.inputs = inputs[0]
    trace.inputs.first = trace.specified = VAR_P
    trace.inputs.a = state.p
    trace.stride = 0.5
    trace.crossed = False
    return _describe(system, trace, scratch, state, address(trace.end))


def turn_back(system: System, trace: TraceRef) -> None:
    for k in range(point_size(system)):
        trace.end.du[k] = -trace.end.du[k]


def _plan(system: System, trace: TraceRef, attempt: cython.int) -> float:
    """Choose the variable to specify, and return the multiple of the tangent to step by."""
    u, du = address(trace.start.u[0]), address(trace.start.du[0])
    by_T = fabs(_value(system, VAR_T, du))
    by_p = fabs(_value(system, VAR_P, du))
    pace = max(by_T / T_STEP, by_p / P_STEP)
    trace.specified = VAR_T if T_WEIGHT * by_T > by_p else VAR_P
    fastest = max(T_WEIGHT * by_T, by_p)
    widest: cython.int = VAR_GAP
    for variable in range(VAR_GAP, VAR_GAP + system.count):
        gap = fabs(_value(system, variable, u))
        rate = fabs(_value(system, variable, du))
        pace = max(pace, rate / (GAP_STEP + GAP_STEP * gap))
        if gap > fabs(_value(system, widest, u)):
            widest = variable
        if rate > fastest:
            trace.specified = variable
            fastest = rate
    step = trace.stride / pace
    gap = _value(system, widest, u)
    rate = _value(system, widest, du)
    trace.crossed = False
    if gap * rate < 0.0 and (fabs(gap) < JUMP or fabs(step * rate) > 0.5 * fabs(gap)):  # a critical point is near
        trace.specified = widest
        trace.crossed = fabs(gap) < JUMP
        return -gap / rate * (1.0 + 1.4**attempt if trace.crossed else 0.5)
    return step


def _weighted_distance(system: System, one: cython.p_double, other: cython.p_double) -> float:
    """one, other: in, points."""
    distance = 0.0
    for k in range(point_size(system)):
        distance = max(distance, fabs(one[k] - other[k]) * (T_WEIGHT if k == 2 * system.count else 1.0))
    return distance


def advance_trace(system: System, trace: TraceRef, scratch: ScratchRef, state: StateRef) -> bool:
    """One more step. False if the line cannot be followed, and the trace then stays where it was."""
    predicted = declare(cython.double[POINT_SIZE])
    point = declare(Point)
    trace.start = trace.end
    for attempt in range(MAX_ATTEMPTS):
        step = _plan(system, trace, attempt)
        for k in range(point_size(system)):
            predicted[k] = trace.start.u[k] + step * trace.start.du[k]
        if _correct(system, trace, predicted, scratch, state):
            if _describe(system, trace, scratch, state, address(point)):
                correction = _weighted_distance(system, point.u, predicted)
                correction /= _weighted_distance(system, predicted, trace.start.u)
                # The non-analytic terms of CO2 bend the line sharply at its critical point.
                if correction < (1.0 if trace.crossed else MOST_CORRECTION):
                    trace.end = point
                    if not _value(system, trace.specified, trace.start.du) > 0.0:
                        turn_back(system, trace)
                    trace.stride = min(trace.stride * min(max(CORRECTION_AIM / correction, 0.6), 2.0), 1.0)
                    return True
        trace.stride *= CUT
    return False


def interpolate(system: System, trace: TraceRef, t: float, u: cython.p_double) -> None:
    """Hermite's cubic over the last step, from t = 0 to 1.

    u: out, a point.
    """
    a, b = address(trace.start), address(trace.end)
    span = _value(system, trace.specified, b.u) - _value(system, trace.specified, a.u)
    first = span / _value(system, trace.specified, a.du)
    second = span / _value(system, trace.specified, b.du)
    for k in range(point_size(system)):
        rise = b.u[k] - a.u[k]
        bow = (1.0 - t) * (first * a.du[k] - rise) - t * (second * b.du[k] - rise)
        u[k] = a.u[k] + t * (rise + (1.0 - t) * bow)


def critical_place(system: System, trace: TraceRef) -> float:
    """The t of the critical point, in a step that crossed it."""
    gap = _value(system, trace.specified, trace.start.u)
    return gap / (gap - _value(system, trace.specified, trace.end.u))


def visit(system: System, trace: TraceRef, t: float, scratch: ScratchRef, state: StateRef) -> bool:
    """The state at a place in the last step. Beside a critical point the cubic is better than Newton's method."""
    u = declare(cython.double[POINT_SIZE])
    interpolate(system, trace, t, u)
    if not trace.crossed:
        return _correct(system, trace, u, scratch, state)
    if fabs(_value(system, trace.specified, u)) > 0.3 * JUMP and _correct(system, trace, u, scratch, state):
        return True
    unpack(system, u, state)
    if not (trace.inputs.mass_quality and 0.0 < trace.inputs.b < 1.0):
        set_quality(state, trace.inputs.b)
    evaluate_split(system, scratch, state)
    return True
