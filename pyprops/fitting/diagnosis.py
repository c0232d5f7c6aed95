"""The extrapolation checks of Liu et al. (2026), Table 3, as numbers instead of judgements of plots."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from pyprops.errors import NotAvailableError
from pyprops.fitting import shapes
from pyprops.model.sampling import Sample, sample
from pyprops.properties.ideal_curves import CONDITIONS, trace
from pyprops.resolve import building

# How far the checks reach beyond the range: in reduced temperature, and in Pa.
FAR_T, FAR_P = 100.0, 1e9
# Rounding in dp/drho and its slope at the critical point.
NOISE = 1e-6
# In the range, D rho_c^3 below this has no sign: it moves Z by under 0.05 % at a fifth of the critical density.
UNRESOLVED = 0.05

Finding = tuple[bool, str]


@dataclass(frozen=True)
class Check:
    """One test of an equation's behaviour, and its outcome."""

    name: str
    rule: str
    in_range: bool
    beyond: bool
    """Whether the rule also holds up to 100 Tc and 1000 MPa."""
    detail: str
    """The figure behind the first verdict that fails, or else behind the first."""


class Survey:
    """An equation's isotherms up to a temperature and a pressure, outside the dome and the solid."""

    def __init__(self, model: Any, far: bool) -> None:
        self.equation = model.equation
        self.flash = model.flash
        self.far = far
        limits = model.constants
        self.Tc, self.rho_c, self.T_triple = self.flash.landmarks()
        self.T_min = limits["T_min"]
        self.T_max = max(limits["T_max"], FAR_T * self.Tc if far else 0.0)
        self.p_max = max(limits["P_max"], FAR_P if far else 0.0)
        near = self.Tc * (1 + np.outer([-1, 1], np.geomspace(1e-4, 0.1, 40)).ravel())
        T = np.sort([*np.geomspace(self.T_min, self.T_max, 120), *near[(near > self.T_min) & (near < self.T_max)]])
        self.isotherms = [self.isotherm(each) for each in T]
        self.states = Sample(*map(np.concatenate, zip(*self.isotherms, strict=True)))

    def isotherm(self, T: float) -> Sample:
        rho = self.rho_c * np.arange(0.01, 8.0, 0.01)
        if T < self.Tc:
            _, liquid, vapour = self.flash.saturated(T)
            rho = np.concatenate([vapour * np.linspace(0.02, 0.9999, 25), [1.0001 * liquid], rho[rho > 1.001 * liquid]])
        a = sample(self.equation, T, rho)
        keep = np.cumsum(a.p > self.p_max) == 0
        if self.T_triple < T < 10 * self.Tc:
            keep[keep] = [self.flash.is_fluid(T, *point) for point in zip(rho[keep], a.p[keep], strict=True)]
        return Sample(*(column[keep] for column in a))

    def positive(self, what: str, values: Any, where: Any = True) -> Finding:
        """Whether a quantity is above zero in all of the chosen states."""
        values = np.where(where, np.nan_to_num(values, nan=-np.inf), np.inf)
        k = np.argmin(values)
        place = f"{self.states.T[k]:.6g} K, {self.states.rho[k]:.5g} mol/m3"
        return bool(values[k] > 0), f"least {what} is {values[k]:.3g}, at {place}"

    def diameter(self) -> tuple[Any, Any, Any]:
        """Temperatures, and the saturated densities there."""
        T = np.linspace(max(self.T_min, 0.5 * self.Tc), 0.99 * self.Tc, 60)
        _, liquid, vapour = np.transpose([self.flash.saturated(each) for each in T])
        return T, liquid, vapour

    def ideal_curve(self, kind: str) -> tuple[Any, Any]:
        T, p = map(np.array, trace(self.equation, kind, self.flash.is_fluid))
        inside = (T <= self.T_max) & (p <= self.p_max)
        return T[inside], p[inside]


def _critical_point(survey: Survey) -> Finding:
    a = sample(survey.equation, survey.equation.T_reducing, survey.equation.rho_reducing)
    first, second = float(shapes.stiffness(a)), float(shapes.curvature(a))
    return abs(first) < 0.01 and abs(second) < 0.05, f"{first:.2g} and {second:.2g}; true Tc {survey.Tc:.6g} K"


def _critical_isotherm(survey: Survey) -> Finding:
    count = len(shapes.sign_changes(shapes.curvature(survey.isotherm(survey.Tc)), NOISE))
    return count == 1, f"{count} inflections"


def _stability(survey: Survey) -> Finding:
    mechanical = survey.positive("(dp/drho)/RT", shapes.stiffness(survey.states))
    thermal = survey.positive("cv/R", shapes.cv(survey.states))
    return mechanical if thermal[0] else thermal


