# mypy: disable-error-code="attr-defined, has-type, var-annotated"
"""Reduced collision integrals and their ratios, as functions of T* = kT / epsilon."""

from collections.abc import Mapping
from importlib import import_module
from typing import Any

import cython
from cython import declare
from cython.cimports.libc.math import INFINITY, NAN, exp, log
from cython.cimports.pyprops.backends.dilute.integrals import MAX_ROWS, Omega
from cython.cimports.pyprops.numerics.series import Series, add_scaled, through

COLUMNS = ("Omega11", "Omega22", "A", "B", "C", "E")
LOG_O11 = declare(cython.double[5], [0.295402, -0.510069, 0.189395, -0.045427, 0.0037928])
LOG_O22 = declare(cython.double[5], [0.46641, -0.56991, 0.19591, -0.03879, 0.00259])


def _polynomial(c: cython.p_double, count: cython.int, x: float) -> Series:
    """With its plain first and second derivatives.

    c: in, the coefficients.
    """
    y = Series(0.0, 0.0, 0.0, 0.0)
    for k in range(count - 1, -1, -1):
        y = Series(y.v * x + c[k], y.d1 * x + y.v, y.d2 * x + 2.0 * y.d1, 0.0)
    return y


def _logarithm(y: Series) -> Series:
    return through(y, log(y.v), 1.0 / y.v, -1.0 / (y.v * y.v), 0.0)


class Integrals:
    def at(self, T_star: float) -> Omega:
        return Omega(NAN, NAN, NAN, NAN, NAN, NAN)

    def row(self, T_star: float) -> dict[str, float]:
        found = self.at(T_star)
        return dict(zip(COLUMNS, (found.O11, found.O22, found.A, found.B, found.C, found.E), strict=True))


class Correlated(Integrals):
    """The corresponding-states correlation of Bzowski et al., J. Phys. Chem. Ref. Data 19 (1990) 1179."""

    def __init__(self, rho: float, V0: float) -> None:
        self.rho = rho
        self.log_V0 = log(V0)
        self.lowest = 1.0
        self.highest = INFINITY
        z = log(V0 / 10.0)
        q = 1.0 / (rho * z) ** 2
        self.a[0] = -33.0838 + q * (20.0862 + 72.1059 / z + (8.27648 / z) ** 2)
        self.a[1] = 101.571 - q * (56.4472 + 286.393 / z + (17.7610 / z) ** 2)
        self.a[2] = -87.7036 + q * (46.3130 + 277.146 / z + (19.0573 / z) ** 2)
        self.b[0] = -267.0 + q * (201.57 + 174.672 / z + (7.36916 / z) ** 2)
        self.b[1] = 26700.0 - 1e3 * q * (19.2265 + 27.6938 / z + (3.29559 / z) ** 2)
        self.b[2] = -8.9e5 + 1e5 * q * (6.31013 + 10.2266 / z + (2.33033 / z) ** 2)

    def at(self, T_star: float) -> Omega:
        """The logarithms of both integrals are differentiated in L = ln T*."""
        L = log(T_star)
        if T_star <= 10.0:
            first, second = _polynomial(LOG_O11, 5, L), _polynomial(LOG_O22, 5, L)
        else:
            first, second = Series(0.89, 0.0, 0.0, 0.0), Series(1.04, 0.0, 0.0, 0.0)
            for k in range(3):
                m, n = 2.0 * k + 2.0, k + 2.0
                first = add_scaled(first, self.b[k] * exp(-m * L), Series(1.0, -m, m * m, 0.0))
                second = add_scaled(second, self.a[k] / L**n, Series(1.0, -n / L, n * (n + 1.0) / (L * L), 0.0))
            wall = _logarithm(Series(self.rho * (self.log_V0 - L), -self.rho, 0.0, 0.0))
            first = add_scaled(_logarithm(first), 2.0, wall)
            second = add_scaled(_logarithm(second), 2.0, wall)
        C = 1.0 + first.d1 / 3.0
        return Omega(
            exp(first.v),
            exp(second.v),
            exp(second.v - first.v),
            4.0 * C - 3.0 * C * C - first.d2 / 3.0,
            C,
            1.0 + second.d1 / 4.0,
        )


class Tabulated(Integrals):
    """A not-a-knot cubic spline of each column in ln T*."""

    def __init__(self, table: Mapping[str, Any]) -> None:
        knots = [log(each) for each in table["T_star"]]
        if not 4 <= len(knots) <= MAX_ROWS:
            raise ValueError(f"A table of collision integrals has 4 to {MAX_ROWS} rows, not {len(knots)}")
        self.count = len(knots)
        self.lowest = table["T_star"][0]
        self.highest = table["T_star"][len(knots) - 1]
        for column, name in enumerate(COLUMNS):
            spline = import_module("scipy.interpolate").CubicSpline(knots, table[name]).c
            for row in range(self.count - 1):
                self.knots[row] = knots[row]
                for k in range(4):
                    self.pieces[row][column][k] = spline[3 - k, row]

    def at(self, T_star: float) -> Omega:
        L = log(T_star)
        row = 0
        while row < self.count - 2 and L > self.knots[row + 1]:
            row += 1
        y = declare(cython.double[6])
        for column in range(6):
            y[column] = _polynomial(self.pieces[row][column], 4, L - self.knots[row]).v
        return Omega(y[0], y[1], y[2], y[3], y[4], y[5])
