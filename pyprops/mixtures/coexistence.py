"""Coexisting phases for any two inputs, by Newton's method from a good start.

The unknowns are the logarithms of each component's concentration in each phase, then ln T, then the share of each
phase. No density has to be solved for, and a pure fluid or an azeotrope is no special case. docs/architecture.md has a
picture of the matrix. The caller checks that the result is stable.
"""

import cython
from cython import address, declare, sizeof
from cython.cimports.libc.math import INFINITY, NAN, exp, fabs, isnan, log
from cython.cimports.libc.string import memset
from cython.cimports.pyprops.mixtures.coexistence import VAR_GAP
from cython.cimports.pyprops.mixtures.phase_set import SAME_PHASE, separation, set_pressure, set_quality, thinnest
from cython.cimports.pyprops.mixtures.system import System
from cython.cimports.pyprops.mixtures.workspace import MAX_UNKNOWNS, workspace_of
from cython.cimports.pyprops.model.mixture import PotentialsRef
from cython.cimports.pyprops.model.surface import assemble, expand, value_of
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
    State,
    StateRef,
    phase_of,
)
from cython.cimports.pyprops.numerics.linear import solve_linear

# After a step this small the error is near its square, and the residuals must then be below the second value.
LAST_STEP = declare(cython.double, 3e-7)
LAST_RESIDUAL = declare(cython.double, 1e-10)
# Residuals below the first of these are rounding. Near a critical point that keeps the steps above LAST_STEP, so the
# step from residuals below the second is the last too.
ROUNDING = declare(cython.double, 1e-14)
NEAR_ROUNDING = declare(cython.double, 2e-12)
# Closer still, rounding drives the steps, and residuals wander. The best one stands if they are below the
# first of these, and if its phases are not merging: their gap has changed by less than the second fraction.
STALLED_RESIDUAL = declare(cython.double, 3e-10)
SETTLED_GAP = declare(cython.double, 0.01)
# From this step on, the residuals may not grow to this multiple of their least.
PATIENT_STEPS = declare(cython.int, 12)
DIVERGING = declare(cython.double, 10.0)
MAX_STEPS = declare(cython.int, 30)
# A share this far outside [0, 1] belongs to phases that are merging.
RUNAWAY_SHARE = declare(cython.double, 3.0)
# The longest step in ln T, in a share, in ln(rho) of a liquid, and in ln of the concentration of a trace. For the other
# unknowns it is one.
T_REACH = declare(cython.double, 0.05)
SHARE_REACH = declare(cython.double, 0.5)
LIQUID_REACH = declare(cython.double, 0.1)
TRACE_REACH = declare(cython.double, 8.0)
TRACE = declare(cython.double, 1e-3)


def count_unknowns(system: System, state: StateRef) -> cython.int:
    return state.count * (system.count + 1) + 1


def T_column(system: System, state: StateRef) -> cython.int:
    """The place of ln T among the unknowns. The share of phase k follows at 1 + k."""
    return state.count * system.count


def _slope(phase: PhaseRef, own: PotentialsRef, ideals: IdealRef, variable: cython.int, j: cython.int) -> float:
    """The derivative of p, v, h, s or u of a phase in the logarithm of concentration j."""
    RT = phase.R * phase.T
    x = phase.x[j]
    if variable == VAR_P:
        return x * phase.rho * RT * (1.0 + own.mu_rho[j])
    if variable == VAR_D:
        return -x / phase.rho
    energy = ideals[j].a1 + own.mu_tau[j]
    if variable == VAR_S:
        return x * (phase.R * (energy - ideals[j].a0 - log(x * phase.rho) - 1.0 - own.mu[j]) - phase.s)
    work = 1.0 + own.mu_rho[j] if variable == VAR_H else 0.0
    return x * (RT * (energy + work) - value_of(phase, variable))


def _add_pressure(
    system: System, k: cython.int, scale: float, scratch: ScratchRef, state: StateRef, row: cython.p_double
) -> float:
    """Add the derivatives of `scale` times the pressure of phase k to a row, and return that product.

    row: in and out, one value for each unknown.
    """
    phase = phase_of(state, k)
    own = address(workspace_of(scratch).potentials[k])
    for j in range(system.count):
        row[k * system.count + j] += scale * _slope(phase, own, scratch.ideals, VAR_P, j)
    row[T_column(system, state)] += scale * expand(phase, VAR_P).t
    return scale * phase.p


