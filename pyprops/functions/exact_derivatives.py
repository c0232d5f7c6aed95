"""Outputs that are the exact derivatives of another output by the inputs of its call."""

from collections.abc import Sequence
from typing import Any

import cython
from cython import cast
from cython.cimports.pyprops.model.contract import Correlation
from cython.cimports.pyprops.model.types import SECOND, THIRD, VAR_CV, VAR_NONE, VAR_Q
from cython.cimports.pyprops.properties.model import Model
from cython.cimports.pyprops.properties.recipe import (
    OF_COMPRESSIBILITY,
    OF_CORRELATION,
    OF_EXPANSION,
    OF_EXPONENT,
    OF_JOULE_THOMSON,
    OF_PRANDTL,
    OF_SURFACE,
    OF_TENSION,
    OF_Z,
    PARTIAL,
    SLOPE,
    Output,
)

FORMULAS = {
    "Z": OF_Z,
    "isothermal_compressibility": OF_COMPRESSIBILITY,
    "isobaric_expansion_coefficient": OF_EXPANSION,
    "isentropic_expansion_coefficient": OF_EXPONENT,
    "Joule_Thomson": OF_JOULE_THOMSON,
    "Prandtl": OF_PRANDTL,
}


def _variable(model: Model, output: Output) -> int:
    """Its number in a recipe of the kind SLOPE, or VAR_NONE."""
    recipe = output.prepare(model)
    if output.name == "Qmass":
        return VAR_Q if model.count == 1 and not model.explicit else VAR_NONE
    if recipe.correlation:
        exact: cython.bint = cast(Correlation, recipe.correlation).has_slopes
        return VAR_NONE if not exact else OF_TENSION if recipe.kind == OF_SURFACE else OF_CORRELATION
    if output.name in FORMULAS:
        return FORMULAS[output.name] if all([model.provide(each).has_slopes for each in output.needs]) else VAR_NONE  # noqa: C419, RUF100
    return VAR_NONE if recipe.kind >= PARTIAL else recipe.variables[0]


def highest_order(model: Model, output: Output) -> int:
    """Of the derivatives that it has: exact ones, or else by differences."""
    which = _variable(model, output)
    if output.name in ("Qmass", "solid_fraction") or VAR_NONE < which < VAR_CV:
        return 2
    correlated = output.prepare(model).correlation != cython.NULL and output.recipe.kind < PARTIAL
    return int(which != VAR_NONE or correlated or output.name == "Prandtl")


def slope(model: Model, output: Output, inputs: Sequence[Any], places: Sequence[int]) -> Any:
    """By the inputs at these places in turn; None if there is no exact form."""
    found: Output = Output(None, f"d{len(places)}({output.name})", "", "")
    if output.is_constant:
        found.recipe.kind = SLOPE
        return found
    which = _variable(model, output)
    given = [_variable(model, each) for each in inputs]
    if VAR_NONE in (which, *given) or (which >= VAR_CV and len(places) > 1) or (model.explicit and VAR_Q in given):
        return None
    recipe = output.prepare(model)
    found.recipe.kind = SLOPE
    found.recipe.correlation = recipe.correlation
    found.recipe.variables[0] = which
    found.recipe.order = SECOND if which < VAR_CV and len(places) == 1 else THIRD
    found.recipe.mass = recipe.mass
    for k in range(len(places)):
        by: Output = inputs[places[k]]
        found.recipe.variables[1 + 2 * k] = given[places[k]]
        found.recipe.variables[2 + 2 * k] = given[1 - places[k]]
        found.recipe.mass -= by.recipe.mass
    return found
