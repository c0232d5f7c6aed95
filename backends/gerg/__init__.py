"""GERG-2008 (ISO 20765-2, AGA 8 Part 2) and GERG-2004: the multi-fluid model, on short equations of their own."""

from collections.abc import Mapping, Sequence
from functools import cache
from typing import Any

from pyprops.backends.helmholtz import mixing
from pyprops.backends.helmholtz.equation import HelmholtzEquation, TermSum
from pyprops.backends.helmholtz.multifluid import MultiFluid

from pyprops.errors import unknown_name
from pyprops.model.backend import Backend, Pairs
from pyprops.model.substance import Substance, fold_name, mixture_of, read_data

__all__ = ["GERG2004", "GERG2008"]

LIMITS = {"T_min": 60.0, "T_max": 700.0, "P_max": 70e6}  # the standard's extended range


@cache
def _data() -> Any:
    return read_data(__file__, "model")


@cache
def _function(name: str) -> Any:
    return TermSum(_data()["departures"][name])


class Gerg(Backend):
    def __init__(self, year: str, citation: str) -> None:
        self.backend = f"GERG{year}"
        self.citation = citation
        changes = _data().get(year, {})
        fluids = _data()["fluids"] | changes.get("fluids", {})
        self._fluids = {name: each for name, each in fluids.items() if name not in changes.get("absent", ())}
        self._pairs = _data()["pairs"] | changes.get("pairs", {})
        self._names = {fold_name(each): name for name, data in self._fluids.items() for each in (name, data["CAS"])}
        self._loaded: dict[str, Substance] = {}

    def names(self) -> list[str]:
        return list(self._fluids)

    def find(self, text: str) -> Substance:
        if fold_name(text) not in self._names:
            raise unknown_name(f"fluid for {self.backend}", text, self._fluids)
        name = self._names[fold_name(text)]
        return self._loaded.get(name) or self._loaded.setdefault(name, self._build(name, self._fluids[name]))

    def _build(self, name: str, data: dict[str, Any]) -> Substance:
        constants = LIMITS | {key: data[key] for key in ("molar_mass", "gas_constant", "T_triple")}
        constants |= {
            "T_min": data["T_triple"],
            "T_reducing": data["reducing"]["T"],
            "rhomolar_reducing": data["reducing"]["rhomolar"],
        }
        citations = {"eos": self.citation, "coefficients": "Read from NIST's AGA8 reference code"}
        return Substance(
            self.backend, name, constants, citations, HelmholtzEquation(data), identifiers={"CAS": data["CAS"]}
        )

    def pair(self, first: Substance, second: Substance) -> dict[str, Any]:
        row = self._pairs.get(f"{first.name}&{second.name}")
        return dict(zip(_data()["columns"], row, strict=True)) if row else self.reverse(self.pair(second, first))

    def reverse(self, pair: Mapping[str, Any]) -> dict[str, Any]:
        return mixing.reverse(pair)

    def mix(self, components: Sequence[Substance], fractions: Sequence[float], pairs: Pairs) -> Substance:
        functions = {each["function"]: _function(each["function"]) for each in pairs.values() if each["function"]}
        equations = [each.equation for each in components]
        coldest = min(LIMITS["T_min"], max(each.constants["T_min"] for each in components))  # hydrogen with helium
        equation = MultiFluid(equations, fractions, pairs, functions, equations[0].R)
        return mixture_of(components, fractions, equation, LIMITS | {"T_min": coldest})


GERG2008 = Gerg("2008", "Kunz and Wagner, J. Chem. Eng. Data 57 (2012) 3032; ISO 20765-2")
GERG2004 = Gerg("2004", "Kunz, Klimeck, Wagner and Jaeschke, GERG Technical Monograph 15 (2007)")
