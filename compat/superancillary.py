"""Evaluates the saturation curves in a SUPERANCILLARY block of CoolProp's fluid format. Flashes do not use them."""

import json
from importlib import import_module
from typing import Any

from pyprops.errors import InputError, StateError


class SuperAncillary:
    """The saturation curves of one fluid, from the JSON of its SUPERANCILLARY block."""

    def __init__(self, json_as_string: str) -> None:
        data = json.loads(json_as_string)
        self._curves = {("P", 0): data["jexpansions_p"], ("P", 1): data["jexpansions_p"]}
        self._curves |= {("D", 0): data["jexpansions_rhoL"], ("D", 1): data["jexpansions_rhoV"]}

    def eval_sat(self, T: float, prop: str, Q: int) -> float:
        """ "P" in Pa or "D" in mol/m3 of the liquid (Q = 0) or the vapour (Q = 1) at T in K."""
        if (prop, Q) not in self._curves:
            raise InputError("The property must be P or D, and Q must be 0 or 1")
        for piece in self._curves[prop, Q]:
            if piece["xmin"] <= T <= piece["xmax"]:
                return float(
                    import_module("numpy.polynomial").Chebyshev(piece["coef"], (piece["xmin"], piece["xmax"]))(T)
                )
        raise StateError(f"T={T!r} is outside the saturation curve")

    def eval_sat_many(self, T: Any, prop: str, Q: int, y: Any) -> None:
        """`eval_sat` for an array of T, written into the array y."""
        y[:] = [self.eval_sat(each, prop, Q) for each in T]
