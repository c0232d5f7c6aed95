"""CoolProp's module layout, on pyprops. `install` makes `import CoolProp` give this package."""

from importlib import import_module
from typing import Any

from pyprops.compat import CoolProp, HumidAirProp, constants
from pyprops.compat import legacy as State
from pyprops.compat.absent import absent
from pyprops.compat.alias import install
from pyprops.compat.constants import *  # noqa: F403
from pyprops.compat.information import INTERFACE_VERSION, FluidsList, get_global_param_string, liquids
from pyprops.compat.state import AbstractState

__all__ = ["AbstractState", "CoolProp", "HumidAirProp", "State", "constants", "get", "install"]
__all__ += constants.__all__

__version__ = INTERFACE_VERSION
__gitrevision__ = get_global_param_string("gitrevision")
get = get_global_param_string


def __getattr__(name: str) -> Any:
    if name == "Plots":
        return import_module("pyprops.compat.Plots")
    if name == "__fluids__":
        return FluidsList()
    if name in ("__incompressibles_pure__", "__incompressibles_solution__"):
        return liquids("solution" in name)
    raise absent(name)
