"""The first state with a given value along an isotherm from low pressure, or along an isobar from high temperature.

It serves the inputs that several states may have: the quality, h or u at given T, and s or density in cold water. The
scan goes in strides, and halves each that may hold a root, until Newton's method finds it or it is ruled out.
"""

import cython
from cython import address, cast, declare, sizeof
from cython.cimports.libc.math import NAN, exp, fabs, isnan, log
from cython.cimports.libc.stdlib import free, malloc
from cython.cimports.pyprops.mixtures.any_pair.bracket import has_state, may_hide_boiling
from cython.cimports.pyprops.mixtures.any_pair.preference import ChoiceRef, consider, slope_of_second
from cython.cimports.pyprops.mixtures.any_pair.saturation import follow_quality
from cython.cimports.pyprops.mixtures.any_pair.scan import MAX_DEPTH, LineScan, LineScanRef, StopRef
from cython.cimports.pyprops.mixtures.any_pair.trial import at_T_and_p, branch_of, confirm, from_both_ends, solve_phases
from cython.cimports.pyprops.mixtures.density import EITHER
from cython.cimports.pyprops.mixtures.phase_set import has_quality
from cython.cimports.pyprops.mixtures.system import System
from cython.cimports.pyprops.mixtures.tp_flash.wilson import wilson_estimate
from cython.cimports.pyprops.mixtures.workspace import is_over_budget
from cython.cimports.pyprops.model.surface import bulk_value
from cython.cimports.pyprops.model.types import (
    GAS,
    NOT_CONVERGED,
    OK,
    VAR_H,
    VAR_Q,
    VAR_T,
    VAR_U,
    InputsRef,
    ScratchRef,
    State,
    StateRef,
)

# Lengths are in ln T. Those in ln p are this many times longer, and below LOW_PRESSURE, in Pa, longer still.
PRESSURE_SCALE = declare(cython.double, 12.0)
STRIDE = declare(cython.double, 0.07)
LOW_PRESSURE = declare(cython.double, 1e5)
LOW_PRESSURE_STRIDES = declare(cython.double, 3.0)
# A change in the phases, or the edge of a hole, is narrowed down to this; and a change of sign to the second.
FINE = declare(cython.double, 2e-3)
FINEST = declare(cython.double, 1e-11)
# A gas that turns into a liquid with a step in ln(rho) below this has passed above the critical point.
SMOOTH = declare(cython.double, 0.1)
# A tangent that reaches zero within this multiple of an interval shows that a root may lie in it.
TANGENT_REACH = declare(cython.double, 1.3)
# A scan starts this far on the gas's side of Wilson's dew point, and moves on by as much until it finds one phase.
GAS_SIDE_IN_P = declare(cython.double, 1e-2)
GAS_SIDE_IN_T = declare(cython.double, 1.2)
GAS_SIDE_STEPS = declare(cython.int, 8)
HIGHEST_DEW_P = declare(cython.double, 1e7)
# A root that crosses the wrong way has an earlier one, and the next stop lies this far before it.
JUST_BEFORE = declare(cython.double, 1e-7)
# Two solutions this close in x are the same.
SAME_PLACE = declare(cython.double, 1e-9)


def _place(inputs: InputsRef, state: StateRef) -> float:
    return log(state.p) if inputs.first == VAR_T else -log(state.T)


def _visit(system: System, inputs: InputsRef, x: float, scratch: ScratchRef, stop: StopRef) -> None:
    state = address(stop.state)
    T = inputs.a if inputs.first == VAR_T else exp(-x)
    p = exp(x) if inputs.first == VAR_T else inputs.a
    stop.x = x
    stop.tried = False
    stop.residual = stop.slope = NAN
    stop.status = at_T_and_p(system, T, p, branch_of(system, inputs), scratch, state)
    if not has_state(stop.status) or (inputs.second == VAR_Q and not has_quality(system, state)):
        return
    stop.residual = bulk_value(state, inputs.second) - inputs.b
    if inputs.mass_quality:
        stop.residual = state.Q * state.second.M / system.mixture.M - inputs.b
    stop.slope = slope_of_second(system, inputs, scratch, state) * (1.0 if inputs.first == VAR_T else -1.0)