def _pressure_scale(state: StateRef) -> float:
    thin = phase_of(state, thinnest(state))
    return thin.rho * thin.R * thin.T


def _extensive_row(
    system: System, variable: cython.int, value: float, scratch: ScratchRef, state: StateRef, row: cython.p_double
) -> float:
    """For the volume, h, s or u, which add up over the phases. They are scaled by the given volume, RT or R."""
    n = system.count
    at_T = T_column(system, state)
    scale = value if variable == VAR_D else 1.0 / (state.first.R * (1.0 if variable == VAR_S else state.first.T))
    total = 0.0
    for k in range(state.count):
        phase = phase_of(state, k)
        own = address(workspace_of(scratch).potentials[k])
        weight = scale * state.shares[k]
        for j in range(n):
            row[k * n + j] = weight * _slope(phase, own, scratch.ideals, variable, j)
        if variable != VAR_D:
            row[at_T] += weight * expand(phase, variable).t
        molar = 1.0 / phase.rho if variable == VAR_D else value_of(phase, variable)
        row[at_T + 1 + k] = scale * molar
        total += state.shares[k] * molar
    return value * total - 1.0 if variable == VAR_D else scale * (total - value)


def _mass_quality_row(system: System, value: float, state: StateRef, row: cython.p_double) -> float:
    vapour = address(state.second)
    M = system.mixture.M
    row[T_column(system, state) + 2] = vapour.M / M
    for j in range(system.count):
        row[system.count + j] = state.shares[1] * vapour.x[j] * (system.mixture.masses[j] - vapour.M) / M
    return state.shares[1] * vapour.M / M - value


def _input_row(
    system: System, variable: cython.int, value: float, scratch: ScratchRef, state: StateRef, row: cython.p_double
) -> float:
    """Return by how much the state exceeds one input.

    row: in and out, from zeros to the derivatives of that residual.
    """
    at_T = T_column(system, state)
    if variable >= VAR_GAP:
        i = variable - VAR_GAP
        row[i] = 1.0
        row[system.count + i] = -1.0
        return log(state.first.x[i] * state.first.rho / (state.second.x[i] * state.second.rho)) - value
    if variable == VAR_T:
        row[at_T] = 1.0
        return log(state.first.T / value)
    if variable == VAR_Q:
        row[at_T + 2] = 1.0
        return state.shares[1] - value
    if variable == VAR_P:
        scale = 1.0 / _pressure_scale(state)
        return _add_pressure(system, thinnest(state), scale, scratch, state, row) - scale * value
    return _extensive_row(system, variable, value, scratch, state, row)


def _keep_pure(
    system: System, k: cython.int, state: StateRef, rows: cython.p_double, residuals: cython.p_double
) -> None:
    """A solid has no potential of another component. That one's row keeps its trace in the solid as it is instead.

    rows, residuals: in and out, those of phase k from `_equal_potentials`.
    """
    n = system.count
    size = count_unknowns(system, state)
    for i in range(n):
        place = k if phase_of(state, k).solid != i + 1 else 1  # of a solid that lacks the component, if there is one
        if phase_of(state, place).solid:
            memset(rows + i * size, 0, size * sizeof(cython.double))
            rows[i * size + place * n + i] = 1.0
            rows[i * size + place * n + phase_of(state, place).solid - 1] = -1.0
            residuals[i] = 0.0


def _equal_potentials(
    system: System,
    k: cython.int,
    scratch: ScratchRef,
    state: StateRef,
    rows: cython.p_double,
    residuals: cython.p_double,
) -> None:
    """Phase k has the chemical potentials and the pressure of the second phase.

    rows: in and out, [components + 1, unknowns], from zeros.
    residuals: out, [components + 1].
    """
    n = system.count
    size = count_unknowns(system, state)
    phase, second = phase_of(state, k), address(state.second)
    own = address(workspace_of(scratch).potentials[k])
    of_second = address(workspace_of(scratch).potentials[1])
    for i in range(n):
        gap = log(phase.x[i] * phase.rho / (second.x[i] * second.rho))
        residuals[i] = gap + own.mu[i] - of_second.mu[i]
        row = rows + i * size
        for j in range(n):
            row[k * n + j] = phase.x[j] * own.mu_n[i * n + j]
            row[n + j] = -second.x[j] * of_second.mu_n[i * n + j]
        row[k * n + i] += 1.0
        row[n + i] -= 1.0
        row[state.count * n] = of_second.mu_tau[i] - own.mu_tau[i]
    if phase.solid:
        _keep_pure(system, k, state, rows, residuals)
    row = rows + n * size
    scale = 1.0 / ((phase.rho + second.rho) * phase.R * phase.T)
    residuals[n] = _add_pressure(system, k, scale, scratch, state, row)
    residuals[n] += _add_pressure(system, 1, -scale, scratch, state, row)


