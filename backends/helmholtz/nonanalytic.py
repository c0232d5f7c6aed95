# mypy: disable-error-code="attr-defined, has-type, var-annotated"
"""The family of terms that shapes the critical region of CO2 and water."""

from typing import Any

import cython
from cython import address, declare
from cython.cimports.libc.math import exp, fabs, log
from cython.cimports.pyprops.backends.helmholtz.factors import (
    RowsRef,
    add_times_delta,
    add_times_delta_in_lane,
    bell,
    rows_of,
)
from cython.cimports.pyprops.backends.helmholtz.terms import NEGLIGIBLE, PointRef, Terms
from cython.cimports.pyprops.model.lanes import LANES, LanesRef, jet_at, put_jet
from cython.cimports.pyprops.model.types import Jet
from cython.cimports.pyprops.numerics.elementary import exp_of, log_of

# Derivatives of |delta - 1|^m are formed by dividing by delta - 1, which is kept at least this large.
OFF_CRITICAL = declare(cython.double, 1e-15)


def _off_critical(delta: float) -> float:
    return delta - 1.0 if fabs(delta - 1.0) > OFF_CRITICAL else OFF_CRITICAL


class NonAnalyticTerms(Terms):
    """n Delta^b delta exp(-C (delta - 1)^2 - D (tau - 1)^2), eq. 6.5 of Span and Wagner (1996), with

    Delta = theta^2 + B |delta - 1|^(2a)  and  theta = 1 - tau + A |delta - 1|^(1/beta).
    """

    def __init__(self, data: dict[str, Any]) -> None:
        Terms.__init__(self, data["n"], 0, 1)
        shapes = list(zip(data["a"], [1.0 / beta for beta in data["beta"]], data["A"], data["B"], strict=True))
        for j in range(self.count):
            self.a[j], self.m[j], self.A[j], self.B[j] = shapes[j]
            self.b[j] = data["b"][j]
            self.C[j] = data["C"][j]
            self.D[j] = data["D"][j]
            self.repeats[j] = j > 0 and shapes[j] == shapes[j - 1]

    def _exponent(self, j: cython.int, tau: float, delta: float) -> float:
        return -self.C[j] * (delta - 1.0) ** 2 - self.D[j] * (tau - 1.0) ** 2

    def _distance(self, j: cython.int, tau: float, delta: float, bend: float, tail: float) -> Jet:
        """Delta, and its derivatives divided by it, from the two powers of |delta - 1|."""
        m = self.m[j]
        q = 2.0 * self.a[j]
        w = delta / _off_critical(delta)
        bend, tail = self.A[j] * bend, self.B[j] * tail
        theta = 1.0 - tau + bend
        theta1, tail1 = bend * m * w, tail * q * w
        theta2, tail2 = theta1 * (m - 1.0) * w, tail1 * (q - 1.0) * w
        theta3, tail3 = theta2 * (m - 2.0) * w, tail2 * (q - 2.0) * w
        g = declare(Jet)
        g.a00 = theta * theta + tail
        twice = 2.0 / g.a00
        g.a01 = twice * (theta * theta1 + 0.5 * tail1)
        g.a02 = twice * (theta1 * theta1 + theta * theta2 + 0.5 * tail2)
        g.a03 = twice * (3.0 * theta1 * theta2 + theta * theta3 + 0.5 * tail3)
        g.a10 = -twice * tau * theta
        g.a11 = -twice * tau * theta1
        g.a12 = -twice * tau * theta2
        g.a20 = twice * tau * tau
        g.a21 = 0.0
        g.a30 = 0.0
        return g

    def _cusp(self, j: cython.int, tau: float, g: Jet) -> Jet:
        """Delta^b by the chain rule, times the bell in tau, divided by its value."""
        b1 = self.b[j]
        b2 = b1 * (b1 - 1.0)
        b3 = b2 * (b1 - 2.0)
        y = bell(0.0, tau, self.D[j], 1.0)
        f = declare(Jet)
        f10 = b1 * g.a10
        f11 = b1 * g.a11 + b2 * g.a10 * g.a01
        f20 = b1 * g.a20 + b2 * g.a10 * g.a10
        f.a00 = 1.0
        f.a01 = b1 * g.a01
        f.a02 = b1 * g.a02 + b2 * g.a01 * g.a01
        f.a03 = b1 * g.a03 + g.a01 * (3.0 * b2 * g.a02 + b3 * g.a01 * g.a01)
        f.a10 = f10 + y.y1
        f.a11 = f11 + f.a01 * y.y1
        f.a20 = f20 + 2.0 * f10 * y.y1 + y.y2
        f.a12 = b1 * g.a12 + b2 * (2.0 * g.a11 * g.a01 + g.a10 * g.a02) + b3 * g.a10 * g.a01 * g.a01 + f.a02 * y.y1
        f.a21 = b2 * (2.0 * g.a11 * g.a10 + g.a20 * g.a01) + b3 * g.a10 * g.a10 * g.a01
        f.a21 += 2.0 * f11 * y.y1 + f.a01 * y.y2
        f.a30 = g.a10 * (3.0 * b2 * g.a20 + b3 * g.a10 * g.a10) + 3.0 * (f20 * y.y1 + f10 * y.y2) + y.y3
        return f

    def add(self, point: PointRef, kept: cython.p_double, out: RowsRef) -> None:
        tau = point.tau
        delta = point.delta
        g = declare(Jet)
        known: cython.bint = False
        for j in range(self.count):
            known = known and self.repeats[j]
            exponent = self._exponent(j, tau, delta)
            if exponent < NEGLIGIBLE:
                continue
            if not known:
                known = True
                log_x = log(fabs(_off_critical(delta)))
                g = self._distance(j, tau, delta, exp(self.m[j] * log_x), exp(2.0 * self.a[j] * log_x))
                g.a00 = log(g.a00)
            scale = self.n[j] * delta * exp(exponent + self.b[j] * g.a00)
            rows = rows_of(self._cusp(j, tau, g))
            add_times_delta(out, scale, address(rows), bell(1.0, delta, self.C[j], 1.0))

    def _matters(self, j: cython.int, lanes: LanesRef) -> bool:
        """In any lane. It leaves the exponents in lanes.u."""
        count: cython.longlong = 0
        for k in range(LANES):
            lanes.u[k] = self._exponent(j, lanes.tau[k], lanes.rows[1][k])
            count += lanes.u[k] >= NEGLIGIBLE
        return count > 0

    def add_lanes(self, lanes: LanesRef) -> None:
        """A lane in which a term is negligible gets exactly nothing, as it would if the term were skipped."""
        known: cython.bint = False
        least = NEGLIGIBLE
        for j in range(self.count):
            known = known and self.repeats[j]
            if not self._matters(j, lanes):
                continue
            if not known:
                known = True
                for k in range(LANES):
                    lanes.v[k] = log_of(fabs(_off_critical(lanes.rows[1][k])))
                for k in range(LANES):
                    bend = exp_of(self.m[j] * lanes.v[k])
                    tail = exp_of(2.0 * self.a[j] * lanes.v[k])
                    put_jet(address(lanes.sums), k, self._distance(j, lanes.tau[k], lanes.rows[1][k], bend, tail))
                for k in range(LANES):
                    lanes.sums.a[0][k] = log_of(lanes.sums.a[0][k])
            for k in range(LANES):
                g = jet_at(address(lanes.sums), k)
                delta = lanes.rows[1][k]
                n = self.n[j]
                scale = (n if lanes.u[k] >= least else 0.0) * delta * exp_of(max(lanes.u[k], least) + self.b[j] * g.a00)
                f = self._cusp(j, lanes.tau[k], g)
                add_times_delta_in_lane(address(lanes.r), k, scale, f, bell(1.0, delta, self.C[j], 1.0))
