# mypy: disable-error-code="attr-defined, has-type, var-annotated"
"""The basic equations of IF97's regions, each usable a little past its boundaries."""

from typing import Any

import cython
from cython import address, declare
from cython.cimports.libc.math import log, pow
from cython.cimports.pyprops.backends.if97.boundaries import MARGIN, P_CRITICAL, T_13, T_CRITICAL, T_LOW, Boundaries
from cython.cimports.pyprops.backends.if97.polynomial import Polynomial
from cython.cimports.pyprops.model.contract import Equation, Saturation, clear
from cython.cimports.pyprops.model.newton import find_density
from cython.cimports.pyprops.model.surface import set_single
from cython.cimports.pyprops.model.types import (
    BASIC,
    THIRD,
    Ideal,
    IdealRef,
    Jet,
    JetRef,
    PhaseRef,
    Scratch,
    ScratchRef,
    StateRef,
)
from cython.cimports.pyprops.numerics.taylor import Taylor, combine, compose, partial, product

R_SPECIFIC = 461.526
RHO_CRITICAL = 322.0
# Region 3 lies between these reduced densities. Its equation turns over a little above the second.
DELTA_LOW = declare(cython.double, 0.25)
DELTA_HIGH = declare(cython.double, 2.42)


def _rescale(g: JetRef, by_x: float, by_y: float, full: bool) -> None:
    """Turn derivatives scaled by shifted variables into ones scaled by pi and tau."""
    g.a01 *= by_x
    g.a10 *= by_y
    if full:
        g.a02 *= by_x * by_x
        g.a03 *= by_x * by_x * by_x
        g.a11 *= by_y * by_x
        g.a12 *= by_y * by_x * by_x
        g.a20 *= by_y * by_y
        g.a21 *= by_y * by_y * by_x
        g.a30 *= by_y * by_y * by_y


class Region3(Equation):
    """Eq. 28. All of it but ln(delta) counts as residual."""

    def __init__(self, data: dict[str, Any], M: float) -> None:
        Equation.__init__(self, R_SPECIFIC * M, M, T_CRITICAL, RHO_CRITICAL / M)
        self.sum, self.log_delta = Polynomial(data), data["log_delta"] - 1.0

    def residual(self, T: float, rho: float, scratch: ScratchRef, out: JetRef) -> None:
        delta = rho / self.rho_reducing
        self.sum.evaluate(delta, self.T_reducing / T, True, out)
        out.a00 += self.log_delta * log(delta)
        out.a01 += self.log_delta
        out.a02 -= self.log_delta
        out.a03 += 2.0 * self.log_delta

    def ideal(self, T: float, out: IdealRef) -> None:
        out[0] = Ideal(0.0, 0.0, 0.0, 0.0)


