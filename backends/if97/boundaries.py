# mypy: disable-error-code="attr-defined, has-type, var-annotated"
"""Where the regions of IF97 meet. Equation numbers are those of IAPWS R7-97(2012)."""

from typing import Any

import cython
from cython.cimports.libc.math import fabs, sqrt
from cython.cimports.pyprops.backends.if97.boundaries import STEPS
from cython.cimports.pyprops.model.lanes import LANES, LanesRef

T_LOW, T_13, T_25, T_HIGH = 273.15, 623.15, 1073.15, 2273.15
P_HIGH, P_HIGH_5 = 100e6, 50e6
T_CRITICAL, P_CRITICAL = 647.096, 22.064e6
# The outer limits give way by this factor, so that a state on one survives the rounding of a round trip.
MARGIN = 1.0 + 1e-8
# In relative temperature, this covers all disagreement between regions and the overshoot of the searches.
SEAM = 1e-3
# The vapour pressure is kept at temperatures this far apart (K).
RUNG = cython.declare(cython.double, 2.0)
CLEAR_OF_SATURATION = cython.declare(cython.double, 1e-8)


class Boundaries:
    def __init__(self, data: dict[str, Any]) -> None:
        self.n = [0.0, *data["region4"]]
        self.b0, self.b1, self.b2 = data["B23"]
        self.p_low, self.p_13 = self.saturation_pressure(T_LOW / MARGIN), self.saturation_pressure(T_13)
        for k in range(STEPS + 1):
            self.ladder[k] = self.saturation_pressure(min(T_LOW + k * RUNG, T_CRITICAL))

    def side(self, T: float, p: float) -> cython.int:
        """Below the critical temperature: 1 for a liquid and -1 for a gas, or 0 if p is near the vapour pressure."""
        k = cython.cast(cython.int, (T - T_LOW) * (1.0 / RUNG))
        return cython.cast(cython.int, p > 1.001 * self.ladder[k + 1]) - cython.cast(
            cython.int, p < 0.999 * self.ladder[k]
        )

    def saturation_pressure(self, T: float) -> float:
        """Eq. 30"""
        n = self.n
        theta = T + n[9] / (T - n[10])
        A, B = (theta + n[1]) * theta + n[2], (n[3] * theta + n[4]) * theta + n[5]
        C = (n[6] * theta + n[7]) * theta + n[8]
        beta = 2.0 * C / (sqrt(B * B - 4.0 * A * C) - B)
        return 1e6 * (beta * beta) ** 2

    def saturation_temperature(self, p: float) -> float:
        """Eq. 31"""
        n = self.n
        beta = sqrt(sqrt(1e-6 * p))
        E, F = (beta + n[3]) * beta + n[6], (n[1] * beta + n[4]) * beta + n[7]
        G = (n[2] * beta + n[5]) * beta + n[8]
        D = 2.0 * G / (-F - sqrt(F * F - 4.0 * E * G))
        return 0.5 * (n[10] + D - sqrt((n[10] - D) ** 2 - 4.0 * n[9]))

    def saturation_slope(self, T: float, order: cython.int) -> float:
        """The first or second derivative of the saturation pressure, by implicit differentiation of eq. 29."""
        n = self.n
        gap = T - n[10]
        theta = T + n[9] / gap
        theta1 = 1.0 - n[9] / gap**2
        theta2 = 2.0 * n[9] / gap**3
        beta = sqrt(sqrt(1e-6 * self.saturation_pressure(T)))
        A, B = (theta + n[1]) * theta + n[2], (n[3] * theta + n[4]) * theta + n[5]
        A1 = 2.0 * theta + n[1]
        B1 = 2.0 * n[3] * theta + n[4]
        C1 = 2.0 * n[6] * theta + n[7]
        by_beta = 2.0 * A * beta + B
        rise = -((A1 * beta + B1) * beta + C1) / by_beta
        bend = -2.0 * ((beta + n[3]) * beta + n[6] + (2.0 * A1 * beta + B1) * rise + A * rise * rise) / by_beta
        beta1, beta2 = rise * theta1, bend * theta1 * theta1 + rise * theta2
        return 4e6 * beta * beta * (beta * beta1 if order == 1 else 3.0 * beta1 * beta1 + beta * beta2)

    def pressure_23(self, T: float) -> float:
        """Eq. 5"""
        return 1e6 * (self.b0 + (self.b1 + self.b2 * T) * T)

    def temperature_23(self, p: float) -> float:
        """The exact inverse of eq. 5"""
        return (sqrt(self.b1 * self.b1 - 4.0 * self.b2 * (self.b0 - 1e-6 * p)) - self.b1) / (2.0 * self.b2)

    def edge(self, T: float) -> float:
        """The highest pressure of region 2, or of its continuation past 100 MPa."""
        saturated = self.saturation_pressure(min(T, T_13))
        return saturated if T <= T_13 else self.pressure_23(T)

    def edge_lanes(self, T: cython.p_double, out: cython.p_double) -> None:
        """T: in, a temperature for each lane.
        out: out, a value for each lane.
        """
        for k in range(LANES):
            out[k] = self.edge(T[k])

    def near_seam(self, T: float, p: float) -> bool:
        width = SEAM * T
        if (p < 0.99 * self.p_13) | (T < T_13 - width):
            return fabs(T - T_25) < width
        return (T < T_13 + width) | (fabs(T - self.temperature_23(p)) < width) | (fabs(T - T_25) < width)

    def region_at(self, T: float, p: float, inverse: bool) -> cython.int:
        """0 for a state outside the range, near saturation or, for an inverse call, near a seam."""
        excess = p / self.saturation_pressure(min(T, T_CRITICAL)) - 1.0
        dense: cython.bint = (T > T_13) & (p > self.pressure_23(T))
        region: cython.int = 5 if T > T_25 else 3 if dense else 1 if (T <= T_13) & (excess > 0.0) else 2
        within: cython.bint = (T >= T_LOW) & (T <= T_HIGH) & (p > 0.0) & (p <= (P_HIGH_5 if T > T_25 else P_HIGH))
        doubtful: cython.bint = (fabs(excess) < CLEAR_OF_SATURATION) | (inverse & self.near_seam(T, p))
        return region if within & (not doubtful) else 0

    def classify_lanes(self, lanes: LanesRef, inverse: bool) -> None:
        """At lanes.T and lanes.p: `kind` gets the region, and `clear` whether p is above the vapour pressure."""
        for k in range(LANES):
            T, p = lanes.T[k], lanes.p[k]
            lanes.clear[k] = p > self.saturation_pressure(min(T, T_CRITICAL))
            lanes.kind[k] = self.region_at(T, p, inverse)

    def line_23(self, T: float, p: float) -> tuple[float, float]:
        """The pressure at T and the temperature at p, for checks from Python."""
        return self.pressure_23(T), self.temperature_23(p)
