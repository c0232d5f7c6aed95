"""Values and sweeps on the command line, with or without units, and the units of its output."""

import math
import re
from collections.abc import Sequence
from typing import Any

from pyprops.engine.target import Target
from pyprops.errors import InputError, quote

MAX_ROWS = 10_000_000
SYSTEMS = ("SI", "engineering", "US")
_VALUE = re.compile(r"\s*([+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)\s*(\S.*)")


def _has_unit(text: str) -> bool:
    try:
        float(text)
    except ValueError:
        return True
    return False


def parse_value(text: str, key: Any) -> float:
    """A bare number is SI."""
    if not _has_unit(text):
        return float(text)
    from pyprops.tables import units

    match = _VALUE.fullmatch(text[:200])
    if match is None:
        raise InputError(f"{quote(text)} is not a number, or a number and a unit as in 40C or 100bar")
    if units.fold(match[2]) in units.GAUGE:
        raise InputError(
            f"{quote(text)} is a gauge pressure, which depends on the air around; add that, and give it absolute"
        )
    found = units.conversion(match[2], key.unit)
    if found is None:
        raise InputError(f"{quote(match[2])} is not a known unit of {key.name} ({key.description}; in SI, {key.unit})")
    return float(match[1]) * found.factor + found.offset


def _each(parts: Sequence[str], key: Any, text: str) -> list[float]:
    if len(set(map(_has_unit, parts))) > 1:  # 0:60C would start at 0 K
        parse_value(next(filter(_has_unit, parts)), key)
        raise InputError(f"in {quote(text)}, give every value its unit, or none")
    return [parse_value(part, key) for part in parts]


def parse_sweep(text: str, target: Target) -> tuple[str, Any]:
    """KEY=VALUE, KEY=A,B,C, KEY=FROM:TO:COUNT or KEY=FROM:TO:COUNT:log."""
    import numpy as np

    name, equals, values = text.partition("=")
    parts = values.split(":")
    malformed = InputError(f"{quote(text)} is not KEY=VALUE, KEY=A,B,C or KEY=FROM:TO:COUNT[:log]")
    if (
        not equals
        or len(parts) == 2
        or parts[3:] not in ([], ["log"])
        or not all(re.search(r"\d|inf|nan", x) for x in parts[:3])
    ):
        raise malformed
    if len(parts) == 1:
        return name, np.array(_each(values.split(","), target.key(name), text))
    low, high = _each(parts[:2], target.key(name), text)
    if (
        not re.fullmatch(r"\s*[+-]?\d{1,20}\s*", parts[2])
        or not math.isfinite(high - low)
        or (parts[3:] and min(low, high) <= 0)
    ):
        raise malformed
    if not 0 < int(parts[2]) <= MAX_ROWS:
        raise InputError(f"The count in {quote(text)} must be from 1 to {MAX_ROWS}")
    return name, (np.geomspace if parts[3:] else np.linspace)(low, high, int(parts[2]))


def parse_sweeps(texts: Sequence[str], target: Target) -> dict[str, Any]:
    sweeps = dict(parse_sweep(text, target) for text in texts)
    if len(sweeps) < len(texts):
        raise InputError("an input is given twice")
    return sweeps


def parse_state(pairs: Sequence[Sequence[str]], target: Target) -> dict[str, float]:
    return {name: parse_value(text, target.key(name)) for name, text in pairs}


def add_units_option(parser: Any, default: str = "SI") -> None:
    spelt = {name.lower(): name for name in SYSTEMS} | {"eng": "engineering"}
    parser.add_argument(
        "--units",
        type=lambda text: spelt.get(text.lower(), text),
        choices=SYSTEMS,
        default=default,
        help="of the output; engineering has °C, bar and kJ (default: %(default)s)",
    )


def in_system(value: Any, si: str, system: str) -> tuple[Any, str]:
    if system == "SI":
        return value, si
    from pyprops.tables.units import shown

    unit, (factor, offset) = shown(si, system)
    return (value - offset) / factor, unit
