"""Unit systems, and what plots and cycles share."""

from dataclasses import dataclass
from importlib import import_module
from typing import Any, ClassVar

from pyprops.compat.state import AbstractState

from pyprops import PropsSI
from pyprops import constants as k
from pyprops.api.state import core_of
from pyprops.errors import InputError, quote, unknown_name
from pyprops.resolve.fluid_strings import split_backend

KEYS = {k.iT: "T", k.iP: "P", k.iDmass: "D", k.iHmass: "H", k.iSmass: "S", k.iUmass: "U", k.iQ: "Q"}
INDICES = {name: index for index, name in KEYS.items()}


def index_of(key: Any) -> int:
    index = INDICES.get(key.upper()) if isinstance(key, str) else key
    if index not in KEYS:
        raise InputError(f"{quote(key)} is not a property of a plot; use one of {', '.join(INDICES)}")
    return int(index)


@dataclass
class BaseDimension:
    """A value in this unit is (SI + off_SI) * mul_SI + add_SI."""

    add_SI: float = 0.0
    mul_SI: float = 1.0
    off_SI: float = 0.0
    label: str = ""
    symbol: str = ""
    unit: str = ""

    def from_SI(self, value: Any) -> Any:
        return (value + self.off_SI) * self.mul_SI + self.add_SI

    def to_SI(self, value: Any) -> Any:
        return (value - self.add_SI) / self.mul_SI - self.off_SI


class SIunits:
    def __init__(self) -> None:
        self.T = BaseDimension(label="Temperature", symbol="T", unit="K")
        self.P = BaseDimension(label="Pressure", symbol="p", unit="Pa")
        self.D = BaseDimension(label="Density", symbol="d", unit="kg/m3")
        self.H = BaseDimension(label="Specific Enthalpy", symbol="h", unit="J/kg")
        self.S = BaseDimension(label="Specific Entropy", symbol="s", unit="J/kg/K")
        self.U = BaseDimension(label="Specific Internal Energy", symbol="u", unit="J/kg")
        self.Q = BaseDimension(label="Vapour Quality", symbol="x")

    def __getitem__(self, key: Any) -> BaseDimension:
        return getattr(self, KEYS[index_of(key)])

    @property
    def dimensions(self) -> dict[int, BaseDimension]:
        return {index: self[index] for index in KEYS}


class KSIunits(SIunits):
    def __init__(self) -> None:
        super().__init__()
        for each in (self.P, self.H, self.S, self.U):
            each.mul_SI, each.unit = 1e-3, f"k{each.unit}"


class EURunits(KSIunits):
    def __init__(self) -> None:
        super().__init__()
        self.P.mul_SI, self.P.unit, self.T.add_SI, self.T.unit = 1e-5, "bar", -273.15, "deg C"


def system_named(system: Any) -> SIunits:
    systems = {"SI": SIunits, "KSI": KSIunits, "EUR": EURunits}
    if not isinstance(system, SIunits) and str(system).upper() not in systems:
        raise unknown_name("unit system", system, systems)
    return system if isinstance(system, SIunits) else systems[system.upper()]()


