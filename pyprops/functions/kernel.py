# mypy: disable-error-code="attr-defined, has-type, var-annotated"
"""The one entry point of compiled callers. It takes no GIL, and any number of threads may be in it."""

from typing import Any

import cython
from cython import address, cast, declare
from cython.cimports.libc.math import NAN
from cython.cimports.pyprops.functions.kernel import ORDERS
from cython.cimports.pyprops.model.call import Call

# Compiled callers cannot say how many states will come, so a mixture learns all that it can beforehand.
MANY = 10**6


def enter(
    kernel: cython.p_void, order: cython.int, inputs: cython.p_const_double, outputs: cython.p_double
) -> cython.int:
    """Returns 0, 1 if the state calls for a warning, or 2 if some output is NaN.

    inputs: in, one for each input.
    outputs: out, each output with its derivatives up to the order.
    """
    call = cast(Kernel, kernel).pointers[order]
    flags = declare(cython.int, 0)
    failures = cast(Call, call).run(cast(cython.p_double, inputs), outputs, NAN, address(flags))
    return 2 if failures else flags != 0


class Kernel:
    """The calls of one function, for each order of derivatives. Each is built on first use, and then stays."""

    def __init__(self, plan: Any) -> None:
        self.plan = plan
        self.calls = [None] * ORDERS

    def call(self, order: cython.int) -> Call:
        if self.calls[order] is None:
            built: Call = self.plan.call(order)
            if self.calls[order] is None:  # another thread may have been quicker
                self.calls[order] = built
                self.pointers[order] = cast(cython.p_void, built)
        return self.calls[order]

    def address(self, order: cython.int) -> int:
        """Its own, once it is ready for `enter` at this order."""
        cast(object, self.call(order)).expect(MANY)
        return cast(cython.size_t, cast(cython.p_void, self))


ENTRY = cast(cython.size_t, cast(cython.p_void, enter))
"""The address of `enter`."""
