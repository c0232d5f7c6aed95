"""What a function is a function of. A subject makes the call for its outputs, with their derivatives up to an order."""

from collections.abc import Sequence
from typing import Any

from pyprops.api import humid_air
from pyprops.engine.request import Request, shared_model
from pyprops.errors import NotAvailableError
from pyprops.functions import exact_derivatives, layout
from pyprops.functions.finite_differences import Differences, Joined
from pyprops.properties.catalog import find_output
from pyprops.resolve import building, settings
from pyprops.state import serialization
from pyprops.state.core import Cursor

ORDINALS = ("value", "first derivatives", "second derivatives")
# For differences, by an input's unit: its step as a share of its value, and its least step.
STEPS = {
    "K": (1e-4, 0.0),
    "Pa": (1e-3, 1e-3),
    "J/kg": (0.0, 20.0),
    "J/mol": (0.0, 1.0),
    "J/kg/K": (0.0, 0.05),
    "J/mol/K": (0.0, 0.003),
    "-": (1e-3, 1e-4),
    "mol/mol": (1e-3, 1e-6),
    "kg/kg": (1e-3, 1e-6),
}


def _differences(call: Any, order: int, inputs: Sequence[Any]) -> Any:
    return Differences(call, order, [STEPS.get(each.unit, (1e-4, 0.0)) for each in inputs])


def _lack(label: str, output: Any, order: int) -> NotAvailableError:
    return NotAvailableError(f"pyprops has no {ORDINALS[order]} of {output.name} for {label}")


class Fluid:
    """`cursor` and `coolprops` hold the settings of the model, for saving."""

    def __init__(self, outputs: Sequence[str], inputs: Sequence[str], model: Any, cursor: Any, coolprops: bool) -> None:
        self.names, self.model, self.cursor, self.coolprops, self.label = inputs, model, cursor, coolprops, model.label
        self.inputs = [find_output(name.partition("|")[0]) for name in inputs]
        self.outputs = [find_output(name) for name in outputs]
        for each in self.outputs:  # PropsSI only marks the cells of one that the model lacks
            self._request([each])

    @classmethod
    def named(cls, outputs: Sequence[str], inputs: Sequence[str], fluid: str) -> "Fluid":
        components, fractions = building.resolve_fluid(fluid)
        cursor = Cursor(
            components, settings.shifts_of(components, fractions), building.current_pairs(components, fractions)
        )
        cursor.set_fractions(fractions)
        return cls(outputs, inputs, shared_model(settings.cache[0], fluid), cursor, settings.coolprop_transport[0])

    @classmethod
    def reopened(cls, outputs: Sequence[str], inputs: Sequence[str], saved: dict[str, Any]) -> "Fluid":
        cursor, coolprops = serialization.reopen(saved["model"]), saved["transport"] == "CoolProp"
        return cls(outputs, inputs, building.with_transport(cursor.model(), coolprops), cursor, coolprops)

    def saved(self) -> dict[str, Any]:
        return {"model": serialization.record(self.cursor), "transport": "CoolProp" if self.coolprops else "default"}

    def _request(self, outputs: Sequence[Any]) -> Any:
        return Request(tuple(outputs), self.names[0], self.names[1], self.model)

    def _exact(self, output: Any, order: int) -> list[Any] | None:
        slopes = [
            exact_derivatives.slope(self.model, output, self.inputs, each) for each in layout.derivatives(2, order)[1:]
        ]
        return None if None in slopes else [output, *slopes]

    def call(self, order: int) -> Any:
        columns = [self._exact(output, order) for output in self.outputs]
        if None not in columns:
            return self._request([each for found in columns for each in found or ()])
        parts = []
        for output, found in zip(self.outputs, columns, strict=True):
            if not (found or order <= exact_derivatives.highest_order(self.model, output)):
                raise _lack(self.label, output, order)
            call = self._request(found or [output])
            parts.append(call if found else _differences(call, order, self.inputs))
        return Joined(parts)


class HumidAir:
    label = "humid air"

    def __init__(self, outputs: Sequence[str], inputs: Sequence[str]) -> None:
        self.names, self.values = inputs, humid_air.find_call(tuple(outputs), *inputs)
        self.inputs, self.outputs = self.values.given, self.values.outputs

    def saved(self) -> None:
        return None

    def call(self, order: int) -> Any:
        if not order:
            return self.values
        return Joined(
            [_differences(humid_air.find_call(each.name, *self.names), order, self.inputs) for each in self.outputs]
        )
