"""Reference correlations for viscosity, conductivity and surface tension.

A fluid file lists the parts of each, and every part is one of the forms in forms.py with its coefficients. On first use
they are compiled into one straight-line program.
"""

from collections.abc import Callable, Mapping, Sequence
from functools import cache, partial
from importlib import import_module
from typing import Any

from pyprops.errors import NotAvailableError

PROPERTIES = ("viscosity", "conductivity", "surface_tension")
PARTS = ("dilute", "initial_density", "residual", "critical")


def _build(name: str, data: Mapping[str, Any], equation: Any, find: Any) -> Any:
    return import_module("pyprops.backends.transport.compiler").build(name, data, equation, find)


def correlations(data: Mapping[str, Any], equation: Any, find: Any = None) -> dict[str, Callable[[], Any]]:
    """Builders for those that a fluid file has. `find` gives the reference fluid of corresponding states."""
    return {name: cache(partial(_build, name, data, equation, find)) for name in PROPERTIES if name in data}


def part(name: str, which: str, fluid: Any, find: Any) -> Any:
    if name not in (fluid.source or ()):
        raise NotAvailableError(f"The {name} of {fluid.name} is not a reference correlation, so it has no parts")
    return import_module("pyprops.backends.transport.compiler").build(name, fluid.source, fluid.equation, find, which)


def _mixed(name: str, components: Sequence[Any], fractions: Sequence[float]) -> Any:
    present = {k: each for k, each in enumerate(components) if fractions[k] > 0}
    for each in present.values():
        if name not in each.correlations:
            raise NotAvailableError(f"{each.name} has no model for {name}, so its mixtures have none")
    rows = [(k, each.equation, each.correlations[name]()) for k, each in present.items()]
    return import_module("pyprops.backends.transport.mixing").Mixed(rows, name == "viscosity")


def mixture_correlations(components: Sequence[Any], fractions: Sequence[float]) -> dict[str, Callable[[], Any]]:
    return {name: partial(_mixed, name, components, fractions) for name in PROPERTIES[:2]}
