"""Makes recorded calls on one library, and times them."""

import re
import time
from typing import Any

import numpy as np

from pyprops.properties.catalog import PAIR_NAMES, PHASES

PAIRS = {name: pair for pair, name in PAIR_NAMES.items()}


def fluid_string(backend: str, names: list[str], fractions: list[float] | None) -> str:
    if len(names) > 1 and fractions and len(fractions) == len(names):
        names = [f"{name}[{x!r}]" for name, x in zip(names, fractions, strict=True)]
    return f"{backend}::{'&'.join(names)}"


def without_fractions(fluid: str) -> str:
    return re.sub(r"\[[^\]]*\]", "", fluid).removeprefix("HEOS::")


class Player:
    """Makes the calls of one process on one library."""

    def __init__(self, library: Any) -> None:
        self.library, self.seconds, self.set_up = library, 0.0, 0.0
        self.used: set[str] = set()
        self.states: dict[int, Any] = {}

    def _open(self, saved: dict[str, Any]) -> Any:
        state = self.library.AbstractState(saved["backend"], "&".join(saved["fluids"]))
        if saved["fractions"] and len(saved["fluids"]) > 1:
            state.set_mole_fractions(saved["fractions"])
        if saved["phase"] != "not_imposed":
            state.specify_phase(PHASES[saved["phase"]])
        if saved["update"]:
            state.update(PAIRS[saved["update"][0]], *saved["update"][1:])
        return state

    def call(self, number: int, name: str, arguments: list[Any]) -> Any:
        """As the recorder has it: None for a refusal, and True for no result."""
        if name in ("PropsSI", "HAPropsSI"):  # arrays were stored as lists
            arguments = [
                np.array(each, float) if k in (2, 4, 6) and isinstance(each, list) else each
                for k, each in enumerate(arguments)
            ]
        fluid = ""
        if name == "open":
            fluid = fluid_string(arguments[0]["backend"], arguments[0]["fluids"], None)
        elif name in ("PropsSI", "PhaseSI") and arguments:
            fluid = str(arguments[-1])
        start = time.perf_counter()
        try:
            if name == "open":
                self.states[number] = self._open(arguments[0])
                return True
            result = getattr(self.states[number] if number else self.library, name)(*arguments)
        except (ValueError, TypeError, KeyError, AttributeError, RuntimeError, IndexError):
            return None
        finally:
            taken, bare = time.perf_counter() - start, without_fractions(fluid)
            if bare and bare not in self.used:
                self.set_up += taken
                self.used.add(bare)
            else:
                self.seconds += taken
        return True if result is None else result
