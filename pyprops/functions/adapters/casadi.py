"""A function in CasADi: a callback from the vector of inputs, whose Jacobian is another callback, and so once more."""

import re
from collections.abc import Sequence
from typing import Any

import casadi
import numpy as np

from pyprops.errors import NotAvailableError

# CasADi's graphs do not keep a callback alive, and would call a dead one.
_kept: list[Any] = []


class _Level(casadi.Callback):
    """A matrix of the columns at `places`, from the call of one order.

    As a Jacobian, it is also given the results of the levels below, and has a block of zeros for each.
    """

    def __init__(
        self, function: Any, order: int, inputs: Sequence[Any], outputs: Sequence[Any], name: str, options: Any
    ) -> None:
        casadi.Callback.__init__(self)
        self.function = function
        self.order = order
        self.given = inputs
        self.found = outputs
        function._kernel.call(order)  # raises now for derivatives that are lacking
        places = np.array(function._layout.places(order))
        n = len(function.inputs)
        # The rows of a Jacobian follow the elements of its function, column by column.
        self.places = (
            places.reshape(-1, 1) if not order else places if order == 1 else places.transpose(1, 0, 2).reshape(-1, n)
        )
        _kept.append(self)
        self.construct(name, options)

    def get_n_in(self) -> int:
        return len(self.given)

    def get_n_out(self) -> int:
        return len(self.found)

    def get_sparsity_in(self, k: int) -> Any:
        return self.given[k]

    def get_sparsity_out(self, k: int) -> Any:
        return self.found[k]

    def eval(self, arguments: Sequence[Any]) -> list[Any]:
        row = np.array(self.function._row(self.order, arguments[0].full().ravel().tolist()))
        return [casadi.DM(row[self.places]), *map(casadi.DM, self.found[1:])]

    def has_jacobian(self) -> bool:
        return True

    def get_jacobian(self, name: str, input_names: Any, output_names: Any, options: Any) -> Any:
        if self.order == 2:
            raise NotAvailableError(f"pyprops has no third derivatives of {self.function!r}")
        inputs = [*self.given, *[casadi.Sparsity(*each.shape) for each in self.found]]
        blocks = [casadi.Sparsity(self.found[0].numel(), each.numel()) for each in self.given]
        blocks[0] = casadi.Sparsity.dense(*blocks[0].shape)
        return _Level(self.function, self.order + 1, inputs, blocks, name, options)


def function_of(function: Any) -> Any:
    if "casadi" not in function._made:
        name = re.sub(r"[\W_]+", "_", f"pyprops {function.__name__}").rstrip("_")
        n = len(function.inputs)
        m = len(function.outputs)
        dense = casadi.Sparsity.dense
        values = _Level(function, 0, [dense(n, 1)], [dense(m, 1)], f"{name}_values", {})
        symbols = [casadi.MX.sym(f"x{k}") for k in range(n)]
        outputs = casadi.vertsplit(values(casadi.vertcat(*symbols)))
        function._made["casadi"] = casadi.Function(name, symbols, outputs, {"never_inline": True})
    return function._made["casadi"]


def columns(function: Any, order: int, values: Sequence[Any]) -> list[Any]:
    """Element by element, for matrices of one shape and scalars."""
    if order:
        raise TypeError("For the derivatives of a CasADi expression, use casadi.jacobian or casadi.hessian")
    given = [
        each if isinstance(each, (casadi.MX, casadi.SX, casadi.DM)) else casadi.DM(own)
        for each, own in zip(values, function._in_si(values), strict=True)
    ]
    shapes = {each.shape for each in given} - {(1, 1)}
    if len(shapes) > 1:
        raise TypeError(
            f"CasADi inputs must be scalars or have one shape, not {' and '.join(map(str, sorted(shapes)))}"
        )
    shape = shapes.pop() if shapes else (1, 1)
    found = function_of(function).call([casadi.reshape(casadi.densify(each), 1, -1) for each in given])
    return [casadi.reshape(each, *shape) for each in found]