def _aims_at(stop: StopRef, other: StopRef) -> bool:
    """Whether the tangent at a stop reaches zero on the way to another."""
    return 0.0 <= -stop.residual / (stop.slope * (other.x - stop.x)) < TANGENT_REACH


def _differ_in_kind(system: System, inputs: InputsRef, one: StopRef, other: StopRef) -> bool:
    """Whether the phases change between two stops, so that their residuals and slopes say little."""
    if has_state(one.status) != has_state(other.status):
        return True
    if not has_state(one.status) or inputs.second != VAR_Q:
        return False
    a, b = address(one.state), address(other.state)
    if a.count != b.count:
        return True
    lightest_a = address(a.second) if a.count > 1 else address(a.first)
    lightest_b = address(b.second) if b.count > 1 else address(b.first)
    thinner, denser = system.delta(lightest_a), system.delta(lightest_b)
    return min(thinner, denser) < 1.0 < max(thinner, denser) and fabs(log(denser / thinner)) > SMOOTH


def _is_known(inputs: InputsRef, state: StateRef, choice: ChoiceRef) -> bool:
    if not choice.found or state.count != choice.state.count:
        return False
    return fabs(_place(inputs, state) - _place(inputs, address(choice.state))) < SAME_PLACE


def _try_from(system: System, inputs: InputsRef, stop: StopRef, scratch: ScratchRef, choice: ChoiceRef) -> None:
    if stop.tried or isnan(stop.residual):
        return
    stop.tried = True
    state = stop.state
    if inputs.second == VAR_Q and not follow_quality(system, inputs, scratch, address(state)):
        state = stop.state
    if not solve_phases(system, inputs, scratch, address(state)) or _is_known(inputs, address(state), choice):
        return
    if confirm(system, inputs, scratch, address(state)):
        consider(system, inputs, scratch, address(state), choice)


def _holds_first_root(
    system: System, inputs: InputsRef, scan: LineScanRef, scratch: ScratchRef, choice: ChoiceRef
) -> bool:
    """Whether the choice is of the best kind, lies no later than the next stop, and has no root just before it."""
    if not choice.found or choice.flaws:
        return False
    x = _place(inputs, address(choice.state))
    if x > scan.ahead[scan.depth - 1].x + SAME_PLACE:
        return False
    if inputs.second != VAR_H and inputs.second != VAR_U:  # the others have only one ordinary way to cross
        return True
    slope = slope_of_second(system, inputs, scratch, address(choice.state))
    return x <= scan.here.x + SAME_PLACE or not slope * scan.here.residual > 0.0


def _is_known_ahead(inputs: InputsRef, scan: LineScanRef, choice: ChoiceRef) -> bool:
    """Whether the choice lies well inside the next interval."""
    x = _place(inputs, address(choice.state)) if choice.found else NAN
    return scan.here.x + 2.0 * JUST_BEFORE < x < scan.ahead[scan.depth - 1].x


def _examine(system: System, inputs: InputsRef, scan: LineScanRef, scratch: ScratchRef, choice: ChoiceRef) -> bool:
    """Start Newton's method from the ends of the next interval. Returns whether that must be halved."""
    here, ahead = address(scan.here), address(scan.ahead[scan.depth - 1])
    width = (ahead.x - here.x) / scan.scale
    crosses: cython.bint = here.residual * ahead.residual <= 0.0
    changes: cython.bint = _differ_in_kind(system, inputs, here, ahead)
    if crosses or changes or _aims_at(here, ahead):
        _try_from(system, inputs, here, scratch, choice)
    if _holds_first_root(system, inputs, scan, scratch, choice):
        return False
    if crosses or changes or _aims_at(ahead, here):
        _try_from(system, inputs, ahead, scratch, choice)
    both: cython.bint = has_state(here.status) and has_state(ahead.status) and branch_of(system, inputs) == EITHER
    if (crosses or changes) and both and not _holds_first_root(system, inputs, scan, scratch, choice):
        state = declare(State)
        if may_hide_boiling(inputs.first == VAR_T, address(here.state), address(ahead.state), ahead.x - here.x):
            if from_both_ends(system, inputs, address(here.state), address(ahead.state), scratch, address(state)):
                consider(system, inputs, scratch, address(state), choice)
    if choice.found and choice.flaws and here.x <= _place(inputs, address(choice.state)) <= ahead.x:
        return changes and width > FINE  # the root of this interval is known
    if (crosses and not changes) or _is_known_ahead(inputs, scan, choice):
        return width > FINEST
    return width > (FINEST if _aims_at(here, ahead) and _aims_at(ahead, here) and not changes else FINE) and (
        changes or _aims_at(here, ahead) or _aims_at(ahead, here)
    )


