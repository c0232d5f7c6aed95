"""CoolProp's input pairs."""

from typing import SupportsIndex

from pyprops import constants
from pyprops.properties.catalog import BY_KEY, PAIR_KEYS
from pyprops.properties.quantities import PLAIN, number

_BY_KEYS = {tuple(getattr(constants, f"i{name}") for name in names): pair for pair, names in PAIR_KEYS.items()}


def generate_update_pair(
    key1: SupportsIndex, value1: float, key2: SupportsIndex, value2: float
) -> tuple[int, float, float]:
    """The arguments of `AbstractState.update` for two keyed values; INPUT_PAIR_INVALID if there is no such pair.

    >>> generate_update_pair(constants.iT, 300.0, constants.iP, 1e5) == (constants.PT_INPUTS, 1e5, 300.0)
    True
    """
    first = key1.__index__()
    second = key2.__index__()
    if (type(value1) not in PLAIN or type(value2) not in PLAIN) and first in BY_KEY and second in BY_KEY:
        value1 = number(value1, BY_KEY[first].unit, BY_KEY[first].name)
        value2 = number(value2, BY_KEY[second].unit, BY_KEY[second].name)
    if (first, second) in _BY_KEYS:
        return _BY_KEYS[first, second], float(value1), float(value2)
    if (second, first) in _BY_KEYS:
        return _BY_KEYS[second, first], float(value2), float(value1)
    return constants.INPUT_PAIR_INVALID, 0.0, 0.0
