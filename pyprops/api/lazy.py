"""Public functions whose work needs modules that `import pyprops` does not load."""

from collections.abc import Sequence
from importlib import import_module
from typing import TYPE_CHECKING, Any

from pyprops.resolve import building

if TYPE_CHECKING:
    from pyprops.api.envelopes import PhaseEnvelope
    from pyprops.api.frost import FrostPoint
    from pyprops.functions import Function


def phase_envelope(fluid: str, /) -> "PhaseEnvelope":
    """The dew and bubble lines of a fluid string.

    >>> envelope = phase_envelope("Amarillo.mix")
    >>> envelope.closed, round(envelope.cricondentherm.T, 1)
    (True, 241.1)
    """
    model = building.find_model(fluid)
    count = len(model.substance.fractions)
    return import_module("pyprops.api.envelopes").envelope_of(model, range(count), count)


def frost_point(fluid: str, p: Any) -> "FrostPoint":
    """The highest `T`, in K, at which dry ice or ice forms at a pressure in Pa, and the name of that `solid`.

    It takes an array of pressures too. The fluid needs no prefix SOLIDS.

    >>> point = frost_point("CO2[0.14]&Nitrogen[0.81]&Oxygen[0.05]", 101325)
    >>> round(point.T, 2), point.solid
    (173.13, 'dry ice')
    """
    return import_module("pyprops.api.frost").find_frost_point(fluid, p)


def function(outputs: str | Sequence[str], /, *names: str) -> "Function":
    """A `PropsSI` call without its numbers. After the outputs come the names of the inputs, and then the fluid.

    The fluid "HumidAir" has the keys of `HAPropsSI`, and three inputs.

    >>> density = function("D", "P", "H", "R1234yf")
    >>> round(density(3e5, 3.8e5), 3)
    15.304
    """
    if not names:
        raise TypeError("pyprops.function takes outputs, input names and a fluid, as in ('D', 'P', 'H', 'R1234yf')")
    return import_module("pyprops.functions.core").make(outputs, names[:-1], names[-1])
