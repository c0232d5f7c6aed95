"""HEOS: multiparameter Helmholtz equations of state, a data file a fluid."""

from importlib import import_module
from typing import Any

from pyprops.backends.helmholtz.equation import HelmholtzEquation
from pyprops.backends.helmholtz.library import add_alias, build, find, is_builtin, names, register

_MIXING = ("PARAMETERS", "blend", "blends", "mix", "pair", "reverse", "simple_rule", "stored_pairs")

__all__ = ["HelmholtzEquation", "add_alias", "build", "find", "is_builtin", "names", "register", "validate"]


def validate(data: Any) -> None:
    """Raise a FluidFileError that names the field, unless `data` follows the schema."""
    import_module("pyprops.backends.helmholtz.schema").validate(data)


def __getattr__(name: str) -> Any:
    """What mixtures need is loaded with the first of them."""
    if name not in _MIXING:
        raise AttributeError(name)
    return getattr(import_module("pyprops.backends.helmholtz.mixing"), name)
