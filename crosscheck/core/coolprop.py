"""The real CoolProp, where it is installed."""

from functools import cache
from importlib import import_module
from typing import Any

import numpy as np

MISSING = "CoolProp is not installed; it comes with the extra pyprops[crosscheck]"


@cache
def coolprop() -> Any:
    """The module CoolProp.CoolProp, or None."""
    try:
        module = import_module("CoolProp.CoolProp")
    except ImportError:
        return None
    return None if module.__name__.startswith("pyprops") else module


def coolprop_name() -> str:
    return f"CoolProp {coolprop().get_global_param_string('version')}" if coolprop() else "CoolProp"


def theirs(outputs: Any, name1: str, values1: Any, name2: str, values2: Any, fluid: str) -> Any:
    """CoolProp's PropsSI over 1-d arrays, with NaN for failures; for several outputs, a row for each."""
    keys = [outputs] if isinstance(outputs, str) else list(outputs)
    values1, values2 = (np.array(values, float) for values in np.broadcast_arrays(np.atleast_1d(values1), values2))
    table = np.full((len(values1), len(keys)), np.nan)
    given = np.isfinite(values1) & np.isfinite(values2)
    try:
        table[given] = np.reshape(
            coolprop().PropsSI(keys, name1, values1[given], name2, values2[given], fluid), (-1, len(keys))
        )
    except ValueError:
        pass  # it refused every point
    table[~np.isfinite(table)] = np.nan
    return table[:, 0] if isinstance(outputs, str) else table.T