class BasePlot:
    """Of the limits (T low, T high, p low, p high), one below 10 is a multiple of the triple or the critical value."""

    PLOTS: ClassVar = ("TS", "PH", "HS", "PS", "PD", "TD", "PT", "PU")
    TP_LIMITS: ClassVar[dict[str, list[Any]]] = {
        "NONE": [None] * 4,
        "DEF": [1.01, 2.25, 1.01, 2.25],
        "ACHP": [173.15, 493.15, 0.25e5, 2.25],
        "ORC": [273.15, 673.15, 0.25e5, 2.25],
    }
    LINE_COLOURS: ClassVar = {
        "T": "Darkred",
        "P": "DarkCyan",
        "H": "DarkGreen",
        "D": "DarkBlue",
        "S": "DarkOrange",
        "U": "Purple",
        "Q": "black",
    }

    def __init__(
        self, fluid_ref: Any, graph_type: str, unit_system: Any = "KSI", tp_limits: Any = "DEF", **kwargs: Any
    ) -> None:
        kind = str(graph_type).upper().replace("RHO", "D")
        if kind not in self.PLOTS:
            raise unknown_name("graph type", graph_type, self.PLOTS)
        self.y_index, self.x_index = map(index_of, kind)
        self.state, self.system = fluid_ref, system_named(unit_system)
        self._axis, self._figure, self._axis_limits = kwargs.get("axis"), kwargs.get("figure", kwargs.get("fig")), None
        self.props: dict[int, dict[str, Any]] = {
            INDICES[key]: {"color": colour, "lw": 0.25} for key, colour in self.LINE_COLOURS.items()
        }
        for key, style in (kwargs.get("props") or {}).items():
            self.props[index_of(key)].update(style)
        if isinstance(tp_limits, str) and tp_limits.upper() not in self.TP_LIMITS:
            raise unknown_name("set of limits", tp_limits, self.TP_LIMITS)
        self.limits = list(self.TP_LIMITS[tp_limits.upper()] if isinstance(tp_limits, str) else tp_limits)

    @property
    def state(self) -> Any:
        """The AbstractState of the chart's fluid. It may be set to another, or to a fluid string."""
        return self._state

    @state.setter
    def state(self, fluid: Any) -> None:
        self._state = AbstractState(*split_backend(fluid)) if isinstance(fluid, str) and fluid else fluid

    @property
    def _model(self) -> Any:
        return core_of(self._state).model()

    @property
    def figure(self) -> Any:
        """The matplotlib figure."""
        if self._figure is None:
            self._figure = (
                import_module("matplotlib.pyplot").figure(layout="tight") if self._axis is None else self._axis.figure
            )
        return self._figure

    @property
    def axis(self) -> Any:
        """The matplotlib axes."""
        if self._axis is None:
            self._axis = self.figure.add_subplot()
        return self._axis

    def get_axis(self) -> Any:
        """The matplotlib axes."""
        return self.axis

    def _range(self) -> list[float]:
        """In SI, and within the model's range."""
        T_min, T_max, p_max, T_c, p_c = PropsSI(["Tmin", "Tmax", "pmax", "Tcrit", "pcrit"], "", 0, "", 0, self._model)
        p_min = PropsSI("P", "T", T_min, "Q", 1, self._model, errors="nan")
        ends = (T_min, T_max, p_min if p_min > 0 else 100.0, p_max)
        found = [
            end if limit is None else limit * base if limit < 10 else limit
            for limit, end, base in zip(self.limits, ends, (T_min, T_c, ends[2], p_c), strict=True)
        ]
        return [max(found[0], T_min), min(found[1], T_max), max(found[2], ends[2]), min(found[3], p_max)]

    def get_Tp_limits(self) -> list[float]:
        """The lowest and highest T and p of the chart, in its system of units."""
        return [self.system[key].from_SI(value) for key, value in zip("TTPP", self._range(), strict=True)]

    def set_Tp_limits(self, limits: Any) -> None:
        """Set the lowest and highest T and p of the chart, in its system of units."""
        self.limits = [self.system[key].to_SI(value) for key, value in zip("TTPP", limits, strict=True)]

    def get_axis_limits(self, x_index: Any = None, y_index: Any = None) -> list[float]:
        """Unless they were set, they hold the corners of the range of T and p."""
        if self._axis_limits and x_index is y_index is None:
            return list(self._axis_limits)
        np, limits, found = import_module("numpy"), self._range(), []
        for index in (x_index or self.x_index, y_index or self.y_index):
            values = PropsSI(KEYS[index], "T", [[limits[0]], [limits[1]]], "P", limits[2:], self._model, errors="nan")
            found += [float(self.system[index].from_SI(end(values))) for end in (np.nanmin, np.nanmax)]
        return found

    def set_axis_limits(self, limits: Any) -> None:
        """Set the least and greatest x, and then y, in the chart's system of units."""
        self._axis_limits = limits
        self.axis.set(xlim=limits[:2], ylim=limits[2:])

    def title(self, title: str) -> None:
        """Set the title."""
        self.axis.set_title(title)

    def xlabel(self, xlabel: str) -> None:
        """Set the label of the x axis."""
        self.axis.set_xlabel(xlabel)

    def ylabel(self, ylabel: str) -> None:
        """Set the label of the y axis."""
        self.axis.set_ylabel(ylabel)

    def grid(self, b: Any = None, **kwargs: Any) -> None:
        """Show or hide the grid; the keywords are matplotlib's."""
        self.axis.grid(b, **kwargs)
