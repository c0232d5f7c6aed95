"""Two coexisting phases for any two inputs, by Newton's method from a good start.

The unknowns are the logarithms of each component's concentration in each phase, ln T and the quality. No density has
to be solved for, and a pure fluid or an azeotrope is no special case. The caller checks that the result is stable.
"""

import cython
from cython import address, declare
from cython.cimports.libc.math import INFINITY, exp, fabs, log
from cython.cimports.pyprops.mixtures.coexistence import MAX_UNKNOWNS, Room
from cython.cimports.pyprops.mixtures.system import System
from cython.cimports.pyprops.model.mixture import PotentialsRef
from cython.cimports.pyprops.model.surface import expand, set_split, value_of
from cython.cimports.pyprops.model.types import (
    VAR_D,
    VAR_H,
    VAR_P,
    VAR_Q,
    VAR_S,
    VAR_T,
    IdealRef,
    InputsRef,
    PhaseRef,
    ScratchRef,
    StateRef,
)
from cython.cimports.pyprops.numerics.linear import solve_linear

# After a step this small the error is near its square. Close to a critical point, rounding keeps steps above it.
LAST_STEP = declare(cython.double, 1e-8)
ROUNDING = declare(cython.double, 2e-13)
# Phases closer than this in the logarithm of every concentration are the same phase.
SAME = declare(cython.double, 1e-4)


def _slope(phase: PhaseRef, found: PotentialsRef, ideals: IdealRef, variable: cython.int, j: cython.int) -> float:
    """The derivative of p, v, h, s or u of a phase in the logarithm of concentration j."""
    RT, x = phase.R * phase.T, phase.x[j]
    if variable == VAR_P:
        return x * phase.rho * RT * (1.0 + found.mu_rho[j])
    if variable == VAR_D:
        return -x / phase.rho
    energy = ideals[j].a1 + found.mu_tau[j]
    if variable == VAR_S:
        return x * (phase.R * (energy - ideals[j].a0 - log(x * phase.rho) - 1.0 - found.mu[j]) - phase.s)
    return x * (RT * (energy + (1.0 + found.mu_rho[j] if variable == VAR_H else 0.0)) - value_of(phase, variable))


def _specify(
    system: System,
    inputs: InputsRef,
    second: bool,
    found: PotentialsRef,
    ideals: IdealRef,
    state: StateRef,
    row: cython.p_double,
) -> float:
    """Fill in the row of one input, and return by how much the state exceeds it."""
    variable, value = inputs.second if second else inputs.first, inputs.b if second else inputs.a
    n, Q = system.count, state.Q
    liquid, vapour = address(state.first), address(state.second)
    if variable == VAR_T:
        row[2 * n] = 1.0
        return log(liquid.T / value)
    if variable == VAR_Q:
        ratio = vapour.M / system.mixture.M if inputs.mass_quality and 0.0 < value < 1.0 else 1.0
        row[2 * n + 1] = ratio
        for j in range(n if ratio != 1.0 else 0):
            row[n + j] = Q * vapour.x[j] * (system.mixture.masses[j] - vapour.M) / system.mixture.M
        return Q * ratio - value
    if variable == VAR_P:  # of the vapour, in which it is not a small difference of large terms
        scale = vapour.rho * vapour.R * vapour.T
        for j in range(n):
            row[n + j] = _slope(vapour, found + 1, ideals, VAR_P, j) / scale
        row[2 * n] = expand(vapour, VAR_P).t / scale
        return (vapour.p - value) / scale
    scale = 1.0 / value if variable == VAR_D else liquid.R * (1.0 if variable == VAR_S else liquid.T)
    for j in range(n):
        row[j] = (1.0 - Q) * _slope(liquid, found, ideals, variable, j) / scale
        row[n + j] = Q * _slope(vapour, found + 1, ideals, variable, j) / scale
    if variable == VAR_D:
        row[2 * n + 1] = value / vapour.rho - value / liquid.rho
        return value * ((1.0 - Q) / liquid.rho + Q / vapour.rho) - 1.0
    low, high = expand(liquid, variable), expand(vapour, variable)
    row[2 * n], row[2 * n + 1] = ((1.0 - Q) * low.t + Q * high.t) / scale, (high.v - low.v) / scale
    return ((1.0 - Q) * low.v + Q * high.v - value) / scale


