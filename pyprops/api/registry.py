"""From names to models. This is the only place that imports backends, each on first use.

A backend has `find(name)`, which returns the same Substance for the same fluid, and `names()`. One with mixtures also
has `pair(first, second)` and `reverse(pair)` for binary parameters, their bounds in `PARAMETERS`, and `mix`.
"""

import warnings
from collections.abc import Sequence
from functools import lru_cache
from importlib import import_module
from typing import Any

from pyprops.api.fluid_strings import normalise, split_backend, split_components
from pyprops.errors import ConvergenceError, InputError, ModelWarning, NotAvailableError, unknown_name
from pyprops.flash.pure import PureFlash
from pyprops.model.substance import Substance
from pyprops.properties.model import Model

BACKENDS = {
    "HEOS": "helmholtz",
    "IF97": "if97",
    "VEOS3": "virial:SMOOTHED",
    "VEOS3-UNSMOOTHED": "virial:UNSMOOTHED",
    "SRK": "cubic:SRK",
    "PR": "cubic:PR",
    "DILUTE": "dilute:CORRELATION",
    "DILUTE-TABLE2": "dilute:TABLE2",
}
_TABLES = "it interpolates tables; HEOS solves the exact equation at a like speed"
ABSENT = {
    "REFPROP": "use HEOS, which has the same reference equation for most fluids",
    "INCOMP": "it has no incompressible liquids or brines; the nearest is a pure liquid on HEOS, such as Water",
    "PCSAFT": "use HEOS",
    "VTPR": "use PR or HEOS",
    "CVTSRK": "no source that we can read specifies it; use SRK",
    "BICUBIC": _TABLES,
    "TTSE": _TABLES,
    "SVDSBTL": _TABLES,
}

Shift = tuple[float, float]
MAX_COMPONENTS = 32  # as in model/types.pxd
NO_SHIFT: Shift = (0.0, 0.0)

requests: dict[Any, Any] = {}
"""Parsed PropsSI calls. They hold models, so they are dropped whenever a name changes its meaning."""
stand_ins = {"PENG-ROBINSON": "PR"}
"""Other names of backends. `install(refprop_as_heos=True)` adds one."""
added: dict[str, Any] = {}
"""Backends that users made, by name, each with the arguments of `add_dilute` in its attribute `saved`."""
_shifts: dict[Substance, Shift] = {}
_pairs: dict[tuple[Substance, Substance], dict[str, Any]] = {}


def backend_name(text: str) -> str:
    name = text.strip().upper()
    if name in ("", "?"):
        return "HEOS"
    name = stand_ins.get(name, name)
    family = name.partition("&")[0]
    if family in ABSENT:
        raise NotAvailableError(f"pyprops has no {family} backend: {ABSENT[family]}")

    if name not in BACKENDS and name not in added:
        raise unknown_name("backend", text, [*BACKENDS, *added])
    return name


def coolprop_backend_name(backend: str, components: int) -> str:
    """What CoolProp's `backend_name` says."""
    if backend == "HEOS":
        return "HelmholtzEOSMixtureBackend" if components > 1 else "HelmholtzEOSBackend"
    return f"{'PengRobinson' if backend == 'PR' else backend}Backend"


def backend_module(backend: str) -> Any:
    backend = backend_name(backend)
    if backend in added:
        return added[backend]
    name, _, member = BACKENDS[backend].partition(":")
    module = import_module(f"pyprops.backends.{name}")
    return getattr(module, member) if member else module


def add_dilute(backend: str, table: dict[str, Any], gases: dict[str, Any]) -> None:
    source = type(backend_module("DILUTE"))(backend, table, gases, {})
    source.find("Argon")  # a bad table fails here
    source.saved, added[backend] = (table, gases), source
    requests.clear()


def find_components(backend: str, names: Sequence[str]) -> tuple[Substance, ...]:
    module = backend_module(backend)
    if len(names) > MAX_COMPONENTS:
        raise InputError(f"A mixture has at most {MAX_COMPONENTS} components, not {len(names)}")
    components = tuple(module.find(name) for name in names)
    for k, each in enumerate(components):
        if each in components[:k]:
            raise InputError(f"{each.name} is in the mixture twice")
    return components


