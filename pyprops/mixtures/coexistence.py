"""Two or three coexisting phases for any two inputs, by Newton's method from a good start.

The unknowns are the logarithms of each component's concentration in each phase, then ln T, the quality and the third
share. No density has to be solved for, and a pure fluid or an azeotrope is no special case. The caller checks that the
result is stable.
"""

import cython
from cython import address, declare
from cython.cimports.libc.math import INFINITY, NAN, exp, fabs, log
from cython.cimports.libc.string import memset
from cython.cimports.pyprops.mixtures.coexistence import VAR_GAP, count_phases, phase_of, share_of
from cython.cimports.pyprops.mixtures.system import MAX_UNKNOWNS, System, workspace_of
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
LAST_STEP = declare(cython.double, 3e-7)
ROUNDING = declare(cython.double, 2e-13)
# Phases closer than this in the logarithm of every concentration are the same phase.
SAME = declare(cython.double, 1e-4)
# A share this far outside [0, 1] is that of a saturated phase, to the tolerance of the stability test.
ON_BOUNDARY = 1e-9


def _slope(phase: PhaseRef, found: PotentialsRef, ideals: IdealRef, variable: cython.int, j: cython.int) -> float:
    """The derivative of p, v, h, s or u of a phase in the logarithm of concentration j."""
    RT = phase.R * phase.T
    x = phase.x[j]
    if variable == VAR_P:
        return x * phase.rho * RT * (1.0 + found.mu_rho[j])
    if variable == VAR_D:
        return -x / phase.rho
    energy = ideals[j].a1 + found.mu_tau[j]
    if variable == VAR_S:
        return x * (phase.R * (energy - ideals[j].a0 - log(x * phase.rho) - 1.0 - found.mu[j]) - phase.s)
    return x * (RT * (energy + (1.0 + found.mu_rho[j] if variable == VAR_H else 0.0)) - value_of(phase, variable))


def _extensive_row(
    system: System, variable: cython.int, value: float, scratch: ScratchRef, state: StateRef, row: cython.p_double
) -> float:
    """For the density, h, s or u, which add up over the phases."""
    n = system.count
    phases = count_phases(state)
    found = address(workspace_of(scratch).found[0])
    scale = value if variable == VAR_D else 1.0 / (state.first.R * (1.0 if variable == VAR_S else state.first.T))
    total = of_first = 0.0
    for k in range(phases):
        phase = phase_of(state, k)
        share = share_of(state, k)
        for j in range(n):
            row[k * n + j] = scale * share * _slope(phase, found + k, scratch.ideals, variable, j)
        own = 1.0 / phase.rho if variable == VAR_D else value_of(phase, variable)
        if variable != VAR_D:
            row[phases * n] += scale * share * expand(phase, variable).t
        if k:
            row[phases * n + k] = scale * (own - of_first)
        else:
            of_first = own
        total += share * own
    return value * total - 1.0 if variable == VAR_D else scale * (total - value)


def _thinner(state: StateRef) -> cython.int:
    """The phase whose pressure is not a small difference of large terms. On an envelope it may be the first."""
    return 0 if state.first.rho < 0.5 * state.second.rho else 1


def specify(
    system: System,
    variable: cython.int,
    value: float,
    by_mass: bool,
    scratch: ScratchRef,
    state: StateRef,
    row: cython.p_double,
) -> float:
    """Fill in the row of one input, which starts as zeros, and return by how much the state exceeds it."""
    n = system.count
    vapour = address(state.second)
    Q = state.Q
    at_T = count_phases(state) * n
    if variable >= VAR_GAP:
        i = variable - VAR_GAP
        row[i], row[n + i] = 1.0, -1.0
        return log(state.first.x[i] * state.first.rho / (vapour.x[i] * vapour.rho)) - value
    if variable == VAR_T:
        row[at_T] = 1.0
        return log(vapour.T / value)
    if variable == VAR_Q:
        ratio = vapour.M / system.mixture.M if by_mass and 0.0 < value < 1.0 else 1.0
        row[at_T + 1] = ratio
        if ratio != 1.0:
            for j in range(n):
                row[n + j] = Q * vapour.x[j] * (system.mixture.masses[j] - vapour.M) / system.mixture.M
        return Q * ratio - value
    if variable != VAR_P:
        return _extensive_row(system, variable, value, scratch, state, row)
    k = _thinner(state)
    thin = phase_of(state, k)
    scale = thin.rho * thin.R * thin.T
    for j in range(n):
        row[k * n + j] = _slope(thin, address(workspace_of(scratch).found[k]), scratch.ideals, VAR_P, j) / scale
    row[at_T] = expand(thin, VAR_P).t / scale
    return (thin.p - value) / scale


