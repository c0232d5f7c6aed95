# mypy: disable-error-code="attr-defined, has-type, var-annotated"
"""Sums of n x^I y^J with whole exponents, of which every IF97 region is made."""

import math
from typing import Any

import cython
from cython import address, declare
from cython.cimports.pyprops.backends.if97.polynomial import POWERS, SPAN
from cython.cimports.pyprops.model.types import Jet, JetRef
from cython.cimports.pyprops.numerics.quad import fill_powers, lane, plus, quad, scaled


class Polynomial:
    def __init__(self, data: dict[str, Any]) -> None:
        terms = list(zip(data["n"], data["I"], data["J"], strict=True))
        terms += [(0.0, 0, 0)] * (len(terms) % 2)  # they are summed in pairs
        self.count, self.highest = len(terms), [max(data["I"]), max(data["J"]), -min(data["J"])]
        for k, (n, i, j) in enumerate(terms):
            self.x_power[k], self.y_power[k] = i, SPAN + j if j >= 0 else 2 * SPAN - j
            w = [
                [n * math.prod(range(j, j - a, -1)) * math.prod(range(i, i - b, -1)) for b in range(4)]
                for a in range(4)
            ]
            self.weights[k][0] = quad(w[0][0], w[0][1], w[1][0], w[1][1])
            self.weights[k][1] = quad(w[0][2], w[0][3], w[1][2], w[2][0])
            self.weights[k][2] = quad(w[2][1], w[3][0], 0.0, 0.0)

    def evaluate(self, x: float, y: float, full: bool, out: JetRef) -> None:
        """aij is y^i x^j times the derivative. Unless `full`, only a00, a01 and a10 mean anything."""
        power = declare(cython.double[POWERS])
        fill_powers(x, self.highest[0], power)
        fill_powers(y, self.highest[1], address(power[SPAN]))
        if self.highest[2] > 0:
            fill_powers(1.0 / y, self.highest[2], address(power[2 * SPAN]))
        s = t = u = quad(0.0, 0.0, 0.0, 0.0)
        if full:
            for k in range(0, self.count, 2):
                a = power[self.x_power[k]] * power[self.y_power[k]]
                b = power[self.x_power[k + 1]] * power[self.y_power[k + 1]]
                s = plus(s, 1.0, plus(scaled(a, self.weights[k][0]), b, self.weights[k + 1][0]))
                t = plus(t, 1.0, plus(scaled(a, self.weights[k][1]), b, self.weights[k + 1][1]))
                u = plus(u, 1.0, plus(scaled(a, self.weights[k][2]), b, self.weights[k + 1][2]))
        else:
            for k in range(0, self.count, 2):
                a = power[self.x_power[k]] * power[self.y_power[k]]
                b = power[self.x_power[k + 1]] * power[self.y_power[k + 1]]
                s = plus(s, 1.0, plus(scaled(a, self.weights[k][0]), b, self.weights[k + 1][0]))
        out[0] = Jet(
            lane(s, 0),
            lane(s, 1),
            lane(t, 0),
            lane(t, 1),
            lane(s, 2),
            lane(s, 3),
            lane(t, 2),
            lane(t, 3),
            lane(u, 0),
            lane(u, 1),
        )
