# mypy: disable-error-code="attr-defined, has-type, var-annotated"
"""The forms of a liquid's fits, as functions of temperature at one concentration."""

from collections.abc import Mapping
from typing import Any

from cython import address
from cython.cimports.libc.math import exp, log
from cython.cimports.pyprops.backends.incompressible.fits import PolynomialRef, at

FORMS = ("chebyshev", "poly", "exp_poly", "antoine", "log_power")


def store(f: PolynomialRef, c: Any, centre: float, scale: float) -> None:
    f.count = (len(c) + 1) & ~1
    f.centre = centre
    f.scale = scale
    for k in range(f.count):
        f.c[k] = c[k] if k < len(c) else 0.0


def differentiate(f: PolynomialRef, out: PolynomialRef) -> None:
    store(out, [k * f.c[k] * f.scale for k in range(1, f.count)], f.centre, f.scale)


def slope_at(f: PolynomialRef, T: float) -> float:
    z = (T - f.centre) * f.scale
    total = 0.0
    for k in range(f.count - 1, 0, -1):
        total = total * z + k * f.c[k]
    return total * f.scale


def _powers(chebyshev: list[float]) -> list[float]:
    """By T_{k+1} = 2 z T_k - T_{k-1}. At these degrees that costs three digits at most."""
    size = len(chebyshev)
    found = [0.0] * size
    before = [0.0, 1.0] + [0.0] * size
    now = [1.0, 0.0] + [0.0] * size
    for weight in chebyshev:
        found = [found[k] + weight * now[k] for k in range(size)]
        before, now = now, [(2.0 * now[k - 1] if k else 0.0) - before[k] for k in range(size + 2)]
    return found


def _collapse(row: list[float], x: float) -> float:
    total = 0.0
    for each in reversed(row):
        total = total * x + each
    return total


class Fit:
    """`x` is the concentration less the centre of the fit."""

    def __init__(self, data: Mapping[str, Any], T0: float, x: float) -> None:
        self.form = FORMS.index(data["form"])
        self.coefficients = list(data["c"]) if self.form >= 3 else [_collapse(row, x) for row in data["c"]]
        scale = 1.0
        if self.form == 0:
            low, high = data["T_span"]
            self.coefficients = _powers(self.coefficients)
            T0 = 0.5 * (low + high)
            scale = 2.0 / (high - low)
        store(address(self.sum), self.coefficients, T0, scale)

    def value(self, T: float) -> float:
        return self.evaluate(T)

    def evaluate(self, T: float) -> float:
        if self.form <= 1:
            return at(address(self.sum), T)
        if self.form == 2:
            return exp(at(address(self.sum), T))
        c = address(self.sum.c[0])
        if self.form == 3:  # exp(c0 / (T + c1) - c2)
            return exp(c[0] / (T + c[1]) - c[2])
        z = 1.0 / (T + c[0])  # exp(c2) (z + z^2)^c1
        return exp(c[2] + c[1] * log(z + z * z))

    def slope(self, T: float) -> float:
        c = address(self.sum.c[0])
        if self.form <= 2:
            return slope_at(address(self.sum), T) * (self.evaluate(T) if self.form == 2 else 1.0)
        if self.form == 3:
            return -self.evaluate(T) * c[0] / (T + c[1]) ** 2
        z = 1.0 / (T + c[0])
        return -self.evaluate(T) * c[1] * z * (1.0 + 2.0 * z) / (1.0 + z)
