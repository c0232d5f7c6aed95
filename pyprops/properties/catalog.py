"""Finding outputs, phases and input pairs by name or number."""

import re
import sys
from typing import Any, SupportsIndex

from pyprops import constants
from pyprops.errors import InputError, check_length, quote, unknown_name
from pyprops.properties.derivative_keys import parse_derivative
from pyprops.properties.quantities import in_si
from pyprops.properties.table import ROWS

BY_KEY: dict[int, Any] = {row.key: row for row in ROWS}
BY_NAME: dict[str, Any] = {
    sys.intern(spelling): row for row in ROWS for name in (row.name, *row.aliases) for spelling in (name, name.upper())
}
PHASES: dict[str, int] = {
    name.removeprefix("iphase_"): getattr(constants, name) for name in constants.__all__ if name.startswith("iphase_")
}
PHASE_NAMES = {index: name for name, index in PHASES.items()}
PAIR_NAMES: dict[int, str] = {getattr(constants, name): name for name in constants.__all__ if name.endswith("_INPUTS")}
PAIR_KEYS: dict[int, list[str]] = {
    pair: re.findall(r"[DHSU](?:mass|molar)|Qmass|[TPQ]", name.removesuffix("_INPUTS"))
    for pair, name in PAIR_NAMES.items()
}
"""The names of the two inputs of each pair, in the order of its values."""


def _named(name: str) -> Any:
    if name not in BY_NAME:
        raise unknown_name("key", name, BY_NAME)
    return BY_NAME[name]


def find_output(name: str) -> Any:
    """The output with this name, or the derivative that it spells."""
    if not isinstance(name, str):
        raise TypeError(f"A key must be a str, not {type(name).__name__}")
    check_length("key", name)
    return parse_derivative(str(name), _named) if name.startswith("d(") else _named(name)


def find_input(key: str) -> Any:
    """The same for an input key, which may carry an imposed phase, as in T|liquid."""
    return find_output(key.partition("|")[0])


def in_unit_of(value: Any, key: str) -> Any:
    """A value in the SI unit of an input key."""
    output = find_input(key)
    return in_si(value, output.unit, output.name)


def find_keyed(key: SupportsIndex) -> Any:
    row = BY_KEY.get(key.__index__()) if hasattr(key, "__index__") else None
    if row is None:
        raise InputError(f"{quote(key)} is not a parameter key such as iT or iHmass")
    return row


def get_parameter_index(name: str) -> int:
    """The integer key of an output, for `keyed_output`.

    >>> get_parameter_index("H") == constants.iHmass
    True
    """
    return _named(name).key


def get_parameter_information(key: SupportsIndex, info: str) -> str:
    """An output's "short" name, "long" description, "units", or "IO" (whether it is also an input).

    >>> get_parameter_information(constants.iCpmass, "units")
    'J/kg/K'
    """
    row = find_keyed(key)
    answers = {"short": row.name, "long": row.description, "units": row.unit, "IO": "IO" if row.is_input else "O"}
    if info not in answers:
        raise unknown_name("kind of information", info, answers)
    return answers[info]


def get_phase_index(name: str) -> int:
    """The integer key of a phase, written as "liquid", "phase_liquid" or "iphase_liquid"."""
    bare = name.removeprefix("iphase_").removeprefix("phase_")
    if bare not in PHASES:
        raise unknown_name("phase", name, PHASES)
    return PHASES[bare]


def imposable(phase: Any) -> int:
    """The key of a phase that a call may impose."""
    if phase not in PHASE_NAMES:
        raise InputError(f"{quote(phase)} is not a phase such as iphase_liquid")
    if phase == constants.iphase_solid:
        raise InputError("The solid phase cannot be imposed; on SOLIDS:: a flash finds it")
    return int(phase)
