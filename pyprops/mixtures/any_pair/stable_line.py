"""Walks along a line of constant quality through any number of phases, to the state with a given density, h, s or u.

Every step is tested, so phases come and go on the way. A walk ends at a critical point, which `quality_line` can reach.
"""

import cython
from cython import address, declare
from cython.cimports.libc.math import copysign, exp, fabs, isfinite, log, sqrt
from cython.cimports.pyprops.mixtures.any_pair.preference import ChoiceRef, consider
from cython.cimports.pyprops.mixtures.any_pair.quality_line import line_residual
from cython.cimports.pyprops.mixtures.any_pair.stable_line import MAX_WALKED, WalkedRef, Walker, WalkerRef
from cython.cimports.pyprops.mixtures.any_pair.trial import finish_with_restarts, solve_phases
from cython.cimports.pyprops.mixtures.coexistence import count_unknowns, slope_along, subtract_step, tangent
from cython.cimports.pyprops.mixtures.system import System
from cython.cimports.pyprops.mixtures.tp_flash.freezing import has_frozen_liquid, note_frozen_liquid
from cython.cimports.pyprops.mixtures.workspace import MAX_UNKNOWNS, is_over_budget
from cython.cimports.pyprops.model.surface import bulk_value
from cython.cimports.pyprops.model.types import VAR_D, VAR_P, VAR_T, InputsRef, ScratchRef, State, StateRef, phase_of

MAX_STEPS = declare(cython.int, 90)
# A full step in ln T, in ln p, and in any other unknown. That in ln p is longer below LOW_PRESSURE, in Pa.
T_STEP = declare(cython.double, 0.07)
P_STEP = declare(cython.double, 0.5)
LOW_P_STEP = declare(cython.double, 1.5)
LOW_PRESSURE = declare(cython.double, 2e5)
LOWEST_PRESSURE = declare(cython.double, 1e-3)
OTHER_STEP = declare(cython.double, 1.0)
# A step that fails is cut by this factor, down to this fraction of a full one.
CUT = declare(cython.double, 0.3)
SHORTEST = declare(cython.double, 2e-3)
# A step covers at most this part of the way to where two phases would merge. Where that leaves less
# than the second fraction of a full step, they have merged.
APPROACH = declare(cython.double, 0.6)
MERGED = declare(cython.double, 5e-3)
# A tangent that reaches the input within this multiple of a step starts Newton's method.
TANGENT_REACH = declare(cython.double, 1.5)


def was_walked(system: System, walked: WalkedRef, state: StateRef) -> bool:
    """Whether a state of the quality lies within about a step of an earlier walk."""
    p_step = 0.6 * (LOW_P_STEP if state.p < LOW_PRESSURE else P_STEP)
    for k in range(walked.count):
        if fabs(log(state.T) - walked.log_T[k]) < 0.6 * T_STEP and fabs(log(state.p) - walked.log_p[k]) < p_step:
            return True
    return False


def was_walked_at(walked: WalkedRef, T: float) -> bool:
    """Whether an earlier walk has passed this temperature, at any pressure."""
    for k in range(walked.count):
        if fabs(log(T) - walked.log_T[k]) < 0.6 * T_STEP:
            return True
    return False


def _note(walked: WalkedRef, state: StateRef) -> None:
    if walked.count < MAX_WALKED:
        walked.log_T[walked.count] = log(state.T)
        walked.log_p[walked.count] = log(state.p)
        walked.count += 1


def _merging_pace(system: System, walker: WalkerRef) -> float:
    """The inverse of the multiple of the tangent at which two phases would be one; zero if none approach."""
    n = system.count
    state = address(walker.state)
    pace = 0.0
    for k in range(1, state.count):
        for m in range(k):
            one, other = phase_of(state, k), phase_of(state, m)
            square = closing = 0.0
            for i in range(n):
                gap = log(one.x[i] * one.rho / (other.x[i] * other.rho))
                square += gap * gap
                closing -= gap * (walker.direction[k * n + i] - walker.direction[m * n + i])
            pace = max(pace, closing / square)
    return pace


def _orient(
    system: System, inputs: InputsRef, by_T: float, by_p: float, scratch: ScratchRef, walker: WalkerRef
) -> bool:
    """Find the tangent that goes on from earlier changes of ln T and ln p."""
    n = system.count
    state = address(walker.state)
    here = inputs[0]
    here.first = VAR_P if fabs(by_p) / P_STEP > fabs(by_T) / T_STEP else VAR_T
    here.a = bulk_value(state, here.first)
    if not tangent(system, address(here), 0, scratch, state, walker.direction):
        return False
    walker.residual = line_residual(inputs, state)
    walker.by_T = slope_along(system, VAR_T, walker.direction, scratch, state) / state.T
    walker.by_p = slope_along(system, VAR_P, walker.direction, scratch, state) / state.p
    walker.by_input = slope_along(system, inputs.first, walker.direction, scratch, state)
    if inputs.first == VAR_D:
        walker.by_input /= state.rho
    pace = max(fabs(walker.by_T) / T_STEP, fabs(walker.by_p) / (LOW_P_STEP if state.p < LOW_PRESSURE else P_STEP))
    for k in range(state.count):
        for i in range(n):
            pace = max(pace, fabs(walker.direction[k * n + i]) * sqrt(phase_of(state, k).x[i]) / OTHER_STEP)
    onwards = walker.by_T * by_T / T_STEP**2 + walker.by_p * by_p / P_STEP**2
    _scale(system, copysign(1.0, onwards) / pace, walker)
    allowed = min(1.0, APPROACH / _merging_pace(system, walker))
    _scale(system, allowed, walker)
    return isfinite(walker.by_T) and allowed > MERGED


