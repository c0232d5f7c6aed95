"""The shares of phases with fixed fugacity coefficients, after Michelsen, Comput. Chem. Eng. 18 (1994) 545.

They minimise the convex function sum(share_k) - sum(z_i ln E_i), where E_i = sum(share_k / phi_ik), and none is below
zero. At the minimum, the mole fractions add up to one in each phase that is present, and to less in the others.
"""

import cython
from cython import declare
from cython.cimports.libc.math import fabs, log, sqrt
from cython.cimports.pyprops.mixtures.system import System
from cython.cimports.pyprops.mixtures.tp_flash.rachford_rice import BalanceRef
from cython.cimports.pyprops.mixtures.workspace import PHASES_BY_PHASES
from cython.cimports.pyprops.model.types import MAX_COMPONENTS, MAX_PHASES
from cython.cimports.pyprops.numerics.linear import descend

MAX_STEPS = declare(cython.int, 40)
MAX_BACKTRACKS = declare(cython.int, 12)
# In the sums of the mole fractions, and in the function. Both are a few units of rounding.
TOLERANCE = declare(cython.double, 2e-14)
ROUNDING = declare(cython.double, 1e-14)


def _spread(system: System, balance: BalanceRef) -> None:
    for i in range(system.count):
        E = 0.0
        for k in range(balance.count):
            E += balance.shares[k] * balance.weights[k][i]
        balance.spread[i] = system.z[i] / E


def _sum_of_fractions(system: System, balance: BalanceRef, k: cython.int) -> float:
    total = 0.0
    for i in range(system.count):
        total += balance.spread[i] * balance.weights[k][i]
    return total


def _curvature(system: System, balance: BalanceRef, k: cython.int, m: cython.int) -> float:
    total = 0.0
    for i in range(system.count):
        total += balance.spread[i] * balance.weights[k][i] / system.z[i] * balance.spread[i] * balance.weights[m][i]
    return total


def _adjust_each(system: System, balance: BalanceRef) -> float:
    """One step for each share alone, which is exact for a phase made of traces. Returns the largest residual."""
    largest = 0.0
    for k in range(balance.count):
        total = _sum_of_fractions(system, balance, k)
        if balance.shares[k] == 0.0 and total <= 1.0:
            continue
        largest = max(largest, fabs(total - 1.0))
        share = balance.shares[k] + total * (total - 1.0) / _curvature(system, balance, k, k)  # Newton's on 1 / total
        balance.shares[k] = max(share, 0.0)
        _spread(system, balance)
    return largest


def _move(system: System, balance: BalanceRef, step: cython.p_double) -> None:
    """Along a step, until a share reaches zero or the function stops falling.

    step: in, one value for each phase.
    """
    start = declare(cython.double[MAX_PHASES])
    spread = declare(cython.double[MAX_COMPONENTS])
    length = 1.0
    for k in range(balance.count):
        start[k] = balance.shares[k]
        if start[k] + length * step[k] < 0.0:
            length = -start[k] / step[k]
    for i in range(system.count):
        spread[i] = balance.spread[i]
    for attempt in range(MAX_BACKTRACKS + 1):
        if attempt == MAX_BACKTRACKS:
            length = 0.0
        rise = 0.0
        for k in range(balance.count):
            share = start[k] + length * step[k]
            balance.shares[k] = share if share > ROUNDING * start[k] else 0.0
            rise += balance.shares[k] - start[k]
        _spread(system, balance)
        for i in range(system.count):
            rise += system.z[i] * log(balance.spread[i] / spread[i])
        if rise < ROUNDING:
            return
        length *= 0.5


def _adjust_together(system: System, balance: BalanceRef) -> None:
    """Newton's step for the phases that are present."""
    present = declare(cython.int[MAX_PHASES])
    scale = declare(cython.double[MAX_PHASES])
    gradient = declare(cython.double[MAX_PHASES])
    scaled_step = declare(cython.double[MAX_PHASES])
    step = declare(cython.double[MAX_PHASES])
    hessian = declare(cython.double[PHASES_BY_PHASES])
    factor = declare(cython.double[PHASES_BY_PHASES])
    size = declare(cython.int, 0)
    for k in range(balance.count):
        step[k] = 0.0
        if balance.shares[k] > 0.0:
            present[size] = k
            scale[size] = 1.0 / sqrt(_curvature(system, balance, k, k))
            gradient[size] = scale[size] * (1.0 - _sum_of_fractions(system, balance, k))
            size += 1
    for a in range(size):
        for b in range(a + 1):
            curvature = scale[a] * scale[b] * _curvature(system, balance, present[a], present[b])
            hessian[a * size + b] = hessian[b * size + a] = curvature
        hessian[a * size + a] += ROUNDING  # with more phases than components it is singular
    if descend(hessian, gradient, size, factor, scaled_step):
        for a in range(size):
            step[present[a]] = scale[a] * scaled_step[a]
        _move(system, balance, step)


def solve_balance(system: System, balance: BalanceRef) -> None:
    """balance: in and out. Its shares are the start, and at least one must be above zero."""
    _spread(system, balance)
    for _ in range(MAX_STEPS):
        if not _adjust_each(system, balance) > TOLERANCE:
            return
        _adjust_together(system, balance)
