"""Builds the compiled call of a function: its outputs with their derivatives, exact or by finite differences."""

from collections.abc import Sequence
from typing import Any

from pyprops.engine.target import Target
from pyprops.errors import NotAvailableError
from pyprops.functions import exact_derivatives, layout
from pyprops.functions.finite_differences import Differences, Joined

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
OTHER_STEP = (1e-4, 0.0)


class Plan:
    """`inputs` and `outputs` hold keys. A target without a model, which is humid air, has no exact derivatives."""

    def __init__(self, target: Target, outputs: Sequence[str], inputs: Sequence[str]) -> None:
        self.target = target
        self.input_names = inputs
        self.output_names = outputs
        self.inputs = [target.key(name) for name in inputs]
        self.outputs = [target.key(name) for name in outputs]
        for name in outputs:  # a call for several only marks the cells of one that the model lacks
            target.compiled([name], inputs)

    def _exact(self, output: Any, order: int) -> list[Any] | None:
        """The keys of an output and of its derivatives; None unless all are exact."""
        if self.target.model is None:
            return None
        wanted = layout.derivatives(len(self.inputs), order)[1:]
        slopes = [exact_derivatives.slope(self.target.model, output, self.inputs, each) for each in wanted]
        return None if None in slopes else [output, *slopes]

    def _by_differences(self, name: str, order: int) -> Any:
        model = self.target.model
        output = self.target.key(name)
        if model is not None and order > exact_derivatives.highest_order(model, output):
            raise NotAvailableError(f"pyprops has no {ORDINALS[order]} of {output.name} for {model.label}")
        steps = [STEPS.get(each.unit, OTHER_STEP) for each in self.inputs]
        return Differences(self.target.compiled([name], self.input_names), order, steps)

    def call(self, order: int) -> Any:
        """The `Call` that gives each output with its derivatives up to this order."""
        if order == 0:
            return self.target.compiled(self.output_names, self.input_names)
        columns = [self._exact(output, order) for output in self.outputs]
        if None not in columns:
            return self.target.compiled([key for keys in columns for key in keys or ()], self.input_names)
        parts = [
            self.target.compiled(keys, self.input_names) if keys else self._by_differences(name, order)
            for name, keys in zip(self.output_names, columns, strict=True)
        ]
        return Joined(parts)