def _conditions(system: System, scratch: ScratchRef, state: StateRef, residual: cython.p_double) -> float:
    """The rows of equal potentials and pressures, and of the balances. Returns how far apart the nearest phases are."""
    n = system.count
    phases = count_phases(state)
    workspace = workspace_of(scratch)
    size = phases * (n + 1)
    at_T = phases * n
    main = 0
    nearest = INFINITY
    vapour, of_vapour = address(state.second), address(workspace.found[1])
    for i in range(n):
        main = i if system.z[i] > system.z[main] else main
    for other in range(phases - 1):
        k = 2 * other
        phase = phase_of(state, k)
        found = address(workspace.found[k])
        apart = 0.0
        for i in range(n):
            gap = log(phase.x[i] * phase.rho / (vapour.x[i] * vapour.rho))
            apart = max(apart, fabs(gap))
            residual[other * n + i] = gap + found.mu[i] - of_vapour.mu[i]
            row = address(workspace.matrix[(other * n + i) * size])
            for j in range(n):
                row[k * n + j] = phase.x[j] * found.mu_n[i * n + j]
                row[n + j] = -vapour.x[j] * of_vapour.mu_n[i * n + j]
            row[k * n + i] += 1.0
            row[n + i] -= 1.0
            row[at_T] = of_vapour.mu_tau[i] - found.mu_tau[i]
        nearest = min(nearest, apart)
        # The main component's balance follows from the others, and its row takes a pressure.
        place = size - 1 if other else at_T - n + main
        row = address(workspace.matrix[place * size])
        scale = 1.0 / ((phase.rho + vapour.rho) * phase.R * phase.T)
        for j in range(n):
            row[k * n + j] = scale * _slope(phase, found, scratch.ideals, VAR_P, j)
            row[n + j] = -scale * _slope(vapour, of_vapour, scratch.ideals, VAR_P, j)
        row[at_T] = scale * (expand(phase, VAR_P).t - expand(vapour, VAR_P).t)
        residual[place] = scale * (phase.p - vapour.p)
    apart = 0.0
    for i in range(n):
        if phases == 3:
            apart = max(apart, fabs(log(state.first.x[i] * state.first.rho / (state.third.x[i] * state.third.rho))))
        if i != main:
            row = address(workspace.matrix[(at_T - n + i) * size])
            residual[at_T - n + i] = -1.0
            per_feed = 1.0 / system.z[i]
            for k in range(phases):
                x = address(phase_of(state, k).x[0])
                part = share_of(state, k) * x[i] * per_feed
                for j in range(n):
                    row[k * n + j] = -part * x[j]
                row[k * n + i] += part
                residual[at_T - n + i] += part
                if k:
                    row[at_T + k] = (x[i] - state.first.x[i]) * per_feed
    return min(nearest, apart) if phases == 3 else nearest


def linearise(
    system: System, inputs: InputsRef, scratch: ScratchRef, state: StateRef, residual: cython.p_double
) -> float:
    """Evaluate the phases, and put the Jacobian into the workspace. Returns the largest residual; NaN if two phases are one."""
    phases = count_phases(state)
    workspace = workspace_of(scratch)
    size, at_T = phases * (system.count + 1), phases * system.count
    for k in range(phases):
        system.complete(phase_of(state, k), scratch, address(workspace.found[k]))
    memset(workspace.matrix, 0, size * size * cython.sizeof(cython.double))
    if not _conditions(system, scratch, state, residual) > SAME:
        return NAN
    row = address(workspace.matrix[at_T * size])
    residual[at_T] = specify(system, inputs.first, inputs.a, False, scratch, state, row)
    residual[at_T + 1] = specify(system, inputs.second, inputs.b, inputs.mass_quality, scratch, state, row + size)
    largest = 0.0
    for k in range(size):
        largest = largest if fabs(residual[k]) <= largest else fabs(residual[k]) if largest == largest else largest
    return largest


def step_back(system: System, step: cython.p_double, state: StateRef) -> float:
    """Take a step back, shortened so that a trace may move far and a liquid's density only a little.

    Returns its size.
    """
    n = system.count
    phases = count_phases(state)
    at_T = phases * n
    reach = max(fabs(step[at_T]) / 0.05, fabs(step[at_T + 1]) / 0.5, 1.0)
    largest = 0.0
    for k in range(phases):
        phase = phase_of(state, k)
        swell = 0.0
        for i in range(n):
            swell += phase.x[i] * step[k * n + i]
            reach = max(reach, fabs(step[k * n + i]) * (1.0 if phase.x[i] > 1e-3 else 0.25))
        if fabs(swell) > 0.1 * reach:
            reach = max(reach, fabs(swell) * (10.0 if system.delta(phase) > 1.0 else 1.0))
    for k in range(at_T + phases):
        largest = max(largest, fabs(step[k]))
    T = state.first.T * exp(-step[at_T] / reach)
    for k in range(phases):
        phase = phase_of(state, k)
        total = 0.0
        for i in range(n):
            phase.x[i] *= exp(-step[k * n + i] / reach)
            total += phase.x[i]
        for i in range(n):
            phase.x[i] /= total
        phase.rho = phase.rho * total
        phase.T = T
    state.Q -= step[at_T + 1] / reach
    if phases == 3:
        state.third_share -= step[at_T + 2] / reach
        state.third_share = state.third_share if state.third_share != 0.0 else 1e-300
    return largest