def resolve(backend: str, text: str) -> tuple[tuple[Substance, ...], tuple[float, ...] | None]:
    """The components of a fluid string or of a predefined blend, and their mole fractions if it has any."""
    backend_name(backend)
    names, fractions = split_components(text)
    if backend.strip().upper() == "REFPROP":
        names = tuple(name[:-4] if name.lower().endswith((".fld", ".ppf")) else name for name in names)
    if len(names) == 1 and names[0].lower().endswith(".mix"):
        blend = backend_module("HEOS").blend(names[0])
        names, fractions = tuple(blend), tuple(blend.values())
    return find_components(backend, names), fractions


def current_pairs(components: Sequence[Substance]) -> dict[tuple[int, int], dict[str, Any]]:
    """Binary parameters by the places of two components, the lower first."""
    return {
        (i, j): _pairs.get((first, second)) or backend_module(first.backend).pair(first, second)
        for j, second in enumerate(components)
        for i, first in enumerate(components[:j])
    }


def set_pair(first: Substance, second: Substance, pair: dict[str, Any] | None) -> None:
    for key in ((first, second), (second, first)):
        _pairs.pop(key, None)
    if pair is not None:
        _pairs[first, second], _pairs[second, first] = pair, backend_module(first.backend).reverse(pair)
    requests.clear()


def current_shifts(components: Sequence[Substance]) -> tuple[Shift, ...]:
    return tuple(_shifts.get(component, NO_SHIFT) for component in components)


def set_shift(substance: Substance, shift: Shift) -> None:
    _shifts[substance] = shift
    requests.clear()


def _mixture_flash(substance: Substance, components: Sequence[Substance]) -> Any:
    known = [each.constants if "T_critical" in each.constants else _pure_parts(each)[1] for each in components]
    return import_module("pyprops.mixtures.flash").MixtureFlash(substance, known)


def _with_mass_densities(constants: dict[str, float]) -> dict[str, float]:
    for point in ("critical", "reducing"):
        if f"rhomolar_{point}" in constants:
            constants[f"rhomass_{point}"] = constants[f"rhomolar_{point}"] * constants["molar_mass"]
    return constants


@lru_cache(maxsize=512)
def _pure_parts(substance: Substance) -> tuple[Any, dict[str, float]]:
    """The flash of a pure fluid, and its constants with those that follow from its equation."""
    constants = dict(substance.constants)
    flash = substance.flash
    if getattr(substance.equation, "gas_only", False):
        flash = _mixture_flash(substance, [substance])
    elif flash is None:
        try:
            flash = PureFlash(substance)
        except ConvergenceError as error:
            raise ConvergenceError(f"{substance.name} cannot be used: {error}") from None
        constants = flash.constants() | constants
    if substance.notice:
        warnings.warn(f"{substance.name}: {substance.notice}", ModelWarning, stacklevel=1)
    return flash, _with_mass_densities(constants)


def build_model(
    components: Sequence[Substance], fractions: Sequence[float], shifts: tuple[Shift, ...], pairs: Any = None
) -> Any:
    fractions = normalise(fractions, len(components))
    if len(components) == 1:
        return Model(components[0], *_pure_parts(components[0]), shifts)
    substance = backend_module(components[0].backend).mix(components, fractions, pairs or current_pairs(components))
    flash = substance.flash or _mixture_flash(substance, components)
    constants = _with_mass_densities(dict(substance.constants))
    if substance.equation is not None and not substance.equation.gas_only:
        constants = import_module("pyprops.mixtures.critical").WithCriticalPoint(constants, flash)
    return Model(substance, flash, constants, shifts)


def find_model(fluid: Any) -> Any:
    """The model that a fluid string names, on the current reference states. A model stands for itself."""
    if isinstance(fluid, Model):
        return fluid
    backend, text = split_backend(fluid)
    components, fractions = resolve(backend, text)
    if fractions is None:
        names = [each.name for each in components]
        raise InputError(f"The mixture {text} needs mole fractions, as in {names[0]}[0.8]&{names[1]}[0.2]")
    return build_model(components, fractions, current_shifts(components))
