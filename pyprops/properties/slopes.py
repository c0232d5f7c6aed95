"""The exact derivatives of an output by the inputs of its call.

A recipe's variables are the output, then the input that changes and the one that is held, once for each order.
"""

import cython
from cython import address, cast, declare
from cython.cimports.libc.math import NAN, isnan
from cython.cimports.pyprops.model.contract import Correlation
from cython.cimports.pyprops.model.surface import expand
from cython.cimports.pyprops.model.types import (
    SECOND,
    TWO_PHASE,
    VAR_CP,
    VAR_CV,
    VAR_D,
    VAR_H,
    VAR_NONE,
    VAR_P,
    VAR_Q,
    VAR_S,
    VAR_T,
    PhaseRef,
    StateRef,
    is_inside_dome,
    sole_phase,
)
from cython.cimports.pyprops.numerics.taylor import Taylor, combine, constant, partial, product, quotient
from cython.cimports.pyprops.properties.derivatives import differentiate, expand_in_dome, of_phase
from cython.cimports.pyprops.properties.formulas import CONDUCTIVITY, VISCOSITY
from cython.cimports.pyprops.properties.model import Model
from cython.cimports.pyprops.properties.recipe import (
    IN_DOME,
    OF_COMPRESSIBILITY,
    OF_CORRELATION,
    OF_EXPANSION,
    OF_EXPONENT,
    OF_JOULE_THOMSON,
    OF_PRANDTL,
    OF_TENSION,
    OF_Z,
    RecipeRef,
)


def _correlated(model: Model, correlation: cython.p_void, state: StateRef, phase: PhaseRef) -> Taylor:
    if isnan(model.correlate(correlation, state, phase)):
        return Taylor(NAN, NAN, NAN, NAN, NAN, NAN)
    return cast(Correlation, correlation).expand(state, phase)


def _of_output(model: Model, recipe: RecipeRef, state: StateRef, phase: PhaseRef) -> Taylor:
    """In the coordinates of one phase. All but the state variables are known to first order only."""
    which = recipe.variables[0]
    if which == OF_CORRELATION or which == OF_TENSION:
        return _correlated(model, recipe.correlation, state, phase)
    if which == VAR_Q:
        return constant(-1.0)
    if which < OF_Z:
        return model.flash.expand_variable(state, which) if model.explicit else of_phase(model, phase, which)
    if which == OF_PRANDTL:
        friction = _correlated(model, model.correlations[VISCOSITY], state, phase)
        conduction = product(constant(phase.M), _correlated(model, model.correlations[CONDUCTIVITY], state, phase))
        return quotient(product(of_phase(model, phase, VAR_CP), friction), conduction)
    T = expand(phase, VAR_T)
    p = expand(phase, VAR_P)
    rho = expand(phase, VAR_D)
    p.v = phase.p
    if which == OF_COMPRESSIBILITY:
        return quotient(partial(rho, p, T), rho)
    if which == OF_EXPANSION:
        return quotient(partial(rho, T, p), product(constant(-1.0), rho))
    if which == OF_EXPONENT:
        return quotient(product(partial(p, rho, expand(phase, VAR_S)), rho), p)
    if which == OF_JOULE_THOMSON:
        return partial(T, p, expand(phase, VAR_H))
    return quotient(p, product(constant(phase.R), product(rho, T)))


def _in_one_phase(model: Model, recipe: RecipeRef, state: StateRef, phase: PhaseRef) -> float:
    y = declare(Taylor[5])
    model.complete(phase, recipe.order)
    y[0] = _of_output(model, recipe, state, phase)
    for k in range(1, 3 if recipe.variables[3] == VAR_NONE else 5):
        which = recipe.variables[k]
        y[k] = model.flash.expand_variable(state, which) if model.explicit else expand(phase, which)
    return differentiate(recipe, y)


def _in_dome(model: Model, recipe: RecipeRef, state: StateRef) -> float:
    y = declare(Taylor[5])
    wanted = declare(cython.int[5])
    which = recipe.variables[0]
    count: cython.int = 3 if recipe.variables[3] == VAR_NONE else 5
    model.complete(address(state.first), recipe.order)
    model.complete(address(state.second), recipe.order)
    if which < VAR_CV:
        expand_in_dome(model, IN_DOME, state, recipe.variables, count, recipe.order, y)
        return differentiate(recipe, y)

    # A property of one phase has a slope along the edge of the dome, and none into it.
    phase = (sole_phase(state))[0]
    if which == OF_TENSION:
        phase = state.first
        phase.T = state.T
    elif recipe.variables[2] != VAR_Q or is_inside_dome(state):
        return NAN
    wanted[0] = VAR_T
    wanted[1] = recipe.variables[1]
    wanted[2] = recipe.variables[2]
    wanted[3] = VAR_D
    expand_in_dome(model, IN_DOME, state, wanted, 4, SECOND, y)
    local = _of_output(model, recipe, state, address(phase))
    y[0] = combine(local.t / state.T, y[0], 0.0 if which == OF_TENSION else local.r / state.rho, y[3])
    return differentiate(recipe, y)


def slope(model: Model, recipe: RecipeRef, state: StateRef) -> float:
    """Per mole. On the edge of the dome it is that of the one phase, unless the quality is an input."""
    if recipe.variables[0] == VAR_NONE:  # a constant of the fluid
        return 0.0
    by_quality: cython.bint = recipe.variables[1] == VAR_Q or recipe.variables[2] == VAR_Q
    if state.phase != TWO_PHASE:
        return NAN if recipe.variables[0] == OF_TENSION else _in_one_phase(model, recipe, state, address(state.first))
    if by_quality or is_inside_dome(state) or recipe.variables[0] == OF_TENSION:
        return _in_dome(model, recipe, state)
    return _in_one_phase(model, recipe, state, sole_phase(state))
