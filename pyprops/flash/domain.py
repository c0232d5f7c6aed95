# mypy: disable-error-code="attr-defined, has-type, var-annotated"
"""Where a pure fluid is fluid, and where its equation may be used."""

from typing import Any

import cython
from cython import address, cast, declare
from cython.cimports.libc.math import INFINITY, NAN, exp, log
from cython.cimports.pyprops.model.contract import Saturation, refuse
from cython.cimports.pyprops.model.curve import Curve
from cython.cimports.pyprops.model.types import (
    ABOVE_P_MAX,
    ABOVE_T_MAX,
    BELOW_T_MIN,
    OK,
    PRESSURE_TOO_HIGH,
    SOLID,
    TOO_COLD,
    TOO_HOT,
    TWO_PHASE,
    State,
    StateRef,
)
from cython.cimports.pyprops.numerics.roots import advance, begin_search

# A state may lie this far (K) past a melting or triple limit, so that water at 273.15 K answers.
# The excess covers rounding in 273.16 - 0.01.
SLACK = 0.01 + 1e-9
# Where a model of the solid decides, the fluid goes on this far (K) past the first published melting line.
GIVEN_WAY = declare(cython.double, 1.0)
# Inverse calls search up to this multiple of T_max, as CoolProp's do.
SEARCH_FACTOR = declare(cython.double, 1.5)
# A given temperature above this multiple of T_max is taken for a mistake.
ABSURD_FACTOR = declare(cython.double, 50.0)
# A limit that a solver gives back with its last digits changed is still inside the range.
ROUNDING = declare(cython.double, 1.0 + 1e-9)
# Relative, for the temperature at which the gas frosts.
T_TOLERANCE = declare(cython.double, 1e-13)
# Without a melting line, inverse calls search up to ten times p_max, and at least to this pressure in Pa.
LEAST_CEILING = declare(cython.double, 2e9)


