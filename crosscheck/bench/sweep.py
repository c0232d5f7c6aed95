"""A wide, shallow sweep of every kind of call on every kind of backend. It prints only what is not 3 times faster."""

import time
from collections.abc import Callable, Iterator
from functools import partial
from itertools import cycle, islice
from typing import Any

import numpy as np
from pyprops.crosscheck.bench.timing import Table
from pyprops.crosscheck.core.coolprop import coolprop
from pyprops.crosscheck.core.sampling import quiet

import pyprops
from pyprops.properties.catalog import BY_NAME
from pyprops.resolve.fluid_strings import split_backend

# Each with a one-phase (T, p), and a temperature in its dome.
MODELS = {
    "HEOS::CO2": (330.0, 8e6, 270.0),
    "HEOS::R134a": (330.0, 5e5, 280.0),
    "HEOS::R410A": (330.0, 5e5, 280.0),
    "HEOS::R454B.mix": (330.0, 5e5, 280.0),
    "IF97::Water": (600.0, 1e6, 400.0),
    "PR::Methane": (300.0, 5e6, 150.0),
    "SRK::Methane[0.8]&Ethane[0.2]": (300.0, 5e6, 170.0),
    "GERG2008::Methane[0.9]&Nitrogen[0.1]": (300.0, 5e6, 150.0),
    "INCOMP::T66": (350.0, 1e6, np.nan),
}
VARIABLES = ("T", "P", "Dmass", "Hmass", "Smass", "Umass", "Q")
METHODS = (
    "T p rhomass hmass smass umass cpmass cvmass speed_sound viscosity conductivity Prandtl phase Q T_critical "
    "molar_mass compressibility_factor"
).split()
ENOUGH, STATES, SECONDS = 3.0, 50, 0.004
Call = Callable[[], Any]


def _seconds(call: Call) -> float:
    """The least processor time of three rounds, each of a few milliseconds; NaN for a call that is refused."""
    try:
        call()  # loads what it needs
        start = time.thread_time()
        call()
        once = time.thread_time() - start
        count = int(min(SECONDS / max(once, 1e-7), 500))
        if not count:
            return once
        rounds = []
        for _ in range(3):
            start = time.thread_time()
            for _ in range(count):
                call()
            rounds.append((time.thread_time() - start) / count)
    except (ValueError, RuntimeError, IndexError):
        return np.nan
    return min(rounds)


def _state(library: Any, fluid: str) -> Any:
    backend, names = split_backend(fluid)
    parts = [each.rstrip("]").split("[") for each in names.split("&")]
    state = library.AbstractState(backend, "&".join(each[0] for each in parts))
    if len(parts) > 1:
        state.set_mole_fractions([float(each[1]) for each in parts])
    return state


def _updates(library: Any, fluid: str, names: tuple[str, str], values: Any, method: str) -> Call:
    """Each call has another state, so that neither library answers from a cache."""
    state, keys = _state(library, fluid), [getattr(library, f"i{name}") for name in names]
    inputs = cycle([library.generate_update_pair(keys[0], a, keys[1], b) for a, b in zip(*values, strict=True)])
    change, read = state.update, getattr(state, method)
    return lambda: (change(*next(inputs)), read())


def _refused() -> None:
    raise ValueError


def _work(library: Any, fluid: str) -> Iterator[tuple[str, Call]]:
    T, p, T_wet = MODELS[fluid]
    steps = np.linspace(1, 1.01, STATES)
    yield "construction", partial(_state, library, fluid)
    yield "construction and first use", lambda: _updates(library, fluid, ("T", "P"), [[T], [p]], "rhomass")()
    for region, given in (("one phase", ("T", T * steps, "P", p)), ("wet", ("T", T_wet * steps, "Q", 0.4))):
        values = {key: pyprops.PropsSI(key, *given, fluid, errors="nan") for key in VARIABLES[:-1]} | {
            "Q": 0.4 + 0 * steps
        }
        for k, first in enumerate(VARIABLES if np.isfinite(given[1]).all() else ()):
            for second in islice(VARIABLES, k + 1, None):
                if second != "Q" or region == "wet":
                    try:
                        call = _updates(library, fluid, (first, second), [values[first], values[second]], "hmass")
                    except ValueError:
                        call = _refused
                    yield f"update ({first},{second}), {region}", call
    for method in METHODS:
        yield f"update and {method}()", _updates(library, fluid, ("T", "P"), [T * steps, p * steps], method)
    for key in dict.fromkeys(each.name for each in BY_NAME.values()):
        yield f"PropsSI {key}", partial(library.PropsSI, key, "T", T, "P", p, fluid)


def tables(points: int, repeats: int) -> Iterator[Table]:
    lines, count = [], 0
    with quiet():
        for fluid in MODELS:
            for (work, mine), (_, other) in zip(_work(pyprops, fluid), _work(coolprop(), fluid), strict=True):
                theirs = _seconds(other)
                ours = _seconds(mine) if theirs > 0 else np.nan
                count += ours > 0
                if theirs < ENOUGH * ours:
                    lines.append([fluid, work, f"{ours * 1e6:.2f}", f"{theirs * 1e6:.2f}", f"{theirs / ours:.2g}"])
    title = f"Of {count} kinds of call that both libraries answer, those that are not {ENOUGH:g} times faster"
    yield Table(title, ["fluid", "work", "ours / us", "CoolProp / us", "ratio"], lines)
