# mypy: disable-error-code="attr-defined, has-type, var-annotated"
"""Sums of n x^I y^J with whole exponents, of which every IF97 region is made."""

import math
from typing import Any

import cython
from cython import address, declare
from cython.cimports.pyprops.backends.if97.polynomial import POWERS, SPAN
from cython.cimports.pyprops.model.types import Jet, JetRef


def _fill(x: float, highest: cython.int, powers: cython.p_double) -> None:
    """x^0 to x^highest, eight at a time so that the multiplications do not wait for each other."""
    x2 = x * x
    x4 = x2 * x2
    first = declare(cython.double[8], [1.0, x, x2, x2 * x, x4, x4 * x, x4 * x2, x4 * (x2 * x)])
    scale = 1.0
    for block in range(highest // 8 + 1):
        for k in range(8):
            powers[8 * block + k] = scale * first[k]
        scale *= x4 * x4


class Polynomial:
    def __init__(self, data: dict[str, Any]) -> None:
        terms = list(zip(data["n"], data["I"], data["J"], strict=True))
        terms += [(0.0, 0, 0)] * (len(terms) % 2)  # they are summed in pairs
        self.count, self.highest = len(terms), [max(data["I"]), max(data["J"]), -min(data["J"])]
        for k, (n, i, j) in enumerate(terms):
            self.x_power[k], self.y_power[k] = i, SPAN + j if j >= 0 else 2 * SPAN - j
            self.few[k] = [n, n * i, n * j, 0.0]
            self.weights[k] = [
                n * math.prod(range(j, j - a, -1)) * math.prod(range(i, i - b, -1))
                for a in range(4)
                for b in range(4 - a)
            ]

    def evaluate(self, x: float, y: float, full: bool, out: JetRef) -> None:
        """aij is y^i x^j times the derivative. Unless `full`, only a00, a01 and a10 mean anything."""
        power = declare(cython.double[POWERS])
        _fill(x, self.highest[0], power)
        _fill(y, self.highest[1], address(power[SPAN]))
        if self.highest[2] > 0:
            _fill(1.0 / y, self.highest[2], address(power[2 * SPAN]))
        s = declare(cython.double[10], [0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0])
        if full:
            for k in range(0, self.count, 2):
                a = power[self.x_power[k]] * power[self.y_power[k]]
                b = power[self.x_power[k + 1]] * power[self.y_power[k + 1]]
                for slot in range(10):
                    s[slot] += a * self.weights[k][slot] + b * self.weights[k + 1][slot]
            out[0] = Jet(s[0], s[1], s[2], s[3], s[4], s[5], s[6], s[7], s[8], s[9])
        else:
            for k in range(0, self.count, 2):
                a = power[self.x_power[k]] * power[self.y_power[k]]
                b = power[self.x_power[k + 1]] * power[self.y_power[k + 1]]
                for slot in range(4):
                    s[slot] += a * self.few[k][slot] + b * self.few[k + 1][slot]
            out.a00, out.a01, out.a10, out.a30 = s[0], s[1], s[2], s[3]