def assemble(state: StateRef, Q: float, third_share: float) -> None:
    """The bulk properties of two phases or three."""
    set_split(state, Q)
    if third_share != 0.0:
        state.third_share = third_share
        state.third.p = state.p
        state.rho = 1.0 / (1.0 / state.rho + third_share * (1.0 / state.third.rho - 1.0 / state.first.rho))
        state.h += third_share * (state.third.h - state.first.h)
        state.s += third_share * (state.third.s - state.first.s)


def evaluate_split(system: System, Q: float, scratch: ScratchRef, state: StateRef) -> None:
    """The same from T, densities and compositions that are taken as they are. The pressure is the second phase's."""
    for k in range(count_phases(state)):
        system.complete(phase_of(state, k), scratch, cython.NULL)
    state.first.p = state.second.p
    assemble(state, Q, state.third_share)


def solve_split(system: System, inputs: InputsRef, scratch: ScratchRef, state: StateRef) -> bool:
    """Start from T and the density and composition of each phase, and from the shares, which may end outside [0, 1]."""
    step = declare(cython.double[MAX_UNKNOWNS])
    size = count_phases(state) * (system.count + 1)
    T = inputs.a if inputs.first == VAR_T else state.first.T
    least = INFINITY
    last: cython.bint = False
    for iteration in range(30):
        T = T if inputs.first == VAR_T else state.first.T
        state.first.T = state.second.T = state.third.T = T
        residual = linearise(system, inputs, scratch, state, step)
        if (last and residual < 1e-10) or residual < ROUNDING:
            p = (
                inputs.a
                if inputs.first == VAR_P
                else inputs.b
                if inputs.second == VAR_P
                else phase_of(state, _thinner(state)).p
            )
            exact: cython.bint = inputs.second == VAR_Q and not (inputs.mass_quality and 0.0 < inputs.b < 1.0)
            state.first.p = state.second.p = p
            assemble(state, inputs.b if exact else state.Q, state.third_share)
            return True
        if not residual < (INFINITY if iteration < 12 else 10.0 * least) or not solve_linear(
            workspace_of(scratch).matrix, step, size
        ):
            return False
        last = step_back(system, step, state) < LAST_STEP or residual < 10.0 * ROUNDING
        least = min(least, residual)
    return False


def tangent(
    system: System, inputs: InputsRef, which: cython.int, scratch: ScratchRef, state: StateRef, out: cython.p_double
) -> bool:
    """The direction in which the unknowns move when the first input (0) or the second (1) changes, at some scale."""
    phases = count_phases(state)
    copy = state[0]
    if not linearise(system, inputs, scratch, address(copy), out) < INFINITY:
        return False
    for k in range(phases * (system.count + 1)):
        out[k] = 1.0 if k == phases * system.count + which else 0.0
    return solve_linear(workspace_of(scratch).matrix, out, phases * (system.count + 1))


def slope_along(
    system: System, variable: cython.int, direction: cython.p_double, scratch: ScratchRef, state: StateRef
) -> float:
    """How a variable changes in a direction, straight after `tangent`.

    The phases must be on the default reference state.
    """
    row = declare(cython.double[MAX_UNKNOWNS])
    size = count_phases(state) * (system.count + 1)
    total = 0.0
    for k in range(size):
        row[k] = 0.0
    specify(system, variable, state.rho, False, scratch, state, row)
    for k in range(size):
        total += row[k] * direction[k]
    if variable == VAR_P:
        return total * phase_of(state, _thinner(state)).rho * state.second.R * state.T
    if variable == VAR_T or variable == VAR_D:
        return total * (state.T if variable == VAR_T else -state.rho)
    return total if variable == VAR_Q else total * state.first.R * (1.0 if variable == VAR_S else state.T)


def order_phases(system: System, state: StateRef) -> bool:
    """Put the phase of highest reduced density first and that of the lowest second; false if the second was another."""
    phases = count_phases(state)
    copy = state[0]
    lightest = 0
    densest = 0
    deltas = declare(cython.double[3])
    for k in range(phases):
        deltas[k] = system.delta(phase_of(state, k))
        lightest = k if deltas[k] <= deltas[lightest] else lightest
        densest = k if deltas[k] > deltas[densest] else densest
    if lightest != 1 or densest != 0:
        state.first = phase_of(address(copy), densest)[0]
        state.second = phase_of(address(copy), lightest)[0]
        third = 0.0
        if phases == 3:
            state.third = phase_of(address(copy), 3 - densest - lightest)[0]
            third = share_of(address(copy), 3 - densest - lightest)
        assemble(state, share_of(address(copy), lightest), third if third != 0.0 or phases == 2 else 1e-300)
    return lightest == 1


def has_shares(state: StateRef) -> bool:
    """Whether no phase has less than nothing. What rounding leaves below zero is removed."""
    for k in range(3):
        if not share_of(state, k) > -ON_BOUNDARY:
            return False
    Q = min(max(state.Q, 0.0), 1.0)
    assemble(state, Q, min(max(state.third_share, 0.0), 1.0 - Q))
    return True
