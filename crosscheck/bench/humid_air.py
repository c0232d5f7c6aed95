"""The benchmark of humid air, beside CoolProp and, where it is installed, PsychroLib's ideal-gas formulas."""

from collections.abc import Iterator
from importlib import import_module
from importlib.util import find_spec
from typing import Any

import numpy as np
from pyprops.crosscheck.bench.timing import Row, Work, race
from pyprops.crosscheck.core.coolprop import coolprop

import pyprops

P = 101325.0
# Output, inputs, and the least ratio for arrays; scalar calls aim for half of it.
CASES = (("H", "TR", 10), ("B", "TR", 30), ("T", "HR", 30), ("W", "TB", 300))
IDEAL = 2e-2  # how near the ideal-gas formulas come


def _work(library: Any, output: str, names: str, states: dict[str, Any], count: int, scalar: bool) -> Work:
    call, (first, second) = library.HAPropsSI, (states[name][:count] for name in names)
    if not scalar:
        return lambda: call(output, names[0], first, names[1], second, "P", P), count
    points, one, two = list(zip(first.tolist(), second.tolist(), strict=True)), names[0], names[1]
    return lambda: [call(output, one, a, two, b, "P", P) for a, b in points], count


def _psychrolib(output: str, names: str, states: dict[str, Any], count: int) -> Work | None:
    library = import_module("psychrolib")
    library.SetUnitSystem(library.SI)
    formulas = {
        "H": lambda T, R: library.GetMoistAirEnthalpy(T - 273.15, library.GetHumRatioFromRelHum(T - 273.15, R, P)),
        "B": lambda T, R: library.GetTWetBulbFromRelHum(T - 273.15, R, P) + 273.15,
        "W": lambda T, B: library.GetHumRatioFromTWetBulb(T - 273.15, B - 273.15, P),
    }
    given = [states[name][:count].tolist() for name in names]
    return (lambda: list(map(formulas[output], *given)), count) if output in formulas else None


def rows(points: int, repeats: int) -> Iterator[Row]:
    rng = np.random.default_rng(1)
    states = {"T": rng.uniform(283.15, 318.15, points), "R": rng.uniform(0.2, 0.95, points)}
    states |= {key: pyprops.HAPropsSI(key, "T", states["T"], "R", states["R"], "P", P) for key in "HB"}
    for output, names, target in CASES:
        title = f"{output}({','.join(names)})"
        for scalar in (False, True):
            mine = _work(pyprops, output, names, states, points, scalar)
            theirs = _work(coolprop(), output, names, states, max(points // (2 * target), 5), scalar)
            yield race(
                "HumidAir", f"{'scalar' if scalar else 'array'} {title}", mine, theirs, target / (1 + scalar), repeats
            )
        if find_spec("psychrolib") and (ideal := _psychrolib(output, names, states, points // 10)):
            yield race("HumidAir", f"scalar {title}", mine, ideal, None, repeats, IDEAL, "PsychroLib, ideal gas")
