"""The edges of the regions that hold a solid, and a state inside each. States are dicts of T, P, D, V, H, S and U."""

import math
from typing import Any

import numpy as np

from pyprops.api.props import PropsSI

KEYS = ("T", "P", "D", "H", "S", "U")
LINE_POINTS = 60
# A frost line is drawn this fraction of its temperature above itself, where the state has no solid yet.
ABOVE_FROST = 1e-7
States = dict[str, Any]


def _states(model: Any, name1: str, value1: Any, name2: str, value2: Any) -> States:
    found = np.moveaxis(PropsSI(KEYS, name1, value1, name2, value2, model, errors="nan"), -1, 0)
    return dict(zip(KEYS, found, strict=True)) | {"V": 1 / found[2]}


def _sides(model: Any, p: Any) -> list[States]:
    """The solid and the fluid that coexist at these pressures."""
    h_shift, s_shift = model.shifts[0]
    found = []
    for T, P, rho, h, s in np.transpose([model.flash.coexisting(each) for each in p], (1, 2, 0)):
        D, H = rho * model.M, (h + h_shift) / model.M
        found.append({"T": T, "P": P, "D": D, "V": 1 / D, "H": H, "S": (s + s_shift) / model.M, "U": H - P / D})
    return found


def edges_of_pure(model: Any) -> list[States]:
    """Both sides of the sublimation line and of the melting line, and the triple line between them."""
    (lowest, highest), triple = model.flash.pressure_range(), model.flash.p_triple
    subliming = _sides(model, np.geomspace(lowest, math.nextafter(triple, 0), LINE_POINTS))
    melting = _sides(model, np.geomspace(triple, highest, LINE_POINTS))
    corners = (subliming[0], -1), (melting[1], 0), (subliming[1], -1)
    return [*subliming, *melting, {key: np.array([side[key][k] for side, k in corners]) for key in subliming[0]}]


def regions_of_pure(model: Any, T: tuple[float, float], P: tuple[float, float]) -> dict[str, States]:
    """Within these ranges, in K and Pa, as far as the regions reach into them."""
    (lowest, highest), triple = model.flash.pressure_range(), model.flash.p_triple
    low, high = math.sqrt(max(P[0], lowest) * triple), math.sqrt(min(P[1], highest) * triple)
    middles = [np.mean([side["H"] for side in _sides(model, [p])]) for p in (low, high)]
    return {
        "solid": _states(
            model, "T", 0.5 * (T[0] + model.flash.freezing_temperature(high)), "P", math.sqrt(high * triple)
        ),
        "solid + vapour": _states(model, "H", middles[0], "P", low),
        "solid + liquid": _states(model, "H", middles[1], "P", high),
    }


def frost_edge(model: Any, frost: Any) -> States:
    """Of a mixture, from its envelope's frost line."""
    return _states(model, "T", frost.T * (1 + ABOVE_FROST), "P", frost.p)
