"""Follows the two-phase line of one quality from low pressure to the critical point, to find a state on it."""

import cython
from cython import address, declare
from cython.cimports.libc.math import INFINITY, NAN, copysign, fabs, isnan, log
from cython.cimports.pyprops.mixtures.any_pair.quality_line import Probe
from cython.cimports.pyprops.mixtures.any_pair.saturation import from_wilson
from cython.cimports.pyprops.mixtures.any_pair.trial import confirm
from cython.cimports.pyprops.mixtures.coexistence import solve_split
from cython.cimports.pyprops.mixtures.density import is_true_root
from cython.cimports.pyprops.mixtures.phase_set import order_phases
from cython.cimports.pyprops.mixtures.system import System
from cython.cimports.pyprops.mixtures.tp_flash.freezing import has_frozen_liquid
from cython.cimports.pyprops.mixtures.tp_flash.stability import NEAR_CRITICAL_NOISE, is_unstable
from cython.cimports.pyprops.mixtures.tp_flash.tangent_plane import TangentPlaneTest
from cython.cimports.pyprops.mixtures.tp_flash.wilson import wilson_estimate
from cython.cimports.pyprops.mixtures.tracing import (
    Trace,
    TraceRef,
    advance_trace,
    begin_trace,
    critical_place,
    turn_back,
    visit,
)
from cython.cimports.pyprops.mixtures.workspace import is_over_budget
from cython.cimports.pyprops.model.surface import bulk_value, satisfies
from cython.cimports.pyprops.model.types import VAR_D, VAR_P, VAR_T, InputsRef, ScratchRef, StateRef
from cython.cimports.pyprops.numerics.roots import advance, begin_search

MAX_STEPS = declare(cython.int, 400)
# The first state of a line is sought at so many temperatures, each this factor above the last.
MAX_STARTS = declare(cython.int, 16)
WARMER = declare(cython.double, 1.07)
END_BISECTIONS = declare(cython.int, 6)
# Above this pressure, in Pa, a split may be one of two dense fluids, far from the dome of gas and liquid.
REMOTE = declare(cython.double, 1e8)
# For a given T or p, the line starts at these fractions of it, which are clear of the critical point.
T_START = declare(cython.double, 0.85)
REDUCED_T_START = declare(cython.double, 0.75)
P_START = declare(cython.double, 0.3)
# The line may be broken at low pressure by a second liquid, so a start at these fractions of T or p is tried first.
NEAR_T_START = declare(cython.double, 0.92)
NEAR_P_START = declare(cython.double, 0.8)
# The first pressure, in Pa: at most the first for a given p, and at least the others for a given T or for neither.
HIGHEST_FIRST_P = declare(cython.double, 3e6)
LOWEST_P_FOR_T = declare(cython.double, 1e-9)
LOWEST_P = declare(cython.double, 1e-3)
# Of the place of a root in its step, and the most steps that find it.
TOLERANCE = declare(cython.double, 1e-12)
ROOT_STEPS = declare(cython.int, 40)
EXTREMUM_HALVINGS = declare(cython.int, 6)
# Beside a critical point, ln T and ln p step by less than this where `visit` changes from Newton's method to the cubic.
SEAM = declare(cython.double, 3e-8)
# Newton's method may move a root by this much in density.
SAME_DENSITY = declare(cython.double, 1e-4)


def _try_start(
    system: System, inputs: InputsRef, T: cython.p_double, p_least: float, scratch: ScratchRef, state: StateRef
) -> bool:
    """Wilson's state of the quality at T, or at the least pressure if that is higher.

    inputs: in and out. Its first becomes that T or p.
    T: in and out. It becomes the next temperature to try.
    """
    inputs.first = VAR_T
    inputs.a = T[0]
    if wilson_estimate(system, VAR_T, T[0], inputs.b) < p_least:
        inputs.first = VAR_P
        inputs.a = p_least
        T[0] = max(T[0], wilson_estimate(system, VAR_P, p_least, inputs.b))
    T[0] *= WARMER
    return from_wilson(system, inputs, scratch, state) and not has_frozen_liquid(system, state) and state.p < REMOTE


