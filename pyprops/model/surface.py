"""The state variables of a phase with their derivatives, and states made from one phase or two."""

import cython
from cython import address
from cython.cimports.libc.math import NAN, fabs, isnan
from cython.cimports.pyprops.model.lanes import LANES, LanesRef, TaylorsRef, put_taylor, take_phase
from cython.cimports.pyprops.model.types import (
    CRITICAL_POINT,
    GAS,
    LIQUID,
    SUPERCRITICAL,
    SUPERCRITICAL_GAS,
    SUPERCRITICAL_LIQUID,
    TWO_PHASE,
    VAR_A,
    VAR_D,
    VAR_G,
    VAR_H,
    VAR_P,
    VAR_Q,
    VAR_S,
    VAR_T,
    VAR_U,
    Phase,
    PhaseRef,
    StateRef,
    phase_of,
)
from cython.cimports.pyprops.numerics.taylor import Taylor

# A state this close to the critical T and p is labelled as the critical point.
AT_CRITICAL = cython.declare(cython.double, 1e-10)
# A quality this close to 0 or 1 is that saturated phase. It is the rounding of the lever rule, with a margin.
ON_CURVE = cython.declare(cython.double, 1e-13)
# A result must give its inputs back to this fraction of their scale. The solvers reach about 1e-13.
ACCEPTED = cython.declare(cython.double, 1e-9)


# A value of h, s or u this far outside the dome, as a fraction of its scale, is saturated too.
_slack = cython.declare(cython.double, 0.0)


def set_lenient(on: bool) -> None:
    """CoolProp counts a state up to 1e-9 in Q outside the dome as saturated, and TESPy's heat exchangers need that."""
    global _slack
    _slack = 0.5 * ACCEPTED if on else 0.0


def _select(variable: cython.int, T: float, p: float, rho: float, h: float, s: float) -> float:
    if variable == VAR_T:
        return T
    if variable == VAR_P:
        return p
    if variable == VAR_D:
        return rho
    if variable == VAR_H:
        return h
    if variable == VAR_S:
        return s
    if variable == VAR_U:
        return h - p / rho
    if variable == VAR_G:
        return h - T * s
    if variable == VAR_A:
        return h - p / rho - T * s
    return NAN


def value_of(phase: PhaseRef, variable: cython.int) -> float:
    return _select(variable, phase.T, phase.p, phase.rho, phase.h, phase.s)


def bulk_value(state: StateRef, variable: cython.int) -> float:
    return state.Q if variable == VAR_Q else _select(variable, state.T, state.p, state.rho, state.h, state.s)


def values_of_lanes(lanes: LanesRef, variable: cython.int, out: cython.p_double) -> None:
    """out: out, a value for each lane."""
    for k in range(LANES):
        out[k] = _select(variable, lanes.T[k], lanes.p[k], lanes.rho[k], lanes.h[k], lanes.s[k])


def _times_T(RT: float, f: float, t: float, r: float, tt: float, tr: float, rr: float) -> Taylor:
    """R T f, from f and its derivatives in (ln T, ln rho)."""
    return Taylor(RT * f, RT * (f + t), RT * r, RT * (f + 2.0 * t + tt), RT * (r + tr), RT * rr)


def expand(phase: PhaseRef, variable: cython.int) -> Taylor:
    """A state variable to second order in t = ln T and r = ln rho. Second-order parts need a THIRD-order phase."""
    T, rho, R = phase.T, phase.rho, phase.R
    if variable == VAR_T:
        return Taylor(T, T, 0.0, T, 0.0, 0.0)
    if variable == VAR_D:
        return Taylor(rho, 0.0, rho, 0.0, 0.0, rho)

    # Z = 1 + a01 and U = u/RT = a10, with their derivatives. U_r equals -Z_t.
    a = address(phase.r)
    Z = 1.0 + a.a01
    Z_t = -a.a11
    Z_r = a.a01 + a.a02
    Z_tt = a.a11 + a.a21
    Z_tr = -a.a11 - a.a12
    Z_rr = a.a01 + 3.0 * a.a02 + a.a03
    if variable == VAR_P:
        return _times_T(R * T * rho, Z, Z_t, Z + Z_r, Z_tt, Z_t + Z_tr, Z + 2.0 * Z_r + Z_rr)
    U, a20 = phase.i.a1 + a.a10, phase.i.a2 + a.a20
    U_t, U_tt = -U - a20, U + 3.0 * a20 + phase.i.a3 + a.a30
    if variable == VAR_H:
        return _times_T(R * T, U + Z, U_t + Z_t, Z_r - Z_t, U_tt + Z_tt, Z_tr - Z_tt, Z_rr - Z_tr)
    if variable == VAR_U:
        return _times_T(R * T, U, U_t, -Z_t, U_tt, -Z_tt, -Z_tr)
    if variable == VAR_S:
        return Taylor(phase.s, -R * a20, -R * (Z + Z_t), R * (U_t + U_tt), -R * (Z_t + Z_tt), -R * (Z_r + Z_tr))
    alpha = phase.i.a0 + a.a00
    if variable == VAR_A:
        return _times_T(R * T, alpha, -U, Z, -U_t, Z_t, Z_r)
    if variable == VAR_G:
        return _times_T(R * T, alpha + Z, Z_t - U, Z + Z_r, Z_tt - U_t, Z_t + Z_tr, Z_r + Z_rr)
    return Taylor(NAN, NAN, NAN, NAN, NAN, NAN)


