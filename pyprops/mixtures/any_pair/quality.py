"""Bubble points, dew points and any other quality, with one more variable. `preference` says which state is meant."""

import cython
from cython import address, declare
from cython.cimports.libc.math import NAN, isnan, pow
from cython.cimports.pyprops.mixtures.any_pair.preference import Choice, ChoiceRef, begin_choice, consider
from cython.cimports.pyprops.mixtures.any_pair.quality_line import flash_along, flash_from_near
from cython.cimports.pyprops.mixtures.any_pair.saturation import follow_quality, from_wilson
from cython.cimports.pyprops.mixtures.any_pair.scan import gas_side, scan_line
from cython.cimports.pyprops.mixtures.any_pair.searches import search_state
from cython.cimports.pyprops.mixtures.any_pair.stable_line import (
    Walked,
    WalkedRef,
    walk_stable_line,
    was_walked,
    was_walked_at,
)
from cython.cimports.pyprops.mixtures.any_pair.trial import confirm, finish_with_restarts
from cython.cimports.pyprops.mixtures.phase_set import take_state
from cython.cimports.pyprops.mixtures.system import System
from cython.cimports.pyprops.mixtures.tp_flash.freezing import surely_fluid_above
from cython.cimports.pyprops.mixtures.workspace import is_over_budget, share_budget, workspace_of
from cython.cimports.pyprops.model.types import (
    NO_SPLIT,
    NOT_IMPOSED,
    OK,
    VAR_P,
    VAR_T,
    Inputs,
    InputsRef,
    ScratchRef,
    StateRef,
)

# The share of a call's effort that may go into following lines of two phases.
LINE_SHARE = declare(cython.double, 0.3)
# The share of what is left that each later way may take, and within it each search for a start.
WALK_SHARE = declare(cython.double, 0.55)
START_SHARE = declare(cython.double, 0.4)
# Lines that do not start at low pressure are sought at so many temperatures.
TEMPERATURES = declare(cython.int, 8)


def _at_T_or_p(system: System, inputs: InputsRef, scratch: ScratchRef, state: StateRef, choice: ChoiceRef) -> None:
    """Wilson's start serves most calls, the line those near the critical point, and the scan all that is left."""
    if from_wilson(system, inputs, scratch, state) and finish_with_restarts(system, inputs, scratch, state):
        if consider(system, inputs, scratch, state, choice):
            return
    budget = share_budget(scratch, LINE_SHARE)
    found: cython.bint = flash_from_near(system, inputs, scratch, state) and consider(
        system, inputs, scratch, state, choice
    )
    if not found and flash_along(system, inputs, NAN, scratch, state):
        found = consider(system, inputs, scratch, state, choice)
    workspace_of(scratch).budget = budget
    if not found:
        last = system.p_max if inputs.first == VAR_T else workspace_of(scratch).T_cold
        scan_line(system, inputs, gas_side(system, inputs, scratch), last, scratch, choice)


def _temperature_at(system: System, place: cython.int) -> float:
    T_low = max(system.T_min, surely_fluid_above(system))
    return T_low * pow(system.T_hottest / T_low, (place + 0.5) / TEMPERATURES)


def _grid_temperature(system: System, k: cython.int) -> float:
    """From the middle outwards, since frost and the critical region make poor starts."""
    return _temperature_at(system, TEMPERATURES // 2 + ((k + 1) // 2 if k % 2 == 0 else -((k + 1) // 2)))


def _along_boiling_lines(
    system: System, inputs: InputsRef, scratch: ScratchRef, state: StateRef, choice: ChoiceRef, walked: WalkedRef
) -> bool:
    """From Wilson's states of the quality."""
    here = inputs[0]
    here.first = VAR_T
    for k in range(TEMPERATURES):
        here.a = _grid_temperature(system, k)
        if is_over_budget(scratch):
            break
        if from_wilson(system, address(here), scratch, state) and not was_walked(system, walked, state):
            if confirm(system, address(here), scratch, state):
                if walk_stable_line(system, inputs, scratch, state, choice, walked):
                    return True
    return False


def _across_lines(system: System, inputs: InputsRef, scratch: ScratchRef, state: StateRef, choice: ChoiceRef) -> bool:
    """From the states that have the other input at a few pressures, each carried to the quality with it held."""
    here = Inputs(VAR_P, inputs.first, NAN, inputs.a, NOT_IMPOSED, False)
    for p in (3e6, 2e7, 8e7, 3e5, 2e4, 1e3):
        here.a = min(p, system.p_max)
        budget = share_budget(scratch, START_SHARE)
        found: cython.bint = search_state(system, address(here), scratch, state) == OK and state.count > 1
        workspace_of(scratch).budget = budget
        if (
            found
            and follow_quality(system, inputs, scratch, state)
            and finish_with_restarts(system, inputs, scratch, state)
        ):
            return consider(system, inputs, scratch, state, choice)
        if is_over_budget(scratch):
            break
    return False


def _along_scanned_lines(
    system: System, inputs: InputsRef, scratch: ScratchRef, state: StateRef, choice: ChoiceRef, walked: WalkedRef
) -> None:
    """From the states that a search of each isotherm finds. The cold ones come first, since a hot one may have none."""
    here = inputs[0]
    here.first = VAR_T
    start = declare(Choice)
    for k in range(TEMPERATURES):
        here.a = _temperature_at(system, k)
        if is_over_budget(scratch) or was_walked_at(walked, here.a):
            continue
        begin_choice(address(start))
        budget = share_budget(scratch, START_SHARE)
        _at_T_or_p(system, address(here), scratch, state, address(start))
        workspace_of(scratch).budget = budget
        if start.found and walk_stable_line(system, inputs, scratch, address(start.state), choice, walked):
            return


def _with_bulk_property(
    system: System, inputs: InputsRef, scratch: ScratchRef, state: StateRef, choice: ChoiceRef
) -> None:
    """For the quality with the density, h, s or u."""
    budget = share_budget(scratch, LINE_SHARE)
    found: cython.bint = flash_along(system, inputs, NAN, scratch, state)
    workspace_of(scratch).budget = budget
    if found and consider(system, inputs, scratch, state, choice):
        return
    walked = declare(Walked)
    walked.count = 0
    budget = share_budget(scratch, WALK_SHARE)
    found = _along_boiling_lines(system, inputs, scratch, state, choice, address(walked))
    workspace_of(scratch).budget = budget
    if not found:
        budget = share_budget(scratch, WALK_SHARE)
        found = _across_lines(system, inputs, scratch, state, choice)
        workspace_of(scratch).budget = budget
    if not found:
        _along_scanned_lines(system, inputs, scratch, state, choice, address(walked))


def at_quality(system: System, inputs: InputsRef, scratch: ScratchRef, state: StateRef) -> cython.int:
    """With a guess in the state, the answer is the nearest to it on the line of two phases, if that has one."""
    if not isnan(state.guess) and flash_along(system, inputs, state.guess, scratch, state):
        return OK
    choice = declare(Choice)
    work = state[0]
    begin_choice(address(choice))
    if inputs.first <= VAR_P:
        _at_T_or_p(system, inputs, scratch, address(work), address(choice))
    else:
        _with_bulk_property(system, inputs, scratch, address(work), address(choice))
    if not choice.found:
        return NO_SPLIT
    take_state(state, address(choice.state))
    return OK
