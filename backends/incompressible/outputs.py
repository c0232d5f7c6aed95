# mypy: disable-error-code="attr-defined, has-type, var-annotated"
"""The outputs of a liquid beyond its state variables."""

from typing import Any

import cython
from cython import address
from cython.cimports.libc.math import NAN
from cython.cimports.pyprops.backends.incompressible.fits import at, slope_at
from cython.cimports.pyprops.model.contract import Correlation, refuse_because
from cython.cimports.pyprops.model.types import BASIC, OK, VAR_D, VAR_NONE, VAR_P, VAR_T, VAR_U, PhaseRef, StateRef
from cython.cimports.pyprops.numerics.taylor import Taylor, product, quotient

FORMULAS = ("Cpmass", "Cvmass", "isobaric_expansion_coefficient", "Qmass")
BREAKS_DOWN = cython.declare(cython.p_const_char, b"its fit gives {} there, which is not above zero")


def _of_T(value: float, slope: float) -> Taylor:
    return Taylor(value, slope, 0.0, NAN, NAN, NAN)


class Formula(Correlation):
    def __init__(self, liquid: Any, name: str) -> None:
        Correlation.__init__(self, BASIC)
        self.liquid = liquid
        self.which = FORMULAS.index(name)
        self.has_slopes = self.which < 2

    def expand(self, state: StateRef, phase: PhaseRef) -> Taylor:
        return _of_T(at(address(self.liquid.c), state.T), slope_at(address(self.liquid.c), state.T))

    def evaluate(self, state: StateRef, phase: PhaseRef, out: cython.p_double) -> cython.int:
        if self.which >= 2:
            out[0] = -at(address(self.liquid.rho_T), state.T) / state.rho if self.which == 2 else state.Q
            return OK
        out[0] = at(address(self.liquid.c), state.T)
        return OK if out[0] > 0.0 else refuse_because(state, BREAKS_DOWN, out[0])


class Transport(Correlation):
    """One fit; or, given those of viscosity and conductivity, the Prandtl number."""

    def __init__(self, liquid: Any, fit: Any, conductivity: Any = None) -> None:
        Correlation.__init__(self, BASIC)
        self.liquid = liquid
        self.fit = fit
        self.conductivity = conductivity
        self.has_slopes = True

    def expand(self, state: StateRef, phase: PhaseRef) -> Taylor:
        T = state.T
        c = address(self.liquid.c)
        y = _of_T(self.fit.evaluate(T), self.fit.slope(T))
        if self.conductivity is None:
            return y
        heat = _of_T(at(c, T), slope_at(c, T))
        conduction = _of_T(self.conductivity.evaluate(T), self.conductivity.slope(T))
        return quotient(product(y, heat), conduction)

    def evaluate(self, state: StateRef, phase: PhaseRef, out: cython.p_double) -> cython.int:
        out[0] = self.fit.evaluate(state.T)
        if self.conductivity is not None and out[0] > 0.0:
            out[0] *= at(address(self.liquid.c), state.T) / self.conductivity.evaluate(state.T)
        return OK if out[0] > 0.0 else refuse_because(state, BREAKS_DOWN, out[0])


class Derivative(Correlation):
    """At constant p or T. As in CoolProp, dh/dT is c, without the term in p, and dD/dP is zero whatever is held."""

    def __init__(self, liquid: Any, of: cython.int, by: cython.int, held: cython.int) -> None:
        Correlation.__init__(self, BASIC)
        self.liquid = liquid
        self.of_ = of
        self.by = by
        self.held = VAR_T if (of, by) == (VAR_D, VAR_P) else held

    @staticmethod
    def of(liquid: Any, variables: tuple[int, ...]) -> Any:
        of, by, held, second, _ = variables
        if second != VAR_NONE or max(of, by, held) > VAR_U or (held > VAR_P and (of, by) != (VAR_D, VAR_P)):
            return None
        return Derivative(liquid, of, by, held)

    def _slope(self, variable: cython.int, T: float, p: float) -> float:
        return self.liquid.slopes(variable, T, p).p if self.held == VAR_T else self.liquid.slopes(variable, T, 0.0).T

    def evaluate(self, state: StateRef, phase: PhaseRef, out: cython.p_double) -> cython.int:
        out[0] = self._slope(self.of_, state.T, state.p) / self._slope(self.by, state.T, state.p)
        return OK
