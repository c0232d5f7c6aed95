"""pyprops.function from Python, and from numba and JAX where they are installed."""

from collections.abc import Iterator
from functools import partial
from importlib import import_module
from importlib.util import find_spec
from time import process_time
from typing import Any

import numpy as np
from pyprops.crosscheck.bench import calls, co2_eos
from pyprops.crosscheck.bench.timing import Row, race
from pyprops.crosscheck.core.sampling import spread

import pyprops

SCALAR, ARRAY = "ours, scalar PropsSI", "ours, array PropsSI"
CASES = (("CO2", "PH", "T"), ("R134a", "TP", "D"), ("IF97::Water", "TP", "H"), ("R454B.mix", "TP", "D"))
JAX_POINTS = 100_000


def _loop(function: Any, first: Any, second: Any) -> Any:
    out = np.empty(len(first))
    for k in range(len(first)):
        out[k] = function(first[k], second[k])
    return out


def _scalars(points: int, repeats: int) -> Iterator[Row]:
    compiled = import_module("numba").njit(_loop) if find_spec("numba") else None
    for fluid, pair, output in CASES:
        gas = {"T": np.linspace(320, 400, points), "P": np.full(points, 1e6)}
        states = gas if fluid.endswith(".mix") else spread(fluid, points, seed=1, two_phase=0.0)
        function, given = pyprops.function(output, *pair, fluid), [states[name] for name in pair]
        theirs, lists = calls.scalar(pyprops, output, pair, states, fluid, points), [each.tolist() for each in given]
        ways = {"Python": lambda function=function, lists=lists: list(map(function, *lists))}
        ways |= {"numba": partial(compiled, function, *given)} if compiled else {}
        for way, work in ways.items():
            yield race(
                fluid, f"function from {way} ({','.join(pair)})", (work, points), theirs, 1, repeats, peer_name=SCALAR
            )


def _under_jax(repeats: int) -> Iterator[Row]:
    jax, package = import_module("jax"), co2_eos.peer()
    jax.config.update("jax_enable_x64", True)
    states, function = co2_eos.supercritical(JAX_POINTS), pyprops.function("T", "D", "U", "CO2")
    given, array = (states["D"], states["U"]), calls.array(pyprops, "T", "DU", states, "CO2", JAX_POINTS)
    yield race("CO2", "jax.jit (D,U)", calls.under_jax(function, *given), array, 1 / 1.5, repeats, peer_name=ARRAY)
    yield race(
        "CO2", "jax.vmap (D,U)", calls.under_jax(jax.vmap(function), *given), array, 1 / 1.5, repeats, peer_name=ARRAY
    )
    if package is None:
        return

    def with_gradient(solve: Any) -> Any:
        return jax.value_and_grad(lambda rho, u: solve(rho, u).sum(), (0, 1))

    other = (states["D"], states["U"] + co2_eos.energy_offset(package))
    for work, wrap in (("jax.jit (D,U)", lambda solve: solve), ("JAX value and gradient (D,U)", with_gradient)):
        mine, theirs = (
            calls.under_jax(wrap(function), *given),
            calls.under_jax(wrap(package.temperature_from_rho_u), *other),
        )
        yield race("CO2", work, mine, theirs, None, repeats, peer_name=co2_eos.NAME, clock=process_time)


def rows(points: int, repeats: int) -> Iterator[Row]:
    yield from _scalars(points, repeats)
    if find_spec("jax"):
        yield from _under_jax(repeats)