def _run(
    system: System, inputs: InputsRef, last: float, scan: LineScanRef, scratch: ScratchRef, choice: ChoiceRef
) -> cython.int:
    """Returns why the last stop without a state had none, or OK."""
    cause = OK
    while not is_over_budget(scratch):
        if not has_state(scan.here.status):
            cause = scan.here.status
        if scan.depth == 0:
            if scan.here.x >= last:
                break
            low: cython.bint = inputs.first == VAR_T and scan.here.x < log(LOW_PRESSURE)
            stride = STRIDE * scan.scale * (LOW_PRESSURE_STRIDES if low else 1.0)
            _visit(system, inputs, min(scan.here.x + stride, last), scratch, address(scan.ahead[0]))
            scan.depth = 1
        halve: cython.bint = _examine(system, inputs, scan, scratch, choice)
        if _holds_first_root(system, inputs, scan, scratch, choice):
            break
        if halve and scan.depth < MAX_DEPTH:
            middle = 0.5 * (scan.here.x + scan.ahead[scan.depth - 1].x)
            if _is_known_ahead(inputs, scan, choice) and not choice.flaws:
                middle = _place(inputs, address(choice.state)) - JUST_BEFORE
            _visit(system, inputs, middle, scratch, address(scan.ahead[scan.depth]))
            scan.depth += 1
        else:
            scan.depth -= 1
            scan.here = scan.ahead[scan.depth]
    return cause


def gas_side(system: System, inputs: InputsRef, scratch: ScratchRef) -> float:
    """A pressure on the isotherm, or a temperature on the isobar, before the first phase forms."""
    state = declare(State)
    start = wilson_estimate(system, inputs.first, inputs.a, 1.0)
    start = min(start, HIGHEST_DEW_P if inputs.first == VAR_T else system.T_hottest)
    for _ in range(GAS_SIDE_STEPS):
        if inputs.first == VAR_T:
            start *= GAS_SIDE_IN_P
            status = at_T_and_p(system, inputs.a, start, EITHER, scratch, address(state))
        else:
            start = max(start, system.T_floor) * GAS_SIDE_IN_T
            status = at_T_and_p(system, start, inputs.a, EITHER, scratch, address(state))
        if status == OK and state.count == 1 and state.T < system.T_ceiling:
            if state.phase == GAS or state.T > system.T_hottest:
                break
    return start


def scan_line(
    system: System, inputs: InputsRef, first: float, last: float, scratch: ScratchRef, choice: ChoiceRef
) -> cython.int:
    """From one pressure up to another, or from one temperature down to another.

    Returns why the last stop without a state had none, or OK.

    choice: in and out. It gets the states that are found.
    """
    scan = cast(LineScanRef, malloc(sizeof(LineScan)))
    if not scan:
        return NOT_CONVERGED
    sign = 1.0 if inputs.first == VAR_T else -1.0
    scan.scale = PRESSURE_SCALE if inputs.first == VAR_T else 1.0
    scan.depth = 0
    _visit(system, inputs, sign * log(first), scratch, address(scan.here))
    cause = _run(system, inputs, sign * log(last), scan, scratch, choice)
    free(scan)
    return cause
