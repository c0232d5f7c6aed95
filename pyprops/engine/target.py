"""A fluid or humid air behind one face, for tools that take either by name."""

from collections.abc import Mapping, Sequence
from typing import Any

from pyprops.api.humid_air import HAPropsSI
from pyprops.api.props import PropsSI
from pyprops.errors import InputError
from pyprops.model.substance import loose_name
from pyprops.properties.catalog import find_output
from pyprops.properties.table import ROWS
from pyprops.resolve import registry

HUMID_AIR = "HumidAir"


class Fluid:
    """A key is an object with a name, aliases, a unit and a description."""

    count, counted = 2, "two"
    usual = "T,P,D,H,S"

    def __init__(self, name: str) -> None:
        self.name = name

    def key(self, name: str) -> Any:
        return find_output(name if name.startswith("d(") else name.partition("|")[0])

    def keys(self, constants: bool) -> list[Any]:
        return [row for row in ROWS if row.name != "Phase" and (constants or not row.is_constant)]

    def _arguments(self, inputs: Mapping[str, Any]) -> list[Any]:
        if len(inputs) != self.count:
            raise InputError(f"give {self.counted} different inputs for {self.name}, not {len(inputs)}")
        return [each for item in inputs.items() for each in item]

    def call(self, outputs: str | Sequence[str], inputs: Mapping[str, Any], errors: Any = "inf") -> Any:
        name1, value1, name2, value2 = self._arguments(inputs)
        return PropsSI(outputs, name1, value1, name2, value2, self.name, errors=errors)


class HumidAir(Fluid):
    count, counted = 3, "P and two other"
    usual = "T,W,R,B,D,H,V"

    def key(self, name: str) -> Any:
        return registry.humid_air().find_key(name)

    def keys(self, constants: bool) -> list[Any]:
        return registry.humid_air().KEYS

    def call(self, outputs: str | Sequence[str], inputs: Mapping[str, Any], errors: Any = "inf") -> Any:
        name1, value1, name2, value2, name3, value3 = self._arguments(inputs)
        return HAPropsSI(outputs, name1, value1, name2, value2, name3, value3, errors=errors)


def is_humid_air(name: str) -> bool:
    return loose_name(name) in ("humidair", "moistair")


def subject(name: str) -> Fluid:
    return HumidAir(name) if is_humid_air(name) else Fluid(name)
