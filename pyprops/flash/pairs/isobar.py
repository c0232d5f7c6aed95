"""Pressure with one of h, s and u. Each rises with temperature along an isobar, so the state is unique."""

import cython
from cython import address
from cython.cimports.libc.math import INFINITY, NAN, exp, log
from cython.cimports.pyprops.flash.pure_fluid import PureFluid
from cython.cimports.pyprops.flash.starts.isobar_grid import IsobarGrid
from cython.cimports.pyprops.model.contract import refuse
from cython.cimports.pyprops.model.newton import refine
from cython.cimports.pyprops.model.surface import expand, split, value_of
from cython.cimports.pyprops.model.types import (
    GAS,
    LIQUID,
    NOT_CONVERGED,
    OK,
    SOLID,
    SUPERCRITICAL,
    TOO_COLD,
    TOO_HOT,
    TWO_PHASE,
    VAR_P,
    InputsRef,
    ScratchRef,
    StateRef,
)
from cython.cimports.pyprops.numerics.roots import advance, begin_search

# Relative. Newton's method in T and density finishes the search, so rounding in T is all that is left.
T_TOLERANCE = cython.declare(cython.double, 1e-13)


def _side(fluid: PureFluid, inputs: InputsRef, state: StateRef) -> cython.int:
    """LIQUID, GAS or SUPERCRITICAL; or TWO_PHASE, in which case the state is complete."""
    if inputs.a >= fluid.saturation.p_critical:
        return SUPERCRITICAL
    if inputs.a < fluid.domain.p_triple:
        return GAS
    fluid.saturation.at_p(inputs.a, state)
    if split(inputs.second, inputs.b, state):
        return TWO_PHASE
    return LIQUID if inputs.b < value_of(address(state.first), inputs.second) else GAS


def _one_phase_of_blend(
    fluid: PureFluid, isobar_grid: IsobarGrid, inputs: InputsRef, scratch: ScratchRef, state: StateRef
) -> bool:
    """For a blend, whose saturated phases are dear near its critical point."""
    guess = isobar_grid.on_isobar(inputs.a, inputs.second, inputs.b, SUPERCRITICAL)
    phase = address(state.first)
    if guess.split or not refine(fluid.equation, inputs, exp(guess.log_T), exp(guess.log_rho), False, scratch, phase):
        return False
    phase.p = inputs.a
    return fluid.polygon.excludes(phase.T, phase.rho) and fluid.checked_single(True, state) == OK


def flash_isobar(
    fluid: PureFluid, isobar_grid: IsobarGrid, inputs: InputsRef, scratch: ScratchRef, state: StateRef
) -> cython.int:
    if fluid.saturation.glide > 0.0 and _one_phase_of_blend(fluid, isobar_grid, inputs, scratch, state):
        return OK
    side = _side(fluid, inputs, state)
    if side == TWO_PHASE:
        return OK
    guess = isobar_grid.on_isobar(inputs.a, inputs.second, inputs.b, side)
    if refine(fluid.equation, inputs, exp(guess.log_T), exp(guess.log_rho), False, scratch, address(state.first)):
        state.first.p = inputs.a
        if fluid.accept(state) == OK:
            return OK
    return search_isobar(fluid, inputs, scratch, state)


def search_isobar(fluid: PureFluid, inputs: InputsRef, scratch: ScratchRef, state: StateRef) -> cython.int:
    """The same by a bracketed search in T. If the value lies past an end of the isobar, the state is that end."""
    p, variable, value = inputs.a, inputs.second, inputs.b
    side = _side(fluid, inputs, state)
    if side == TWO_PHASE:
        return OK
    lo = fluid.domain.coldest(p)
    hi = fluid.domain.T_ceiling
    open_ended: cython.bint = side != GAS or p < fluid.domain.p_triple
    if side == LIQUID:
        hi = state.first.T
        lo = min(lo, hi)
    elif not open_ended:
        lo = state.second.T
    phase = address(state.first)

    if open_ended and fluid.on_side(lo, p, side != GAS, NAN, scratch, state) and value < value_of(phase, variable):
        fluid.single(state)
        freezes: cython.bint = fluid.domain.sublimation is not None if side == GAS else fluid.domain.count > 0
        return SOLID if freezes and lo > fluid.domain.T_floor else refuse(state, TOO_COLD, lo)
    if side != LIQUID and fluid.on_side(hi, p, False, NAN, scratch, state) and value > value_of(phase, variable):
        fluid.single(state)
        return refuse(state, TOO_HOT, hi)

    search = begin_search(lo, hi, NAN, T_TOLERANCE * hi, INFINITY)
    start = NAN
    while True:  # the search counts its steps
        f, slope = -INFINITY, NAN
        if fluid.on_side(search.x, p, side != GAS, start, scratch, state):
            start = log(phase.rho)
            y, pressure = expand(phase, variable), expand(phase, VAR_P)
            f, slope = y.v - value, (y.t - y.r * pressure.t / pressure.r) / phase.T
        if advance(address(search), f, slope):
            break
    # Near the critical point (T, p) fixes the density poorly, while the inputs fix it well.
    if not refine(fluid.equation, inputs, phase.T, phase.rho, False, scratch, phase):
        return NOT_CONVERGED
    phase.p = p
    return fluid.accept_at_edge(state)
