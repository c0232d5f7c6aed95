"""Fills the isobar grid of a pure fluid."""

import cython
from cython import address, declare
from cython.cimports.libc.math import NAN, exp, log
from cython.cimports.pyprops.flash.pure_fluid import PureFluid
from cython.cimports.pyprops.flash.starts.isobar_grid import (
    HALF,
    LOW_ROWS,
    ROWS,
    WIDTH,
    IsobarGrid,
    node_temperature,
    past_critical,
)
from cython.cimports.pyprops.model.contract import clear
from cython.cimports.pyprops.model.types import Scratch, State


def _fill_row(isobar_grid: IsobarGrid, fluid: PureFluid, row: cython.int, p: float) -> None:
    state = declare(State)
    scratch = declare(Scratch)
    clear(address(scratch))
    phase = address(state.first)
    T_cold = fluid.domain.coldest(p)
    T_hot = fluid.domain.T_ceiling
    T_liquid = T_vapour = past_critical(fluid.saturation.T_critical, p / fluid.saturation.p_critical, T_cold, T_hot)
    if row < LOW_ROWS:
        fluid.saturation.at_p(p, address(state))
        T_liquid, T_vapour = state.first.T, state.second.T
    start = NAN
    for k in range(WIDTH):
        T = node_temperature(k, T_cold, T_liquid, T_vapour, T_hot)
        if not fluid.on_side(T, p, k < HALF or row >= LOW_ROWS, start, address(scratch), address(state)):
            phase.rho = phase.h = phase.s = NAN
        start = log(phase.rho)
        phase.T = T
        isobar_grid.set_node(row, k, phase)


def fill_isobar_grid(isobar_grid: IsobarGrid, fluid: PureFluid) -> None:
    T_critical = fluid.saturation.T_critical
    p_critical = fluid.saturation.p_critical
    dome = declare(State)
    for row in range(LOW_ROWS):
        crowded = (1.0 - row / cython.cast(cython.double, LOW_ROWS)) ** 2
        fluid.saturation.at_T(T_critical - (T_critical - fluid.domain.T_min) * crowded, address(dome))
        isobar_grid.log_p[row] = log(dome.first.p)
        _fill_row(isobar_grid, fluid, row, dome.first.p)
    isobar_grid.set_upper_rows(p_critical, min(max(fluid.domain.p_max, 4.0 * p_critical), fluid.domain.p_ceiling))
    for row in range(LOW_ROWS, ROWS):
        _fill_row(isobar_grid, fluid, row, exp(isobar_grid.log_p[row]))
