"""From fluids and settings to models that are ready for use."""

import warnings
from collections.abc import Sequence
from functools import lru_cache
from importlib import import_module
from typing import Any

from pyprops.api import registry, settings
from pyprops.api.fluid_strings import normalise, split_backend
from pyprops.errors import ConvergenceError, InputError, ModelWarning
from pyprops.flash.pure import PureFlash
from pyprops.model.backend import Pairs
from pyprops.model.substance import Substance
from pyprops.properties.model import Model


def current_pair(first: Substance, second: Substance) -> dict[str, Any]:
    backend = registry.find_backend(first.backend)
    leader, pair = settings.pairs.get(frozenset((first, second))) or (first, backend.pair(first, second))
    return pair if leader is first else backend.reverse(pair)


def current_pairs(components: Sequence[Substance]) -> Pairs:
    return {
        (i, j): current_pair(first, second)
        for j, second in enumerate(components)
        for i, first in enumerate(components[:j])
    }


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
    if flash is None and substance.equation.gas_only:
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


def pure_model(substance: Substance, shift: settings.Shift = settings.NO_SHIFT) -> Any:
    return Model(substance, *_pure_parts(substance), (shift,))


def build_model(
    components: Sequence[Substance], fractions: Sequence[float], shifts: tuple[settings.Shift, ...], pairs: Any = None
) -> Any:
    fractions = normalise(fractions, len(components))
    if len(components) == 1:
        return pure_model(components[0], shifts[0])
    backend = registry.find_backend(components[0].backend)
    substance = backend.mix(components, fractions, pairs or current_pairs(components))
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
    components, fractions = registry.resolve(backend, text)
    if fractions is None:
        names = [each.name for each in components]
        raise InputError(f"The mixture {text} needs mole fractions, as in {names[0]}[0.8]&{names[1]}[0.2]")
    return build_model(components, fractions, settings.shifts_of(components))
