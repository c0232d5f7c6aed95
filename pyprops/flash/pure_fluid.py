# mypy: disable-error-code="attr-defined, has-type, var-annotated"
"""A pure fluid as its solvers see it: an equation, a dome and a domain, with the steps that all solvers share."""

from typing import Any

import cython
from cython import address, declare
from cython.cimports.libc.math import INFINITY, log
from cython.cimports.pyprops.flash.domain import Domain
from cython.cimports.pyprops.flash.saturation.polygon import DomePolygon
from cython.cimports.pyprops.model.contract import Saturation
from cython.cimports.pyprops.model.newton import find_density
from cython.cimports.pyprops.model.surface import (
    heating,
    set_single,
    split,
    stiffness,
)
from cython.cimports.pyprops.model.types import NOT_CONVERGED, UNSTABLE, VAR_D, PhaseRef, ScratchRef, State, StateRef

# No equation describes a fluid denser than this many critical densities (helium at 1 GPa has 8).
DENSEST = declare(cython.double, 12.0)
# The stiffness is zero to within this at the critical point, and in the last 0.1 mK below it.
STIFFNESS_ROUNDING = declare(cython.double, 1e-6)
# The relative error of the fitted saturated densities, and the part of it that grows as 1 / (1 - T/Tc).
DOME_ERROR = declare(cython.double, 1e-10)
CRITICAL_DOME_ERROR = declare(cython.double, 1e-12)
# Within this fraction of the critical temperature, the fitted dome may stray from the equation's.
DOME_TOP = declare(cython.double, 1e-6)
# Of a liquid's pressure, as a fraction of rho R T.
PRESSURE_ROUNDING = declare(cython.double, 1e-10)
# How far, in ln(rho), a bracket reaches into the dome. It shrinks with the dome, down to the second value.
METASTABLE_MARGIN = declare(cython.double, 0.005)
LEAST_MARGIN = declare(cython.double, 1e-5)
# In units of the dome's uncertainty. A root any nearer is left to the searches, which also try the two-phase state.
CLEAR_OF_DOME = declare(cython.double, 100.0)


class PureFluid:
    def __init__(self, substance: Any, saturation: Saturation) -> None:
        self.equation = saturation.equation
        self.saturation = saturation
        self.domain = Domain(substance, saturation)
        self.polygon = DomePolygon(saturation)
        self.log_rho_critical = log(saturation.rho_critical)
        top = declare(State)
        saturation.at_T(saturation.T_critical, address(top))
        self.s_critical = max(top.first.s, top.second.s)

    def has_dome(self, T: float) -> bool:
        return self.saturation.T_lowest <= T < self.saturation.T_critical

    def single(self, state: StateRef) -> None:
        """Make state.first the whole state."""
        dense: cython.bint = state.first.rho > self.saturation.rho_critical
        set_single(state, self.saturation.T_critical, self.saturation.p_critical, dense)

    def checked_single(self, strict: bool, state: StateRef) -> cython.int:
        """The same, if the phase is fluid, within reach and stable."""
        self.single(state)
        status = self.domain.check(state.T, state.p, state.rho > self.saturation.rho_critical, strict, state)
        phase = address(state.first)
        stable: cython.bint = stiffness(phase) > -STIFFNESS_ROUNDING and phase.i.a2 + phase.r.a20 < 0.0
        return status if status or stable else UNSTABLE

    def uncertainty(self, T: float) -> float:
        """A bound on the relative error of the saturated densities, which grows towards the critical point."""
        return DOME_ERROR + CRITICAL_DOME_ERROR / (1.0 + 1e-7 - T / self.saturation.T_critical)

    def clearance(self, T: float, rho: float) -> float:
        """How far outside the dome a point lies, in units of the dome's own uncertainty; negative inside."""
        if not self.has_dome(T) or self.polygon.excludes(T, rho):
            return INFINITY
        dome = declare(State)
        self.saturation.at_T(T, address(dome))
        return max(rho / dome.first.rho - 1.0, 1.0 - rho / dome.second.rho) / self.uncertainty(T)

    def is_clear_of_dome(self, T: float, rho: float) -> bool:
        """Whether a point is so far outside the dome that no two-phase state can have the same inputs."""
        return self.clearance(T, rho) > CLEAR_OF_DOME

    def is_plain_root(self, phase: PhaseRef) -> bool:
        """Whether a root is well clear of the dome and the limits, and has a pressure that rises with T.

        That leaves cold water, which may have a second root, to the searches.
        """
        within: cython.bint = max(self.domain.T_triple, self.saturation.T_lowest) < phase.T < self.domain.T_ceiling
        return within and heating(phase) > 0.0 and self.is_clear_of_dome(phase.T, phase.rho)

    def accept(self, state: StateRef) -> cython.int:
        """Make a root of an inverse call the state, unless it is metastable, a false root or out of reach."""
        if self.clearance(state.first.T, state.first.rho) < -1.0:
            return NOT_CONVERGED
        return self.checked_single(True, state)

    def accept_at_edge(self, state: StateRef) -> cython.int:
        """The same for inputs known to lie outside the fitted dome, whose very top may stray from the equation."""
        if state.first.T > (1.0 - DOME_TOP) * self.saturation.T_critical:
            return self.checked_single(True, state)
        return self.accept(state)

    def at_density(self, T: float, rho: float, scratch: ScratchRef, state: StateRef) -> None:
        """The equilibrium of liquid and gas at (T, rho). The domain is not checked."""
        p_least = -INFINITY
        if self.has_dome(T) and not self.polygon.excludes(T, rho):
            self.saturation.at_T(T, state)
            if split(VAR_D, rho, state):
                state.rho = rho
                return
            if rho > state.first.rho:  # rounding in a liquid's pressure can exceed a very low vapour pressure
                p_least = state.first.p
        self.equation.evaluate(T, rho, scratch, address(state.first))
        if 0.0 < p_least - state.first.p < PRESSURE_ROUNDING * rho * state.first.R * T:
            state.first.p = p_least
        self.single(state)

    def on_side(self, T: float, p: float, dense: bool, start: float, scratch: ScratchRef, state: StateRef) -> bool:
        """The liquid or the gas at (T, p), into state.first. `start` is a guess of ln(rho), or NaN."""
        if self.has_dome(T):
            self.saturation.at_T(T, state)
        return self.from_dome(T, p, dense, start, scratch, state)

    def from_dome(self, T: float, p: float, dense: bool, start: float, scratch: ScratchRef, state: StateRef) -> bool:
        """The same, where `state` already holds the saturated phases at T if there are any."""
        ideal = log(p / (self.equation.R * T))
        lo = min(ideal, self.log_rho_critical) - 3.0
        hi = self.log_rho_critical + log(DENSEST)
        fallback = min(ideal, self.log_rho_critical + 0.5)
        if self.has_dome(T):
            # The bracket reaches a little into the metastable range, so a root on the curve is inside it.
            margin = METASTABLE_MARGIN * (1.0 - state.second.rho / state.first.rho) + LEAST_MARGIN
            if dense:
                fallback = log(state.first.rho)
                lo = fallback - margin
            else:
                hi = log(state.second.rho) + margin
        elif T < self.saturation.T_lowest:
            if dense:
                return False
            hi = ideal + 0.5
        start = start if lo < start < hi else fallback
        return find_density(self.equation, T, p, lo, hi, start, scratch, address(state.first))
