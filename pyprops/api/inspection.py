"""The insides that compat and crosscheck may look at, so that they depend on the API and on nothing below it."""

from importlib import import_module
from typing import Any

from pyprops.properties.catalog import BY_KEY, BY_NAME, PHASE_NAMES, PHASES, find_keyed, find_output
from pyprops.properties.quantities import in_si
from pyprops.properties.table import ROWS

__all__ = ["BY_KEY", "BY_NAME", "PHASES", "PHASE_NAMES", "ROWS", "find_keyed", "find_output", "of_key", "sample"]


def of_key(value: Any, key: str) -> Any:
    """A value in the unit of an input key."""
    output = find_output(key.partition("|")[0])
    return in_si(value, output.unit, output.name)


def sample(equation: Any, T: Any, rho: Any) -> Any:
    """An equation at arrays of T and molar density, with no regard to phase or range."""
    return import_module("pyprops.model.sampling").sample(equation, T, rho)
