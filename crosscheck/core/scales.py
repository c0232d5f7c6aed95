"""Sizes against which deviations stay meaningful where a variable crosses zero."""

from typing import Any

import numpy as np
from pyprops.crosscheck.core.sampling import States

from pyprops import PropsSI
from pyprops.model.physical_constants import GAS_CONSTANT
from pyprops.properties.catalog import find_output

ENERGIES = ("H", "U", "G", "Helmholtz")
NOTE = (
    "Deviations are relative to the reference, but to at least RT for an energy, R for an entropy and 1 for a quality."
)


def family(key: str) -> tuple[str, bool]:
    """The symbol of an output, as "H" for Hmolar_idealgas, and whether it is per mole."""
    name = find_output(key.partition("|")[0] if not key.startswith("d(") else key).name
    molar = "molar" in name
    return name.partition("molar" if molar else "mass")[0], molar


def floor_of(key: str, T: Any, molar_mass: float, R: float = GAS_CONSTANT) -> Any:
    symbol, molar = family(key)
    R = R if molar else R / molar_mass
    return R * T if symbol in ENERGIES else R if symbol == "S" else 1.0 if symbol == "Q" else 0.0


def scale_of(key: str, states: States, fluid: str) -> Any:
    floor = floor_of(key, states["T"], PropsSI("molar_mass", fluid), PropsSI("gas_constant", fluid))
    return np.maximum(abs(states[key]), floor)


def rounding_scale(key: str, states: States, fluid: str) -> Any:
    """The same, allowing for a liquid's pressure being a small difference of terms the size of rho R T."""
    scale = scale_of(key, states, fluid)
    return scale + states["D"] * scale_of("H", states | {"H": 0.0}, fluid) if key == "P" else scale


def scale_for(key: str, reference: Any, T: Any, molar_mass: float) -> tuple[Any, str]:
    """A scale for any output, and a note on it."""
    floor = floor_of(key, T, molar_mass)
    known = reference[np.isfinite(reference)]
    if np.any(floor) or not known.size or known.min() > 0 or known.max() < 0:
        return np.fmax(abs(reference), floor), ""
    typical = float(np.median(abs(known)) or abs(known).max() or 1.0)
    return np.maximum(abs(reference), typical), f"it reaches zero, so the scale is at least {typical:.3g}"