def _virial(index: int) -> Callable[[Survey], Finding]:
    def check(survey: Survey) -> Finding:
        T = np.geomspace(survey.T_min, survey.T_max, 400)
        values = shapes.virials(survey.equation, T)[index]
        zeros = shapes.sign_changes(values, UNRESOLVED if index == 2 and not survey.far else 0.0)
        sound = len(zeros) == 0 or (len(zeros) == 1 and values[0] < 0)
        if index == 0:
            sound = sound and values[0] < 0 and len(shapes.sign_changes(np.diff(values))) <= 1
        if survey.far:
            sound = sound and 0 < values[-1] < values.max()
        return bool(sound), f"zeros at {', '.join(f'{each:.4g}' for each in T[zeros])} K" if len(zeros) else "no zero"

    return check


def _compressibility(survey: Survey) -> Finding:
    for a in survey.isotherms:
        if len(a.T) > 2 and a.T[0] > survey.Tc:
            slope = np.diff(a.a01 / a.rho) * survey.rho_c
            troughs = int((slope[shapes.sign_changes(slope, NOISE)] > 0).sum())
            if troughs > 1:
                return False, f"{troughs} minima at {a.T[0]:.6g} K"
    return True, "one minimum at most"


def _speed_of_sound(survey: Survey) -> Finding:
    a = survey.states
    square = shapes.sound(a)
    rise = np.where(np.diff(a.T, append=0) == 0, np.diff(square, append=0), np.inf)
    real = survey.positive("M w^2/RT", square)
    return survey.positive("rise of M w^2/RT", rise, a.rho > 1.5 * survey.rho_c) if real[0] else real


def _phase_identification(survey: Survey) -> Finding:
    a = survey.states
    margin = (shapes.phase_identification(a) - 1) * np.sign(a.rho - survey.rho_c)
    return survey.positive("margin", margin, a.T < survey.Tc)


def _diameter(survey: Survey) -> Finding:
    T, liquid, vapour = survey.diameter()
    middle = 0.5 * (liquid + vapour) / survey.rho_c
    bend = abs(middle - np.polynomial.Polynomial.fit(T, middle, 1)(T)).max()
    return bool(bend < 0.02), f"{bend:.2%}"


def _ideal_curve(kind: str) -> Callable[[Survey], Finding]:
    def check(survey: Survey) -> Finding:
        T, p = survey.ideal_curve(kind)
        if len(T) < 3:
            return not survey.far, "none in reach"
        peaks = len(shapes.sign_changes(np.diff(p)))
        turns = int((np.diff(T) > 1e-6 * T[1:]).sum())
        return peaks <= 1 and turns == 0, f"{peaks} extrema of p, {turns} steps with rising T, from {T[0]:.5g} K"

    return check


CHECKS: dict[str, tuple[str, Callable[[Survey], Finding]]] = {
    "critical conditions": ("dp/drho and rho d2p/drho2, over RT, within 0.01 and 0.05 of zero", _critical_point),
    "critical isotherm": ("one inflection", _critical_isotherm),
    "stability": ("dp/drho > 0 and cv > 0 outside the dome", _stability),
    "B": ("rises from below zero to at most one maximum", _virial(0)),
    "C": ("at most one zero, crossed upwards", _virial(1)),
    "D": ("the same, where it is clear of zero", _virial(2)),
    "(Z-1)/rho": ("at most one minimum on each isotherm above Tc", _compressibility),
    "cv": ("above the ideal gas's", lambda s: s.positive("residual cv/R", NOISE - s.states.a20)),
    "cp": ("above zero", lambda s: s.positive("cp/R", shapes.cp(s.states))),
    "speed of sound": ("real, and rising with density above 1.5 rho_c", _speed_of_sound),
    "PIP": ("above 1 in the liquid and below 1 in the vapour", _phase_identification),
    "rectilinear diameter": ("straight to 2 % of rho_c, from 0.5 to 0.99 Tc", _diameter),
    "crossing isolines": (
        "(dp/dT) at constant density > 0",
        lambda s: s.positive("(dp/dT)/(rho R)", shapes.heating(s.states)),
    ),
    **{f"{kind} curve": ("T falls along it, and p has one maximum", _ideal_curve(kind)) for kind in CONDITIONS},
}


def helmholtz_model(fluid: str) -> Any:
    model = building.find_model(fluid)
    if not hasattr(model.flash, "is_fluid"):
        raise NotAvailableError(f"This needs a pure fluid with a Helmholtz energy, which {model.label} is not")
    return model


def run_checks(model: Any) -> Iterator[Check]:
    with np.errstate(all="ignore"):
        surveys = Survey(model, False), Survey(model, True)
        findings = {name: [check(survey) for survey in surveys] for name, (_, check) in CHECKS.items()}
    for name, (near, far) in findings.items():
        yield Check(name, CHECKS[name][0], near[0], far[0], (far if near[0] and not far[0] else near)[1])


def diagnose(fluid: str) -> list[Check]:
    """Vet the equation of a pure fluid, inside its stated range and beyond.

    >>> all(check.in_range for check in diagnose("R1216"))
    True
    """
    return list(run_checks(helmholtz_model(fluid)))
