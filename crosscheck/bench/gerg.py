"""The benchmark of GERG-2008, beside pyaga8 where that is installed. It has no stability test."""

from collections.abc import Iterator
from functools import partial
from importlib import import_module
from importlib.util import find_spec
from typing import Any

import numpy as np
from pyprops.crosscheck.bench.timing import Row, Work, race
from pyprops.crosscheck.validation.suites.standards import nist_gas

import pyprops as pp
from pyprops.resolve.fluid_strings import split_backend

THEIR_NAMES = (
    "methane nitrogen carbon_dioxide ethane propane isobutane n_butane isopentane n_pentane hexane heptane octane "
    "nonane decane hydrogen oxygen carbon_monoxide water hydrogen_sulfide helium argon"
).split()


def _peer(fluid: str, T: Any, p: Any) -> Work:
    library, state = import_module("pyaga8"), pp.AbstractState(*split_backend(fluid))
    gas, composition, names = library.Gerg2008(), library.Composition(), pp.fluid_names("GERG2008")
    for name, x in zip(state.fluid_names(), state.get_mole_fractions(), strict=True):
        setattr(composition, THEIR_NAMES[names.index(name)], x)
    gas.set_composition(composition)

    def density(T: float, p: float) -> float:
        gas.temperature, gas.pressure = T, p
        gas.calc_density(0)
        return float(1e3 * gas.d)

    return partial(lambda *given: list(map(density, *given)), T.tolist(), (p / 1e3).tolist()), len(T)


def rows(points: int, repeats: int) -> Iterator[Row]:
    rng, points = np.random.default_rng(1), max(points // 4, 500)
    p = rng.uniform(1e6, 12e6, points)
    # The richer gas has its dew point near 305 K.
    for title, fluid, coldest in (
        (("10", "GERG2008::Amarillo.mix", 270), ("21", nist_gas(), 320)) if find_spec("pyaga8") else ()
    ):
        T = rng.uniform(coldest, coldest + 60, points)
        for key, work, target in (("T|gas", "array (T,P), gas imposed", 2), ("T", "array (T,P)", 1)):
            mine = (partial(pp.PropsSI, "Dmolar", key, T, "P", p, fluid), points)
            yield race(f"GERG2008, {title} components", work, mine, _peer(fluid, T, p), target, repeats, 1e-6, "pyaga8")