def _balances(system: System, state: StateRef, rows: cython.p_double, residuals: cython.p_double) -> None:
    """The phases hold the feed. The main component's balance follows from the others, and its row sums the shares.

    rows: in and out, [components, unknowns], from zeros.
    residuals: out, [components].
    """
    n = system.count
    at_shares = T_column(system, state) + 1
    main = largest = 0
    for i in range(n):
        if system.z[i] > system.z[main]:
            main = i
    for k in range(state.count):
        if state.shares[k] > state.shares[largest]:
            largest = k
    for i in range(n):
        row = rows + i * count_unknowns(system, state)
        if i == main:
            residuals[i] = state.shares[largest] - 1.0  # first, so that the digits of a small share count
            for k in range(state.count):
                row[at_shares + k] = 1.0
                residuals[i] += 0.0 if k == largest else state.shares[k]
            continue
        residuals[i] = -1.0
        for k in range(state.count):
            x = address(phase_of(state, k).x[0])
            row[at_shares + k] = x[i] / system.z[i]
            held = state.shares[k] * row[at_shares + k]
            for j in range(n):
                row[k * n + j] = -held * x[j]
            row[k * n + i] += held
            residuals[i] += held


def _has_merged(system: System, state: StateRef) -> bool:
    for k in range(1, state.count):
        for m in range(k):
            if not separation(system, phase_of(state, k), phase_of(state, m)) > SAME_PHASE:
                return True
    return False


def _linearise(
    system: System, inputs: InputsRef, scratch: ScratchRef, state: StateRef, residuals: cython.p_double
) -> float:
    """Evaluate the phases, and put the Jacobian into the workspace. Returns the largest residual, or NaN.

    residuals: out, one for each unknown.
    """
    n = system.count
    size = count_unknowns(system, state)
    workspace = workspace_of(scratch)
    if _has_merged(system, state):
        return NAN
    for k in range(state.count):
        system.evaluate(phase_of(state, k), scratch, address(workspace.potentials[k]))
    memset(workspace.matrix, 0, size * size * sizeof(cython.double))
    place = 0
    for k in range(state.count):
        if k != 1:
            _equal_potentials(system, k, scratch, state, workspace.matrix + place * size, residuals + place)
            place += n + 1
    _balances(system, state, workspace.matrix + place * size, residuals + place)
    row = workspace.matrix + (size - 2) * size
    residuals[size - 2] = _input_row(system, inputs.first, inputs.a, scratch, state, row)
    if _is_by_mass(inputs):
        residuals[size - 1] = _mass_quality_row(system, inputs.b, state, row + size)
    else:
        residuals[size - 1] = _input_row(system, inputs.second, inputs.b, scratch, state, row + size)
    return _largest(residuals, size)


def _is_by_mass(inputs: InputsRef) -> bool:
    """At 0 and 1, the quality by mass is that by moles."""
    return inputs.mass_quality and 0.0 < inputs.b < 1.0


def _damping(system: System, step: cython.p_double, state: StateRef) -> float:
    """The fraction of a step that keeps every unknown within its reach."""
    n = system.count
    at_T = T_column(system, state)
    excess = max(fabs(step[at_T]) / T_REACH, 1.0)
    for k in range(state.count):
        phase = phase_of(state, k)
        excess = max(excess, fabs(step[at_T + 1 + k]) / SHARE_REACH)
        swelling = 0.0
        for i in range(n):
            swelling += phase.x[i] * step[k * n + i]
            excess = max(excess, fabs(step[k * n + i]) / (1.0 if phase.x[i] > TRACE else TRACE_REACH))
        if fabs(swelling) > LIQUID_REACH * excess and system.delta(phase) > 1.0:
            excess = fabs(swelling) / LIQUID_REACH
    return 1.0 / excess


