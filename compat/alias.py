"""Makes `import CoolProp` give pyprops."""

import os
import sys
from collections.abc import Mapping

from pyprops.api import settings

SHIM = os.path.join(os.path.dirname(__file__), "shim")
"""A folder whose module CoolProp calls `install`. On PYTHONPATH, it reaches new processes too."""
REFPROP_VARIABLE, RECORD_VARIABLE = "PYPROPS_REFPROP_AS_HEOS", "PYPROPS_RECORD_CALLS"


def install(*, refprop_as_heos: bool = False) -> None:
    """In this process, from now on. No file is touched, and CoolProp need not be installed.

    With `refprop_as_heos`, calls for the backend REFPROP run on HEOS. Raises a RuntimeError if the real CoolProp has
    been imported, because whatever imported it would go on using it.
    """
    package = sys.modules["pyprops.compat"]
    if sys.modules.get("CoolProp", package) is not package:
        raise RuntimeError("The real CoolProp is already imported; call pyprops.compat.install() before that happens")
    sys.modules["CoolProp"] = package
    for name in ("CoolProp", "HumidAirProp", "constants"):
        sys.modules[f"CoolProp.{name}"] = getattr(package, name)
    if refprop_as_heos:
        settings.stand_ins["REFPROP"] = "HEOS"


def environment(refprop_as_heos: bool, record_folder: str = "") -> Mapping[str, str]:
    """For a new process in which, and in whose children, CoolProp is pyprops."""
    path = os.pathsep.join(filter(None, (SHIM, os.environ.get("PYTHONPATH"))))
    return os.environ | {"PYTHONPATH": path, REFPROP_VARIABLE: "1" * refprop_as_heos, RECORD_VARIABLE: record_folder}
