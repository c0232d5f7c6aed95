# mypy: disable-error-code="attr-defined, has-type, var-annotated"
"""The dome of a pseudo-pure blend, which is bounded by published bubble and dew pressures.

A two-phase state is liquid at its bubble point and vapour at its dew point, at one pressure, and its temperature is
linear in the quality.
"""

from typing import Any

import cython
from cython import address, declare
from cython.cimports.libc.math import INFINITY, NAN, exp, fabs, log
from cython.cimports.pyprops.flash.saturation.pseudo_pure_fits import DomeFits
from cython.cimports.pyprops.model.contract import Saturation, clear
from cython.cimports.pyprops.model.newton import find_density
from cython.cimports.pyprops.model.surface import bulk_value, quality_of, set_split
from cython.cimports.pyprops.model.types import (
    VAR_D,
    VAR_H,
    VAR_P,
    VAR_Q,
    VAR_T,
    InputsRef,
    Phase,
    PhaseRef,
    Scratch,
    State,
    StateRef,
)
from cython.cimports.pyprops.numerics.roots import advance, begin_search

# In the last thousandth of their temperature, the published curves turn over or miss the equation's own loop.
JOIN = declare(cython.double, 1e-3)
# Above this fraction of its critical temperature the dome is the equation's own, since p no longer fixes the density.
OWN_DOME = declare(cython.double, 1.0 - 2e-6)
# d ln p / d ln T near the critical point, which starts the search for T.
CRITICAL_SLOPE = declare(cython.double, 7.0)
# Relative, in 1/T: all of its digits.
INVERSE_T_TOLERANCE = declare(cython.double, 1e-15)
# Relative, in T, for a first difference. It balances rounding against truncation.
SLOPE_STEP = declare(cython.double, 1e-5)
# Of the secant method that finds the one pressure of a two-phase state; and its first step.
LOG_P_TOLERANCE = declare(cython.double, 1e-13)
FIRST_SECANT_STEP = declare(cython.double, 1e-6)