def subtract_step(system: System, step: cython.p_double, damping: float, state: StateRef) -> None:
    """Take this fraction of a step from the unknowns.

    step: in, one value for each unknown.
    """
    n = system.count
    at_T = T_column(system, state)
    T = state.first.T * exp(-damping * step[at_T])
    for k in range(state.count):
        phase = phase_of(state, k)
        total = 0.0
        for i in range(n):
            phase.x[i] *= exp(-damping * step[k * n + i])
            total += phase.x[i]
        for i in range(n):
            phase.x[i] /= total
        phase.rho *= total
        phase.T = T
        state.shares[k] -= damping * step[at_T + 1 + k]


def _largest(values: cython.p_double, size: cython.int) -> float:
    """In magnitude; NaN if any is."""
    largest = 0.0
    for k in range(size):
        if isnan(values[k]):
            return NAN
        largest = max(largest, fabs(values[k]))
    return largest


def _impose_inputs(inputs: InputsRef, state: StateRef) -> None:
    """Give a converged state its pressure and its quality to the last digit."""
    if inputs.first == VAR_P:
        set_pressure(state, inputs.a)
    else:
        set_pressure(state, inputs.b if inputs.second == VAR_P else phase_of(state, thinnest(state)).p)
    if inputs.second == VAR_Q and not _is_by_mass(inputs):
        state.shares[1] = inputs.b
        if state.count == 2 and (inputs.b == 0.0 or inputs.b == 1.0):
            set_quality(state, inputs.b)
    assemble(state)


def solve_split(system: System, inputs: InputsRef, scratch: ScratchRef, state: StateRef) -> bool:
    """Start from T, and from the density, composition and share of each phase. Shares may end outside [0, 1]."""
    step = declare(cython.double[MAX_UNKNOWNS])
    best = declare(State)
    best_residual = STALLED_RESIDUAL
    least = gap = INFINITY
    last: cython.bint = False
    for iteration in range(MAX_STEPS):
        T = inputs.a if inputs.first == VAR_T else state.first.T
        for k in range(state.count):
            phase_of(state, k).T = T
        residual = _linearise(system, inputs, scratch, state, step)
        if residual < ROUNDING or (last and residual < LAST_RESIDUAL):
            _impose_inputs(inputs, state)
            return True
        gap, gap_before = separation(system, address(state.first), address(state.second)), gap
        if residual < best_residual and fabs(gap - gap_before) < SETTLED_GAP * gap:
            best = state[0]
            best_residual = residual
        if not residual < (INFINITY if iteration < PATIENT_STEPS else DIVERGING * least):
            break
        least = min(least, residual)
        if not solve_linear(workspace_of(scratch).matrix, step, count_unknowns(system, state)):
            break
        subtract_step(system, step, _damping(system, step, state), state)
        last = _largest(step, count_unknowns(system, state)) < LAST_STEP or residual < NEAR_ROUNDING
        if not -RUNAWAY_SHARE < state.shares[1] < 1.0 + RUNAWAY_SHARE:
            break
    if best_residual < STALLED_RESIDUAL:
        state[0] = best
        _impose_inputs(inputs, state)
    return best_residual < STALLED_RESIDUAL


def tangent(
    system: System, inputs: InputsRef, which: cython.int, scratch: ScratchRef, state: StateRef, out: cython.p_double
) -> bool:
    """The direction in which the unknowns move when the first input (0) or the second (1) changes, at some scale.

    out: out, one value for each unknown.
    """
    size = count_unknowns(system, state)
    copy = state[0]
    if not _linearise(system, inputs, scratch, address(copy), out) < INFINITY:
        return False
    for k in range(size):
        out[k] = 0.0
    out[size - 2 + which] = 1.0
    return solve_linear(workspace_of(scratch).matrix, out, size)


def slope_along(
    system: System, variable: cython.int, direction: cython.p_double, scratch: ScratchRef, state: StateRef
) -> float:
    """How a variable changes in a direction, straight after `tangent`. The reference state must be the default one.

    direction: in, one value for each unknown.
    """
    row = declare(cython.double[MAX_UNKNOWNS])
    size = count_unknowns(system, state)
    for k in range(size):
        row[k] = 0.0
    _input_row(system, variable, state.rho, scratch, state, row)
    total = 0.0
    for k in range(size):
        total += row[k] * direction[k]
    # Undo the scale of the row.
    if variable == VAR_T:
        return total * state.T
    if variable == VAR_P:
        return total * _pressure_scale(state)
    if variable == VAR_D:
        return -total * state.rho
    if variable == VAR_Q:
        return total
    return total * state.first.R * (1.0 if variable == VAR_S else state.T)
