"""DILUTE: viscosity, diffusion and thermal diffusion of gases at zero density, by kinetic theory."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cached_property, partial
from typing import Any

from pyprops.backends.dilute.integrals import Correlated, Tabulated
from pyprops.backends.dilute.kinetics import OUTPUTS, Gas, IdealFlash, Kinetic, R

from pyprops.errors import NotAvailableError, unknown_name
from pyprops.model.backend import Backend
from pyprops.model.substance import Substance, fold_name, mixture_of, read_data

__all__ = ["CORRELATION", "TABLE2", "Source"]

DATA = read_data(__file__, "gases")
T_MAX, P_MAX = 3500.0, 1e8  # the paper's tables end at that temperature
CITATION = "Wang, Song, Wu and Liu, Acta Phys. Sin. (2010), with errata"


class Source(Backend):
    """The gases on one source of collision integrals: the correlation, or a table for every pair."""

    PARAMETERS: Mapping[str, tuple[float, float]] = {
        "sigma": (1e-10, 2e-9),
        "epsilon_over_k": (1.0, T_MAX),
        "rho_star": (0.01, 0.5),
        "V0_star": (1e4, 1e12),
    }
    keeps_absent = True

    def __init__(self, backend: str, table: Any, gases: Mapping[str, Any], pairs: Mapping[str, Any]) -> None:
        self.backend = backend
        self.table = table
        self.pairs = DATA["pairs"] | dict(pairs)
        self.gases = DATA["gases"] | dict(gases)
        self._loaded: dict[str, Substance] = {}

    @cached_property
    def _tabulated(self) -> Any:
        return Tabulated(self.table)

    def names(self) -> list[str]:
        return list(self.gases)

    def find(self, text: str) -> Substance:
        for name, gas in reversed(self.gases.items()):
            if fold_name(text) in (fold_name(name), fold_name(gas.get("formula", name))):
                return self._loaded.get(name) or self._loaded.setdefault(name, self._pure(name, gas))
        raise unknown_name(
            f"gas for {self.backend}", text, [*self.gases, *(gas.get("formula", "") for gas in self.gases.values())]
        )

    def _equipped(self, substance: Substance, names: Sequence[str], pairs: Mapping[tuple[int, int], Any]) -> Substance:
        every = {**pairs, **{(k, k): self.gases[name] for k, name in enumerate(names)}}
        sources = {
            key: self._tabulated if self.table else Correlated(each["rho_star"], each["V0_star"])
            for key, each in every.items()
        }
        gas = Gas([self.gases[name]["molar_mass"] for name in names], substance.fractions, every, sources, T_MAX)

        def build(which: int) -> Any:
            if which and len(names) > 2:
                raise NotAvailableError(f"{OUTPUTS[which]} is for one gas or two, not {len(names)}")
            return Kinetic(gas, which)

        constants = {
            "molar_mass": substance.constants["molar_mass"],
            "gas_constant": R,
            "T_min": gas.T_min,
            "T_max": gas.T_max,
            "P_max": P_MAX,
        }
        correlations = {name: partial(build, which) for which, name in enumerate(OUTPUTS)}
        return replace(substance, constants=constants, flash=IdealFlash(gas, P_MAX), correlations=correlations)

    def _pure(self, name: str, gas: Mapping[str, Any]) -> Substance:
        citations = {"eos": CITATION, "parameters": DATA["sources"].get(gas.get("source"), "given by the user")}
        bare = Substance(
            self.backend, name, {"molar_mass": gas["molar_mass"]}, citations, aliases=(gas.get("formula", name),)
        )
        return self._equipped(bare, [name], {})

    def pair(self, first: Substance, second: Substance) -> dict[str, Any]:
        """Unless the pair has its own, arithmetic means of the lengths and geometric means of the energies."""
        a, b = (DATA["gases"]["Nitrogen"] | self.gases[each.name] for each in (first, second))
        found = {key: 0.5 * (a[key] + b[key]) for key in ("sigma", "rho_star")}
        found |= {key: math.sqrt(a[key] * b[key]) for key in ("epsilon_over_k", "V0_star")}
        return found | self.pairs.get("&".join(sorted((first.name, second.name))), {})

    def mix(
        self, components: Sequence[Substance], fractions: Sequence[float], pairs: Mapping[tuple[int, int], Any]
    ) -> Substance:
        return self._equipped(mixture_of(components, fractions, None), [each.name for each in components], pairs)


CORRELATION = Source("DILUTE", None, {}, {})
TABLE2 = Source("DILUTE-TABLE2", read_data(__file__, "table2"), {}, DATA["table2_pairs"])
