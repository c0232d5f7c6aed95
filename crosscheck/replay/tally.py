"""Sorts the results of recorded calls by fluid, inputs and quantity, and judges them."""

from collections import defaultdict
from typing import Any, NamedTuple

import numpy as np
from pyprops.crosscheck.core import scales
from pyprops.crosscheck.core.arbiter import Ruling
from pyprops.crosscheck.core.comparison import COOLPROP, Comparison, Subject, compare
from pyprops.crosscheck.core.coolprop import coolprop_name, theirs
from pyprops.crosscheck.core.sampling import ours
from pyprops.crosscheck.replay.player import PAIRS, fluid_string, without_fractions

import pyprops
from pyprops.properties.catalog import BY_KEY, BY_NAME, PAIR_KEYS, PAIR_NAMES, PHASES
from pyprops.properties.table import ROWS

NO_INPUTS = ("", np.nan, "", np.nan)
# The output that a method of AbstractState reads.
GETTERS = {name.lower().replace("dm", "rhom").replace("gm", "gibbsm"): name for name in (row.name for row in ROWS)}
GETTERS |= {"speed_sound": "speed_of_sound", "compressibility_factor": "Z"}


class Point(NamedTuple):
    fluid: str
    value1: float
    value2: float
    ours: float
    theirs: float


def _numbers(result: Any, size: int = 0) -> Any:
    """A result as a flat array, with NaN for refusals; None if it is not made of numbers."""
    if isinstance(result, str):
        return np.array([PHASES.get(result, np.nan)]) if result in PHASES or result.startswith("unknown") else None
    try:
        values = np.ravel(np.array(np.nan if result is None else result, float))
    except (ValueError, TypeError):
        return None
    values[np.isinf(values)] = np.nan
    return values if values.size >= size else np.full(size, np.nan)


class Tally:
    """Points by fluid without its composition, pair of inputs and quantity."""

    def __init__(self) -> None:
        self.points: dict[tuple[str, str, str, str], list[Point]] = defaultdict(list)
        self.described: dict[int, dict[str, Any]] = {}

    def _add(self, fluid: str, keys: list[str], inputs: Any, found: Any, expected: Any) -> None:
        a, b = _numbers(found), _numbers(expected)
        if a is None or b is None:
            return
        size = max(a.size, b.size)
        name1, values1, name2, values2 = inputs
        try:
            given = [
                np.repeat(each, len(keys))
                for each in map(np.ravel, np.broadcast_arrays(np.array(values1, float), np.array(values2, float)))
            ]
        except (ValueError, TypeError):
            given = [np.array([np.nan])] * 2
        given = [each if each.size in (1, size) else np.array([np.nan]) for each in given]
        rows = zip(*np.broadcast_arrays(*given, _numbers(found, size), _numbers(expected, size)), strict=True)
        bare = without_fractions(fluid)
        for k, row in enumerate(rows):
            self.points[bare, str(name1), str(name2), str(keys[k % len(keys)])].append(Point(fluid, *row))

    def function(self, name: str, arguments: list[Any], found: Any, expected: Any) -> None:
        if name in ("PropsSI", "Props1SI") and len(arguments) == 2:
            key, fluid = arguments if arguments[0] in BY_NAME else arguments[::-1]
            self._add(fluid, [key], NO_INPUTS, found, expected)
        elif name == "PropsSI" and len(arguments) == 6 and arguments[0]:
            keys = [arguments[0]] if isinstance(arguments[0], str) else arguments[0]
            self._add(str(arguments[5]), keys, arguments[1:5], found, expected)
        elif name == "HAPropsSI" and len(arguments) == 7 and isinstance(arguments[0], str):
            inputs = [each for k in (1, 3, 5) if arguments[k] != "P" for each in arguments[k : k + 2]]
            self._add("HumidAir", [f"{arguments[0]} of air"], inputs[:4], found, expected)
        elif name == "PhaseSI":
            self._add(str(arguments[4]), ["Phase"], arguments[:4], found, expected)
        elif name == "PropsSImulti" and arguments[0]:
            self._add(
                fluid_string(arguments[5], arguments[6], arguments[7]), arguments[0], arguments[1:5], found, expected
            )

    def method(self, number: int, name: str, arguments: list[Any], found: Any, expected: Any) -> None:
        if name == "open":
            self.described[number] = dict(arguments[0])
            return
        state = self.described[number]
        if name in ("update", "update_nogil", "update_with_guesses"):
            state["update"] = [PAIR_NAMES.get(arguments[0]), *arguments[1:3]]
        elif name in ("set_mole_fractions", "set_mass_fractions"):
            state["fractions"] = arguments[0] if name == "set_mole_fractions" else None
        elif name in ("specify_phase", "unspecify_phase"):
            state["phase"] = next((word for word, k in PHASES.items() if [k] == arguments), "not_imposed")
        inputs: Any = NO_INPUTS
        if state["update"] and state["update"][0]:
            first, second = PAIR_KEYS[PAIRS[state["update"][0]]]
            first += "" if state["phase"] == "not_imposed" else f"|{state['phase']}"
            inputs = (first, state["update"][1], second, state["update"][2])
        if name.endswith("keyed_output") and arguments and arguments[0] in BY_KEY:
            name = (name.removesuffix("keyed_output").removeprefix("trivial_").replace("_", " ")) + BY_KEY[
                arguments[0]
            ].name
        elif "deriv" in name:
            name += f"({', '.join(BY_KEY[key].name if key in BY_KEY else str(key) for key in arguments)})"
        if found is not True or expected is not True or name.startswith("update"):
            self._add(
                fluid_string(state["backend"], state["fluids"], state["fractions"]), [name], inputs, found, expected
            )


def judge(group: tuple[str, str, str, str], points: list[Point], tolerance: float) -> Comparison:
    fluid, name1, name2, quantity = group
    values1, values2, mine, other = np.array([each[1:] for each in points]).T
    key = GETTERS.get(quantity, quantity)
    if key in ("Q", "Qmass"):
        other[(other < 0) | (other > 1)] = -1.0
    scale, notes = abs(other), set()
    excuses: dict[str, Any] = defaultdict(lambda: np.zeros(len(points), bool))
    by_text = defaultdict(list)
    for k, each in enumerate(points):
        by_text[each.fluid].append(k)
    for text, rows in by_text.items():
        inputs = (name1, values1[rows], name2, values2[rows], text)
        try:
            answer = ours(("T", "D"), *inputs)
            if (name := key.rpartition(" ")[2]) in BY_NAME:
                scale[rows] = np.fmax(
                    scale[rows], scales.floor_of(name, answer[0], pyprops.PropsSI("molar_mass", text))
                )
            if not (abs(mine[rows] - other[rows]) <= tolerance * scale[rows]).all():
                ruling = Ruling(inputs, answer, theirs(("T", "D"), *inputs), tolerance)
                notes.add(ruling.note)
                for cause, holds in ruling.excuses(key, other[rows], tolerance * scale[rows]).items():
                    excuses[cause][rows] = holds & np.isfinite(mine[rows])
        except ValueError:
            continue  # a constant, or a call that PropsSI cannot spell
    subject = Subject(COOLPROP, coolprop_name(), fluid, f"{name1}, {name2}" if name1 else "-")
    at = {name1: values1, name2: values2} if name1 else {}
    return compare(
        subject,
        quantity,
        mine,
        other,
        tolerance,
        at,
        scale=scale,
        excuses=excuses,
        note="; ".join(sorted(notes - {""})[:3]),
    )
