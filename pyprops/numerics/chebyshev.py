# mypy: disable-error-code="attr-defined, has-type, var-annotated"
"""Piecewise Chebyshev interpolation of several functions of one variable."""

import cython
from cython import address, declare
from cython.cimports.libc.math import M_PI, cos
from cython.cimports.pyprops.numerics.chebyshev import ANGLES, COLUMNS, MAX_PIECES, NODES

COSINES = declare(cython.double[ANGLES])
for _k in range(ANGLES):
    COSINES[_k] = cos(M_PI * _k / (NODES - 1))


def node(lo: float, hi: float, k: cython.int) -> float:
    """Lobatto node k, rising from lo to hi. Neighbouring pieces share their end nodes, so they join."""
    return 0.5 * (lo * (1.0 + COSINES[k]) + hi * (1.0 - COSINES[k]))


def transform(values: cython.p_double, coefficients: cython.p_double) -> None:
    """Chebyshev coefficients from values at the nodes; both are NODES rows of COLUMNS."""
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
        """Add the next piece upwards; false if the table is full."""
        if self.count == MAX_PIECES:
            return False
        self.edges[self.count], self.edges[self.count + 1] = lo, hi
        transform(values, address(self.coefficients[self.count * NODES * COLUMNS]))
        self.count += 1
        return True

    def evaluate(self, x: float, out: cython.p_double) -> None:
        """All columns at x, by Clenshaw's recurrence."""
        piece, span = 0, self.count
        while span > 1:
            half = span >> 1
            piece += half if x >= self.edges[piece + half] else 0
            span -= half
        lo, hi = self.edges[piece], self.edges[piece + 1]
        u = ((x - lo) - (hi - x)) / (hi - lo)
        c = address(self.coefficients[piece * NODES * COLUMNS])
        b1 = declare(cython.double[COLUMNS])
        b2 = declare(cython.double[COLUMNS])
        for k in range(COLUMNS):
            b1[k] = b2[k] = 0.0
        for j in range((NODES - 1) // 2):
            row = c + (NODES - 1 - 2 * j) * COLUMNS
            for k in range(COLUMNS):
                b2[k] = (row[k] - b2[k]) + 2.0 * u * b1[k]
                b1[k] = (row[k - COLUMNS] - b1[k]) + 2.0 * u * b2[k]
        for k in range(COLUMNS):
            out[k] = c[k] + (u * b1[k] - b2[k])
