"""An equation evaluated at given (T, rho) with no regard to phase or range, for tools that examine the equation."""

from typing import Any, NamedTuple

import cython
import numpy as np
from cython import address, declare
from cython.cimports.pyprops.model.contract import Equation, clear
from cython.cimports.pyprops.model.mixture import Mixture, Potentials, compose
from cython.cimports.pyprops.model.surface import stiffness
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


class MixtureSample(NamedTuple):
    """Molar density in mol/m3, alphar, the compressibility factor, and (dp/drho) / RT.

    `cv` is over R, and `mu` has each residual chemical potential over RT in its last axis.
    """

    rho: Any
    alphar: Any
    Z: Any
    stiffness: Any
    cv: Any = None
    mu: Any = None


def sample_isotherms(mixture: Mixture, T: float, deltas: Any, compositions: Any) -> Any:
    """A row for each composition and a column for each reduced density, which may differ from row to row."""
    x: cython.double[:, ::1] = np.array(compositions, float).reshape(-1, mixture.count)
    table = np.empty((4, x.shape[0], np.shape(deltas)[np.ndim(deltas) - 1]))
    table[0] = deltas
    out: cython.double[:, :, ::1] = table
    scratch = declare(Scratch)
    phase = declare(Phase)
    clear(address(scratch))
    for row in range(x.shape[0]):
        compose(address(scratch), address(x[row, 0]))
        rho_reducing = mixture.reducing_density(address(x[row, 0]))
        for k in range(out.shape[2]):
            out[0, row, k] *= rho_reducing
            mixture.residual(T, out[0, row, k], address(scratch), address(phase.r))
            out[1, row, k] = phase.r.a00
            out[2, row, k] = 1.0 + phase.r.a01
            out[3, row, k] = stiffness(address(phase))
    return MixtureSample(*table)


def sample_compositions(mixture: Mixture, T: float, deltas: Any, compositions: Any) -> Any:
    """At one reduced density for each composition, with `cv` and `mu`."""
    x: cython.double[:, ::1] = np.array(compositions, float).reshape(-1, mixture.count)
    table = np.empty((5 + mixture.count, x.shape[0]))
    table[0] = deltas
    out: cython.double[:, ::1] = table
    scratch = declare(Scratch)
    phase = declare(Phase)
    potentials = declare(Potentials)
    clear(address(scratch))
    for k in range(x.shape[0]):
        compose(address(scratch), address(x[k, 0]))
        out[0, k] *= mixture.reducing_density(address(x[k, 0]))
        mixture.evaluate(T, out[0, k], address(scratch), address(phase))
        mixture.potentials(address(phase), address(scratch), False, address(potentials))
        out[1, k] = phase.r.a00
        out[2, k] = 1.0 + phase.r.a01
        out[3, k] = stiffness(address(phase))
        out[4, k] = -phase.i.a2 - phase.r.a20
        for i in range(mixture.count):
            out[5 + i, k] = potentials.mu[i]
    return MixtureSample(table[0], table[1], table[2], table[3], table[4], table[5:].T)