def _scale(system: System, factor: float, walker: WalkerRef) -> None:
    for k in range(count_unknowns(system, address(walker.state))):
        walker.direction[k] *= factor
    walker.by_T *= factor
    walker.by_p *= factor
    walker.by_input *= factor


def _predict(system: System, walker: WalkerRef, length: float, state: StateRef) -> None:
    step = declare(cython.double[MAX_UNKNOWNS])
    state[0] = walker.state
    for k in range(count_unknowns(system, state)):
        step[k] = -length * walker.direction[k]
    subtract_step(system, step, 1.0, state)


def _step(
    system: System, inputs: InputsRef, walker: WalkerRef, length: float, scratch: ScratchRef, state: StateRef
) -> bool:
    """state: out, the stable state that lies this multiple of the tangent further on."""
    here = inputs[0]
    by_pressure: cython.bint = fabs(walker.by_p) / P_STEP > fabs(walker.by_T) / T_STEP
    T = walker.state.T * exp(length * walker.by_T)
    p = walker.state.p * exp(length * walker.by_p)
    here.first = VAR_P if by_pressure else VAR_T
    here.a = p if by_pressure else T
    _predict(system, walker, length, state)
    if not solve_phases(system, address(here), scratch, state):
        return False
    if has_frozen_liquid(system, state):
        note_frozen_liquid(system, state, state)
        return False
    if not finish_with_restarts(system, address(here), scratch, state):
        return False
    # A correction as long as a full step leads to another line.
    return fabs(log(state.T / T)) < T_STEP and fabs(log(state.p / p)) < LOW_P_STEP


def _try_root(
    system: System, inputs: InputsRef, walker: WalkerRef, length: float, scratch: ScratchRef, choice: ChoiceRef
) -> bool:
    """Newton's method from this multiple of the tangent. Returns whether it found a state."""
    state = declare(State)
    _predict(system, walker, length, address(state))
    if not finish_with_restarts(system, inputs, scratch, address(state)):
        return False
    consider(system, inputs, scratch, address(state), choice)
    return True


def _is_at_end(system: System, walker: WalkerRef) -> bool:
    state = address(walker.state)
    if walker.by_p > 0.0 and state.p > system.p_max:
        return True
    return (walker.by_p < 0.0 and state.p < LOWEST_PRESSURE) or (walker.by_T < 0.0 and state.T < system.T_min)


def _walk(
    system: System, inputs: InputsRef, walker: WalkerRef, scratch: ScratchRef, choice: ChoiceRef, walked: WalkedRef
) -> bool:
    ahead = declare(Walker)
    length = 1.0
    tried: cython.bint = False
    for _ in range(MAX_STEPS):
        to_root = -walker.residual / walker.by_input
        if not tried and -0.1 * length < to_root < TANGENT_REACH * length:
            tried = True
            if _try_root(system, inputs, walker, to_root, scratch, choice):
                return True
        if length < SHORTEST or _is_at_end(system, walker) or is_over_budget(scratch):
            break
        moved: cython.bint = _step(system, inputs, walker, length, scratch, address(ahead.state))
        if walker.by_T < 0.0 and ahead.state.frozen & ~walker.state.frozen and length < CUT:  # frost begins
            break
        if not (moved and _orient(system, inputs, walker.by_T, walker.by_p, scratch, address(ahead))):
            length *= CUT
            continue
        back = -ahead.residual / ahead.by_input
        if ahead.residual * walker.residual <= 0.0 or -length < back < 0.0:
            if _try_root(system, inputs, address(ahead), min(max(back, -length), 0.0), scratch, choice):
                return True
            if ahead.residual * walker.residual <= 0.0 and length * CUT > SHORTEST:
                length *= CUT
                continue
        _note(walked, address(ahead.state))
        walker[0] = ahead
        length = min(2.0 * length, 1.0)
        tried = False
    return False


def walk_stable_line(
    system: System, inputs: InputsRef, scratch: ScratchRef, state: StateRef, choice: ChoiceRef, walked: WalkedRef
) -> bool:
    """From a stable state of the quality, first in the direction in which the input is approached.

    Returns whether the choice has got a state of the kind that comes first.

    walked: in and out.
    """
    start = declare(Walker)
    start.state = state[0]
    _note(walked, state)
    if not (
        _orient(system, inputs, T_STEP, 0.0, scratch, address(start))
        or _orient(system, inputs, -T_STEP, 0.0, scratch, address(start))
    ):
        return False
    first = -copysign(1.0, start.residual * start.by_input)
    for side in range(2):
        walker = start
        heading = -first if side else first
        if _orient(system, inputs, heading * start.by_T, heading * start.by_p, scratch, address(walker)):
            if _walk(system, inputs, address(walker), scratch, choice, walked) and choice.flaws == 0:
                return True
    return False
