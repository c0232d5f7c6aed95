"""The collision integrals that DILUTE has, and those that users give it."""

import re
from collections.abc import Mapping
from dataclasses import fields
from importlib import import_module
from typing import Any

import numpy as np

from pyprops.errors import InputError, quote
from pyprops.kinetic.quadrature import GRID, CollisionIntegrals
from pyprops.properties.quantities import number
from pyprops.resolve import registry


def correlation_integrals(gas: str, T_star: Any = GRID) -> CollisionIntegrals:
    """Those of one gas, from the correlation. It has no F."""
    source = registry.particular("DILUTE")
    data = source.gases[source.find(gas).name]
    T = np.atleast_1d(np.asarray(T_star, float))
    if not ((T >= 1) & (T <= 1000)).all():
        raise InputError("The correlation holds for T_star from 1 to 1000")
    correlated = import_module(f"{type(source).__module__}.integrals").Correlated(data["rho_star"], data["V0_star"])
    rows = [correlated.row(each) for each in T]
    return CollisionIntegrals(
        T, **{key: np.array([row[key] for row in rows]) for key in rows[0]}, F=np.full(len(T), np.nan)
    )


def table2_integrals() -> CollisionIntegrals:
    """Table 2 of Wang et al. (2010), for O2 with CO2."""
    table = registry.particular("DILUTE-TABLE2").table
    return CollisionIntegrals(*(np.array(table[each.name]) for each in fields(CollisionIntegrals)))


def use_integrals(
    name: str, integrals: CollisionIntegrals, gases: Mapping[str, Mapping[str, float]] | None = None
) -> str:
    """Make a backend that uses these integrals for every pair, and return its name, DILUTE-<name>.

    `gases` adds gases or replaces them, each with its sigma (m), epsilon_over_k (K) and molar_mass (kg/mol).
    """
    backend = f"DILUTE-{name.upper()}"
    if not re.fullmatch(r"\w{1,50}", name) or backend in registry.BACKENDS:
        raise InputError(f"{quote(name)} must be letters and digits, and not TABLE2")
    table = {
        each.name: np.asarray(getattr(integrals, each.name), float).tolist()
        for each in fields(integrals)
        if each.name != "F"
    }
    bounds = {key: registry.particular("DILUTE").PARAMETERS[key] for key in ("sigma", "epsilon_over_k")} | {
        "molar_mass": (1e-3, 5.0)
    }
    units = {"sigma": "m", "epsilon_over_k": "K", "molar_mass": "kg/mol"}
    gases = {
        gas: {key: number(given[key], unit, key) for key, unit in units.items() if key in given}
        for gas, given in (gases or {}).items()
    }
    for gas, given in gases.items():
        for key, (low, high) in bounds.items():
            if not low <= given.get(key, np.nan) <= high:
                raise InputError(f"{key} of {quote(gas)} must be given, from {low:g} to {high:g}")
    registry.add_dilute(backend, table, dict(gases))
    return backend
