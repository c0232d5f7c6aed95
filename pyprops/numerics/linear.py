"""Small dense linear systems, stored by rows."""

import cython
from cython import cast, declare
from cython.cimports.libc.math import fabs, isfinite, sqrt
from cython.cimports.pyprops.numerics.quad import Quad, plus

# The multiples of the identity that may be added to a Hessian. Near a critical point, it curves by little more.
LEAST_SHIFT = declare(cython.double, 1e-9)
MOST_SHIFT = declare(cython.double, 1e6)
INVERSE_ITERATIONS = declare(cython.int, 5)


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


def _factor_shifted(matrix: cython.p_double, size: cython.int, lower: cython.p_double) -> bool:
    """`_factor` with about the least shift that it needs. The diagonal must be near one."""
    shift = 0.0
    while not _factor(matrix, shift, size, lower):
        shift = 4.0 * shift + LEAST_SHIFT
        if shift > MOST_SHIFT:
            return False
    return True


def _substitute(lower: cython.p_double, size: cython.int, vector: cython.p_double) -> None:
    """lower: in, [size, size], Cholesky's factor.
    vector: in and out, [size], from the right-hand side to the solution.
    """
    for i in range(size):
        for k in range(i):
            vector[i] -= lower[i * size + k] * vector[k]
        vector[i] /= lower[i * size + i]
    for i in range(size - 1, -1, -1):
        for k in range(i + 1, size):
            vector[i] -= lower[k * size + i] * vector[k]
        vector[i] /= lower[i * size + i]


def exceeds(matrix: cython.p_double, size: cython.int, bound: float, lower: cython.p_double) -> bool:
    """Whether every eigenvalue of a symmetric matrix is above a bound.

    matrix: in, [size, size].
    lower: workspace, [size, size].
    """
    return _factor(matrix, -bound, size, lower)


def descend(
    hessian: cython.p_double, gradient: cython.p_double, size: cython.int, lower: cython.p_double, step: cython.p_double
) -> bool:
    """Newton's step to a minimum, bent downhill where the Hessian is indefinite. Its diagonal must be near one.

    hessian: in, [size, size].
    gradient: in, [size].
    lower: workspace, [size, size].
    step: out, [size].
    """
    if not _factor_shifted(hessian, size, lower):
        return False
    for i in range(size):
        step[i] = -gradient[i]
    _substitute(lower, size, step)
    return True


def least_eigenvector(
    matrix: cython.p_double, size: cython.int, lower: cython.p_double, vector: cython.p_double
) -> None:
    """Of a symmetric matrix whose least eigenvalue is well below the others, roughly, by inverse iteration.

    matrix: in, [size, size].
    lower: workspace, [size, size].
    vector: out, [size], of length one.
    """
    for i in range(size):
        vector[i] = 1.0 / (i + 2.0)  # unlike any direction that symmetry could single out
    factored = _factor_shifted(matrix, size, lower)
    for _ in range(INVERSE_ITERATIONS):
        if factored:
            _substitute(lower, size, vector)
        square = 0.0
        for i in range(size):
            square += vector[i] * vector[i]
        for i in range(size):
            vector[i] /= sqrt(square)
