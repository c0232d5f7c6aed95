"""The pictures behind `diagnose`."""

import warnings
from collections.abc import Sequence
from typing import Any

import numpy as np

from pyprops import PropsSI
from pyprops.fitting import shapes
from pyprops.fitting.diagnosis import Check, Survey
from pyprops.model.sampling import sample
from pyprops.plots.figures import literal, new_figure
from pyprops.properties.ideal_curves import CONDITIONS

ISOBARS = (0.03, 0.3, 0.9, 1.1, 1.5, 3, 10, 100)  # p / pc
ISOTHERMS = (0.8, 0.9, 1.0, 1.05, 1.2, 1.5, 2.2, 10)  # T / Tc
ON_ISOBARS = {
    "cv": ("Cvmolar", "cv / (J/mol/K)", "linear"),
    "cp": ("Cpmolar", "cp / (J/mol/K)", "log"),
    "speed of sound": ("speed_of_sound", "w / (m/s)", "log"),
    "PIP": ("PIP", "PIP", "symlog"),
}


def _draw(model: Any, panel: Any) -> None:
    survey = Survey(model, True)
    p_c = model.constants["p_critical"]
    a = survey.isotherm(survey.Tc)
    near = a.rho < 1.8 * survey.rho_c
    axes = panel("Critical isotherm", ["critical conditions", "critical isotherm"], "rho / rho_c", "over RT")
    for label, function in (("dp/drho", shapes.stiffness), ("rho d2p/drho2", shapes.curvature)):
        axes.plot(a.rho[near] / survey.rho_c, function(a)[near], label=label)
    axes.set_ylim(-1, 1.5)
    axes = panel("Stability", ["stability"], "rho / rho_c", "T / Tc")
    a = survey.states
    unstable = (shapes.stiffness(a) <= 0) | (shapes.cv(a) <= 0)
    T = survey.Tc - (survey.Tc - survey.T_min) * np.linspace(0, 1, 100) ** 2
    dome = np.array([model.flash.saturated(each)[1:] for each in T]) / survey.rho_c
    axes.plot(dome, T / survey.Tc, "k")
    axes.plot(a.rho[unstable] / survey.rho_c, a.T[unstable] / survey.Tc, "r.", markersize=2, label="unstable")
    axes = panel("Virial coefficients", ["B", "C", "D"], "T / Tc", "reduced by rho_c", xscale="log", ylim=(-1.5, 1.2))
    reduced = np.geomspace(0.4, 100, 300)
    for label, values in zip("BCD", shapes.virials(model.equation, survey.Tc * reduced), strict=True):
        axes.plot(reduced, values, label=label)
    first = panel("(Z-1)/rho", ["(Z-1)/rho"], "rho / rho_c", "(Z-1) rho_c / rho", xlim=(0, 2.5), ylim=(-2, 2))
    second = panel("Isotherms", ["crossing isolines"], "rho / rho_c", "p / pc", yscale="log")
    for reduced_T in ISOTHERMS:
        a = survey.isotherm(reduced_T * survey.Tc)
        whole = sample(model.equation, reduced_T * survey.Tc, survey.rho_c * np.linspace(0.01, 2.5, 150))
        first.plot(whole.rho / survey.rho_c, whole.a01 * survey.rho_c / whole.rho)
        second.plot(a.rho / survey.rho_c, a.p / p_c, label=f"{reduced_T:g} Tc")
    T = np.linspace(survey.T_min, 2 * survey.Tc, 600)
    for name, (key, label, scale) in ON_ISOBARS.items():
        axes = panel(f"{name} on isobars", [name], "T / K", label, yscale=scale)
        for reduced_p in ISOBARS:
            axes.plot(T, PropsSI(key, "T", T, "P", reduced_p * p_c, model, errors="nan"), label=f"{reduced_p:g} pc")
    T, liquid, vapour = survey.diameter()
    panel("Rectilinear diameter", ["rectilinear diameter"], "T / K", "mean density / rho_c").plot(
        T, 0.5 * (liquid + vapour) / survey.rho_c, label="diameter"
    )
    axes = panel(
        "Ideal curves", [f"{kind} curve" for kind in CONDITIONS], "T / Tc", "p / pc", xscale="log", yscale="log"
    )
    for kind in CONDITIONS:
        T, p = survey.ideal_curve(kind)
        axes.plot(T / survey.Tc, p / p_c, label=kind)
    axes.set_ylim(bottom=0.1)


def diagnosis_figure(model: Any, checks: Sequence[Check]) -> Any:
    figure, unused = new_figure(4, 3)
    failed = {check.name for check in checks if not check.in_range}

    def panel(title: str, names: list[str], x: str, y: str, **settings: Any) -> Any:
        axes = unused.pop(0)
        fails = failed & set(names)
        axes.set(xlabel=x, ylabel=y, **settings)
        axes.set_title(f"{title}: {'FAIL' if fails else 'pass'}", color="firebrick" if fails else "black")
        axes.grid(alpha=0.3)
        return axes

    with warnings.catch_warnings(), np.errstate(all="ignore"):
        warnings.simplefilter("ignore")
        _draw(model, panel)
    for axes in unused:
        axes.remove()
    for axes in figure.axes:
        if axes.get_legend_handles_labels()[0]:
            axes.legend(fontsize=7)
    figure.suptitle(literal(model.label))
    return figure