def solve_split(system: System, inputs: InputsRef, scratch: ScratchRef, state: StateRef) -> bool:
    """Start from T, density and composition of both phases, and from Q, which may end outside [0, 1]."""
    n = system.count
    size = 2 * n + 2
    room, step = cython.cast(cython.pointer[Room], scratch), declare(cython.double[MAX_UNKNOWNS])
    matrix, found = address(room.matrix[0]), address(room.found[0])
    liquid, vapour = address(state.first), address(state.second)
    main = 0
    for i in range(n):
        main = i if system.z[i] > system.z[main] else main
    if inputs.first == VAR_T:
        liquid.T = inputs.a
    vapour.T = liquid.T
    last: cython.bint = False
    for _ in range(30):
        system.complete(liquid, scratch, found)
        system.complete(vapour, scratch, address(found[1]))
        for k in range(size * size):
            matrix[k] = 0.0
        Q, apart, scale = state.Q, 0.0, (liquid.rho + vapour.rho) * liquid.R * liquid.T
        for i in range(n):
            # Equal chemical potentials; then the balance of each component, or for the main one equal pressures.
            gap = log(liquid.x[i] * liquid.rho / (vapour.x[i] * vapour.rho))
            apart = max(apart, fabs(gap))
            step[i] = gap + found[0].mu[i] - found[1].mu[i]
            row, balance = address(matrix[i * size]), address(matrix[(n + i) * size])
            share_liquid, share_vapour = (1.0 - Q) * liquid.x[i] / system.z[i], Q * vapour.x[i] / system.z[i]
            for j in range(n):
                same = 1.0 if i == j else 0.0
                row[j] = same + liquid.x[j] * found[0].mu_n[i * n + j]
                row[n + j] = -same - vapour.x[j] * found[1].mu_n[i * n + j]
                if i == main:
                    balance[j] = _slope(liquid, found, scratch.ideals, VAR_P, j) / scale
                    balance[n + j] = -_slope(vapour, address(found[1]), scratch.ideals, VAR_P, j) / scale
                else:
                    balance[j], balance[n + j] = (
                        share_liquid * (same - liquid.x[j]),
                        share_vapour * (same - vapour.x[j]),
                    )
            row[2 * n] = found[1].mu_tau[i] - found[0].mu_tau[i]
            if i == main:
                balance[2 * n] = (expand(liquid, VAR_P).t - expand(vapour, VAR_P).t) / scale
                step[n + i] = (liquid.p - vapour.p) / scale
            else:
                balance[2 * n + 1] = (vapour.x[i] - liquid.x[i]) / system.z[i]
                step[n + i] = share_liquid + share_vapour - 1.0
        if not apart > SAME:
            return False
        miss = 0.0
        for k in range(2):
            step[2 * n + k] = _specify(
                system, inputs, k == 1, found, scratch.ideals, state, address(matrix[(2 * n + k) * size])
            )
        for k in range(size):
            miss = max(miss, fabs(step[k]))
        if (last and miss < 1e-10) or miss < ROUNDING:
            liquid.p = vapour.p = (
                inputs.a if inputs.first == VAR_P else inputs.b if inputs.second == VAR_P else vapour.p
            )
            set_split(
                state, inputs.b if inputs.second == VAR_Q and not (inputs.mass_quality and 0.0 < inputs.b < 1.0) else Q
            )
            return True
        if not (miss < INFINITY and solve_linear(matrix, step, size)):
            return False
        # A trace may move far in one step, and the density of a liquid only a little.
        reach, largest = max(fabs(step[2 * n]) / 0.05, fabs(step[2 * n + 1]) / 0.5), 0.0
        for side in range(2):
            phase = vapour if side else liquid
            swell = 0.0
            for i in range(n):
                swell += phase.x[i] * step[side * n + i]
                reach = max(reach, fabs(step[side * n + i]) / (1.0 if phase.x[i] > 1e-3 else 4.0))
            reach = max(reach, fabs(swell) / (0.1 if system.delta(phase) > 1.0 else 1.0))
        for k in range(size):
            largest = max(largest, fabs(step[k]))
            step[k] /= -max(reach, 1.0)
        last = largest < LAST_STEP or miss < 10.0 * ROUNDING
        for side in range(2):
            phase = vapour if side else liquid
            total = 0.0
            for i in range(n):
                phase.x[i] *= exp(step[side * n + i])
                total += phase.x[i]
            for i in range(n):
                phase.x[i] /= total
            phase.rho *= total
        if inputs.first != VAR_T:
            liquid.T = vapour.T = liquid.T * exp(step[2 * n])
        state.Q += step[2 * n + 1]
    return False


def order_phases(system: System, state: StateRef) -> bool:
    """Put the phase of higher reduced density first; false if it was not."""
    if system.delta(address(state.first)) > system.delta(address(state.second)):
        return True
    liquid = state.second
    state.second = state.first
    state.first = liquid
    set_split(state, 1.0 - state.Q)
    return False
