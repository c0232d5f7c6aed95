"""Public functions whose work needs numpy, which `import pyprops` does not load."""

from importlib import import_module
from typing import TYPE_CHECKING

from pyprops.api import building

if TYPE_CHECKING:
    from pyprops.api.envelopes import PhaseEnvelope


def phase_envelope(fluid: str, /) -> "PhaseEnvelope":
    """The dew and bubble lines of a fluid string.

    >>> envelope = phase_envelope("Amarillo.mix")
    >>> envelope.closed, round(envelope.cricondentherm.T, 1)
    (True, 241.1)
    """
    model = building.find_model(fluid)
    count = len(model.substance.fractions)
    return import_module("pyprops.api.envelopes").envelope_of(model, range(count), count)