def _is_stable_start(
    system: System, inputs: InputsRef, T: cython.p_double, p_least: float, scratch: ScratchRef, state: StateRef
) -> bool:
    """`_try_start`, with its test."""
    here = inputs[0]
    if not _try_start(system, address(here), T, p_least, scratch, state):
        return False
    return confirm(system, address(here), scratch, state) and state.count == 2 and state.p < REMOTE


def _approach_frost(
    system: System, inputs: InputsRef, T_frozen: float, p_least: float, scratch: ScratchRef, state: StateRef
) -> None:
    """Move a stable state of the quality down to where the line ends, which is above this temperature."""
    colder = state[0]
    for _ in range(END_BISECTIONS):
        T = middle = 0.5 * (T_frozen + state.T)
        if _is_stable_start(system, inputs, address(T), p_least, scratch, address(colder)) and colder.T < state.T:
            state[0] = colder
        else:
            T_frozen = middle


def find_lowest_state(
    system: System, inputs: InputsRef, T_least: float, p_least: float, scratch: ScratchRef, state: StateRef
) -> bool:
    """The first stable state of two phases with the inputs' quality, from a least temperature and pressure upwards."""
    T = T_least
    for attempt in range(MAX_STARTS):
        T_failed = T / WARMER
        if _is_stable_start(system, inputs, address(T), p_least, scratch, state):
            if attempt:
                _approach_frost(system, inputs, T_failed, p_least, scratch, state)
            return True
        if is_over_budget(scratch) or T > system.T_hottest:
            break
    return False


def _find_untested_state(
    system: System, inputs: InputsRef, T_least: float, p_least: float, scratch: ScratchRef, state: StateRef
) -> bool:
    """The same for a line of which only one state is wanted, and so only that one tested."""
    here = inputs[0]
    T = T_least
    for _ in range(MAX_STARTS):
        if _try_start(system, address(here), address(T), p_least, scratch, state):
            if is_true_root(system, address(state.first), scratch):
                return True
        if is_over_budget(scratch) or T > system.T_hottest:
            break
    return False


def begin_line(system: System, inputs: InputsRef, scratch: ScratchRef, state: StateRef, trace: TraceRef) -> bool:
    """From a state of the quality, towards higher temperature."""
    if not begin_trace(system, inputs, scratch, state, trace):
        return False
    if trace.end.du[2 * system.count] < 0.0:  # a dissolved light gas can make the bubble pressure fall with T
        turn_back(system, trace)
    return True


def line_residual(inputs: InputsRef, state: StateRef) -> float:
    """By how much a state exceeds the first input: in its logarithm for T, p and density."""
    value = bulk_value(state, inputs.first)
    return log(value / inputs.a) if inputs.first <= VAR_D else value - inputs.a


def _root_between(
    system: System, inputs: InputsRef, trace: TraceRef, a: Probe, b: Probe, scratch: ScratchRef, state: StateRef
) -> bool:
    """The state between two places in the last step that has the inputs, if it is stable."""
    if not a.residual * b.residual <= 0.0:
        return False
    slope = (b.residual - a.residual) / (b.t - a.t)
    search = begin_search(a.t, b.t, a.t - a.residual / slope, TOLERANCE, INFINITY)
    for _ in range(ROOT_STEPS):
        if not visit(system, trace, search.x, scratch, state):
            return False
        if advance(
            address(search), copysign(1.0, slope) * line_residual(inputs, state), NAN if search.count else fabs(slope)
        ):
            break
    exact = state[0]
    if not trace.crossed and solve_split(system, inputs, scratch, address(exact)):
        if fabs(exact.rho / state.rho - 1.0) < SAME_DENSITY:
            state[0] = exact
    in_seam: cython.bint = trace.crossed and inputs.first <= VAR_P and fabs(line_residual(inputs, state)) < SEAM
    if not (in_seam or satisfies(state, inputs.first, inputs.a)):
        return False
    if inputs.first == VAR_T:
        state.T = inputs.a
    if inputs.first == VAR_P:
        state.p = inputs.a
    if trace.crossed:  # beside the critical point, the test cannot tell its own phases from a new one
        test = declare(TangentPlaneTest)
        return not is_unstable(system, state, scratch, address(test)) or test.least > NEAR_CRITICAL_NOISE
    return order_phases(system, state) and confirm(system, inputs, scratch, state)


