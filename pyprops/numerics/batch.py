"""exp and log of several numbers in place.

They work in fours: the array must have room for that, and finite numbers in the spare places.
"""

from collections.abc import Iterable

import cython
from cython import declare
from cython.cimports.pyprops.numerics.elementary import exp_of, log_of


def exp_all(x: cython.p_double, count: cython.int) -> None:
    """x: in and out, padded to a multiple of four."""
    for i in range((count + 3) & ~3):
        x[i] = exp_of(x[i])


def log_all(x: cython.p_double, count: cython.int) -> None:
    """x: in and out, padded to a multiple of four."""
    for i in range((count + 3) & ~3):
        x[i] = log_of(x[i])


def apply(name: str, values: Iterable[float]) -> list[float]:
    """ "exp" or "log" of numbers from Python, so that their accuracy can be checked."""
    four = declare(cython.double[4])
    results = []
    for value in values:
        four[0] = four[1] = four[2] = four[3] = value
        if name == "exp":
            exp_all(four, 1)
        else:
            log_all(four, 1)
        results.append(four[0])
    return results
