"""Ice Ih by IAPWS R10-06, with the constant g0 of 2006, and its sublimation pressure by IAPWS R14-08."""

import math
from typing import NamedTuple

from pyprops.backends import solids

T_TRIPLE, P_TRIPLE = 273.16, 611.657
# In J/kg. The revision of 2009 raised it by 1.1e-4.
G0_OF_2006 = -632020.233449497
_DATA = solids.DATA["Water"]
_ICE = solids.Ice(_DATA | {"g0_per_kg": [G0_OF_2006, *_DATA["g0_per_kg"][1:]], "molar_mass": 1.0})  # so, per kg


class Ice(NamedTuple):
    """Per kilogram."""

    g: float
    s: float
    h: float
    v: float
    compressibility: float


def ice(T: float, p: float) -> Ice:
    found = _ICE.properties(T, p)
    return Ice(*(found[name] for name in Ice._fields))


def sublimation_pressure(T: float) -> float:
    theta = T / T_TRIPLE
    total = -21.2144006 * theta**0.00333333333 + 27.3203819 * theta**1.20666667 - 6.1059813 * theta**1.70333333
    return P_TRIPLE * math.exp(total / theta)
