"""A user's states as points of a chart, and the processes between them."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from pyprops.api.humid_air import HAPropsSI
from pyprops.api.props import PropsSI
from pyprops.errors import InputError, quote
from pyprops.plots.fluid import states

POINTS = 120


def of_fluid(fluid: Any, state: Any) -> dict[str, float]:
    """From two inputs by key, or from an AbstractState."""
    if isinstance(state, Mapping) and len(state) == 2:
        (name1, value1), (name2, value2) = state.items()
        values = PropsSI(list("TPHSUD"), name1, value1, name2, value2, fluid, errors="raise").tolist()
    elif hasattr(state, "rhomass"):
        values = [state.T(), state.p(), state.hmass(), state.smass(), state.umass(), state.rhomass()]
    else:
        raise InputError(f"A state is an AbstractState or two inputs such as {{'P': 1e5, 'Q': 1}}, not {quote(state)}")
    return dict(zip("TPHSUDV", [*values, 1 / values[-1]], strict=True))


def of_air(p: Any, state: Any) -> dict[str, float]:
    if not (isinstance(state, Mapping) and len(state) == 2):
        raise InputError(f"A state of air is two inputs besides P, such as {{'T': 300, 'R': 0.5}}, not {quote(state)}")
    (name1, value1), (name2, value2) = state.items()
    return {key: HAPropsSI(key, name1, value1, name2, value2, "P", p) for key in "TW"}


def process(fluid: Any, keys: Sequence[str], start: Mapping[str, float], end: Mapping[str, float]) -> Any:
    """Rows of two keys. It keeps p, h or T if both ends share it; otherwise s changes evenly with ln p."""
    same = [key for key in "PHT" if abs(end[key] / start[key] - 1) < 1e-6] if start["H"] else []
    first, second = ("P", "S") if not same else ("T", "S") if same[0] == "T" else ("P", "H")
    a = (np.geomspace if first == "P" else np.linspace)(start[first], end[first], POINTS)
    b = np.linspace(start[second], end[second], POINTS)
    return states(fluid, keys, first, a, second, b)
