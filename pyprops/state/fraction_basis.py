"""Fractions by mole, mass or volume, to and from the basis of a fluid."""

from collections.abc import Sequence

from pyprops.errors import InputError, NotAvailableError
from pyprops.model.substance import SOLUTIONS, Substance
from pyprops.resolve.fluid_strings import normalise


def _scaled(components: Sequence[Substance], fractions: Sequence[float], power: int) -> list[float]:
    amounts = [x * each.constants["molar_mass"] ** power for x, each in zip(fractions, components, strict=True)]
    total = sum(amounts)
    return [each / total for each in amounts]


def _needs_conversion(components: Sequence[Substance], basis: str) -> bool:
    own = components[0].basis
    if own in SOLUTIONS and basis != own:
        raise InputError(
            f"The concentration of {components[0].name} is by {own}, and is not converted to {basis} fractions"
        )
    if basis == "volume" and len(components) > 1:
        raise NotAvailableError("Volume fractions belong to incompressible solutions; give mole or mass fractions")
    return basis == "mass" and len(components) > 1


def to_own(components: Sequence[Substance], fractions: Sequence[float], basis: str) -> Sequence[float]:
    if _needs_conversion(components, basis):
        return _scaled(components, normalise(fractions, len(components)), -1)
    return fractions


def from_own(components: Sequence[Substance], fractions: Sequence[float] | None, basis: str) -> list[float]:
    if fractions and _needs_conversion(components, basis):
        return _scaled(components, fractions, 1)
    return list(fractions or ())
