"""Bubble points, dew points and any other quality, with one more variable. `preference` says which state is meant."""

import cython
from cython import address, declare
from cython.cimports.libc.math import NAN, isnan, pow
from cython.cimports.pyprops.mixtures.any_pair.preference import Choice, ChoiceRef, begin_choice, consider
from cython.cimports.pyprops.mixtures.any_pair.quality_line import flash_along, flash_from_near
from cython.cimports.pyprops.mixtures.any_pair.saturation import follow_quality, from_wilson
from cython.cimports.pyprops.mixtures.any_pair.scan import gas_side, scan_line
from cython.cimports.pyprops.mixtures.any_pair.stable_line import Walked, WalkedRef, walk_stable_line, was_walked
from cython.cimports.pyprops.mixtures.any_pair.trial import at_T_and_p, confirm, finish_with_restarts
from cython.cimports.pyprops.mixtures.density import EITHER
from cython.cimports.pyprops.mixtures.phase_set import take_state
from cython.cimports.pyprops.mixtures.system import System
from cython.cimports.pyprops.mixtures.tp_flash.freezing import surely_fluid_above
from cython.cimports.pyprops.mixtures.workspace import is_over_budget, share_budget, workspace_of
from cython.cimports.pyprops.model.surface import bulk_value
from cython.cimports.pyprops.model.types import NO_SPLIT, OK, VAR_P, VAR_T, InputsRef, ScratchRef, StateRef

# The share of a call's effort that may go into following lines of two phases.
LINE_SHARE = declare(cython.double, 0.3)
# Lines that do not start at low pressure are sought at so many temperatures, and from these pressures in Pa.
TEMPERATURES = declare(cython.int, 8)
PRESSURES = declare(cython.int, 5)
FIRST_PRESSURE = declare(cython.double, 6e7)
PRESSURE_FACTOR = declare(cython.double, 0.2)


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


def _grid_temperature(system: System, k: cython.int) -> float:
    """From the middle outwards, since frost and the critical region make poor starts."""
    place = TEMPERATURES // 2 + ((k + 1) // 2 if k % 2 == 0 else -((k + 1) // 2))
    T_low = max(system.T_min, surely_fluid_above(system))
    return T_low * pow(system.T_hottest / T_low, (place + 0.5) / TEMPERATURES)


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


def _along_other_lines(
    system: System, inputs: InputsRef, scratch: ScratchRef, state: StateRef, choice: ChoiceRef, walked: WalkedRef
) -> None:
    """From flashes on a grid, each carried to the quality along its isotherm, or else its isobar."""
    here = inputs[0]
    for level in range(PRESSURES):
        p = min(FIRST_PRESSURE * PRESSURE_FACTOR**level, system.p_max)
        for k in range(TEMPERATURES):
            T = _grid_temperature(system, k)
            if is_over_budget(scratch):
                return
            if at_T_and_p(system, T, p, EITHER, scratch, state) != OK or state.count == 1:
                continue
            flashed = state[0]
            for variable in range(VAR_T, VAR_P + 1):
                state[0] = flashed
                here.first = variable
                here.a = bulk_value(state, variable)
                if follow_quality(system, address(here), scratch, state) and not was_walked(system, walked, state):
                    if confirm(system, address(here), scratch, state):
                        if walk_stable_line(system, inputs, scratch, state, choice, walked) or choice.found:
                            return


def _along_scanned_lines(
    system: System, inputs: InputsRef, scratch: ScratchRef, state: StateRef, choice: ChoiceRef, walked: WalkedRef
) -> None:
    """From whatever state of the quality a search of each isotherm finds. This is the dearest way."""
    here = inputs[0]
    here.first = VAR_T
    start = declare(Choice)
    for k in range(TEMPERATURES):
        here.a = _grid_temperature(system, k)
        begin_choice(address(start))
        _at_T_or_p(system, address(here), scratch, state, address(start))
        if start.found and not was_walked(system, walked, address(start.state)):
            walk_stable_line(system, inputs, scratch, address(start.state), choice, walked)
        if choice.found or is_over_budget(scratch):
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
    if not _along_boiling_lines(system, inputs, scratch, state, choice, address(walked)) and not choice.found:
        _along_other_lines(system, inputs, scratch, state, choice, address(walked))
    if not choice.found:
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
