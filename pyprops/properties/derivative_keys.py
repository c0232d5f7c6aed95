"""Outputs that are derivatives, from their parts or from text such as d(Hmass)/d(T)|P."""

import re
from collections.abc import Callable, Sequence
from typing import Any

import cython
from cython.cimports.pyprops.model.types import SECOND, THIRD, VAR_CV, VAR_NONE, VAR_Q
from cython.cimports.pyprops.properties.recipe import IN_DOME, PARTIAL, SATURATION, Output

from pyprops.errors import InputError, quote

KINDS = {"partial": PARTIAL, "saturation": SATURATION, "two-phase": IN_DOME}
FIRST_KEY = r"d\((\w+)\)/d\((\w+)\)\|(\w+)"
SECOND_KEY = rf"d\({FIRST_KEY}\)/d\((\w+)\)\|(\w+)"


def derivative(kind: str, parts: Sequence[Any]) -> Any:
    """`parts` are outputs: of, by, held, and for a second derivative by and held again. None holds the quality."""
    name = parts[0].name
    unit = parts[0].unit
    needs = ()
    for by, held in zip(parts[1::2], parts[2::2], strict=True):
        name = f"d({name})/d({by.name})|{held.name if held else 'sigma'}"
        unit = f"({unit})/({by.unit})"
    output: Output = Output(None, name, unit, f"Derivative {name}")
    output.recipe.kind = KINDS[kind]
    output.recipe.order = SECOND if len(parts) == 3 else THIRD
    k: cython.int
    for k in range(len(parts)):
        if parts[k] is None:
            output.recipe.variables[k] = VAR_Q
            continue
        part: Output = parts[k]
        which = part.recipe.variables[0]
        if which == VAR_NONE or (which >= VAR_CV and len(parts) > 3):
            raise InputError(f"{part.name} cannot be part of {'a second' if which != VAR_NONE else 'a'} derivative")
        if which >= VAR_CV:
            output.recipe.order = THIRD
        output.recipe.variables[k] = which
        output.recipe.mass += part.recipe.mass * (1 if k == 0 else -1 if k % 2 else 0)
        needs += part.needs
    output.needs = needs
    return output


def parse_derivative(key: str, find: Callable[[str], Any]) -> Any:
    match = re.fullmatch(FIRST_KEY, key) or re.fullmatch(SECOND_KEY, key)
    if match is None:
        raise InputError(
            f"The key {quote(key)} is not a derivative like d(Hmass)/d(T)|P, d(P)/d(T)|sigma or d(d(P)/d(D)|T)/d(D)|T"
        )
    names = match.groups()
    along = "sigma" in names[2::2]
    parts = [None if name == "sigma" and k in (2, 4) else find(name) for k, name in enumerate(names)]
    return derivative("saturation" if along else "partial", parts)
