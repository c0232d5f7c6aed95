"""Property diagrams. `chart` draws one with matplotlib, and `chart_data` gives its lines as numbers.

>>> data = chart_data("R134a", "ph")
>>> data.x.title, data.y.title
('Specific enthalpy h / (kJ/kg)', 'Pressure p / bar')
"""

from pyprops.plots.drawing import Chart, chart
from pyprops.plots.kinds import KINDS, chart_data
from pyprops.plots.lines import Axis, ChartData, Line

__all__ = ["KINDS", "Axis", "Chart", "ChartData", "Line", "chart", "chart_data"]
