# mypy: disable-error-code="attr-defined, has-type, var-annotated"
"""Piecewise Chebyshev interpolation of several functions of one variable."""

import cython
from cython import address, cast, declare
from cython.cimports.libc.math import M_PI, cos
from cython.cimports.pyprops.numerics.chebyshev import ANGLES, COLUMNS, MAX_PIECES, NODES
from cython.cimports.pyprops.numerics.index import build_index, locate
from cython.cimports.pyprops.numerics.quad import Quad, plus, quad, scaled

COSINES = declare(cython.double[ANGLES])
for _k in range(ANGLES):
    COSINES[_k] = cos(M_PI * _k / (NODES - 1))


def node(lo: float, hi: float, k: cython.int) -> float:
    """Lobatto node k, rising from lo to hi. Neighbouring pieces share their end nodes, so they join."""
    return 0.5 * (lo * (1.0 + COSINES[k]) + hi * (1.0 - COSINES[k]))


def transform(values: cython.p_double, coefficients: cython.p_double) -> None:
    """Chebyshev coefficients from values at the nodes; both are NODES rows of COLUMNS.

    values: in, [NODES, COLUMNS].
    coefficients: out, the same shape.
    """
    for j in range(NODES):
        for column in range(COLUMNS):
            middle = values[NODES // 2 * COLUMNS + column]  # taken out first, to keep its digits
            total = 0.0
            for k in range(NODES):
                weight = 0.5 if k == 0 or k == NODES - 1 else 1.0
                angle = j * (NODES - 1 - k) % ANGLES
                total += weight * (values[k * COLUMNS + column] - middle) * COSINES[angle]
            total *= (1.0 if j == 0 or j == NODES - 1 else 2.0) / (NODES - 1)
            coefficients[j * COLUMNS + column] = total + middle if j == 0 else total


class Piecewise:
    def __init__(self) -> None:
        self.count = 0

    def append(self, lo: float, hi: float, values: cython.p_double) -> bool:
        """Add the next piece upwards; false if the table is full.

        values: in, [NODES, COLUMNS].
        """
        if self.count == MAX_PIECES:
            return False
        self.edges[self.count], self.edges[self.count + 1] = lo, hi
        transform(values, address(self.coefficients[self.count * NODES * COLUMNS]))
        self.count += 1
        build_index(address(self.index), self.edges, self.count)
        return True

    def evaluate(self, x: float, out: cython.p_double) -> None:
        """All columns at x, by Clenshaw's recurrence.

        out: out, [COLUMNS].
        """
        piece = locate(address(self.index), self.edges, x)
        lo, hi = self.edges[piece], self.edges[piece + 1]
        u = ((x - lo) - (hi - x)) / (hi - lo)
        for half in range(2):
            c = cast(cython.pointer[Quad], address(self.coefficients[piece * NODES * COLUMNS])) + half
            b1 = b2 = quad(0.0, 0.0, 0.0, 0.0)
            for j in range(NODES - 1):
                b1, b2 = plus(plus(c[2 * (NODES - 1 - j)], -1.0, b2), 2.0 * u, b1), b1
            cast(cython.pointer[Quad], out)[half] = plus(c[0], 1.0, plus(scaled(u, b1), -1.0, b2))
