"""Ammonia and water by IAPWS G4-01, the model of Tillner-Roth and Friend. It is reached as a pair of HEOS."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from typing import Any

from pyprops.backends.ammonia_water.equation import AmmoniaWater, triple_temperature
from pyprops.backends.helmholtz import library
from pyprops.backends.helmholtz.equation import HelmholtzEquation, TermSum

from pyprops.model.substance import Substance, mixture_of, read_data

CITATION = "IAPWS G4-01; Tillner-Roth and Friend, J. Phys. Chem. Ref. Data 27 (1998) 63"


@cache
def _parts() -> tuple[dict[str, Any], list[Any], dict[str, Any]]:
    """Water has the residual part of IAPWS-95, and ammonia is the equation of 1993."""
    data = read_data(__file__, "model")
    water = HelmholtzEquation(data["water"] | {"residual": library.find("Water").source["residual"]})
    return {"Water": water, "Ammonia": HelmholtzEquation(data["ammonia"])}, list(map(TermSum, data["departures"])), data


def mix(components: Sequence[Substance], fractions: Sequence[float]) -> Substance:
    (pure, departures, data), ammonia = _parts(), [each.name for each in components].index("Ammonia")
    equation = AmmoniaWater([pure[each.name] for each in components], fractions, ammonia, departures, data)
    T = triple_temperature(fractions[ammonia])
    limits = {"T_min": T, "T_triple": T, "T_max": 750.0, "P_max": 40e6, "molar_mass": equation.M}
    return replace(mixture_of(components, fractions, equation, limits), citations={"eos": CITATION})
