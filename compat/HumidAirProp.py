"""Humid air, which pyprops does not have. Clients import these names at load, so they exist and raise when called."""

from typing import Any, NoReturn

from pyprops import NotAvailableError

__all__ = ["HAProps", "HAPropsSI", "HAProps_Aux", "cair_sat"]


def HAPropsSI(*arguments: Any) -> NoReturn:
    raise NotAvailableError(
        "pyprops has no humid-air model; the nearest is a HEOS mixture, such as "
        "Nitrogen[0.773]&Oxygen[0.208]&Argon[0.009]&Water[0.01]"
    )


HAProps = HAProps_Aux = cair_sat = HAPropsSI
