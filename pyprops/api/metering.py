"""What a flash cannot go below: its evaluations of the equation, times the time of one."""

import time
from dataclasses import replace
from typing import Any

import cython
from cython import address, declare
from cython.cimports.pyprops.flash.pure import PureFlash
from cython.cimports.pyprops.model.contract import Equation, clear
from cython.cimports.pyprops.model.types import IdealRef, JetRef, Phase, Scratch, ScratchRef
from cython.cimports.pyprops.properties.model import Model

from pyprops.api import building
from pyprops.api.props import PropsSI


@cython.cclass
class Counter(Equation):
    """Counts the evaluations of another equation; for one thread."""

    inner: Equation
    count: cython.long

    def __init__(self, inner: Equation) -> None:
        Equation.__init__(self, inner.R, inner.M, inner.T_reducing, inner.rho_reducing)
        self.inner = inner

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def residual(self, T: float, rho: float, scratch: ScratchRef, out: JetRef) -> cython.void:
        self.count += 1
        self.inner.residual(T, rho, scratch, out)

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def ideal(self, T: float, out: IdealRef) -> cython.void:
        self.inner.ideal(T, out)


def evaluations(output: str, name1: str, values1: Any, name2: str, values2: Any, fluid: str) -> float:
    """The mean count in one call."""
    model = building.find_model(fluid)
    counter: Counter = Counter(model.substance.equation)
    substance = replace(model.substance, equation=counter)
    counted: Any = Model(substance, PureFlash(substance), model.constants, model.shifts)
    counter.count = 0
    PropsSI(output, name1, values1, name2, values2, counted)
    return float(counter.count) / len(values1)


def evaluation_time(fluid: str, T: cython.double[:], rho_mass: cython.double[:]) -> float:
    """Seconds for the whole Helmholtz energy to third order, at a new temperature and density each time."""
    equation: Equation = building.find_model(fluid).substance.equation
    scratch, phase = declare(Scratch), declare(Phase)
    clear(address(scratch))
    start = time.perf_counter()
    for k in range(T.shape[0]):
        equation.evaluate(T[k], rho_mass[k] / equation.M, address(scratch), address(phase))
    return (time.perf_counter() - start) / T.shape[0]
