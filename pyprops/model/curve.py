# mypy: disable-error-code="attr-defined, has-type, var-annotated"
"""Published one-variable equations: melting, sublimation and auxiliary saturation curves."""

from typing import Any

from cython import address
from cython.cimports.libc.math import INFINITY, NAN, exp, pow
from cython.cimports.pyprops.numerics.roots import advance, begin_search
from cython.cimports.pyprops.numerics.taylor import Taylor, combine, compose, constant, power, quotient

BASES = ("1-T/Tr", "T/Tr-1", "T/Tr")
FORMS = ("sum", "1+sum", "1+sum-sum(n)", "exp(sum)", "exp(sum*Tr/T)")


class Curve:
    """y = scale * form(sum of n_i base^t_i), valid from T_min to T_max."""

    def __init__(self, data: dict[str, Any]) -> None:
        self.base = BASES.index(data["base"])
        self.form = FORMS.index(data["form"])
        self.T_reducing, self.scale = data["T_reducing"], data["scale"]
        self.T_min, self.T_max = data["T_min"], data["T_max"]
        self.count = len(data["n"])
        for k in range(self.count):
            self.n[k], self.t[k] = data["n"][k], data["t"][k]

    def value(self, T: float) -> float:
        return self.at(T)

    def temperature(self, value: float) -> float:
        return self.invert(value)

    def at(self, T: float) -> float:
        reduced = T / self.T_reducing
        x = reduced if self.base == 2 else max(1.0 - reduced if self.base == 0 else reduced - 1.0, 0.0)
        total = 0.0
        for k in range(self.count):
            total += self.n[k] * (pow(x, self.t[k]) - (1.0 if self.form == 2 else 0.0))
        if self.form == 0:
            return self.scale * total
        if self.form <= 2:
            return self.scale * (1.0 + total)
        return self.scale * exp(total if self.form == 3 else total / reduced)

    def expand(self, T: float) -> Taylor:
        """With its first two derivatives by T, inside its range."""
        reduced = Taylor(T / self.T_reducing, 1.0 / self.T_reducing, 0.0, 0.0, 0.0, 0.0)
        sign = -1.0 if self.base == 0 else 1.0
        total = constant(0.0)
        x = reduced if self.base == 2 else combine(sign, reduced, -sign, constant(1.0))
        for k in range(self.count):
            total = combine(1.0, total, self.n[k], power(x, self.t[k]))
        value = self.at(T)
        if self.form <= 2:
            return compose(total, value, self.scale, 0.0)
        return compose(total if self.form == 3 else quotient(total, reduced), value, value, value)

    def invert(self, value: float) -> float:
        """The temperature at which a monotonic curve has this value, or the nearer end of its range."""
        sign = 1.0 if self.at(self.T_max) > self.at(self.T_min) else -1.0
        search = begin_search(self.T_min, self.T_max, NAN, 1e-13 * self.T_max, INFINITY)
        while not advance(address(search), sign * (self.at(search.x) - value), NAN):
            pass
        return search.x
