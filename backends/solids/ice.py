# mypy: disable-error-code="attr-defined, has-type, var-annotated"
"""The Gibbs energy of ice Ih, by IAPWS R10-06."""

from collections.abc import Mapping
from typing import Any

import cython
from cython import address
from cython.cimports.libc.math import atan2, log
from cython.cimports.pyprops.backends.solids.ice import Shape
from cython.cimports.pyprops.model.solid import SeriesRef, Solid
from cython.cimports.pyprops.numerics.series import Series, add_scaled


def _log(z: cython.doublecomplex) -> cython.doublecomplex:
    return 0.5 * log(z.real * z.real + z.imag * z.imag) + 1j * atan2(z.imag, z.real)


def _inverse(z: cython.doublecomplex) -> cython.doublecomplex:
    return z.conjugate() * (1.0 / (z.real * z.real + z.imag * z.imag))


def _shape(t: cython.doublecomplex, constant: cython.doublecomplex, theta: float) -> Shape:
    """(t - theta) ln(t - theta) + (t + theta) ln(t + theta) - constant - theta^2 / t"""
    below: cython.doublecomplex = _log(t - theta)
    above: cython.doublecomplex = _log(t + theta)
    over_t: cython.doublecomplex = _inverse(t)
    over_below: cython.doublecomplex = _inverse(t - theta)
    over_above: cython.doublecomplex = _inverse(t + theta)
    return Shape(
        (t - theta) * below + (t + theta) * above - constant - theta * theta * over_t,
        above - below - 2.0 * theta * over_t,
        over_above + over_below - 2.0 * over_t,
        over_below * over_below - over_above * over_above,
    )


class Ice(Solid):
    def __init__(self, data: Mapping[str, Any]) -> None:
        Solid.__init__(self, data)
        self.M, self.p0, self.p_reducing = data["molar_mass"], data["p0"], data["p_reducing"]
        self.g0, self.s0 = data["g0_per_kg"], data["s0_per_kg"]
        self.t1, self.t2, self.r1 = complex(*data["t1"]), complex(*data["t2"]), complex(*data["r1_per_kg"])
        for k in range(3):
            self.r2[k] = complex(*data["r2_per_kg"][k])
        self.constant1 = 2.0 * self.t1 * _log(self.t1)
        self.constant2 = 2.0 * self.t2 * _log(self.t2)

    def _term(self, r: cython.doublecomplex, shape: Shape) -> Series:
        """T_triple Re(r shape) per mole, with its derivatives by T."""
        T, M = self.T_triple, self.M
        return Series(
            M * T * (r * shape.v).real,
            M * (r * shape.d1).real,
            M * (r * shape.d2).real / T,
            M * (r * shape.d3).real / (T * T),
        )

    def thermal(self, T: float, out: SeriesRef) -> None:
        first = _shape(self.t1, self.constant1, T / self.T_triple)
        second = _shape(self.t2, self.constant2, T / self.T_triple)
        line = Series(self.M * (self.g0[0] - self.s0 * T), -self.M * self.s0, 0.0, 0.0)
        out[0] = add_scaled(add_scaled(line, 1.0, self._term(self.r1, first)), 1.0, self._term(self.r2[0], second))
        out[1] = self._term(self.r2[1], second)
        out[2] = self._term(self.r2[2], second)
        out[3] = Series(self.M, 0.0, 0.0, 0.0)

    def baric(self, p: float, out: SeriesRef) -> None:
        g = address(self.g0[0])
        step = 1.0 / self.p_reducing
        q = (p - self.p0) * step
        out[0] = Series(1.0, 0.0, 0.0, 0.0)
        out[1] = Series(q, step, 0.0, 0.0)
        out[2] = Series(q * q, 2.0 * q * step, 2.0 * step * step, 0.0)
        out[3] = Series(
            q * (g[1] + q * (g[2] + q * (g[3] + q * g[4]))),
            step * (g[1] + q * (2.0 * g[2] + q * (3.0 * g[3] + 4.0 * q * g[4]))),
            step * step * (2.0 * g[2] + q * (6.0 * g[3] + 12.0 * q * g[4])),
            step * step * step * (6.0 * g[3] + 24.0 * q * g[4]),
        )