def _expand_each(lanes: LanesRef, variable: cython.int, out: TaylorsRef) -> None:
    phase = cython.declare(Phase)
    for k in range(LANES):
        take_phase(lanes, k, address(phase))
        put_taylor(out, k, expand(address(phase), variable))


def expand_lanes(lanes: LanesRef, variable: cython.int, out: TaylorsRef) -> None:
    """Each input gets a loop of its own, in which the compiler knows the variable and drops the branches."""
    if variable == VAR_T:
        _expand_each(lanes, VAR_T, out)
    elif variable == VAR_P:
        _expand_each(lanes, VAR_P, out)
    elif variable == VAR_D:
        _expand_each(lanes, VAR_D, out)
    elif variable == VAR_H:
        _expand_each(lanes, VAR_H, out)
    elif variable == VAR_S:
        _expand_each(lanes, VAR_S, out)
    else:
        _expand_each(lanes, VAR_U, out)


def set_single(state: StateRef, T_critical: float, p_critical: float, dense: bool) -> None:
    """Make state.first the whole state."""
    phase = address(state.first)
    state.T = phase.T
    state.p = phase.p
    state.rho = phase.rho
    state.h = phase.h
    state.s = phase.s
    state.Q = -1.0
    state.count = 1
    if (
        fabs(phase.T - T_critical) <= AT_CRITICAL * T_critical
        and fabs(phase.p - p_critical) <= AT_CRITICAL * p_critical
    ):
        state.phase = CRITICAL_POINT
    elif phase.T > T_critical:
        state.phase = SUPERCRITICAL if phase.p > p_critical else SUPERCRITICAL_GAS
    elif phase.p > p_critical:
        state.phase = SUPERCRITICAL_LIQUID
    else:
        state.phase = LIQUID if dense else GAS


def set_split(state: StateRef, Q: float) -> None:
    """Make the state 1 - Q of state.first and Q of state.second."""
    liquid, vapour = address(state.first), address(state.second)
    state.T = liquid.T + Q * (vapour.T - liquid.T)
    state.p = liquid.p + Q * (vapour.p - liquid.p)
    state.rho = 1.0 / ((1.0 - Q) / liquid.rho + Q / vapour.rho)
    state.h = (1.0 - Q) * liquid.h + Q * vapour.h
    state.s = (1.0 - Q) * liquid.s + Q * vapour.s
    state.phase = TWO_PHASE
    state.count = 2
    state.shares[0] = 1.0 - Q
    state.shares[1] = state.Q = Q


def assemble(state: StateRef) -> None:
    """The bulk properties of several phases, from their shares."""
    volume = 0.0
    state.h = state.s = 0.0
    for k in range(state.count):
        phase = phase_of(state, k)
        volume += state.shares[k] / phase.rho
        state.h += state.shares[k] * phase.h
        state.s += state.shares[k] * phase.s
    state.T = state.first.T
    state.p = state.first.p
    state.rho = 1.0 / volume
    state.Q = state.shares[1]
    state.phase = TWO_PHASE


def quality_of(state: StateRef, variable: cython.int, value: float) -> float:
    """The lever rule between the two phases of a state; outside [0, 1] for a value outside the dome."""
    liquid = value_of(address(state.first), variable)
    vapour = value_of(address(state.second), variable)
    if variable == VAR_D:
        return (liquid - value) / (liquid - vapour) * (vapour / value)
    return (value - liquid) / (vapour - liquid)


def split(variable: cython.int, value: float, state: StateRef) -> bool:
    """Given the saturated phases in `state`, make it the two-phase state with this value, if there is one."""
    Q = quality_of(state, variable, value)
    if variable == VAR_D:  # at low pressure, a quality below rounding can still halve the density
        if not state.second.rho * (1.0 - ON_CURVE) <= value <= state.first.rho * (1.0 + ON_CURVE):
            return False
        set_split(state, 0.0 if isnan(Q) else min(max(Q, 0.0), 1.0))
        return True
    width = fabs(value_of(address(state.second), variable) - value_of(address(state.first), variable))
    margin = ON_CURVE + (1e-15 * fabs(value) + _slack * (fabs(value) + state.first.R)) / width
    if not (width > 0.0 and -margin <= Q <= 1.0 + margin):
        return False
    set_split(state, 0.0 if Q < 0.01 * ON_CURVE else min(Q, 1.0))
    return True


def satisfies(state: StateRef, variable: cython.int, value: float) -> bool:
    """Whether a state has this input."""
    scale = fabs(value)
    if variable == VAR_S:
        scale += state.first.R
    elif variable == VAR_H or variable == VAR_U:
        scale += state.first.R * state.T
    elif variable == VAR_P:  # the pressure of a liquid is a small difference of terms the size of rho R T
        scale += 0.1 * state.rho * state.first.R * state.T
    return fabs(bulk_value(state, variable) - value) <= ACCEPTED * scale
