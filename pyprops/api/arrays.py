"""PropsSI over arrays, in blocks: memory stays flat, the GIL is released and Ctrl-C is heard."""

import warnings
from typing import Any

import cython
import numpy as np
from cython import address, declare
from cython.cimports.libc.math import INFINITY, NAN
from cython.cimports.pyprops.api.request import Request, find_request
from cython.cimports.pyprops.model.types import State

from pyprops.api.threads import run_in_blocks
from pyprops.errors import InputError, RangeWarning, quote


def as_array(value: Any) -> Any:
    """An input as an array of real numbers, without a copy where it already is one."""
    if value is None or isinstance(value, (range, complex, bytes, dict, set)) or hasattr(value, "__next__"):
        raise TypeError(f"An input must be a number or an array of numbers, not {type(value).__name__}")
    if hasattr(value, "filled"):  # a masked array
        value = value.astype(float).filled(np.nan)
    try:
        array = np.asarray(value)
        if array.dtype.kind in "OUS":
            return array.astype(float)
    except (ValueError, OverflowError) as error:
        raise InputError(f"The input {quote(value)} is not a number or a regular array of numbers") from error
    if array.dtype.kind not in "fiub":
        raise TypeError(f"An input must hold real numbers, not {array.dtype}")
    return array


def _block(array: Any, start: int, stop: int) -> Any:
    return np.require(array[start:stop] if array.ndim == 1 else array.flat[start:stop], float, "A")


def _run_block(
    request: Request,
    first: Any,
    second: Any,
    out: cython.double[:, ::1],
    start: cython.Py_ssize_t,
    stop: cython.Py_ssize_t,
    missing: float,
) -> tuple[int, int, int]:
    """Returns the count of failed cells, the first failed point and the first flagged one (-1 for none)."""
    a = declare(cython.const[cython.double][:], _block(first, start, stop))
    b = declare(cython.const[cython.double][:], _block(second, start, stop))
    state = declare(State)
    failures: cython.Py_ssize_t = 0
    failed: cython.Py_ssize_t = -1
    flagged: cython.Py_ssize_t = -1
    with cython.nogil:
        for k in range(start, stop):
            count = request.run(a[k - start], b[k - start], address(state), address(out[k, 0]), missing)
            failures += count
            if count and failed < 0:
                failed = k
            if state.flags and flagged < 0:
                flagged = k
    return failures, failed, flagged


def evaluate_arrays(outputs: Any, name1: Any, value1: Any, name2: Any, value2: Any, fluid: Any, errors: Any) -> Any:
    first, second = as_array(value1), as_array(value2)
    try:
        shape = np.broadcast_shapes(first.shape, second.shape)
    except ValueError:
        raise TypeError(f"Inputs of shapes {first.shape} and {second.shape} cannot be broadcast together") from None
    first, second = np.broadcast_to(first, shape), np.broadcast_to(second, shape)
    if first.size == 0:
        return np.empty(shape)
    request = find_request(outputs, name1, name2, fluid)
    out = np.empty((first.size, request.count))

    troubles = []

    def work(start: int, stop: int) -> bool:
        found = _run_block(request, first, second, out, start, stop, NAN if errors == "nan" else INFINITY)
        if found != (0, -1, -1):
            troubles.append(found)
        return not (found[0] and errors == "raise")

    run_in_blocks(work, first.size)
    failures = sum([each[0] for each in troubles])
    failed, flagged = [min([each[k] for each in troubles if each[k] >= 0], default=-1) for k in (1, 2)]
    if failures and (errors == "raise" or (errors == "inf" and failures == out.size)):
        error = request.error(first.flat[failed], second.flat[failed])
        if first.size == 1:
            raise error
        index = ", ".join(map(str, np.unravel_index(failed, shape)))
        raise type(error)(f"{'At' if errors == 'raise' else 'Every point failed. At'} index {index}: {error}")
    if flagged >= 0:
        warnings.warn(request.warning(first.flat[flagged], second.flat[flagged]), RangeWarning, stacklevel=1)

    if not isinstance(outputs, tuple):
        return out.reshape(shape) if shape else out.item()
    if shape in ((), (1,)):
        return out[0]
    return out.reshape(shape if request.count == 1 else (*shape, request.count))
