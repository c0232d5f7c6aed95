"""Brings the enthalpies and entropies of two sources to one reference state."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
from pyprops.crosscheck.compare.sides import Side
from pyprops.crosscheck.core.scales import ENERGIES, family, floor_of

from pyprops import InputError
from pyprops.api.reference_states import STANDARD

CHOICES = ("auto", "keep", *STANDARD)
# A named reference state is recognised if it leaves less than this many RT in h, and R in s. Different models of one
# fluid agree better in their thinnest states, and different conventions are tens of times further apart.
RECOGNISED = 0.05


class Zero(NamedTuple):
    """What puts a model's h (J/kg) and s (J/(kg K)) on the reference state of the other source, when added."""

    h: float = 0.0
    s: float = 0.0
    remark: str = ""

    def shift(self, key: str, T: Any, molar_mass: float) -> Any:
        symbol, molar = family(key)
        if not depends(key):
            return 0.0
        by_mass = self.s if symbol == "S" else self.h if symbol in ("H", "U") else self.h - T * self.s
        return by_mass * (molar_mass if molar else 1.0)


def depends(key: str) -> bool:
    return family(key)[0] in (*ENERGIES, "S") and "residual" not in key


def check_choice(choice: str) -> None:
    if choice not in CHOICES:
        raise InputError(f"reference_state must be one of {', '.join(CHOICES)}, not {choice!r}")


def _named(model: Side) -> dict[str, tuple[float, float]]:
    found = {"the model's own": (0.0, 0.0)}
    for name, (key, value, h, s) in () if model.lacks("H", "T", "Q") else STANDARD.items():
        T, h_now, s_now = model.values(("T", "H", "S"), key, value, "Q", 0.0)[:, 0]
        if np.isfinite(h_now + s_now) and T >= model.constant("Tmin"):
            found[name] = (h - h_now, s - s_now)
    return found


def find_zero(model: Side, gaps: Mapping[str, Any], T: Any, density: Any, choice: str) -> Zero:
    """`gaps` holds the other source's values less the model's, by key, at states of this T and density."""
    if choice == "keep":
        return Zero(remark="h, s and u are compared as each side gives them.")
    named = _named(model)
    if choice != "auto":
        if choice not in named:
            raise InputError(f"{model.label} has no {choice} reference state")
        return Zero(*named[choice], f"h, s and u of the model were put on the {choice} reference state, as asked.")

    offsets: dict[str, tuple[float, float]] = {}  # the median gap among the thinnest states, and its scale
    for key, gap in gaps.items():
        (symbol, molar), usable = family(key), np.flatnonzero(np.isfinite(gap + density))
        if symbol in ("H", "U", "S") and depends(key) and usable.size:
            thin = usable[np.argsort(density[usable])[: usable.size // 10 + 1]]
            scale = floor_of(symbol, np.median(T[thin]), model.molar_mass)
            offsets.setdefault(
                "S" if symbol == "S" else "H", (np.median(gap[thin]) / (model.molar_mass if molar else 1.0), scale)
            )
    if not offsets:
        return Zero()

    def left(name: str) -> float:
        return max(abs(gap - named[name][symbol == "S"]) / scale for symbol, (gap, scale) in offsets.items())

    best = min(named, key=lambda name: left(name) * (1.0 if name in STANDARD else 0.5))
    if left(best) < RECOGNISED:
        return Zero(*named[best], f"h, s and u are compared on one reference state, recognised as {best}.")
    h, s = (float(offsets.get(symbol, (0.0,))[0]) for symbol in "HS")
    return Zero(
        h,
        s,
        f"No named reference state fits, so {h:.7g} J/kg and {s:.7g} J/(kg K) were added to the model's energies and "
        "entropy. That makes the thinnest states agree, and hides any constant bias.",
    )
