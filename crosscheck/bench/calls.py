"""The ways in which programs call a property library, each as work for either library."""

import math
import subprocess
import sys
from collections.abc import Sequence
from importlib import import_module
from typing import Any

from pyprops.crosscheck.bench.timing import Work
from pyprops.crosscheck.core.sampling import States

from pyprops.resolve.fluid_strings import split_backend

KEYS = {"T": "iT", "P": "iP", "D": "iDmass", "H": "iHmass", "S": "iSmass", "U": "iUmass", "Q": "iQ"}
GETTERS = {"T": "T", "P": "p", "D": "rhomass", "H": "hmass"}


def array(library: Any, output: str, names: Sequence[str], states: States, fluid: str, count: int) -> Work:
    first, second = (states[name[0]][:count] for name in names)
    return lambda: library.PropsSI(output, names[0], first, names[1], second, fluid), len(first)


def scalar(library: Any, output: str, names: Sequence[str], states: States, fluid: str, count: int) -> Work:
    points = list(zip(*(states[name[0]][:count].tolist() for name in names), strict=True))
    call, (name1, name2) = library.PropsSI, names

    def run() -> list[float]:
        answers = []
        for a, b in points:
            try:
                answers.append(call(output, name1, a, name2, b, fluid))
            except ValueError:
                answers.append(math.inf)
        return answers

    return run, len(points)


def update(library: Any, output: str, names: Sequence[str], states: States, fluid: str, count: int) -> Work:
    state = library.AbstractState(*split_backend(fluid))
    key1, key2 = (getattr(library, KEYS[name]) for name in names)
    pair, lead, _ = library.generate_update_pair(key1, 1.0, key2, 2.0)
    points = list(
        zip(*(states[name][:count].tolist() for name in (names if lead == 1.0 else names[::-1])), strict=True)
    )
    change, read = state.update, getattr(state, GETTERS[output])

    def run() -> list[float]:
        answers = []
        for a, b in points:
            try:
                change(pair, a, b)
                answers.append(read())
            except ValueError:
                answers.append(math.inf)
        return answers

    return run, len(points)


def under_jax(function: Any, *given: Any) -> Work:
    """Compiled before it is timed. Its answer is its last result."""
    jax = import_module("jax")
    compiled, placed = jax.jit(function), jax.device_put(given)

    def run() -> Any:
        return jax.tree.leaves(jax.block_until_ready(compiled(*placed)))[-1]

    run()
    return run, len(given[0])


def in_new_process(code: str) -> str:
    return subprocess.run(
        [sys.executable, "-P", "-c", code], check=True, capture_output=True, text=True, timeout=600
    ).stdout


def start_up(module: str) -> Work:
    """A whole new interpreter that imports a library and makes one call."""
    code = f"from {module} import PropsSI; print(PropsSI('D', 'T', 320, 'P', 1e7, 'CO2'))"
    return lambda: [float(in_new_process(code))], 1
