"""The vapour-compression cycle."""

from typing import Any

from pyprops.compat.Plots.SimpleCycles import BaseCycle


class SimpleCompressionCycle(BaseCycle):
    """The states are before the compressor, the condenser, the valve and the evaporator."""

    CHANGES = ("SP", "HP", "HP", "HP")

    def __init__(self, fluid_ref: Any = "HEOS::Water", graph_type: str = "PH", **kwargs: Any) -> None:
        super().__init__(fluid_ref, graph_type, **kwargs)

    def _close(self, suction: Any, liquid: Any, eta_com: float) -> None:
        self._set_states(
            suction, self._machine(suction, liquid.P, 1 / eta_com), liquid, self._point("P", suction.P, "H", liquid.H)
        )

    def simple_solve(
        self, T0: float, p0: float, T2: float, p2: float, eta_com: float, fluid: Any = None, SI: bool = True
    ) -> None:
        """From the compressor's inlet (0) and the condenser's outlet (2), in K and Pa or in the chart's units."""
        T0, p0, T2, p2 = self._given(fluid, SI, "TPTP", (T0, p0, T2, p2))
        self._close(self._point("T", T0, "P", p0), self._point("T", T2, "P", p2), eta_com)

    def simple_solve_dt(
        self, Te: float, Tc: float, dT_sh: float, dT_sc: float, eta_com: float, fluid: Any = None, SI: bool = True
    ) -> None:
        """From the dew temperature of the evaporator and the bubble temperature of the condenser."""
        ends = []
        for T, Q, step in zip(self._given(fluid, SI, "TT", (Te, Tc)), (1, 0), (dT_sh, -dT_sc), strict=True):
            saturated = self._point("T", T, "Q", Q)
            ends.append(self._point("T", T + step, "P", saturated["P"]) if step else saturated)
        self._close(ends[0], ends[1], eta_com)

    def COP_heating(self) -> float:
        """The heat given off, over the work of the compressor."""
        h = self.cycle_states.H
        return float((h[1] - h[2]) / (h[1] - h[0]))

    def COP_cooling(self) -> float:
        """The heat taken up, over the work of the compressor."""
        return self.COP_heating() - 1

    def eta_carnot_heating(self) -> float:
        """The COP of a Carnot heat pump between the cycle's temperatures."""
        T = self.cycle_states.T
        return float(T.max() / (T.max() - T.min()))

    def eta_carnot_cooling(self) -> float:
        """The COP of a Carnot refrigerator between the cycle's temperatures."""
        return self.eta_carnot_heating() - 1
