"""State points, and what the simple cycles share."""

from collections.abc import Iterator
from typing import Any, ClassVar

import numpy as np
from pyprops.compat.Plots.Common import INDICES, KEYS, BasePlot, SIunits, index_of, system_named

from pyprops import PropsSI


class StatePoint:
    """Values in SI, by key or as attributes such as `T`. One that was not set is None."""

    def __init__(self) -> None:
        vars(self).update(dict.fromkeys(INDICES))

    def __getitem__(self, key: Any) -> Any:
        return getattr(self, KEYS[index_of(key)])

    def __setitem__(self, key: Any, value: Any) -> None:
        setattr(self, KEYS[index_of(key)], value)

    def __iter__(self) -> Iterator[int]:
        return (index for index in KEYS if self[index] is not None)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, StatePoint) and vars(self) == vars(other)

    __hash__ = None  # type: ignore[assignment]


class StateContainer:
    """Points by number. `container[1, "T"]` is one value in SI, and `container.T` is that of every point."""

    def __init__(self, unit_system: Any = None) -> None:
        self.points: dict[Any, StatePoint] = {}
        self.units = system_named(unit_system or SIunits())

    def __getattr__(self, name: str) -> Any:
        if name not in INDICES:
            raise AttributeError(name)
        return np.array([self.points[each][name] for each in self])

    def __len__(self) -> int:
        return len(self.points)

    def __iter__(self) -> Iterator[Any]:
        return iter(sorted(self.points))

    def __getitem__(self, index: Any) -> Any:
        return (
            self.points[index[0]][index[1]] if isinstance(index, tuple) else self.points.setdefault(index, StatePoint())
        )

    def __setitem__(self, index: Any, value: Any) -> None:
        if isinstance(index, tuple):
            self[index[0]][index[1]] = value
        else:
            self.points[index] = value

    def get_point(self, index: Any, SI: bool = True) -> StatePoint:
        """One point, in SI or in the container's units."""
        point = StatePoint()
        for key in self[index]:
            point[key] = self[index][key] if SI else self.units[key].from_SI(self[index][key])
        return point

    def set_point(self, index: Any, value: StatePoint, SI: bool = True) -> None:
        """Set one point, from SI or from the container's units."""
        self.points[index] = StatePoint()
        for key in value:
            self[index, key] = value[key] if SI else self.units[key].to_SI(value[key])

    def append(self, new: StatePoint) -> "StateContainer":
        """Add a point, and return the container."""
        self.set_point(max(self.points, default=-1) + 1, new)
        return self

    def extend(self, new: "StateContainer") -> "StateContainer":
        """Add the points of another container, and return this one."""
        for each in list(new):
            self.append(new[each])
        return self

    def __str__(self) -> str:
        keys = [key for key in KEYS if any(self[each][key] is not None for each in self)]
        lines = [
            "Stored State Points:",
            "state" + "".join(f"{self.units[key].symbol} ({self.units[key].unit})".rjust(13) for key in keys),
        ]
        for each in self:
            point = self.get_point(each, SI=False)
            lines.append(
                f"{each!s:>5}" + "".join("-".rjust(13) if point[key] is None else f"{point[key]:13.3f}" for key in keys)
            )
        return "\n".join(lines) + "\n"


class BaseCycle(BasePlot):
    """Four states.

    `CHANGES` gives the two keys that run evenly from each state to the next; p does so in its logarithm.
    """

    CHANGES: ClassVar[tuple[str, ...]] = ()

    def __init__(self, fluid_ref: Any, graph_type: str, unit_system: Any = "EUR", **kwargs: Any) -> None:
        super().__init__(fluid_ref, graph_type, unit_system, **kwargs)
        self.cycle_states, self.steps = StateContainer(self.system), 2

    def _given(self, fluid: Any, SI: bool, keys: str, values: Any) -> list[float]:
        self.state = self.state if fluid is None else fluid
        return [value if SI else self.system[key].to_SI(value) for key, value in zip(keys, values, strict=True)]

    def _point(self, name1: str, value1: float, name2: str, value2: float) -> StatePoint:
        point = StatePoint()
        vars(point).update(
            zip(
                "TPDHS",
                PropsSI(list("TPDHS"), name1, value1, name2, value2, self._model, errors="raise").tolist(),
                strict=True,
            )
        )
        return point

    def _machine(self, inlet: StatePoint, p: float, factor: float) -> StatePoint:
        """The outlet after `factor` times the isentropic change of enthalpy."""
        return self._point("P", p, "H", inlet["H"] + factor * (self._point("P", p, "S", inlet["S"])["H"] - inlet["H"]))

    def _set_states(self, *points: StatePoint) -> None:
        self.cycle_states = StateContainer(self.system)
        self.cycle_states.points = dict(enumerate(points))

    def get_state_change(self, index: int) -> StateContainer:
        """States along the process that starts at one point of the cycle."""
        found, keys = StateContainer(self.system), self.CHANGES[index]
        start, end = self.cycle_states[index], self.cycle_states[(index + 1) % len(self.CHANGES)]
        runs = [(np.geomspace if key == "P" else np.linspace)(start[key], end[key], self.steps) for key in keys]
        found.points = {k: self._point(keys[0], a, keys[1], b) for k, (a, b) in enumerate(zip(*runs, strict=True))}
        return found

    def get_state_changes(self) -> StateContainer:
        """States along all processes of the cycle."""
        found = StateContainer(self.system)
        for index in range(len(self.CHANGES)):
            found.extend(self.get_state_change(index))
        return found
