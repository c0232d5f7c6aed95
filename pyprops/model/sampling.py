"""An equation evaluated at given (T, rho) with no regard to phase or range, for tools that examine the equation."""

from typing import Any, NamedTuple

import cython
import numpy as np
from cython import address, declare
from cython.cimports.pyprops.model.contract import Equation, clear
from cython.cimports.pyprops.model.types import Phase, Scratch


class Sample(NamedTuple):
    """Arrays of one shape. aij is as in types.pxd; the ideal-gas part is i0 to i3."""

    T: Any
    rho: Any
    p: Any
    h: Any
    s: Any
    i0: Any
    i1: Any
    i2: Any
    i3: Any
    a00: Any
    a01: Any
    a02: Any
    a03: Any
    a10: Any
    a11: Any
    a12: Any
    a20: Any
    a21: Any
    a30: Any


def sample(equation: Equation, T: Any, rho: Any) -> Any:
    T, rho = np.broadcast_arrays(np.asarray(T, float), np.asarray(rho, float))
    table = np.empty((len(Sample._fields), T.size))
    table[0] = T.ravel()
    table[1] = rho.ravel()
    out: cython.double[:, ::1] = table
    scratch = declare(Scratch)
    phase = declare(Phase)
    clear(address(scratch))
    with cython.nogil:
        for k in range(out.shape[1]):
            equation.evaluate(out[0, k], out[1, k], address(scratch), address(phase))
            out[2, k], out[3, k], out[4, k] = phase.p, phase.h, phase.s
            for j in range(4):
                out[5 + j, k] = address(phase.i.a0)[j]
            for j in range(10):
                out[9 + j, k] = address(phase.r.a00)[j]
    return Sample(*table.reshape(-1, *T.shape))
