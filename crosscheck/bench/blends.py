"""The benchmark of mixture flashes, in units of our own call with the phase imposed, and beside the peers."""

import time
from collections.abc import Iterator
from importlib import import_module
from importlib.util import find_spec
from typing import Any

import numpy as np
from pyprops.crosscheck.bench.timing import Row, Table, Work, race
from pyprops.crosscheck.core.coolprop import coolprop
from pyprops.crosscheck.core.sampling import log_uniform, quiet
from pyprops.crosscheck.validation.everyday_mixtures import TWELVE

import pyprops as pp
from pyprops.resolve import building

FLUIDS = ("R454B.mix", "R448A.mix", "Amarillo.mix")
# The states, the pair, and the most that it may cost in units of a (T, p) call with the phase imposed.
CASES = (
    ("one phase", "TP", 2),
    ("one phase", "PH", 4),
    ("one phase", "PS", 4),
    ("one phase", "HS", 4),
    *(("two phases", pair, 15) for pair in ("TP", "PQ", "PH")),
)
UPDATES = {
    "TP": (pp.PT_INPUTS, "PT"),
    "PH": (pp.HmassP_INPUTS, "HP"),
    "PS": (pp.PSmass_INPUTS, "PS"),
    "HS": (pp.HmassSmass_INPUTS, "HS"),
    "PQ": (pp.PQ_INPUTS, "PQ"),
}
THERMOPACK_NAMES = "C1,C2,C3,IC4,NC4,IC5,NC5,NC6,NC7,NC8,N2,CO2"


def _states(fluid: str, points: int) -> dict[str, dict[str, Any]]:
    """The gas is 3 to 80 K above its dew point; half the states of a refrigerant are liquid, 3 to 40 K subcooled."""
    rng = np.random.default_rng(1)
    p, Q = log_uniform(rng, 1.5e6 if fluid == "Amarillo.mix" else 2e5, 3e6, points), rng.uniform(0.05, 0.95, points)
    hot = pp.PropsSI("T", "P", p, "Q", 1, fluid) + rng.uniform(3, 80, points)
    cold = pp.PropsSI("T", "P", p, "Q", 0, fluid) - rng.uniform(3, 40, points)
    T = hot if fluid == "Amarillo.mix" else np.where(rng.random(points) < 0.5, hot, cold)
    kinds = {"gas": ("T", hot), "one phase": ("T", T), "two phases": ("Q", Q)}
    return {
        name: dict(zip("TPHSQ", pp.PropsSI(list("TPHSQ"), *given, "P", p, fluid).T, strict=True))
        for name, given in kinds.items()
    }


def _array(library: Any, fluid: str, pair: str, states: dict[str, Any], count: int, phase: str = "") -> Work:
    first, second = (np.ascontiguousarray(states[key][:count]) for key in pair)
    return lambda: library.PropsSI("D", pair[0] + phase, first, pair[1], second, fluid), count


def _loop(fluid: str, pair: str, states: dict[str, Any], gas: bool = False) -> Work:
    state, (key, order) = pp.AbstractState("HEOS", fluid), UPDATES[pair]
    state.specify_phase(pp.iphase_gas if gas else pp.iphase_not_imposed)
    points = list(zip(*(states[each].tolist() for each in order), strict=True))
    return lambda: [state.update(key, a, b) or state.rhomass() for a, b in points], len(points)  # type: ignore[func-returns-value]


def _flashes(fluid: str, points: int, repeats: int) -> Iterator[Row]:
    states, unit = _states(fluid, points), "ours at (T,P), gas imposed"
    for kind, pair, most in CASES:
        title, mine = f"({','.join(pair)}), {kind}", _array(pp, fluid, pair, states[kind], points)
        imposed = _array(pp, fluid, "TP", states["gas"], points, "|gas")
        yield race(fluid, f"array {title}", mine, imposed, 1 / most, repeats, None, unit)
        yield race(
            fluid,
            f"update {title}",
            _loop(fluid, pair, states[kind]),
            _loop(fluid, "TP", states["gas"], True),
            1 / most,
            repeats,
            None,
            unit,
        )
        if pair == "HS":  # CoolProp takes up to a minute a state
            continue
        try:  # CoolProp's flashes of these mixtures fail or differ too often to ask for agreement
            yield race(fluid, f"array {title}", mine, _array(coolprop(), fluid, pair, states[kind], 4), None, 1, None)
        except ValueError:
            continue


def _recomposing(library: Any, count: int) -> Work:
    state, rng = library.AbstractState("HEOS", "Nitrogen&Oxygen&CO2&Water&Argon"), np.random.default_rng(1)
    state.specify_phase(pp.iphase_gas)
    compositions = rng.dirichlet([70, 10, 8, 10, 1], count).tolist()

    def step(z: list[float]) -> float:
        state.set_mole_fractions(z)
        state.update(pp.PT_INPUTS, 1e6, 900.0)
        return float(state.rhomass())

    return lambda: list(map(step, compositions)), count


def _beside_thermopack(points: int, repeats: int) -> Iterator[Row]:
    """The composition is set before each flash, so there is no map.

    The peer has other constants, and so other results.
    """
    peer, state = import_module("thermopack.cubic").cubic(THERMOPACK_NAMES, "PR"), pp.AbstractState("PR", TWELVE)
    z, rng = state.get_mole_fractions(), np.random.default_rng(1)

    def flash(T: float, p: float) -> float:
        state.set_mole_fractions(z)
        state.update(pp.PT_INPUTS, p, T)
        return state.Q()

    for kind, low, high in (("one phase", 370, 450), ("two phases", 220, 300)):
        T, p = rng.uniform(low, high, points).tolist(), rng.uniform(1e6, 7e6, points).tolist()
        mine: Work = (lambda T=T, p=p: list(map(flash, T, p)), points)  # type: ignore[misc]
        theirs: Work = (lambda T=T, p=p: [peer.two_phase_tpflash(a, b, z) for a, b in zip(T, p, strict=True)], points)  # type: ignore[misc]
        yield race("PR, 12 components", f"update (T,P), {kind}, no map", mine, theirs, 1, repeats, None, "thermopack")


def rows(points: int, repeats: int) -> Iterator[Row]:
    with quiet():
        for fluid in FLUIDS:
            yield from _flashes(fluid, max(points // 10, 500), repeats)
        work = [_recomposing(library, max(points // 10, 10)) for library in (pp, coolprop())]
        yield race("Flue gas, 5 components", "set_mole_fractions, update, gas imposed", work[0], work[1], 5, repeats)
        if find_spec("thermopack"):
            yield from _beside_thermopack(max(points // 40, 10), repeats)


def tables(points: int, repeats: int) -> list[Table]:
    lines = []
    for fluid in FLUIDS:
        flash = building.find_model(fluid).flash
        start = time.perf_counter()
        flash.expect(10**6)
        lines.append([fluid, f"{1e3 * (time.perf_counter() - start):.0f}"])
    return [Table("The cost of a mixture's map", ["Fluid", "ms"], lines)]
