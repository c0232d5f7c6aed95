"""Plain C function pointers."""

from importlib import import_module
from typing import Any

import cython
from cython import cast
from cython.cimports.pyprops.functions.kernel import Kernel, enter
from cython.cimports.pyprops.functions.slots import SLOTS, fill_slot

from pyprops.errors import InputError

_free = list(range(SLOTS))


class CFunction:
    """`int f(const double *inputs, double *outputs)`, which needs no GIL and may be called from any thread.

    It returns 0, or 1 for a state that would give a RangeWarning, or 2 if some output is NaN. The pointer is valid for
    as long as this object, or the function that gave it, is kept.
    """

    address: int
    inputs: int
    """How many numbers it reads."""
    outputs: int
    """How many numbers it writes."""

    def __init__(self, kernel: Kernel, order: int) -> None:
        kernel.address(order)
        call = kernel.call(order)
        try:
            self._kernel = kernel
            self._slot = _free.pop()
        except IndexError:
            raise InputError(f"At most {SLOTS} C pointers can exist at once; drop some of their functions") from None
        self.inputs, self.outputs = call.inputs, call.count
        self.address = fill_slot(self._slot, cast(cython.p_void, enter), cast(cython.p_void, kernel), order)

    def __del__(self) -> None:
        if hasattr(self, "_slot") and _free is not None:
            _free.insert(0, self._slot)

    def __reduce__(self) -> Any:
        raise TypeError("A C pointer cannot be copied or pickled; pickle its function")

    @property
    def ctypes(self) -> Any:
        """The pointer as a ctypes function, which keeps it valid too."""
        ctypes = import_module("ctypes")
        numbers = ctypes.POINTER(ctypes.c_double)
        found = ctypes.CFUNCTYPE(ctypes.c_int, numbers, numbers)(self.address)
        found.owner = self
        return found
