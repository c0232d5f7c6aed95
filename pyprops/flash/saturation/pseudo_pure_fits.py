# mypy: disable-error-code="attr-defined, has-type, var-annotated"
"""The bubble and dew states at the ends of a blend's isotherms or isobars, as Chebyshev fits."""

import cython
from cython import address, declare
from cython.cimports.libc.math import exp, fabs, log
from cython.cimports.pyprops.flash.saturation.pseudo_pure_fits import (
    FREE_LIQUID,
    FREE_VAPOUR,
    H_LIQUID,
    H_VAPOUR,
    LOG_RHO_VAPOUR,
    RHO_LIQUID,
    S_LIQUID,
    S_VAPOUR,
)
from cython.cimports.pyprops.model.contract import Saturation
from cython.cimports.pyprops.model.types import BASIC, State, StateRef
from cython.cimports.pyprops.numerics.chebyshev import COLUMNS, NODES, PIECE_SIZE, Piecewise, node, transform

# A piece is halved until its last coefficients, relative to each column's scale, are below this. Where that fails, near
# the critical point, the table ends.
TOLERANCE = declare(cython.double, 3e-14)
MAX_HALVINGS = declare(cython.int, 8)


class DomeFits:
    def __init__(self, saturation: Saturation, of_isobars: bool, lowest: float, highest: float) -> None:
        """Between two temperatures, or two pressures."""
        self.table = Piecewise()
        self.of_isobars = of_isobars
        self.R = saturation.equation.R
        self.M = saturation.equation.M
        self.T_critical = saturation.T_critical
        self.p_critical = saturation.p_critical
        self.rho_critical = saturation.rho_critical
        self.lowest = log(lowest / self.p_critical) if of_isobars else lowest
        self._fit(saturation, self.lowest, log(highest / self.p_critical) if of_isobars else highest, 0)
        self.highest = self.table.edges[self.table.count] if self.table.count else self.lowest

    def _sample(self, saturation: Saturation, x: float, row: cython.p_double) -> None:
        """row: out, [COLUMNS], the bubble and dew states at x."""
        state = declare(State)
        liquid, vapour = address(state.first), address(state.second)
        if self.of_isobars:
            saturation.at_p(self.p_critical * exp(x), address(state))
            row[FREE_LIQUID], row[FREE_VAPOUR] = liquid.T, vapour.T
        else:
            saturation.at_T(x, address(state))
            row[FREE_LIQUID] = log(liquid.p / self.p_critical)
            row[FREE_VAPOUR] = log(vapour.p / self.p_critical)
        row[RHO_LIQUID] = liquid.rho
        row[LOG_RHO_VAPOUR] = log(vapour.rho / self.rho_critical)
        row[H_LIQUID] = liquid.h
        row[H_VAPOUR] = vapour.h
        row[S_LIQUID] = liquid.s
        row[S_VAPOUR] = vapour.s

    def _fit(self, saturation: Saturation, lo: float, hi: float, depth: cython.int) -> bool:
        """Append pieces that cover [lo, hi]; false if they end before hi."""
        values = declare(cython.double[PIECE_SIZE])
        series = declare(cython.double[PIECE_SIZE])
        for k in range(NODES):
            self._sample(saturation, node(lo, hi, k), address(values[k * COLUMNS]))
        transform(values, series)
        close: cython.bint = True
        for column in range(COLUMNS):
            natural = (
                10.0 * self.R if column >= S_LIQUID else 10.0 * self.R * self.T_critical if column >= H_LIQUID else 1.0
            )
            tail = fabs(series[(NODES - 1) * COLUMNS + column]) + fabs(series[(NODES - 2) * COLUMNS + column])
            close = close and tail < TOLERANCE * (natural + fabs(series[column]))
        if close or depth == MAX_HALVINGS:
            return close and self.table.append(lo, hi, values)
        middle = 0.5 * (lo + hi)
        return self._fit(saturation, lo, middle, depth + 1) and self._fit(saturation, middle, hi, depth + 1)

    def read(self, given: float, state: StateRef) -> bool:
        """Put the ends at this T or p into the state, if the table has them."""
        x = log(given / self.p_critical) if self.of_isobars else given
        row = declare(cython.double[COLUMNS])
        if not self.lowest <= x < self.highest:
            return False
        self.table.evaluate(x, row)
        liquid, vapour = address(state.first), address(state.second)
        if self.of_isobars:
            liquid.T = row[FREE_LIQUID]
            vapour.T = row[FREE_VAPOUR]
            liquid.p = given
            vapour.p = given
        else:
            liquid.T = vapour.T = given
            liquid.p = self.p_critical * exp(row[FREE_LIQUID])
            vapour.p = self.p_critical * exp(row[FREE_VAPOUR])
        liquid.rho = row[RHO_LIQUID]
        vapour.rho = self.rho_critical * exp(row[LOG_RHO_VAPOUR])
        liquid.h = row[H_LIQUID]
        vapour.h = row[H_VAPOUR]
        liquid.s = row[S_LIQUID]
        vapour.s = row[S_VAPOUR]
        liquid.R = vapour.R = self.R
        liquid.M = vapour.M = self.M
        liquid.order = vapour.order = BASIC
        return True
