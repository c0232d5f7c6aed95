"""Which library an input belongs to, told without importing any."""

from typing import Any

ADAPTERS = {"jax": "jax", "jaxlib": "jax", "casadi": "casadi"}
ADAPTERS |= dict.fromkeys(("pandas", "xarray", "dask"), "labelled")


def package_of(value: Any) -> str:
    """The module of its class, or of the first base class that has an adapter."""
    modules = [each.__module__ for each in type(value).__mro__]
    return next((each for each in modules if each.partition(".")[0] in ADAPTERS), modules[0])
