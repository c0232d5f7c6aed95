"""update_with_guesses: of the states that fit two inputs, the one nearest to a guess."""

import math
import warnings
from collections.abc import Callable, Iterator
from contextlib import suppress
from importlib import import_module
from typing import Any

import numpy as np

from pyprops import constants as k
from pyprops.engine.request import run_request
from pyprops.errors import RangeWarning, StateError
from pyprops.properties.catalog import BY_NAME, PAIR_KEYS
from pyprops.properties.quantities import number

POINTS = 49
ZOOMS = 4  # into an extremum, between which and the grid two roots may hide
# A root must give its input back to this fraction of the values around it, so that a step is not taken for one.
FITS = 1e-7
Curve = Callable[[Any], Any]


def _guessed(guesses: Any, name: str, key: str) -> float:
    value = getattr(guesses, name, None)
    value = math.nan if value is None else number(value, BY_NAME[key].unit, f"The guess of {key}")
    return value if 0 < value < math.inf else math.nan


def _roots(residual: Curve, low: float, high: float, zooms: int = ZOOMS) -> Iterator[float]:
    x = np.linspace(low, high, POINTS)
    f = residual(x)
    for i in np.flatnonzero(f[:-1] * f[1:] <= 0):
        with suppress(ValueError):  # a gap in the curve
            root = import_module("scipy.optimize").brentq(residual, x[i], x[i + 1], xtol=1e-15)
            if abs(residual(root)) <= FITS * np.nanmax(abs(f)):
                yield root
    rise = np.diff(f)
    turns = (rise[:-1] * rise[1:] < 0) & (abs(f[1:-1]) < abs(rise[:-1]) + abs(rise[1:]))
    if not zooms:
        return
    for i in np.flatnonzero(turns | (np.isnan(f[2:]) != np.isnan(f[1:-1])))[:2]:
        yield from _roots(residual, x[i], x[i + 2], zooms - 1)


def _nearer(residual: Curve, guess: float, found: float) -> float | None:
    """A root that is nearer to the guess than the one that was found. `residual` takes logarithms."""
    centre = math.log(guess)
    reach = abs(math.log(found / guess)) * (1 - 1e-6)
    if not reach > 1e-9:
        return None
    root = min(_roots(residual, centre - reach, centre + reach), key=lambda x: abs(x - centre), default=None)
    return None if root is None or abs(root - math.log(found)) < 1e-9 else math.exp(root)


def _other_state(core: Any, given: dict[str, float], T: float, p: float, rho: float) -> tuple[int, float, float] | None:
    """Inputs that fix the state nearest to the guess without doubt, if that is not the one that the core has."""
    model = core.model()
    quality = next((key for key in given if key[0] == "Q"), None)
    density = next((key for key in given if key[0] == "D"), None)
    held = quality or ("T" if "T" in given else density if "P" in given else None)
    if held is None:
        return None
    ((key, value),) = [item for item in given.items() if item[0] != held]
    if (key in ("T", "P") and held != density) or (held == "T" and key == density):
        return None
    axis, guess = ("Dmolar", rho) if held == "T" else ("T", T)
    if math.isnan(guess) and p > 0 and held != density:
        guess = run_request(axis, "P", p, held, given[held], model, "nan")
    if not guess > 0:
        return None

    def residual(x: Any) -> Any:
        return run_request(key, axis, np.exp(x), held, given[held], model, "nan") - value

    root = _nearer(residual, guess, core.value(axis))
    if root is None:
        return None
    if held == "T":
        return k.DmolarT_INPUTS, root, given["T"]
    return (k.PT_INPUTS, given["P"], root) if held == density else (getattr(k, f"{held}T_INPUTS"), given[held], root)


def _nearest_phase(core: Any, p: float, T: float, rho: float) -> int:
    """At (T, p) near saturation, a pure fluid has a metastable state beside the stable one."""
    model = core.model()
    sides = {k.iphase_not_imposed: "T", k.iphase_liquid: "T|liquid", k.iphase_gas: "T|gas"}
    p, T = number(p, "Pa", "P"), number(T, "K", "T")
    found = {side: run_request("Dmolar", key, T, "P", p, model, "nan") for side, key in sides.items()}
    distances = {side: round(abs(math.log(each / rho)), 6) for side, each in found.items() if each > 0}
    return min(distances, key=distances.__getitem__, default=k.iphase_not_imposed)


def update(core: Any, pair: int, value1: Any, value2: Any, guesses: Any) -> None:
    core.drop()
    T = _guessed(guesses, "T", "T")
    p = _guessed(guesses, "p", "P")
    rho = _guessed(guesses, "rhomolar", "Dmolar")
    chosen = (pair, value1, value2)
    phase = core.imposed
    keys = PAIR_KEYS.get(pair, ())
    if len(core.places or ()) > 1 and "Q" in "".join(keys):  # a mixture's own flash follows the line of the quality
        core.update_as(*chosen, phase, p if "T" in keys else T)
        return
    with warnings.catch_warnings(), np.errstate(all="ignore"), suppress(StateError):
        warnings.simplefilter("ignore", RangeWarning)
        if pair == k.PT_INPUTS and rho > 0 and phase == k.iphase_not_imposed and len(core.places or ()) == 1:
            phase = _nearest_phase(core, value1, value2, rho)
        elif phase == k.iphase_not_imposed or "Q" in "".join(PAIR_KEYS.get(pair, ())):
            core.update_as(*chosen, phase)
            given = dict(zip(PAIR_KEYS[pair], (core.value1, core.value2), strict=True))
            chosen = _other_state(core, given, T, p, rho) or chosen
    core.update_as(*chosen, phase)
