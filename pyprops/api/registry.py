"""From names to models. This is the only place that imports backends, each on first use.

A backend module has `find(name)`, which returns the same Substance for the same fluid, and `names()`.
"""

import warnings
from collections.abc import Sequence
from functools import lru_cache
from importlib import import_module
from types import ModuleType
from typing import Any

from pyprops.api.fluid_strings import normalise, split_backend, split_components
from pyprops.errors import ConvergenceError, InputError, ModelWarning, NotAvailableError, unknown_name
from pyprops.flash.pure import PureFlash
from pyprops.model.substance import Substance
from pyprops.properties.model import Model

BACKENDS = {"HEOS": "helmholtz", "IF97": "if97"}
_TABLES = "it interpolates tables; HEOS solves the exact equation at a like speed"
ABSENT = {
    "REFPROP": "use HEOS, which has the same reference equation for most fluids",
    "INCOMP": "it has no incompressible liquids or brines; the nearest is a pure liquid on HEOS, such as Water",
    "PCSAFT": "use HEOS",
    "VTPR": "use HEOS",
    "BICUBIC": _TABLES,
    "TTSE": _TABLES,
    "SVDSBTL": _TABLES,
}

Shift = tuple[float, float]
NO_SHIFT: Shift = (0.0, 0.0)

requests: dict[Any, Any] = {}
"""Parsed PropsSI calls. They hold models, so they are dropped whenever a name changes its meaning."""
_shifts: dict[Substance, Shift] = {}


def backend_name(text: str) -> str:
    name = text.strip().upper()
    if name in ("", "?"):
        return "HEOS"
    family = name.partition("&")[0]
    if family in ABSENT:
        raise NotAvailableError(f"pyprops has no {family} backend: {ABSENT[family]}")
    if name not in BACKENDS:
        raise unknown_name("backend", text, BACKENDS)
    return name


def coolprop_backend_name(backend: str, components: int) -> str:
    """What CoolProp's `backend_name` says."""
    if backend == "HEOS":
        return "HelmholtzEOSMixtureBackend" if components > 1 else "HelmholtzEOSBackend"
    return f"{backend}Backend"


def backend_module(backend: str) -> ModuleType:
    return import_module(f"pyprops.backends.{BACKENDS[backend_name(backend)]}")


def find_components(backend: str, names: Sequence[str]) -> tuple[Substance, ...]:
    module = backend_module(backend)
    return tuple(module.find(name) for name in names)


def current_shifts(components: Sequence[Substance]) -> tuple[Shift, ...]:
    return tuple(_shifts.get(component, NO_SHIFT) for component in components)


def set_shift(substance: Substance, shift: Shift) -> None:
    _shifts[substance] = shift
    requests.clear()


@lru_cache(maxsize=512)
def _pure_parts(substance: Substance) -> tuple[Any, dict[str, float]]:
    """The flash of a pure fluid, and its constants with those that follow from its equation."""
    constants = dict(substance.constants)
    flash = substance.flash
    if flash is None:
        try:
            flash = PureFlash(substance)
        except ConvergenceError as error:
            raise ConvergenceError(f"{substance.name} cannot be used: {error}") from None
        constants = flash.constants() | constants
    for point in ("critical", "reducing"):
        if f"rhomolar_{point}" in constants:
            constants[f"rhomass_{point}"] = constants[f"rhomolar_{point}"] * constants["molar_mass"]
    if substance.notice:
        warnings.warn(f"{substance.name}: {substance.notice}", ModelWarning, stacklevel=1)
    return flash, constants


def build_model(components: Sequence[Substance], fractions: Sequence[float], shifts: tuple[Shift, ...]) -> Any:
    fractions = normalise(fractions, len(components))
    if len(components) > 1:
        raise NotAvailableError("pyprops has no mixture model")
    return Model(components[0], *_pure_parts(components[0]), shifts)


def find_model(fluid: Any) -> Any:
    """The model that a fluid string names, on the current reference states. A model stands for itself."""
    if isinstance(fluid, Model):
        return fluid
    backend, text = split_backend(fluid)
    backend = backend_name(backend)
    names, fractions = split_components(text)
    components = find_components(backend, names)
    if fractions is None:
        raise InputError(f"The mixture {text} needs mole fractions, as in {names[0]}[0.8]&{names[1]}[0.2]")
    return build_model(components, fractions, current_shifts(components))
