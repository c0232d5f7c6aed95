"""VEOS3: the three-term virial equation of Wang et al. (2026) for CO2, water and their mixtures."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from pyprops.backends.virial.equation import Coefficient, IdealPart, R, Virial

from pyprops.errors import NotAvailableError, quote
from pyprops.model.backend import Backend
from pyprops.model.curve import Curve
from pyprops.model.substance import Substance, fold_name, mixture_of, read_data

__all__ = ["SMOOTHED", "UNSMOOTHED"]

DATA = read_data(__file__, "veos3")
FLUIDS = DATA["fluids"]
T_MAX, P_MAX = 2000.0, 300e6
CITATION = "Wang et al., Thermal Power Generation (2026), with errata. Gas only"


def _ideal(fluid: dict[str, Any]) -> Any:
    """From cp0, and from H0 and S0 at 298.15 K and 101325 Pa."""
    T0 = 298.15
    cp0 = fluid["cp0"]
    T_c = fluid["T_critical"]
    modes = [(a, theta / T0) for a, theta in zip(cp0["a"], cp0["theta"], strict=True)]
    energy = cp0["a0"] - 1 + sum(a * u / math.expm1(u) for a, u in modes)
    alpha = (cp0["a0"] - 1) * math.log(T_c / T0) + sum(a * math.log(-math.expm1(-u)) for a, u in modes)
    data = {
        "a1": energy - alpha - math.log(101325 / (R * T0 * fluid["rho_critical"])) - fluid["S0"] / R,
        "a2": (fluid["H0"] / (R * T0) - 1 - energy) * T0 / T_c,
        "log_tau": cp0["a0"] - 1,
        "planck_einstein": {"n": cp0["a"], "theta": [theta / T_c for theta in cp0["theta"]]},
    }
    return IdealPart(fluid["molar_mass"], T_c, fluid["rho_critical"], data)


def _third(fluid: dict[str, Any]) -> Any:
    T, p = fluid["T_critical"], fluid["p_critical"]
    weight = fluid["acentric"] + fluid["dipole_debye"] ** 2 * p / (1.01325 * T**2) / 1000
    terms = DATA["C_simple"] + [[c * weight, *rest] for c, *rest in DATA["C_deviation"]]
    return Coefficient(T, (R * T / p) ** 2 / fluid["C_divisor"], terms)


def _coefficients() -> list[Any]:
    """B11, B12, B22, C111 and C222, where 1 is CO2. Eq. 14 is printed with the exponent +3 in place of -3."""
    both = list(FLUIDS.values())
    T = math.sqrt(math.prod(each["T_critical"] for each in both))
    p = 8 * T * sum((each["T_critical"] / each["p_critical"]) ** (1 / 3) for each in both) ** -3
    B = [Coefficient(each["T_critical"], R * each["T_critical"] / each["p_critical"], each["B"]) for each in both]
    return [B[0], Coefficient(T, R * T / p, DATA["B12"]), B[1], *map(_third, both)]


def _vapour_pressure(fluid: dict[str, Any]) -> Any:
    span = {"T_min": fluid["T_min"], "T_max": fluid["T_critical"], "T_reducing": fluid["T_critical"]}
    return Curve(
        {"base": "1-T/Tr", "form": "exp(sum*Tr/T)", "scale": fluid["p_critical"], **span, **fluid["vapour_pressure"]}
    )


COEFFICIENTS = _coefficients()
CURVES = [_vapour_pressure(each) for each in FLUIDS.values()]
IDEALS = {name: _ideal(each) for name, each in FLUIDS.items()}


class Variant(Backend):
    def __init__(self, backend: str, smoothed: bool) -> None:
        self.backend, self.smoothed = backend, smoothed
        self._fluids = {name: self._pure(name, data) for name, data in FLUIDS.items()}

    def _equation(self, names: Sequence[str], fractions: Sequence[float]) -> Any:
        kinds = [list(FLUIDS).index(name) for name in names]
        return Virial([IDEALS[name] for name in names], fractions, kinds, COEFFICIENTS, CURVES, self.smoothed)

    def _pure(self, name: str, data: dict[str, Any]) -> Substance:
        constants = {key: data[key] for key in ("T_critical", "p_critical", "molar_mass", "acentric", "T_min")}
        constants |= {
            "rhomolar_critical": data["rho_critical"],
            "gas_constant": R,
            "T_triple": data["T_min"],
            "T_max": T_MAX,
            "P_max": P_MAX,
        }
        equation = self._equation([name], [1.0])
        return Substance(
            self.backend,
            name,
            constants,
            {"eos": CITATION},
            equation,
            aliases=tuple(data["aliases"]),
            identifiers={"CAS": data["CAS"]},
        )

    def names(self) -> list[str]:
        return list(FLUIDS)

    def find(self, text: str) -> Substance:
        for name, data in FLUIDS.items():
            if fold_name(text) in map(fold_name, (name, data["CAS"], *data["aliases"])):
                return self._fluids[name]
        raise NotAvailableError(f"VEOS3 describes CO2 and Water only, not {quote(text)}; use HEOS for other fluids")

    def mix(self, components: Sequence[Substance], fractions: Sequence[float], pairs: Any) -> Substance:
        equation = self._equation([each.name for each in components], fractions)
        T_min = max(each.constants["T_min"] for each, x in zip(components, fractions, strict=True) if x > 0)
        return replace(mixture_of(components, fractions, equation, {"T_min": T_min}), citations={"eos": CITATION})


SMOOTHED, UNSMOOTHED = Variant("VEOS3", True), Variant("VEOS3-UNSMOOTHED", False)
