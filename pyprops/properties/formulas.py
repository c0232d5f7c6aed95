"""Properties from the derivatives of the Helmholtz energy, per mole. aij is defined in model/types.pxd."""

import cython
from cython import address, declare
from cython.cimports.libc.math import sqrt
from cython.cimports.pyprops.model.contract import Correlation
from cython.cimports.pyprops.model.lanes import LANES, LanesRef, take_phase
from cython.cimports.pyprops.model.surface import expand, heating, stiffness
from cython.cimports.pyprops.model.types import TWO_PHASE, VAR_D, VAR_P, VAR_S, Jet, Phase, PhaseRef, StateRef, phase_of
from cython.cimports.pyprops.numerics.taylor import partial
from cython.cimports.pyprops.properties.model import Model

from pyprops.properties.model import slot_of

# The density (mol/m3) at which virial coefficients are read off. The next term is 20 digits smaller.
DILUTE = declare(cython.double, 1e-20)
VISCOSITY, CONDUCTIVITY = slot_of("viscosity"), slot_of("conductivity")


def _dilute(model: Model, T: float) -> Jet:
    out = declare(Jet)
    model.equation.residual_at(T, DILUTE, address(out))
    return out


def phase_index(model: Model, state: StateRef, phase: PhaseRef) -> float:
    return state.phase


def mass_quality(model: Model, state: StateRef, phase: PhaseRef) -> float:
    """Mass of vapour over all mass."""
    return state.Q * state.second.M / state.M if state.phase == TWO_PHASE else -1.0


def solid_fraction(model: Model, state: StateRef, phase: PhaseRef) -> float:
    if not model.holds_solid(state):
        return 0.0
    if state.count == 1:
        return 1.0
    total = 0.0
    for k in range(state.count):
        total += state.shares[k] if phase_of(state, k).solid else 0.0
    return total


def cv(model: Model, state: StateRef, phase: PhaseRef) -> float:
    """T (ds/dT)_rho"""
    return -phase.R * (phase.i.a2 + phase.r.a20)


def cp(model: Model, state: StateRef, phase: PhaseRef) -> float:
    """T (ds/dT)_p"""
    return cv(model, state, phase) + phase.R * heating(phase) ** 2 / stiffness(phase)


def speed_of_sound(model: Model, state: StateRef, phase: PhaseRef) -> float:
    """sqrt((dp/drho)_s), with rho by mass"""
    return sqrt(isentropic_exponent(model, state, phase) * phase.p / (phase.rho * phase.M))


def compressibility_factor(model: Model, state: StateRef, phase: PhaseRef) -> float:
    return phase.p / (phase.rho * phase.R * phase.T)


def isothermal_compressibility(model: Model, state: StateRef, phase: PhaseRef) -> float:
    """(drho/dp)_T / rho"""
    return 1.0 / (phase.rho * phase.R * phase.T * stiffness(phase))


def isobaric_expansion(model: Model, state: StateRef, phase: PhaseRef) -> float:
    """-(drho/dT)_p / rho"""
    return heating(phase) / (phase.T * stiffness(phase))


def isentropic_exponent(model: Model, state: StateRef, phase: PhaseRef) -> float:
    """(dp/drho)_s rho / p"""
    return (stiffness(phase) - heating(phase) ** 2 / (phase.i.a2 + phase.r.a20)) / compressibility_factor(
        model, state, phase
    )


def joule_thomson(model: Model, state: StateRef, phase: PhaseRef) -> float:
    """(dT/dp)_h"""
    return -(phase.r.a01 + phase.r.a02 + phase.r.a11) / (phase.rho * stiffness(phase) * cp(model, state, phase))


def fundamental_derivative(model: Model, state: StateRef, phase: PhaseRef) -> float:
    """1 + (rho / w) (dw/drho)_s"""
    rho, s = expand(phase, VAR_D), expand(phase, VAR_S)
    w2 = partial(expand(phase, VAR_P), rho, s)
    return 1.0 + 0.5 * rho.v * partial(w2, rho, s).v / w2.v


def phase_identification(model: Model, state: StateRef, phase: PhaseRef) -> float:
    """2 - rho (p_rhoT / p_T - p_rhorho / p_rho), of Venkatarathnam and Oellrich (2011)"""
    p = expand(phase, VAR_P)
    return 1.0 - p.tr / p.t + p.rr / p.r


def h_residual(model: Model, state: StateRef, phase: PhaseRef) -> float:
    """h less the ideal gas's at the same T"""
    return phase.R * phase.T * (phase.r.a10 + phase.r.a01)