class Regions(Saturation):
    """Regions 1, 2 and 5 as functions of (T, p); region 3, which is `equation`; and the dome."""

    def __init__(self, data: dict[str, Any], M: float) -> None:
        self.boundaries, self.equation = Boundaries(data), Region3(data["region3"], M)
        self.liquid = Polynomial(data["region1"])
        self.gas, self.gas_ideal = Polynomial(data["region2"]), Polynomial(data["region2_ideal"])
        self.hot, self.hot_ideal = Polynomial(data["region5"]), Polynomial(data["region5_ideal"])
        self.R, self.M = self.equation.R, M
        self.T_critical = self.T_highest = T_CRITICAL
        self.p_critical, self.rho_critical = P_CRITICAL, self.equation.rho_reducing
        self.T_lowest, self.p_lowest = T_LOW / MARGIN, self.boundaries.p_low

    def gibbs(self, region: cython.int, T: float, p: float, full: bool, g: JetRef) -> None:
        """g/RT by eq. 7, 15 or 32, with aij = tau^i pi^j times the derivative."""
        if region == 1:
            pi, tau = p / 16.53e6, 1386.0 / T
            self.liquid.evaluate(7.1 - pi, tau - 1.222, full, g)
            _rescale(g, pi / (pi - 7.1), tau / (tau - 1.222), full)
            return
        ideal = declare(Jet)
        pi = 1e-6 * p
        if region == 2:
            tau = 540.0 / T
            shifted = tau - 0.5 if tau != 0.5 else 1e-16
            self.gas.evaluate(pi, shifted, full, g)
            _rescale(g, 1.0, tau / shifted, full)
            self.gas_ideal.evaluate(1.0, tau, full, address(ideal))
        else:
            self.hot.evaluate(pi, 1000.0 / T, full, g)
            self.hot_ideal.evaluate(1.0, 1000.0 / T, full, address(ideal))
        g.a00 += ideal.a00 + log(pi)
        g.a01 += 1.0
        g.a10 += ideal.a10
        if full:
            g.a02 -= 1.0
            g.a03 += 2.0
            g.a20 += ideal.a20
            g.a30 += ideal.a30

    def from_gibbs(self, region: cython.int, T: float, p: float, g: JetRef, phase: PhaseRef) -> None:
        phase.T, phase.p, phase.rho = T, p, p / (self.R * T * g.a01)
        phase.h, phase.s = self.R * T * g.a10, self.R * (g.a10 - g.a00)
        phase.R, phase.M, phase.order, phase.region = self.R, self.M, BASIC, region

    def basic(self, region: cython.int, T: float, p: float, phase: PhaseRef) -> None:
        g = declare(Jet)
        self.gibbs(region, T, p, False, address(g))
        self.from_gibbs(region, T, p, address(g), phase)

    def full(self, region: cython.int, T: float, p: float, phase: PhaseRef) -> None:
        """A phase with the derivatives of its Helmholtz energy, so that every property follows as for other models."""
        g = declare(Jet)
        self.gibbs(region, T, p, True, address(g))
        self.from_gibbs(region, T, p, address(g), phase)

        # Expand in ln T and in p over its present value. V is v/T, scaled so that its value is Z.
        V = Taylor(g.a01, -g.a11, g.a02, g.a11 + g.a21, -g.a12, g.a03)
        Z = product(Taylor(1.0, 0.0, 1.0, 0.0, 0.0, 0.0), V)
        H = Taylor(g.a10, -g.a10 - g.a20, g.a11, g.a10 + 3.0 * g.a20 + g.a30, -g.a11 - g.a21, g.a12)
        t = Taylor(0.0, 1.0, 0.0, 0.0, 0.0, 0.0)
        r = combine(-1.0, t, -1.0, compose(V, 0.0, 1.0 / V.v, -1.0 / (V.v * V.v)))
        Z_t, Z_r, U_t = partial(Z, t, r), partial(Z, r, t), partial(combine(1.0, H, -1.0, Z), t, r)

        a, U = address(phase.r), H.v - Z.v
        a.a00, a.a01, a.a10, a.a11, a.a20 = g.a00 - Z.v, Z.v - 1.0, U, -Z_t.v, -U_t.v - U
        a.a02 = Z_r.v - a.a01
        a.a03 = partial(Z_r, r, t).v - a.a01 - 3.0 * a.a02
        a.a12, a.a21 = -partial(Z_t, r, t).v - a.a11, partial(Z_t, t, r).v - a.a11
        a.a30 = partial(U_t, t, r).v - U - 3.0 * a.a20
        phase.i, phase.order = Ideal(0.0, 0.0, 0.0, 0.0), THIRD

    def at_density(self, T: float, rho: float, phase: PhaseRef) -> None:
        """Region 3"""
        scratch = declare(Scratch)
        clear(address(scratch))
        self.equation.evaluate(T, rho, address(scratch), phase)
        phase.region = 3

    def dense(self, T: float, p: float, liquid: bool, phase: PhaseRef) -> bool:
        """Region 3 at (T, p). Below the critical temperature, `liquid` picks the side."""
        scratch = declare(Scratch)
        clear(address(scratch))
        middle = log(self.rho_critical)
        lo, hi = middle + log(DELTA_LOW), middle + log(DELTA_HIGH)
        # A start from the distance to the critical isochore, as a power law that is close over most of the region.
        distance = p / P_CRITICAL - 1.0 - 7.85 * (T / T_CRITICAL - 1.0) * (T / T_CRITICAL) ** 4
        start = middle + (0.62 * pow(distance, 0.2) if distance > 0.0 else -1.3 * pow(-distance, 0.3))
        phase.region = 3
        if T < T_CRITICAL:
            # From outside the dome's edge, Newton's method cannot reach the loop.
            edge = 2.1 * pow(1.0 - T / T_CRITICAL, 1.0 / 3.0)
            if liquid:
                start = max(start, middle + log(1.0 + 1.15 * edge))
                found = find_density(self.equation, T, p, middle, hi, start, address(scratch), phase)
            else:
                found = find_density(self.equation, T, p, lo, middle, middle - 1.6 * edge, address(scratch), phase)
            # In the last 0.1 mK the saturation line misses the equation's loop, and one root serves both sides.
            if found or T < T_CRITICAL - 1e-3:
                return found
        return find_density(self.equation, T, p, lo, hi, start, address(scratch), phase)

    def complete(self, phase: PhaseRef) -> None:
        if phase.region == 3:
            self.at_density(phase.T, phase.rho, phase)
        else:
            self.full(phase.region, phase.T, phase.p, phase)

    def coexisting(self, T: float, p: float, cold: bool, state: StateRef) -> None:
        """The saturated phases, from regions 1 and 2 if `cold` and otherwise from region 3."""
        if cold:
            self.basic(1, T, p, address(state.first))
            self.basic(2, T, p, address(state.second))
        else:
            self.dense(T, p, True, address(state.first))
            self.dense(T, p, False, address(state.second))

    def at_T(self, T: float, state: StateRef) -> None:
        self.coexisting(T, self.boundaries.saturation_pressure(T), T <= T_13, state)

    def at_p(self, p: float, state: StateRef) -> None:
        self.coexisting(self.boundaries.saturation_temperature(p), p, p <= self.boundaries.p_13, state)

    def single(self, state: StateRef) -> None:
        set_single(state, T_CRITICAL, P_CRITICAL, state.first.rho > self.rho_critical)
