"""The Rankine cycle."""

from typing import Any

from pyprops.compat.Plots.SimpleCycles import BaseCycle


class SimpleRankineCycle(BaseCycle):
    """The states are before the pump, the boiler, the expander and the condenser."""

    CHANGES = ("SP", "HP", "SP", "HP")

    def __init__(self, fluid_ref: Any = "HEOS::Water", graph_type: str = "TS", **kwargs: Any) -> None:
        super().__init__(fluid_ref, graph_type, **kwargs)

    def simple_solve(
        self,
        T0: float,
        p0: float,
        T2: float,
        p2: float,
        eta_exp: float,
        eta_pum: float,
        fluid: Any = None,
        SI: bool = True,
    ) -> None:
        """From the pump's inlet (0) and the expander's inlet (2), in K and Pa or in the chart's units."""
        T0, p0, T2, p2 = self._given(fluid, SI, "TPTP", (T0, p0, T2, p2))
        cold, hot = self._point("T", T0, "P", p0), self._point("T", T2, "P", p2)
        self._set_states(cold, self._machine(cold, p2, 1 / eta_pum), hot, self._machine(hot, p0, eta_exp))

    def eta_thermal(self) -> float:
        """The net work, over the heat taken up."""
        h = self.cycle_states.H
        return float(1 - (h[3] - h[0]) / (h[2] - h[1]))

    def eta_carnot(self) -> float:
        """The efficiency of a Carnot engine between the cycle's temperatures."""
        T = self.cycle_states.T
        return float(1 - T.min() / T.max())