class PseudoPureDome(Saturation):
    """Above T_join the dome closes: on the equation's critical point if that is near, else on the curves' end.

    From the equation's critical point up to the published one, both phases lie on the critical isochore.
    """

    def __init__(self, own: Saturation, substance: Any) -> None:
        self.own = own
        self.equation = own.equation
        self.bubble = substance.auxiliary["p_bubble"]
        self.dew = substance.auxiliary["p_dew"]
        self.narrow = own.T_critical > (1.0 - 0.5 * JOIN) * self.bubble.T_reducing
        dome = declare(State)
        top = declare(Phase)
        if self.narrow:
            self.T_critical = max(own.T_critical, substance.constants["T_critical"])
            self._phase(self.T_critical, NAN, False, address(top))
            self.p_critical = top.p
        else:
            self.T_critical = self.bubble.T_reducing
            self.p_critical = max(self.bubble.scale, substance.constants["p_critical"])
        self.T_highest = self.T_critical
        self.T_merged = own.T_critical if self.narrow else self.T_critical
        for k in range(40):
            self.T_join = self.bubble.T_reducing * (1.0 - JOIN * 1.1**k)
            if self._joins(self.T_join):
                break
        own.at_T(self.T_join, address(dome))
        self.offsets[0] = self.bubble.at(self.T_join) / dome.first.p - 1.0
        self.offsets[1] = self.dew.at(self.T_join) / dome.first.p - 1.0
        self._phase(self.T_critical, self.p_critical, False, address(top))
        self.rho_critical = own.rho_critical if self.narrow else top.rho
        self.T_lowest = max(own.T_lowest, 0.9 * substance.constants["T_min"])
        self.p_lowest = self.bubble.at(self.T_lowest)
        self.glide = 1e-9  # above zero even for an azeotrope, whose published curve does not obey Clapeyron
        for k in range(10):
            self.tie_line(self.T_lowest + 0.1 * k * (self.T_join - self.T_lowest), address(dome))
            self.glide = max(self.glide, dome.second.T - dome.first.T)
        self.isotherms = DomeFits(self, False, self.T_lowest, self.T_join)
        self.isobars = DomeFits(self, True, self.p_lowest, min(self.bubble.at(self.T_join), self.dew.at(self.T_join)))

    def _joins(self, T: float) -> bool:
        """Whether the published pressure is clear of the critical one, and of the spinodals of a narrow dome."""
        p = self.bubble.at(T)
        if not (self.narrow and p < (1.0 - JOIN) * self.p_critical):
            return p < (1.0 - JOIN) * self.p_critical
        dome = declare(State)
        liquid = declare(Phase)
        vapour = declare(Phase)
        self.own.at_T(T, address(dome))
        self._phase(T, p, False, address(liquid))
        self._phase(T, self.dew.at(T), True, address(vapour))
        shift = max(fabs(liquid.rho - dome.first.rho), fabs(vapour.rho - dome.second.rho))
        return shift < 0.1 * (dome.first.rho - dome.second.rho)

    def pressure(self, T: float, vapour: bool) -> float:
        if T <= self.T_join:
            return self.dew.at(T) if vapour else self.bubble.at(T)
        T_top = OWN_DOME * self.own.T_critical if self.narrow else self.T_critical
        share = max(T_top - T, 0.0) / (T_top - self.T_join)
        if not self.narrow:
            if vapour:
                return self.dew.at(T) + (1.0 - share) * (self.p_critical - self.dew.at(T_top))
            return self.p_critical + share * (self.bubble.at(self.T_join) - self.p_critical)
        dome = declare(State)
        if T >= self.own.T_critical:
            self._phase(T, NAN, False, address(dome.first))
            return dome.first.p
        self.own.at_T(T, address(dome))
        return dome.first.p * (1.0 + self.offsets[1 if vapour else 0] * share * share)

    def slope(self, T: float, vapour: bool, order: cython.int) -> float:
        """Exact on the published curves, and by differences where the dome is closed."""
        if T <= self.T_join:
            line = self.dew.expand(T) if vapour else self.bubble.expand(T)
            return line.t if order == 1 else line.tt
        step = min(SLOPE_STEP * order**3 * T, 0.5 * (self.T_critical - T))
        above = self.pressure(T + step, vapour)
        below = self.pressure(T - step, vapour)
        return (
            (above - below) / (2.0 * step) if order == 1 else (above + below - 2.0 * self.pressure(T, vapour)) / step**2
        )

    def _temperature(self, p: float, vapour: bool) -> float:
        """ln p is nearly linear in -1/T."""
        start = (log(p / self.p_critical) / CRITICAL_SLOPE - 1.0) / self.T_critical
        search = begin_search(
            -1.05 / self.T_lowest, -1.0 / self.T_critical, start, INVERSE_T_TOLERANCE / self.T_critical, INFINITY
        )
        while not advance(
            address(search),
            log(self.pressure(-1.0 / search.x, vapour) / p),
            NAN if search.count else CRITICAL_SLOPE * self.T_critical,
        ):
            pass
        return -1.0 / search.x

    def _phase(self, T: float, p: float, vapour: bool, phase: PhaseRef) -> None:
        scratch = declare(Scratch)
        dome = declare(State)
        clear(address(scratch))
        if self.narrow and T >= self.own.T_critical:
            self.equation.evaluate(T, self.own.rho_critical, address(scratch), phase)
            phase.p = p if p > 0.0 else phase.p
            return
        self.own.at_T(min(T, self.own.T_critical), address(dome))
        if self.narrow and T >= OWN_DOME * self.own.T_critical:
            phase[0] = dome.second if vapour else dome.first
            phase.p = p
            return
        middle = log(self.own.rho_critical)
        start = log(dome.second.rho * min(p / dome.first.p, 1.0) if vapour else dome.first.rho)
        lo, hi = start - 1.0, middle + 1.7
        if T < self.own.T_critical:
            lo, hi = lo if vapour else middle, middle if vapour else hi
        if not find_density(self.equation, T, p, lo, hi, start, address(scratch), phase):
            self.equation.evaluate(T, exp(start), address(scratch), phase)  # at the critical point, to rounding
            phase.p = p

    def at_T(self, T: float, state: StateRef) -> None:
        """The two ends of the isotherm, which differ in pressure."""
        if self.isotherms is not None and self.isotherms.read(T, state):
            return
        self._phase(T, self.pressure(T, False), False, address(state.first))
        self._phase(T, self.pressure(T, True), True, address(state.second))

    def tie_line(self, T: float, state: StateRef) -> None:
        ends = declare(State)
        if (
            self.isobars is not None
            and self.isotherms.read(T, address(ends))
            and self.isobars.read(ends.first.p, state)
        ):
            state.first.T = T
            return
        p = self.pressure(T, False)
        self._phase(T, p, False, address(state.first))
        level: cython.bint = self.narrow and T >= OWN_DOME * self.own.T_critical
        self._phase(T if level else self._temperature(p, True), p, True, address(state.second))

    def at_p(self, p: float, state: StateRef) -> None:
        if self.isobars is not None and self.isobars.read(p, state):
            return
        self._phase(self._temperature(p, False), p, False, address(state.first))
        self._phase(self._temperature(p, True), p, True, address(state.second))

    def share_pressure(self, inputs: InputsRef, state: StateRef) -> None:
        """Turn a state between the ends of an isotherm into that with the same inputs between the ends of an isobar."""
        if state.first.p == state.second.p:
            return
        if inputs.second == VAR_P:
            self.at_p(inputs.b, state)
            set_split(state, min(max(quality_of(state, VAR_T, inputs.a), 0.0), 1.0))
            return
        edge: Phase = state.second if state.Q == 1.0 else state.first
        if state.Q == 0.0 or state.Q == 1.0:
            self.at_p(edge.p, state)
            (address(state.second) if state.Q == 1.0 else address(state.first))[0] = edge
            set_split(state, state.Q)
            return
        # One input gives the quality on each isobar, and the secant method matches the other.
        by_first: cython.bint = inputs.second != VAR_Q and (inputs.first == VAR_D or inputs.first > VAR_H)
        lever = inputs.first if by_first else inputs.second
        amount = inputs.a if by_first else inputs.b
        variable = inputs.second if by_first else inputs.first
        value = inputs.b if by_first else inputs.a
        x = log(state.p)
        top = log(self.p_critical) - 1e-12
        x_last, f_last = x, NAN
        for _ in range(40):
            self.at_p(exp(x), state)
            Q = amount if lever == VAR_Q else quality_of(state, lever, amount)
            set_split(state, Q)
            f = bulk_value(state, variable) - value
            step = -FIRST_SECANT_STEP if f_last != f_last else -f * (x - x_last) / (f - f_last)
            if f == 0.0 or f == f_last or fabs(step) < LOG_P_TOLERANCE:
                break
            x_last = x
            f_last = f
            x = min(x + min(max(step, -0.5), 0.5), 0.5 * (x + top))
        set_split(state, min(max(Q, 0.0), 1.0))
