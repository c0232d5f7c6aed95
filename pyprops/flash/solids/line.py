# mypy: disable-error-code="attr-defined, has-type, var-annotated"
"""The sublimation line or the melting line, where solid and fluid have one Gibbs energy, as a Chebyshev fit."""

import cython
from cython import address, declare
from cython.cimports.libc.math import INFINITY, exp, fabs, log
from cython.cimports.pyprops.flash.solids.line import PIECES
from cython.cimports.pyprops.model.contract import Equation, clear
from cython.cimports.pyprops.model.newton import refine
from cython.cimports.pyprops.model.solid import Solid
from cython.cimports.pyprops.model.surface import value_of
from cython.cimports.pyprops.model.types import (
    BASIC,
    NOT_IMPOSED,
    VAR_D,
    VAR_P,
    VAR_Q,
    VAR_T,
    Inputs,
    Phase,
    PhaseRef,
    Scratch,
    ScratchRef,
    State,
    StateRef,
    phase_of,
)
from cython.cimports.pyprops.numerics.chebyshev import COLUMNS, NODES, PIECE_SIZE, Piecewise, node

from pyprops.errors import ConvergenceError

# In K. After a step this small, the error is near its square over 100 K.
LAST_STEP = declare(cython.double, 1e-7)
MAX_STEPS = declare(cython.int, 30)
# Between stops a variable may pass its extremes at them, by less than this fraction of its range.
BETWEEN_STOPS = declare(cython.double, 1e-3)


def evaluate_solid(equation: Equation, solid: Solid, T: float, p: float, scratch: ScratchRef, phase: PhaseRef) -> None:
    """phase: out, the solid with all its derivatives."""
    solid.at_pressure(T, p, equation.R, phase)
    equation.finish(T, phase.rho, scratch, phase)
    phase.p = p
    phase.solid = 1


def additive(variable: cython.int, value: float) -> float:
    """The form of a variable that follows the lever rule."""
    return 1.0 / value if variable == VAR_D else value


class SolidLine:
    def __init__(
        self, equation: Equation, solid: Solid, melts: bool, ends: tuple[float, float], start: tuple[float, float]
    ) -> None:
        """`ends` are pressures in Pa, and `start` is near the temperature and the fluid's density at the first."""
        self.equation = equation
        self.solid = solid
        self.melts = melts
        self.fit = Piecewise()
        low: float = ends[0] if melts else log(ends[0])
        high: float = ends[1] if melts else log(ends[1])
        values = declare(cython.double[PIECE_SIZE])
        frozen = declare(Phase)
        fluid = declare(Phase)
        fluid.T, fluid.rho = start
        fluid.p = ends[0]
        self.x_low = self.x_high = low
        for piece in range(PIECES):
            end = high if piece == PIECES - 1 else low + (high - low) * (piece + 1) / PIECES
            solved: cython.bint = True
            for k in range(NODES):
                solved = solved and self._solve(node(self.x_high, end, k), address(frozen), address(fluid))
                row = address(values[k * COLUMNS])
                row[0], row[1], row[2], row[3] = fluid.T, frozen.rho, frozen.h, frozen.s
                row[4], row[5], row[6], row[7] = fluid.rho if melts else fluid.rho / fluid.p, fluid.h, fluid.s, 0.0
            if not solved:
                break
            self.fit.append(self.x_high, end, values)
            self.x_high = end
        if not self.fit.count:
            raise ConvergenceError(f"its equation has no state beside {solid.name}")
        self._tabulate()

    def _solve(self, x: float, solid: PhaseRef, fluid: PhaseRef) -> bool:
        """solid: out. fluid: in and out, from the last point to this one."""
        scratch = declare(Scratch)
        clear(address(scratch))
        p = x if self.melts else exp(x)
        T = fluid.T
        rho = fluid.rho if self.melts else fluid.rho * p / fluid.p
        step = INFINITY
        for _ in range(MAX_STEPS):
            inputs = Inputs(VAR_T, VAR_P, T, p, NOT_IMPOSED, False)
            if not refine(self.equation, address(inputs), T, rho, True, address(scratch), fluid):
                return False
            rho = fluid.rho
            self.equation.evaluate(T, rho, address(scratch), fluid)
            fluid.h += (p - fluid.p) / rho
            fluid.p = p
            evaluate_solid(self.equation, self.solid, T, p, address(scratch), solid)
            if fabs(step) < LAST_STEP:
                return True
            step = (fluid.h - solid.h) / (fluid.s - solid.s) - T
            T += step
        return False

    def _tabulate(self) -> None:
        state = declare(State)
        self.stops = 2 * self.fit.count + 1
        for variable in range(VAR_Q):
            for side in range(2):
                self.least[variable][side] = INFINITY
                self.most[variable][side] = -INFINITY
        for k in range(self.stops):
            self.places[k] = self.x_low + (self.x_high - self.x_low) * k / (self.stops - 1)
            self.at(self.places[k], address(state))
            for variable in range(VAR_Q):
                for side in range(2):
                    value = additive(variable, value_of(phase_of(address(state), side), variable))
                    self.sides[variable][side][k] = value
                    self.least[variable][side] = min(self.least[variable][side], value)
                    self.most[variable][side] = max(self.most[variable][side], value)

    def at(self, x: float, state: StateRef) -> None:
        """The solid into state.first and the fluid into state.second, as BASIC phases."""
        row = declare(cython.double[COLUMNS])
        self.fit.evaluate(x, row)
        p = x if self.melts else exp(x)
        for side in range(2):
            phase = phase_of(state, side)
            phase.T = row[0]
            phase.p = p
            phase.rho, phase.h, phase.s = row[1 + 3 * side], row[2 + 3 * side], row[3 + 3 * side]
            phase.R = self.equation.R
            phase.M = self.equation.M
            phase.order = BASIC
            phase.solid = 1 - side
        if not self.melts:
            state.second.rho *= p

    def at_p(self, p: float, state: StateRef) -> None:
        self.at(p if self.melts else log(p), state)
        state.first.p = state.second.p = p

    def spans(self, variable: cython.int, value: float) -> bool:
        """Whether some state on the line may have this value."""
        if variable == VAR_Q:
            return not self.melts
        least = min(self.least[variable][0], self.least[variable][1])
        most = max(self.most[variable][0], self.most[variable][1])
        if variable == VAR_D:
            return least * (1.0 - BETWEEN_STOPS) <= 1.0 / value <= most * (1.0 + BETWEEN_STOPS)
        margin = BETWEEN_STOPS * (most - least)
        return least - margin <= value <= most + margin
