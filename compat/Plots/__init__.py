"""CoolProp.Plots, over pyprops.plots."""

from pyprops.compat.Plots.Plots import IsoLine, PropertyPlot
from pyprops.compat.Plots.SimpleCycles import StateContainer
from pyprops.compat.Plots.SimpleCyclesCompression import SimpleCompressionCycle
from pyprops.compat.Plots.SimpleCyclesExpansion import SimpleRankineCycle

__all__ = ["IsoLine", "PropertyPlot", "SimpleCompressionCycle", "SimpleRankineCycle", "StateContainer"]
