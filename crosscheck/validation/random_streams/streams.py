"""Mixtures of 2 to 8 components, drawn from all that have binary parameters."""

from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np

import pyprops as pp

BACKENDS = ("HEOS", "GERG2008", "PR", "SRK")
# These make second liquids and dissolved gases, and each is drawn this many times as often as another fluid.
TROUBLESOME = ("Water", "Methanol", "Ethanol", "Hydrogen", "Helium", "n-Octane", "n-Decane", "n-Dodecane")
TROUBLESOME_WEIGHT = {"HEOS": 8.0, "GERG2008": 2.0, "PR": 10.0, "SRK": 10.0}
# The chance that a component is a trace, and the span of its fraction.
TRACE_CHANCE = 0.25
TRACE_SPAN = (1e-9, 1e-2)
# A liquid that is mostly of components below this fraction of their triple temperatures counts as solid.
FROZEN_T = 0.87
# On a cubic equation, this fraction of the lowest temperature stands for the triple point.
CUBIC_TRIPLE = 0.8


@dataclass(frozen=True)
class Stream:
    backend: str
    names: tuple[str, ...]
    fractions: tuple[float, ...]

    @property
    def fluid(self) -> str:
        return f"{self.backend}::" + "&".join(f"{n}[{x!r}]" for n, x in zip(self.names, self.fractions, strict=True))

    def constants(self, name: str) -> Any:
        return np.array([pp.PropsSI(name, f"{self.backend}::{each}") for each in self.names])

    @property
    def T_frozen(self) -> Any:
        """For each component, in K."""
        return FROZEN_T * self.constants("Tmin") * (CUBIC_TRIPLE if self.backend in ("PR", "SRK") else 1.0)


@cache
def _has_pair(backend: str, first: str, second: str) -> bool:
    """Ammonia with water is a model of its own, which takes no third component and has its own suite."""
    try:
        return "model" not in pp.get_binary_parameters(f"{backend}::{first}&{second}")
    except pp.NotAvailableError:
        return False


def _draw_names(backend: str, count: int, rng: Any) -> list[str]:
    names: list[str] = []
    candidates = pp.fluid_names(backend)
    while candidates and len(names) < count:
        weights = np.array([TROUBLESOME_WEIGHT[backend] if each in TROUBLESOME else 1.0 for each in candidates])
        names.append(str(rng.choice(candidates, p=weights / weights.sum())))
        candidates = [each for each in candidates if each != names[-1] and _has_pair(backend, names[-1], each)]
    return names


def draw_stream(rng: Any) -> Stream:
    backend = str(rng.choice(BACKENDS))
    count = int(rng.integers(2, 9))
    names: list[str] = []
    for _ in range(8):  # some fluids have few partners
        if len(names) < count:
            names = max(names, _draw_names(backend, count, rng), key=len)
    fractions = rng.dirichlet(np.ones(len(names)))
    traces = rng.random(len(names)) < TRACE_CHANCE
    traces[np.argmax(fractions)] = False
    fractions[traces] = np.exp(rng.uniform(*np.log(TRACE_SPAN), traces.sum()))
    fractions[~traces] *= (1 - fractions[traces].sum()) / fractions[~traces].sum()
    return Stream(backend, tuple(names), tuple(fractions.tolist()))


def draw_temperature(stream: Stream, rng: Any) -> float:
    """From the cold end of the range to above the critical points, but not where most of the stream would freeze."""
    z = np.array(stream.fractions)
    main = z > 0.02
    low = max(pp.PropsSI("Tmin", stream.fluid), stream.T_frozen[main].max())
    high = max(1.05 * stream.constants("Tcrit")[main].max(), 1.2 * low)
    return float(np.exp(rng.uniform(np.log(low), np.log(high))))