def _beyond_extremum(
    system: System, inputs: InputsRef, trace: TraceRef, lo: Probe, hi: Probe, scratch: ScratchRef, state: StateRef
) -> Probe:
    """Between two places of one sign, a place of the other sign; or the later of the two."""
    end = hi
    for _ in range(EXTREMUM_HALVINGS):
        middle = Probe(0.5 * (lo.t + hi.t), NAN)
        if visit(system, trace, middle.t, scratch, state):
            middle.residual = line_residual(inputs, state)
        if middle.residual * end.residual < 0.0:
            return middle
        # Where the parabola through the three turns, from 0 at the first to 1 at the last.
        turning = 0.5 + 0.25 * (lo.residual - hi.residual) / (lo.residual + hi.residual - 2.0 * middle.residual)
        if not -0.1 < turning < 1.1:
            break
        if turning < 0.5:
            hi = middle
        else:
            lo = middle
    return end


def _distance_to_guess(inputs: InputsRef, state: StateRef, guess: float) -> float:
    return fabs(log(bulk_value(state, VAR_P if inputs.first == VAR_T else VAR_T) / guess))


def _find_state_below(system: System, inputs: InputsRef, scratch: ScratchRef, state: StateRef) -> bool:
    if inputs.first == VAR_T:
        T_least = max(min(T_START * inputs.a, REDUCED_T_START * system.mixture.T_reducing), system.T_floor)
        return _find_untested_state(system, inputs, T_least, LOWEST_P_FOR_T, scratch, state)
    if inputs.first == VAR_P:
        p_least = min(P_START * inputs.a, HIGHEST_FIRST_P)
        return _find_untested_state(system, inputs, system.T_floor, p_least, scratch, state)
    return _find_untested_state(system, inputs, system.T_min, LOWEST_P, scratch, state)


def _follow(
    system: System, inputs: InputsRef, guess: float, first: StateRef, scratch: ScratchRef, state: StateRef
) -> bool:
    """From a first state of the quality, as `flash_along`."""
    here = first[0]
    trace = declare(Trace)
    found: cython.bint = False
    if not begin_line(system, inputs, scratch, address(here), address(trace)):
        return False
    end = Probe(0.0, line_residual(inputs, address(here)))
    older = NAN
    for _ in range(MAX_STEPS):
        if is_over_budget(scratch) or not advance_trace(system, address(trace), scratch, address(here)):
            break
        start = Probe(0.0, end.residual)
        end.t = critical_place(system, address(trace)) if trace.crossed else 1.0
        if trace.crossed:
            visit(system, address(trace), end.t, scratch, address(here))
        end.residual = line_residual(inputs, address(here))
        over: cython.bint = trace.crossed or here.T < 0.9 * system.T_floor or here.p > system.p_ceiling
        # Two roots may lie within one step, on either side of an extremum.
        middle = end
        recent_change = fabs(end.residual - start.residual) + fabs(start.residual - older)
        if start.residual * end.residual > 0.0 and min(fabs(start.residual), fabs(end.residual)) < recent_change:
            middle = _beyond_extremum(system, inputs, address(trace), start, end, scratch, address(here))
        for part in range(2):
            a, b = middle if part else start, end if part else middle
            if a.t < b.t and _root_between(system, inputs, address(trace), a, b, scratch, address(here)):
                if not found or (
                    _distance_to_guess(inputs, address(here), guess) < _distance_to_guess(inputs, state, guess)
                ):
                    state[0] = here
                found = True
                if isnan(guess):
                    return True
        older = start.residual
        if over:
            break
    return found


def flash_along(system: System, inputs: InputsRef, guess: float, scratch: ScratchRef, state: StateRef) -> bool:
    """The first state on the line that has the other input; or the nearest to a guess of T or p that is not NaN."""
    first = state[0]
    return _find_state_below(system, inputs, scratch, address(first)) and _follow(
        system, inputs, guess, address(first), scratch, state
    )


def flash_from_near(system: System, inputs: InputsRef, scratch: ScratchRef, state: StateRef) -> bool:
    """For a given T or p, the first state on the line after one a little below it."""
    near = inputs[0]
    near.a *= NEAR_T_START if inputs.first == VAR_T else NEAR_P_START
    first = state[0]
    if not (from_wilson(system, address(near), scratch, address(first)) and first.p < REMOTE):
        return False
    return _follow(system, inputs, NAN, address(first), scratch, state)
