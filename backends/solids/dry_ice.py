# mypy: disable-error-code="attr-defined, has-type, var-annotated"
"""The Gibbs energy of dry ice, by Jäger and Span, J. Chem. Eng. Data 57 (2012) 590. t is T/T0, and q is p/p0."""

from collections.abc import Mapping
from typing import Any

from cython import address
from cython.cimports.libc.math import atan, exp, log, pow
from cython.cimports.pyprops.model.solid import SeriesRef, Solid
from cython.cimports.pyprops.numerics.series import Series, add_scaled, through


def _log_of_quadratic(t: float, b: float, c: float) -> Series:
    """ln(t^2 + b t + c)"""
    u = Series(t * t + b * t + c, 2.0 * t + b, 2.0, 0.0)
    inverse = 1.0 / u.v
    return through(u, log(u.v), inverse, -inverse * inverse, 2.0 * inverse * inverse * inverse)


def _arctangent(t: float, b: float, c: float) -> Series:
    """atan((t + b) / c)"""
    w = (t + b) / c
    bell = 1.0 / (1.0 + w * w)
    return through(
        Series(w, 1.0 / c, 0.0, 0.0), atan(w), bell, -2.0 * w * bell * bell, (6.0 * w * w - 2.0) * bell * bell * bell
    )


def _oscillator(t: float, c: float) -> Series:
    """The function whose second derivative is -2 / (t^2 + c^2)."""
    square = t * t + c * c
    slope = -2.0 / c * atan(t / c)
    return Series(log(square) + t * slope, slope, -2.0 / square, 4.0 * t / (square * square))


def _by_temperature(x: Series, factor: float, T0: float) -> Series:
    """A multiple of a function of t, with its derivatives by T."""
    return Series(factor * x.v, factor * x.d1 / T0, factor * x.d2 / (T0 * T0), factor * x.d3 / (T0 * T0 * T0))


class DryIce(Solid):
    def __init__(self, data: Mapping[str, Any]) -> None:
        Solid.__init__(self, data)
        self.T0, self.p0 = data["T0"], data["p0"]
        self.energy = data["R"] * self.T0
        self.exponent = (data["n"] - 1.0) / data["n"]
        self.g, self.a, self.k = data["g"], data["a"], data["k"]
        self.heat_at_T0 = self._heat(1.0).v
        self.heat_slope_at_T0 = self._heat(1.0).d1
        self.softening_at_T0 = self._softening(1.0).v
        self.compression_at_p0 = pow(1.0 + self.g[10], self.exponent)

    def _heat(self, t: float) -> Series:
        """The terms of g3 and g5, but for a straight line."""
        first = add_scaled(Series(0.0, 0.0, 0.0, 0.0), self.g[3], _oscillator(t, self.g[4]))
        return add_scaled(first, self.g[5], _oscillator(t, self.g[6]))

    def _softening(self, t: float) -> Series:
        """The paper's f_alpha, but for a constant."""
        a = address(self.a[0])
        total = Series(a[0] * t * t, 2.0 * a[0] * t, 2.0 * a[0], 0.0)
        total = add_scaled(total, a[1], _log_of_quadratic(t, -a[2], a[3]))
        total = add_scaled(total, a[4], _log_of_quadratic(t, a[2], a[3]))
        total = add_scaled(total, a[5], _arctangent(t, -a[6], a[7]))
        return add_scaled(total, a[8], _arctangent(t, a[6], a[7]))

    def thermal(self, T: float, out: SeriesRef) -> None:
        g = address(self.g[0])
        t = T / self.T0
        slope = g[1] - self.heat_slope_at_T0
        parabola = g[0] - self.heat_at_T0 + (t - 1.0) * (slope + g[2] * (t - 1.0))
        at_p0 = add_scaled(Series(parabola, slope + 2.0 * g[2] * (t - 1.0), 2.0 * g[2], 0.0), 1.0, self._heat(t))
        K = Series((self.k[0] * t + self.k[1]) * t + self.k[2], 2.0 * self.k[0] * t + self.k[1], 2.0 * self.k[0], 0.0)
        softening = self._softening(t)
        swelling = exp(softening.v - self.softening_at_T0)
        volume = add_scaled(through(softening, swelling, swelling, swelling, swelling), g[8], K)
        out[0] = _by_temperature(at_p0, self.energy, self.T0)
        out[1] = _by_temperature(volume, self.energy * g[7], self.T0)
        out[2] = _by_temperature(K, self.energy * g[9], self.T0)
        out[3] = Series(0.0, 0.0, 0.0, 0.0)

    def baric(self, p: float, out: SeriesRef) -> None:
        m = self.exponent
        shifted = p + self.g[10] * self.p0
        compression = pow(shifted / self.p0, m)
        first = m * compression / shifted
        second = (m - 1.0) * first / shifted
        out[0] = Series(1.0, 0.0, 0.0, 0.0)
        out[1] = Series(p / self.p0 - 1.0, 1.0 / self.p0, 0.0, 0.0)
        out[2] = Series(compression - self.compression_at_p0, first, second, (m - 2.0) * second / shifted)
        out[3] = Series(0.0, 0.0, 0.0, 0.0)