def s_residual(model: Model, state: StateRef, phase: PhaseRef) -> float:
    """s less the ideal gas's at the same T and density"""
    return phase.R * (phase.r.a10 - phase.r.a00)


def g_residual(model: Model, state: StateRef, phase: PhaseRef) -> float:
    """g less the ideal gas's at the same T and density"""
    return phase.R * phase.T * (phase.r.a00 + phase.r.a01)


def cp_ideal(model: Model, state: StateRef, phase: PhaseRef) -> float:
    return model.equation.R * (1.0 - model.ideal(state.T, state.rho).a2)


def u_ideal(model: Model, state: StateRef, phase: PhaseRef) -> float:
    return model.equation.R * state.T * model.ideal(state.T, state.rho).a1


def h_ideal(model: Model, state: StateRef, phase: PhaseRef) -> float:
    return u_ideal(model, state, phase) + model.equation.R * state.T


def s_ideal(model: Model, state: StateRef, phase: PhaseRef) -> float:
    """At the state's T and density."""
    ideal = model.ideal(state.T, state.rho)
    return model.equation.R * (ideal.a1 - ideal.a0)


def alphar(model: Model, state: StateRef, phase: PhaseRef) -> float:
    return phase.r.a00


def alphar_tau(model: Model, state: StateRef, phase: PhaseRef) -> float:
    return phase.r.a10 * phase.T / model.equation.T_reducing


def alphar_delta(model: Model, state: StateRef, phase: PhaseRef) -> float:
    return phase.r.a01 * model.equation.rho_reducing / phase.rho


def alpha0(model: Model, state: StateRef, phase: PhaseRef) -> float:
    return model.ideal(state.T, state.rho).a0


def alpha0_tau(model: Model, state: StateRef, phase: PhaseRef) -> float:
    return model.ideal(state.T, state.rho).a1 * state.T / model.equation.T_reducing


def alpha0_delta(model: Model, state: StateRef, phase: PhaseRef) -> float:
    return model.equation.rho_reducing / state.rho


def alpha0_delta2(model: Model, state: StateRef, phase: PhaseRef) -> float:
    return -(alpha0_delta(model, state, phase) ** 2)


def alpha0_delta3(model: Model, state: StateRef, phase: PhaseRef) -> float:
    return 2.0 * alpha0_delta(model, state, phase) ** 3


def tau(model: Model, state: StateRef, phase: PhaseRef) -> float:
    return model.equation.T_reducing / state.T


def delta(model: Model, state: StateRef, phase: PhaseRef) -> float:
    return state.rho / model.equation.rho_reducing


def second_virial(model: Model, state: StateRef, phase: PhaseRef) -> float:
    """B in Z = 1 + B rho + C rho^2 + D rho^3 + ..."""
    return _dilute(model, state.T).a01 / DILUTE


def third_virial(model: Model, state: StateRef, phase: PhaseRef) -> float:
    return _dilute(model, state.T).a02 / DILUTE**2


def fourth_virial(model: Model, state: StateRef, phase: PhaseRef) -> float:
    return 0.5 * _dilute(model, state.T).a03 / DILUTE**3


def second_virial_slope(model: Model, state: StateRef, phase: PhaseRef) -> float:
    return -_dilute(model, state.T).a11 / (DILUTE * state.T)


def third_virial_slope(model: Model, state: StateRef, phase: PhaseRef) -> float:
    return -_dilute(model, state.T).a12 / (DILUTE**2 * state.T)


def prandtl(model: Model, state: StateRef, phase: PhaseRef) -> float:
    """cp viscosity / conductivity, with cp by mass"""
    return (
        cp(model, state, phase)
        / phase.M
        * model.correlate(model.correlations[VISCOSITY], state, phase)
        / model.correlate(model.correlations[CONDUCTIVITY], state, phase)
    )


def prandtl_lanes(model: Model, lanes: LanesRef, out: cython.p_double) -> None:
    """out: out, a value for each lane."""
    conductivity = declare(cython.double[LANES])
    phase = declare(Phase)
    cython.cast(Correlation, model.correlations[VISCOSITY]).evaluate_lanes(lanes, out)
    cython.cast(Correlation, model.correlations[CONDUCTIVITY]).evaluate_lanes(lanes, conductivity)
    for k in range(LANES):
        take_phase(lanes, k, address(phase))
        out[k] *= cp(model, cython.NULL, address(phase)) / (phase.M * conductivity[k])
