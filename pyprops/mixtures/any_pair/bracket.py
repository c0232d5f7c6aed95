"""The bookkeeping of a search whose trials are whole flashes, each of which may start Newton's method.

A trial without a state does not say on which side the root is. The search looks on the near side first, and then
beyond.
"""

import cython
from cython import address
from cython.cimports.libc.math import INFINITY, NAN, exp, fabs, isfinite, isnan, log
from cython.cimports.pyprops.mixtures.any_pair.bracket import BracketRef
from cython.cimports.pyprops.mixtures.any_pair.quality import accept_split, follow
from cython.cimports.pyprops.mixtures.any_pair.trial import branch_of, finish, from_both_ends
from cython.cimports.pyprops.mixtures.system import EITHER, System, is_over_budget
from cython.cimports.pyprops.model import types as t
from cython.cimports.pyprops.model.contract import refuse
from cython.cimports.pyprops.model.surface import satisfies
from cython.cimports.pyprops.model.types import OK, TWO_PHASE, VAR_Q, InputsRef, ScratchRef, StateRef
from cython.cimports.pyprops.numerics.roots import advance, begin_search

MAX_TRIALS = cython.declare(cython.int, 120)


def open_bracket(bracket: BracketRef, by_pressure: bool, lo: float, hi: float, start: float) -> None:
    bracket.lo = log(lo)
    bracket.hi = log(hi)
    bracket.by_pressure = by_pressure
    bracket.over = False
    bracket.search = begin_search(bracket.lo, bracket.hi, log(start), 1e-13, 4.0 if by_pressure else 0.4)
    bracket.hole = NAN
    bracket.slope = NAN
    bracket.cause = OK
    bracket.heading = 0


def is_open(bracket: BracketRef, scratch: ScratchRef) -> bool:
    return not (bracket.over or bracket.search.count >= MAX_TRIALS or is_over_budget(scratch))


def has_state(status: cython.int) -> bool:
    """Of a trial at (T, p). One that is not quite the equilibrium still shows the way."""
    return status == OK or status == t.FOUR_PHASES or status == t.NOT_CONVERGED


def conclude(
    system: System,
    inputs: InputsRef,
    bracket: BracketRef,
    status: cython.int,
    f: float,
    scratch: ScratchRef,
    state: StateRef,
) -> bool:
    """Note a trial whose residual is f, and try to reach the answer from it."""
    search = address(bracket.search)
    trial = state[0]
    bracket.ends[1 if f > 0.0 else 0] = trial
    bracket.cause = bracket.cause if status == OK else status
    narrow(bracket, f)
    if inputs.second == VAR_Q:
        if (
            state.phase == TWO_PHASE
            and follow(system, inputs, scratch, state)
            and accept_split(system, inputs, scratch, state)
        ):
            return True
    elif finish(system, inputs, scratch, state):
        return True
    if not (isfinite(search.f_lo) and isfinite(search.f_hi)):
        return False
    if (
        bracket.over
        and status == OK
        and satisfies(address(trial), inputs.first, inputs.a)
        and satisfies(address(trial), inputs.second, inputs.b)
    ):
        state[0] = trial  # at a critical point, or at the edge of a phase
        return True
    close: cython.bint = search.hi - search.lo < (0.1 if bracket.by_pressure else 0.02)
    steep: cython.bint = fabs(log(bracket.ends[0].rho / bracket.ends[1].rho)) > (
        0.5 if bracket.by_pressure else 3.0
    ) * (search.hi - search.lo)
    return (
        close
        and steep
        and branch_of(system, inputs) == EITHER
        and from_both_ends(system, inputs, bracket.ends, scratch, state)
    )


def narrow(bracket: BracketRef, f: float) -> None:
    """Choose the next trial. An infinite f gives only the side."""
    search = address(bracket.search)
    x = bracket.search.x
    fine = 0.01 if bracket.by_pressure else 0.001
    if bracket.heading:  # the first state beyond a hole
        bracket.heading, bracket.hole = 0, NAN
        if (f < 0.0) != (search.hi == bracket.hi):
            bracket.over = True
            return
    bracket.over = advance(search, f, bracket.slope) or x == (bracket.hi if f < 0.0 else bracket.lo)
    if (
        search.lo == bracket.lo
        and search.f_lo == -INFINITY
        and 0.4 * (x - bracket.lo) < min(x - search.x, 0.2 * search.reach)
    ):
        search.x = bracket.lo if x > bracket.lo else search.x
    elif (
        search.hi == bracket.hi
        and search.f_hi == INFINITY
        and 0.4 * (bracket.hi - x) < min(search.x - x, 0.2 * search.reach)
    ):
        search.x = bracket.hi if x < bracket.hi else search.x
    elif search.hi - search.lo < (fine if bracket.cause != t.NOT_IN_PHASE else 1e-7) and not (
        isfinite(search.f_lo) and isfinite(search.f_hi)
    ):
        bracket.over = True
        if not isnan(bracket.hole) and bracket.cause != t.NOT_IN_PHASE:
            bracket.heading = 1 if isfinite(search.f_lo) else -1
            search.x = bracket.hole
            pass_over(bracket, bracket.cause, True)


def pass_over(bracket: BracketRef, status: cython.int, upwards: bool) -> None:
    """Note a trial without a state. `upwards` is where to look while no state at all is known."""
    search = address(bracket.search)
    bracket.cause = status
    if bracket.heading:
        search.count += 1
        search.lo = search.x if bracket.heading > 0 else bracket.lo
        search.hi = bracket.hi if bracket.heading > 0 else search.x
        search.f_lo = -INFINITY
        search.f_hi = INFINITY
        search.f_last = NAN
        search.x += bracket.heading * (0.5 if bracket.by_pressure else 0.05)
        bracket.over = not bracket.lo < search.x < bracket.hi
        return
    if isfinite(search.f_lo) and isfinite(search.f_hi) and isnan(bracket.hole):  # the root may well be beside it
        bracket.hole = search.x
        search.x = 0.5 * (search.x + (search.hi if upwards else search.lo))
        return
    if isfinite(search.f_lo) != isfinite(search.f_hi) and status != t.NOT_IN_PHASE:
        upwards = isfinite(search.f_hi)
    bracket.hole = search.x if isnan(bracket.hole) else bracket.hole
    narrow(bracket, -INFINITY if upwards else INFINITY)


def give_up(bracket: BracketRef, scratch: ScratchRef, state: StateRef) -> cython.int:
    search = address(bracket.search)
    if bracket.cause != t.SOLID and bracket.cause != t.NOT_IN_PHASE:
        if search.hi <= bracket.lo:
            return refuse(state, t.PRESSURE_TOO_LOW if bracket.by_pressure else t.TOO_COLD, exp(bracket.lo))
        if search.lo >= bracket.hi:
            return refuse(state, t.PRESSURE_TOO_HIGH if bracket.by_pressure else t.TOO_HOT, exp(bracket.hi))
    return bracket.cause if bracket.cause != OK else t.NOT_CONVERGED if is_over_budget(scratch) else t.NO_STATE
