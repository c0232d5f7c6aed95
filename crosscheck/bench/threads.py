"""Large arrays on all cores, beside the same call on one thread, and beside what the machine gives to processes."""

import multiprocessing
from collections.abc import Iterator
from functools import cache, partial
from typing import Any

import numpy as np
from pyprops.crosscheck.bench import calls
from pyprops.crosscheck.bench.pure import FLUIDS, states_for
from pyprops.crosscheck.bench.timing import Row, Work, race

import pyprops

LARGER = 24  # times the points of the other groups


@cache
def _call(fluid: str, pair: str, output: str, points: int, count: int) -> Work:
    states = {key: np.tile(values, LARGER) for key, values in states_for(fluid, pair, points).items()}
    return calls.array(pyprops, output, pair, states, fluid, count)


def _on(threads: int | None, function: Any) -> Any:
    before = pyprops.get_threads()
    pyprops.set_threads(threads)
    try:
        return function()
    finally:
        pyprops.set_threads(before)


def _in_worker(*case: Any) -> None:
    _on(1, _call(*case)[0])


def rows(points: int, repeats: int) -> Iterator[Row]:
    threads, size = _on(None, pyprops.get_threads), LARGER * points
    for fluid in FLUIDS:
        for pair, output in (("TP", "D"), ("PH", "T")):
            every, one = (
                (partial(_on, count, _call(fluid, pair, output, points, size)[0]), size) for count in (None, 1)
            )
            label = f"array ({','.join(pair)}), {threads} threads"
            yield race(fluid, label, every, one, None if threads == 1 else 1.7, repeats, 0.0, "pyprops, one thread")
            _call.cache_clear()
    case = (FLUIDS[0], "TP", "D", points)
    with multiprocessing.get_context("spawn").Pool(threads, _in_worker, (*case, size // threads)) as pool:
        apart = partial(pool.starmap, _in_worker, [(*case, size // threads)] * threads, 1)
        apart()
        every = (partial(_on, None, _call(*case, size)[0]), size)
        label = f"array (T,P), {threads} threads"
        yield race(FLUIDS[0], label, every, (apart, size), None, repeats, None, f"pyprops, {threads} processes")