class Domain:
    def __init__(self, substance: Any, saturation: Saturation) -> None:
        constants = substance.constants
        self.T_min = constants["T_min"]
        self.T_max = constants["T_max"]
        self.p_max = constants["P_max"]
        self.saturation = saturation
        self.sublimation = substance.sublimation
        self.curves = substance.melting
        self.T_floor = 0.5 * self.T_min
        self.T_ceiling = SEARCH_FACTOR * self.T_max
        self.T_triple = max(self.T_min - SLACK, saturation.T_lowest)

        state = declare(State)
        saturation.at_T(self.T_triple, address(state))
        self.p_triple = state.second.p
        saturation.at_T(saturation.T_lowest, address(state))
        self.latent = (state.second.h - state.first.h) / state.first.R

        self.count = len(self.curves)
        self.first_slack = SLACK
        self.p_start = INFINITY
        self.p_ceiling = max(10.0 * self.p_max, LEAST_CEILING)
        for k in range(self.count):
            curve: Curve = self.curves[k]
            cold, warm = curve.at(curve.T_min), curve.at(curve.T_max)
            self.melting[k] = cast(cython.p_void, curve)
            self.T_never_solid[k] = curve.T_max
            self.p_end[k] = max(cold, warm)
            self.rising[k] = 1.0 if warm > cold else -1.0
            self.p_start = min(self.p_start, cold, warm)
            self.p_ceiling = max(self.p_end[k], self.p_max)
        self.T_above_solid = max(self.T_min, self.T_triple)
        self.melting_slope = max([self._steepest(k) for k in range(self.count)], default=0.0)

    def give_way(self, T_coldest: float) -> None:
        """Part of building: reach past the published lines, and down to this temperature in K."""
        self.sublimation = None
        self.first_slack = GIVEN_WAY
        self.T_floor = T_coldest - SLACK

    def _slack(self, k: cython.int) -> float:
        """Of one melting curve, in K."""
        return SLACK if k else self.first_slack

    def _steepest(self, k: cython.int) -> float:
        """The slope dT/dp of a line from T_above_solid at zero pressure that stays on the fluid's side of one curve."""
        curve: Curve = self.curves[k]
        T = max(curve.T_min, self.T_above_solid)
        slope = (T - self.T_above_solid) / max(self.p_end[k - 1] if k else self.p_start, 1e-300)
        for _ in range(200):
            if T >= curve.T_max:
                return slope
            warmer = min(T + 0.2 * (T - self.T_above_solid) + 1e-7, curve.T_max)
            slope = max(slope, (warmer - self.T_above_solid) / max(min(curve.at(T), curve.at(warmer)), 1e-300))
            T = warmer
        return INFINITY

    def _segment(self, p: float) -> cython.int:
        for k in range(self.count - 1):
            if p < self.p_end[k]:
                return k
        return self.count - 1

    def frost_pressure(self, T: float) -> float:
        """The highest pressure of the gas below the triple point.

        Without a sublimation curve it is the supercooled liquid's vapour pressure, continued by Clausius-Clapeyron.
        """
        if self.sublimation is not None:
            return self.sublimation.at(T + SLACK)
        if T < self.saturation.T_lowest:
            return self.saturation.p_lowest * exp(self.latent * (1.0 / self.saturation.T_lowest - 1.0 / T))
        state = declare(State)
        self.saturation.at_T(T, address(state))
        return state.second.p

    def check(self, T: float, p: float, dense: bool, strict: bool, state: StateRef) -> cython.int:
        """Whether a phase on the liquid or the gas side can be at (T, p).

        Inverse calls are strict: they do not extrapolate the liquid below T_min, nor anything above T_ceiling.
        """
        T_ceiling = self.T_ceiling if strict else ABSURD_FACTOR * self.T_max
        if T > T_ceiling * ROUNDING:
            return refuse(state, TOO_HOT, T_ceiling)
        if p > self.p_ceiling * ROUNDING:
            return refuse(state, PRESSURE_TOO_HIGH, self.p_ceiling)
        if T < self.T_floor:
            return refuse(state, TOO_COLD, self.T_floor)
        if T > self.T_above_solid + self.melting_slope * max(p, 0.0):
            return OK
        if not dense:
            return SOLID if T < self.T_triple and p > self.frost_pressure(T) * ROUNDING else OK
        if p < self.p_start:
            T_floor = self.T_triple if strict or self.count else self.saturation.T_lowest
            if T < T_floor:
                return SOLID if self.count else refuse(state, TOO_COLD, T_floor)
            return OK
        k = self._segment(p)
        if T >= self.T_never_solid[k]:
            return OK
        if T + self._slack(k) < cast(Curve, self.melting[k]).T_min:
            return SOLID
        return SOLID if (p - cast(Curve, self.melting[k]).at(T + self._slack(k))) * self.rising[k] > 0.0 else OK

    def coldest(self, p: float) -> float:
        """The lowest temperature of the fluid on an isobar."""
        if p >= self.p_start:
            k = self._segment(p)
            return cast(Curve, self.melting[k]).invert(p) - self._slack(k)
        if p >= self.p_triple:
            return self.T_triple
        search = begin_search(self.T_floor, self.T_triple, NAN, T_TOLERANCE * self.T_triple, INFINITY)
        if self.frost_pressure(self.T_floor) >= p:
            return self.T_floor
        while not advance(address(search), log(self.frost_pressure(search.x) / p), NAN):
            pass
        if p < self.saturation.p_lowest:
            return search.x
        state = declare(State)
        self.saturation.at_p(p, address(state))
        return max(search.x, state.second.T)

    def flag(self, state: StateRef) -> None:
        """Mark a state that lies outside the stated range of its equation."""
        if state.T > self.T_max * ROUNDING:
            state.flags |= ABOVE_T_MAX
        if state.p > self.p_max * ROUNDING:
            state.flags |= ABOVE_P_MAX
        if state.T < self.T_triple:
            dense: cython.bint = state.rho > self.saturation.rho_critical
            bounded: cython.bint = self.count > 0 if dense else self.sublimation is not None
            if state.phase == TWO_PHASE or not bounded:
                state.flags |= BELOW_T_MIN
