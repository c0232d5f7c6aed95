"""A function on numbers and numpy arrays."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from pyprops.engine import arrays


def table(function: Any, order: int, values: Sequence[Any]) -> Any:
    """The broadcast shape of the inputs, and a last axis for the columns."""
    given = arrays.broadcast(function._in_si(values))
    call = function._kernel.call(order)
    return arrays.run_arrays(call, given, "nan").reshape(*given[0].shape, call.count)


def columns(function: Any, order: int, values: Sequence[Any]) -> list[Any]:
    found = table(function, order, values)
    return found.tolist() if found.ndim == 1 else list(np.ascontiguousarray(np.moveaxis(found, -1, 0)))


def _holds(shape: Sequence[int], smaller: Sequence[int]) -> bool:
    return len(smaller) <= len(shape) and all(b in (1, a) for a, b in zip(shape[::-1], smaller[::-1], strict=False))


def write(found: Sequence[Any], out: Any, where: Any) -> list[Any]:
    """Into `out`, which is an array, or a tuple with an array or None for each output. All are checked first."""
    targets = list(out) if isinstance(out, tuple) else [out] * (len(found) if out is None else 1)
    if not all(isinstance(each, (float, np.ndarray)) for each in found):
        raise TypeError("`out` and `where` are for numbers and numpy arrays")
    if len(targets) != len(found):
        raise TypeError(f"`out` must be a tuple of {len(found)} arrays, one for each output")
    mask = np.asarray(where)
    if mask.dtype != bool:
        raise TypeError(f"`where` must hold booleans, not {mask.dtype}")
    shape = np.broadcast_shapes(np.shape(found[0]), mask.shape)
    targets = [np.full(shape, np.nan) if each is None else each for each in targets]
    for each in targets:
        if (
            type(each).__module__.partition(".")[0] != "numpy"
            or not isinstance(each, np.ndarray)
            or each.dtype.kind != "f"
        ):
            raise TypeError("`out` must be a numpy array of floats")
        if not each.flags.writeable or not _holds(each.shape, shape):
            raise ValueError(f"`out` must be writeable and hold the shape {shape}; it has {each.shape}")
    for target, column in zip(targets, found, strict=True):
        np.copyto(target, column, where=mask)
    return targets
