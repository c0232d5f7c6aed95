"""Arithmetic on a function of one variable and its first three derivatives."""

from cython.cimports.pyprops.numerics.series import Series


def monomial(value: float, m: float) -> Series:
    """A multiple of x^m that has this value."""
    return Series(value, value * m, value * m * (m - 1.0), value * m * (m - 1.0) * (m - 2.0))


def add_scaled(y: Series, a: float, x: Series) -> Series:
    return Series(y.v + a * x.v, y.d1 + a * x.d1, y.d2 + a * x.d2, y.d3 + a * x.d3)


def times(x: Series, y: Series) -> Series:
    return Series(
        x.v * y.v,
        x.d1 * y.v + x.v * y.d1,
        x.d2 * y.v + 2.0 * x.d1 * y.d1 + x.v * y.d2,
        x.d3 * y.v + 3.0 * (x.d2 * y.d1 + x.d1 * y.d2) + x.v * y.d3,
    )


def through(x: Series, f: float, f1: float, f2: float, f3: float) -> Series:
    """f(x), given f and its three derivatives there."""
    return Series(f, f1 * x.d1, f1 * x.d2 + f2 * x.d1 * x.d1, f1 * x.d3 + x.d1 * (3.0 * f2 * x.d2 + f3 * x.d1 * x.d1))
