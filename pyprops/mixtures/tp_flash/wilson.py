"""First estimates of two phases, from Wilson's ratios K = y/x."""

import cython
from cython import address, declare
from cython.cimports.libc.math import INFINITY, NAN, exp, log
from cython.cimports.pyprops.mixtures.system import System
from cython.cimports.pyprops.model.types import MAX_COMPONENTS, VAR_T
from cython.cimports.pyprops.numerics.roots import advance, begin_search

# The search for a pressure spans these ln p, and that for a temperature these ln T. It needs few digits.
LOG_P_LOWEST = declare(cython.double, -60.0)
LOG_P_HIGHEST = declare(cython.double, 25.0)
LOG_T_HIGHEST = declare(cython.double, 9.0)
TOLERANCE = declare(cython.double, 1e-6)


def distribute(system: System, log_K: cython.p_double, Q: float, x: cython.p_double, y: cython.p_double) -> float:
    """The compositions that have these ratios and this quality. Returns ln(sum y / sum x), which rises with every K.

    log_K: in, one for each component.
    x, y: out, those of the liquid and the vapour, each scaled to a sum of one.
    """
    x_total = y_total = 0.0
    for i in range(system.count):
        K = exp(log_K[i])
        x[i] = system.z[i] / (1.0 - Q + Q * K)
        y[i] = K * x[i]
        x_total += x[i]
        y_total += y[i]
    for i in range(system.count):
        x[i] /= x_total
        y[i] /= y_total
    return log(y_total / x_total)


def wilson_split(system: System, T: float, p: float, Q: float, x: cython.p_double, y: cython.p_double) -> float:
    """`distribute` with Wilson's ratios."""
    log_K = declare(cython.double[MAX_COMPONENTS])
    log_p = log(p)
    for i in range(system.count):
        log_K[i] = system.wilson(i, T, log_p)
    return distribute(system, log_K, Q, x, y)


def wilson_estimate(system: System, variable: cython.int, value: float, Q: float) -> float:
    """The pressure that has this quality at a given T, or the temperature that has it at a given p."""
    x = declare(cython.double[MAX_COMPONENTS])
    y = declare(cython.double[MAX_COMPONENTS])
    if variable == VAR_T:
        search = begin_search(LOG_P_LOWEST, LOG_P_HIGHEST, NAN, TOLERANCE, INFINITY)
        while not advance(address(search), -wilson_split(system, value, exp(search.x), Q, x, y), NAN):
            pass
    else:
        search = begin_search(0.0, LOG_T_HIGHEST, NAN, TOLERANCE, INFINITY)
        while not advance(address(search), wilson_split(system, exp(search.x), value, Q, x, y), NAN):
            pass
    return exp(search.x)
