"""A log p-h diagram in fluprodia, written for CoolProp. Prints the points of its isolines as JSON."""

import json

import CoolProp
import numpy as np
from fluprodia import FluidPropertyDiagram
from matplotlib.figure import Figure

diagram = FluidPropertyDiagram("R134a")
diagram.set_isolines(
    T=np.arange(240.0, 420, 30),
    Q=np.array([0, 0.5, 1]),
    s=np.array([1200.0, 1800]),
    vol=np.array([0.01, 0.1]),
    p=np.array([1e5, 1e6]),
    h=np.array([3e5]),
)
diagram.calc_isolines()
figure = Figure()
axes = figure.subplots()
diagram.draw_isolines(figure, axes, "logph", x_min=1.5e5, x_max=5e5, y_min=5e4, y_max=1e7)
print(json.dumps([CoolProp.__name__, [float(value) for line in axes.lines for value in line.get_xydata().ravel()]]))
