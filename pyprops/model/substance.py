"""What a backend hands over for one fluid."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from importlib import import_module
from typing import Any


def fold_name(name: str) -> str:
    """The form in which fluid names are compared: case and hyphens do not count."""
    if not name.isascii():
        name = import_module("unicodedata").normalize("NFC", name)
    return name.lower().replace("-", "")


@dataclass(frozen=True, eq=False)
class Substance:
    """A fluid under one model. It has an `equation`, a `flash` of its own, or both."""

    backend: str
    name: str
    constants: Mapping[str, float]
    """By output name: molar_mass, gas_constant, T_min, T_max, P_max, T_triple and whatever else is known."""
    citations: Mapping[str, str]
    """By what they cover; "eos" is always there."""
    equation: Any = None
    flash: Any = None
    components: tuple["Substance", ...] = ()
    """Of a mixture."""
    fractions: tuple[float, ...] = (1.0,)
    aliases: tuple[str, ...] = ()
    identifiers: Mapping[str, str] = field(default_factory=dict)
    """CAS, formula and the like."""
    melting: tuple[Any, ...] = ()
    """Curves of pressure, by rising pressure."""
    sublimation: Any = None
    auxiliary: Mapping[str, Any] = field(default_factory=dict)
    """Published approximations of the saturation curve: p, rho_liquid, rho_vapour."""
    reference_states: Mapping[str, tuple[float, float]] = field(default_factory=dict)
    """Named shifts of the default reference state: (J/mol, J/(mol K))."""
    correlations: Mapping[str, Callable[[], Any]] = field(default_factory=dict)
    """Builders of Correlation objects by output name, called on first use."""
    notice: str = ""
    """A warning to give once, when the fluid is first used."""
    source: Any = None
    """The contents of its file."""
