"""Small dense linear systems, stored by rows."""

import cython
from cython import cast, declare
from cython.cimports.libc.math import fabs, isfinite, sqrt
from cython.cimports.pyprops.numerics.quad import Quad, plus


def solve_linear(matrix: cython.p_double, vector: cython.p_double, size: cython.int) -> bool:
    """Gaussian elimination with partial pivoting. The solution replaces the vector, and the matrix is lost.

    matrix: in and out, [size, size].
    vector: in and out, [size].
    """
    for k in range(size):
        pivot = k
        for i in range(k + 1, size):
            if fabs(matrix[i * size + k]) > fabs(matrix[pivot * size + k]):
                pivot = i
        if pivot != k:
            for j in range(k, size):
                matrix[k * size + j], matrix[pivot * size + j] = matrix[pivot * size + j], matrix[k * size + j]
        vector[k], vector[pivot] = vector[pivot], vector[k]
        top, inverse = matrix + k * size, 1.0 / matrix[k * size + k]
        for i in range(k + 1, size):
            row = matrix + i * size
            factor = row[k] * inverse
            if factor != 0.0:
                j = k + 1
                while j + 4 <= size:
                    at = cast(cython.pointer[Quad], row + j)
                    at[0] = plus(at[0], -factor, cast(cython.pointer[Quad], top + j)[0])
                    j += 4
                for m in range(j, size):
                    row[m] -= factor * top[m]
                vector[i] -= factor * vector[k]
    for k in range(size - 1, -1, -1):
        for j in range(k + 1, size):
            vector[k] -= matrix[k * size + j] * vector[j]
        vector[k] /= matrix[k * size + k]
    return isfinite(vector[0])


def _factor(matrix: cython.p_double, shift: float, size: cython.int, lower: cython.p_double) -> bool:
    """Cholesky's factor of the matrix plus a multiple of the identity; false unless that is positive definite.

    matrix: in, [size, size].
    lower: out, the same shape.
    """
    for i in range(size):
        for j in range(i + 1):
            total = matrix[i * size + j] + (shift if i == j else 0.0)
            for k in range(j):
                total -= lower[i * size + k] * lower[j * size + k]
            if i == j and not total > 0.0:
                return False
            lower[i * size + j] = sqrt(total) if i == j else total / lower[j * size + j]
    return True


def exceeds(matrix: cython.p_double, size: cython.int, bound: float) -> bool:
    """Whether every eigenvalue of a symmetric matrix is above a bound; size <= 32.

    matrix: in, [size, size].
    """
    lower = declare(cython.double[1024])
    return _factor(matrix, -bound, size, lower)


def descend(hessian: cython.p_double, gradient: cython.p_double, size: cython.int, step: cython.p_double) -> bool:
    """Newton's step to a minimum, bent downhill where the Hessian is indefinite. Its diagonal is near 1; size <= 32.

    hessian: in, [size, size].
    gradient: in, [size].
    step: out, [size].
    """
    lower = declare(cython.double[1024])
    shift = 0.0
    while not _factor(hessian, shift, size, lower):
        shift = 4.0 * shift + 1e-7
        if shift > 1e6:
            return False
    for i in range(size):
        step[i] = -gradient[i]
        for k in range(i):
            step[i] -= lower[i * size + k] * step[k]
        step[i] /= lower[i * size + i]
    for i in range(size - 1, -1, -1):
        for k in range(i + 1, size):
            step[i] -= lower[k * size + i] * step[k]
        step[i] /= lower[i * size + i]
    return True
