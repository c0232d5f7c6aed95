"""A function under JAX: a callback for each order of derivatives, whose own derivative comes from the next."""

from collections.abc import Sequence
from functools import partial
from typing import Any

import jax
import jax.numpy as jnp
import numpy as np
from jax.experimental.buffer_callback import buffer_callback

from pyprops.errors import NotAvailableError
from pyprops.functions.adapters import numpy
from pyprops.properties.quantities import in_si


def _double(value: Any) -> Any:
    """A liquid's pressure moves by 100 Pa with the last digit of a float32 density, so nothing is widened silently."""
    array = jnp.asarray(value)
    if not jax.config.jax_enable_x64:
        raise TypeError('pyprops needs double precision in JAX; call jax.config.update("jax_enable_x64", True) first')
    if jax.default_backend() != "cpu":
        raise NotAvailableError('pyprops runs on the CPU; call jax.config.update("jax_platforms", "cpu") first')
    if array.dtype != float and not jnp.issubdtype(array.dtype, jnp.integer):
        raise TypeError(
            f"pyprops needs float64 inputs in JAX, not {array.dtype}; widen them if their digits are enough"
        )
    return array.astype(float)


def _fill(function: Any, order: int, context: Any, buffers: Sequence[Any], *values: Any) -> None:
    found = numpy.table(function, order, [np.asarray(each) for each in values])
    for k, buffer in enumerate(buffers):
        np.asarray(buffer)[...] = found[..., k]


def _build(function: Any, order: int) -> Any:
    count = function._kernel.call(order).count
    callback = partial(_fill, function, order)

    @jax.custom_jvp
    def run(*values: Any) -> list[Any]:
        # jax.pure_callback would copy its arguments on the threads that wait for it, and so can hang on few cores.
        shapes = [jax.ShapeDtypeStruct(values[0].shape, float)] * count
        return buffer_callback(callback, shapes, vmap_method="broadcast_all")(*values)

    def rule(values: Sequence[Any], changes: Sequence[Any]) -> tuple[list[Any], list[Any]]:
        if order == 2:
            raise NotAvailableError(f"pyprops has no third derivatives of {function!r}")
        higher = _of_order(function, order + 1)(*values)
        slopes = function._layout.slopes(order)
        # An input that is held must not count, since the derivative by it may be NaN.
        moving = [k for k, each in enumerate(changes) if not isinstance(each, jax.custom_derivatives.SymbolicZero)]
        return [higher[own] for own, _ in slopes], [sum(higher[by[k]] * changes[k] for k in moving) for _, by in slopes]

    run.defjvp(rule, symbolic_zeros=True)
    return run


def _of_order(function: Any, order: int) -> Any:
    if ("jax", order) not in function._made:
        function._made["jax", order] = _build(function, order)
    return function._made["jax", order]


def columns(function: Any, order: int, values: Sequence[Any]) -> list[Any]:
    keys = function._kernel.plan.inputs
    given = [
        each if isinstance(each, jax.Array) else in_si(each, key.unit, key.name)
        for each, key in zip(values, keys, strict=True)
    ]
    return _of_order(function, order)(*jnp.broadcast_arrays(*map(_double, given)))
