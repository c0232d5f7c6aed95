"""Arithmetic on second-order Taylor expansions in two coordinates."""

from cython.cimports.libc.math import NAN, pow
from cython.cimports.pyprops.numerics.taylor import Taylor


def constant(v: float) -> Taylor:
    return Taylor(v, 0.0, 0.0, 0.0, 0.0, 0.0)


def combine(a: float, x: Taylor, b: float, y: Taylor) -> Taylor:
    """a x + b y"""
    return Taylor(
        a * x.v + b * y.v,
        a * x.t + b * y.t,
        a * x.r + b * y.r,
        a * x.tt + b * y.tt,
        a * x.tr + b * y.tr,
        a * x.rr + b * y.rr,
    )


def product(x: Taylor, y: Taylor) -> Taylor:
    return Taylor(
        x.v * y.v,
        x.t * y.v + x.v * y.t,
        x.r * y.v + x.v * y.r,
        x.tt * y.v + 2.0 * x.t * y.t + x.v * y.tt,
        x.tr * y.v + x.t * y.r + x.r * y.t + x.v * y.tr,
        x.rr * y.v + 2.0 * x.r * y.r + x.v * y.rr,
    )


def compose(x: Taylor, f: float, f1: float, f2: float) -> Taylor:
    """f(x), given f and its first two derivatives at x."""
    return Taylor(
        f, f1 * x.t, f1 * x.r, f1 * x.tt + f2 * x.t * x.t, f1 * x.tr + f2 * x.t * x.r, f1 * x.rr + f2 * x.r * x.r
    )


def power(x: Taylor, n: float) -> Taylor:
    f = pow(x.v, n)
    return compose(x, f, n * f / x.v, n * (n - 1.0) * f / (x.v * x.v))


def quotient(x: Taylor, y: Taylor) -> Taylor:
    f = 1.0 / y.v
    return product(x, compose(y, f, -f * f, 2.0 * f * f * f))


def _jacobian(x: Taylor, y: Taylor) -> Taylor:
    return Taylor(
        x.t * y.r - x.r * y.t,
        x.tt * y.r + x.t * y.tr - x.tr * y.t - x.r * y.tt,
        x.tr * y.r + x.t * y.rr - x.rr * y.t - x.r * y.tr,
        NAN,
        NAN,
        NAN,
    )


def partial(of: Taylor, by: Taylor, held: Taylor) -> Taylor:
    """(d of / d by) at constant `held`, as a ratio of Jacobians. The result is known to one order less."""
    return quotient(_jacobian(of, held), _jacobian(by, held))
