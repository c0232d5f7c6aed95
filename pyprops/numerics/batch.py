"""exp and log of several numbers in place, without calls or branches, so that compilers vectorise them.

They work in fours: the array must have room for that, and finite numbers in the spare places. Both are within about
one unit in the last place.
"""

from collections.abc import Iterable

import cython
from cython import cast, declare
from cython.cimports.libc.math import INFINITY
from cython.cimports.pyprops.numerics.batch import Bits


def exp_all(x: cython.p_double, count: cython.int) -> None:
    """exp(x) = 2^k exp(r), with |r| < 0.35 and Taylor's series to r^13. It is zero below exp(-700)."""
    bits = declare(Bits)
    for i in range((count + 3) & ~3):
        # Adding 1.5 * 2^52 rounds to a whole number, and leaves that in the lowest bits.
        bits.value = x[i] * 1.4426950408889634 + 6755399441055744.0
        k = bits.value - 6755399441055744.0
        r = (
            x[i] - k * 0.6931471803691238
        ) - k * 1.9082149292705877e-10  # ln 2 in two parts; k times the first is exact
        r2 = r * r
        r4 = r2 * r2
        low = (1.0 / 2 + r * (1.0 / 6)) + r2 * (1.0 / 24 + r * (1.0 / 120))
        middle = (1.0 / 720 + r * (1.0 / 5040)) + r2 * (1.0 / 40320 + r * (1.0 / 362880))
        high = (1.0 / 3628800 + r * (1.0 / 39916800)) + r2 * (1.0 / 479001600 + r * (1.0 / 6227020800.0))
        bits.pattern = (bits.pattern + 1023) << 52
        value = bits.value * (1.0 + (r + r2 * (low + r4 * (middle + r4 * high))))
        x[i] = 0.0 if x[i] < -700.0 else INFINITY if x[i] > 709.0 else value


def log_all(x: cython.p_double, count: cython.int) -> None:
    """For finite x above 1e-300: x = 2^k m, with m within a factor sqrt(2) of one, and ln m = 2 artanh(s)."""
    bits, exponent = declare(Bits), declare(Bits)
    for i in range((count + 3) & ~3):
        bits.value = x[i] * 1.4142135623730951
        power = bits.pattern >> 52
        exponent.pattern = power | (cast(cython.ulonglong, 0x433) << 52)  # 2^52 + k + 1023
        bits.pattern = (2046 - power) << 52  # 2^-k
        k, f = exponent.value - 4503599627371519.0, x[i] * bits.value - 1.0
        s = f / (2.0 + f)
        z = s * s
        z2 = z * z
        z4 = z2 * z2
        low = (2.0 / 3 + z * (2.0 / 5)) + z2 * (2.0 / 7 + z * (2.0 / 9))
        middle = (2.0 / 11 + z * (2.0 / 13)) + z2 * (2.0 / 15 + z * (2.0 / 17))
        series = z * (low + z4 * (middle + z4 * (2.0 / 19 + z * (2.0 / 21))))
        x[i] = k * 0.6931471803691238 + (f - (s * (f - series) - k * 1.9082149292705877e-10))


def apply(name: str, values: Iterable[float]) -> list[float]:
    """ "exp" or "log" of numbers from Python, so that their accuracy can be checked."""
    four, results = declare(cython.double[4]), []
    for value in values:
        four[0] = four[1] = four[2] = four[3] = value
        if name == "exp":
            exp_all(four, 1)
        else:
            log_all(four, 1)
        results.append(four[0])
    return results
