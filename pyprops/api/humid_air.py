"""HAPropsSI: humid air."""

from collections.abc import Sequence
from importlib import import_module
from typing import Any, Literal

import cython
from cython import address, declare
from cython.cimports.libc.math import NAN
from cython.cimports.pyprops.model.call import Call

from pyprops.errors import InputError, quote
from pyprops.properties.quantities import PLAIN, in_si, number
from pyprops.resolve import air_model, registry
from pyprops.resolve.leniency import warn

Text = str  # Cython would read a plain `str` as "no subclass", and refuse numpy's strings
Real = float  # nor may a number be stripped of its unit on the way in
_PLAIN = declare(set, PLAIN)
_calls = declare(dict, air_model.calls)


def HAPropsSI(
    output: "Text | Sequence[Text]",
    name1: Text,
    value1: Any,
    name2: Text,
    value2: Any,
    name3: Text,
    value3: Any,
    /,
    *,
    errors: Literal["raise", "inf", "nan"] = "raise",
) -> Any:
    """A property of humid air at the state that P and two other inputs fix, in SI units.

    `output` is a key or a list of keys, and the values are numbers or arrays that broadcast together. As in CoolProp,
    lists give a list and one bad element raises a ValueError; errors="inf" or "nan" marks it instead.

    >>> round(HAPropsSI("H", "T", 298.15, "P", 101325, "R", 0.5))
    50423
    >>> [round(T, 2) for T in HAPropsSI(["D", "B"], "T", 298.15, "P", 101325, "R", 0.5).tolist()]
    [287.02, 291.03]
    """
    if errors != "raise" and errors != "nan" and errors != "inf":
        raise InputError(f"errors must be 'raise', 'inf' or 'nan', not {quote(errors)}")
    wanted = output if isinstance(output, str) else tuple(output)
    call: Call = _calls.get((wanted, name1, name2, name3)) or air_model.find_call(wanted, name1, name2, name3)
    if type(value1) not in _PLAIN or type(value2) not in _PLAIN or type(value3) not in _PLAIN:
        keys = cython.cast(object, call).given
        value1, value2, value3 = [in_si(x, keys[j].unit, keys[j].name) for j, x in enumerate((value1, value2, value3))]
    numbers = isinstance(value1, (float, int)) and isinstance(value2, (float, int)) and isinstance(value3, (float, int))
    if not numbers or isinstance(wanted, tuple):
        return _over_arrays(call, (value1, value2, value3), isinstance(wanted, tuple), errors)
    values = declare(cython.double[3])
    flags = declare(cython.int)
    value = 0.0
    try:
        values[0], values[1], values[2] = value1, value2, value3
    except OverflowError:
        raise InputError("An input is too large for a float") from None
    if call.run(values, address(value), NAN, address(flags)) and errors != "nan":
        raise call.error(values)
    if flags:
        warn(call.warning(values))
    return value


def _over_arrays(call: Any, values: Any, several: bool, errors: Any) -> Any:
    arrays = import_module("pyprops.engine.arrays")
    given = arrays.broadcast(values)
    found = arrays.shaped(arrays.run_arrays(call, given, errors), given[0].shape, several)
    sequences = [
        isinstance(each, (list, tuple)) for each in values if hasattr(each, "__len__") and getattr(each, "ndim", 1) > 0
    ]
    return found.tolist() if sequences and all(sequences) else found


def HAProps_Aux(name: Text, T: Real, p: Real, W: Real, /) -> tuple[float, str]:
    """A part of the model, such as the enhancement factor "f" or a virial coefficient, with its unit.

    >>> round(HAProps_Aux("f", 298.15, 101325, 0.01)[0], 5)
    1.00428
    """
    values = number(T, "K", "T"), number(p, "Pa", "P"), number(W, "kg/kg", "W")
    return registry.humid_air().auxiliary(*air_model.parts_and_model(), name, *values)


def cair_sat(T: Real, /) -> float:
    """The slope of saturated air's enthalpy at 1 atm, in kJ/(kg K) as in CoolProp. It is a fit for 250 to 300 K."""
    kelvin = number(T, "K", "T")
    if not 250.0 <= kelvin <= 300.0:
        warn("cair_sat: extrapolated outside 250 to 300 K")
    return registry.humid_air().saturated_heat_capacity(kelvin)
