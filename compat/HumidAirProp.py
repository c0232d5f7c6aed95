"""The names of the module CoolProp.HumidAirProp."""

from typing import Any, NoReturn

from pyprops import HAProps_Aux, HAPropsSI, NotAvailableError, cair_sat

__all__ = ["HAProps", "HAPropsSI", "HAProps_Aux", "cair_sat"]


class RemovedError(NotAvailableError, NotImplementedError):
    """What CoolProp has removed, and answers with a NotImplementedError."""


def HAProps(*arguments: Any) -> NoReturn:
    """CoolProp's former call for humid air. Use `HAPropsSI`."""
    raise RemovedError("HAProps, which took kPa and kJ, is gone from CoolProp too; use HAPropsSI")
