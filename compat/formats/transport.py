"""CoolProp's typed transport correlations, restated in our forms."""

import math
from collections.abc import Callable
from typing import Any

from pyprops.compat.formats import transport_printed, transport_stored
from pyprops.compat.formats.blocks import AVOGADRO, Part, form, inverse, log_series, rational, table

PARTS = {
    "dilute": "dilute",
    "initial_density": "initial_density",
    "higher_order": "residual",
    "residual": "residual",
    "critical": "critical",
}
# Powers of the ideal, attractive, repulsive and excess repulsive pressures, and whose power of tau applies.
FRICTION = {"i": (1, 0, 0, 0), "a": (0, 1, 0, 0), "r": (0, 0, 0, 1), "ii": (2, 0, 0, 0), "aa": (0, 2, 0, 0)}
FRICTION |= {"rr": (0, 0, 2, 0), "drdr": (0, 0, 0, 2), "aaa": (0, 3, 0, 0), "rrr": (0, 0, 3, 0)}
# Chung et al. (1988), Table II: each of A1 to A10 is linear in the acentric factor and the polarity.
CHUNG = (
    (6.32402, 0.12102e-2, 5.28346, 6.62263, 19.74540, -1.89992, 24.27450, 0.79716, -0.23816, 0.68629e-1),
    (50.41190, -0.11536e-2, 254.20900, 38.09570, 7.63034, -12.53670, 3.44945, 1.11764, 0.67695e-1, 0.34793),
    (-51.68010, -0.62571e-2, -168.48100, -8.46414, -14.35440, 4.98529, -11.29130, 0.12348e-1, -0.81630, 0.59256),
)


Critical = Callable[[str], tuple[str, float, float]]
"""From a name to the fluid's own name, and its critical temperature and density."""


class Converter:
    def __init__(self, data: dict[str, Any], given: dict[str, Any], critical: Critical) -> None:
        self.critical = critical
        self.data, self.name, self.M, self.R = data, data["name"], data["molar_mass"], data["gas_constant"]
        self.T0, self.rho0 = data["reducing"]["T"], data["reducing"]["rhomolar"]
        # Without its own, a fluid has Chung's estimates of the Lennard-Jones parameters.
        self.sigma = given.get("sigma_eta", 0.809e-8 / self.rho0 ** (1 / 3))
        self.well = given.get("epsilon_over_k", self.T0 / 1.2593)
        self.kinetic = 26.692e-27 * math.sqrt(1e3 * self.M) / self.sigma**2

    def kinetic_theory(self, p: Any) -> Part:
        return form("lennard_jones", T0=self.well, scale=self.kinetic)

    def collision_integral(self, p: Any) -> Part:
        return log_series(
            self.well, p["C"] * math.sqrt(1e3 * p["molar_mass"]) / (1e9 * self.sigma) ** 2, 0.5, inverse(p["a"]), p["t"]
        )

    def collision_integral_powers_of_Tstar(self, p: Any) -> Part:
        return rational(p["T_reducing"], [[p["C"] * math.sqrt(p["T_reducing"]), 0.5, 0]], below=table(p["a"], p["t"]))

    def powers_of_T(self, p: Any) -> Part:
        return rational(p.get("T_reducing", 1.0), table(p["a"], p["t"]))

    powers_of_Tr = powers_of_T

    def Rainwater_Friend(self, p: Any) -> Part:
        return form("rainwater_friend", T0=self.well, volume=AVOGADRO * self.sigma**3, n=p["b"], t=p["t"])

    def empirical(self, p: Any) -> Part:
        return rational(p["T_reducing"], table(p["n"], inverse(p["t"]), p["d"]), p["rhomolar_reducing"])

    def _decaying(self, T0: float, rho0: float, rows: Any) -> Part:
        """Rows of n, the power of T0/T, d, c and l, for terms with exp(c delta^l)."""
        groups: dict[tuple[float, float], list[list[float]]] = {}
        for n, t, d, c, l in rows:
            groups.setdefault((c, l if c else 0), []).extend(table([n], -t, d))
        return [
            each
            for (c, l), above in groups.items()
            for each in rational(T0, above, rho0, exponent=[[c, 0, l]] if c else None)
        ]

    def modified_Batschinski_Hildebrand(self, p: Any) -> Part:
        T0, rho0, scale = p["T_reduce"], p["rhomolar_reduce"], table(p["f"], inverse(p["t2"]), p["d2"])
        plain = self._decaying(T0, rho0, zip(p["a"], p["t1"], p["d1"], p["gamma"], p["l"], strict=True))
        packed = {"above": table(p["g"], inverse(p["h"])), "below": table(p["p"], inverse(p["q"]))}
        return plain + (form("free_volume", T0=T0, rho0=rho0, scale=scale, **packed) if scale else [])

    def friction_theory(self, p: Any) -> Part:
        rows = [
            [*p[f"A{key}"], p.get(f"N{key.replace('dr', 'r')}", 1), *powers]
            for key, powers in FRICTION.items()
            if f"A{key}" in p
        ]
        return form("friction", T0=p["T_reduce"], offsets=[p["c1"], p["c2"]], rows=rows)

    def ratio_of_polynomials(self, p: Any) -> Part:
        return rational(p["T_reducing"], table(p["A"], p["n"]), below=table(p["B"], p["m"]))

    def eta0_and_poly(self, p: Any) -> Part:
        return form("eucken", T0=1.0, translation=1e6 * p["A"][0], internal=[]) + rational(
            self.T0, table(p["A"][1:], inverse(p["t"][1:]))
        )

    def polynomial(self, p: Any) -> Part:
        return rational(p["T_reducing"], table(p["B"], inverse(p["t"]), p["d"]), p["rhomass_reducing"] / self.M)

    def polynomial_and_exponential(self, p: Any) -> Part:
        return self._decaying(self.T0, self.rho0, zip(p["A"], p["t"], p["d"], inverse(p["gamma"]), p["l"], strict=True))

    def simplified_Olchowy_Sengers(self, p: Any) -> Part:
        return form(
            "olchowy_sengers",
            rho0=self.rho0,
            p0=self.data["constants"]["p_reducing"],
            T_ref=p.get("T_ref", 1.5 * self.T0),
            amplitude=p.get("R0", 1.03),
            exponent=0.63 / p.get("gamma", 1.239),
            Gamma=p.get("GAMMA", 0.0496),
            xi0=p.get("zeta0", 1.94e-10),
            cutoff=p.get("qD", 2e9),
        )

    def Chung(self, name: str, p: Any) -> dict[str, Part]:
        polarity = (131.3 * p["dipole_moment_D"]) ** 4 / (1e6 / p["rhomolar_critical"] * p["T_critical"]) ** 2
        size, grams, well = (1e6 / p["rhomolar_critical"]) ** (2 / 3), 1e3 * p["molar_mass"], p["T_critical"] / 1.2593
        scale = 4.0785e-6 * math.sqrt(grams) / size * (1 - 0.2756 * p["acentric"] + 0.059035 * polarity)
        A = [a + b * p["acentric"] + c * polarity for a, b, c in zip(*CHUNG, strict=True)]
        dense = 36.344e-7 * math.sqrt(grams * p["T_critical"]) / size
        return {
            "dilute": form("lennard_jones", T0=well, scale=scale, wave=1.0),
            "residual": form("chung", T0=well, rho0=p["rhomolar_critical"], dense=dense, A=A),
        }

    def rhosr_CS(self, name: str, p: Any) -> dict[str, Part]:
        numbers = {"scale": p["C"], "critical": p["rhosr_critical"], "crossover": p["x_crossover"]}
        return {
            "dilute": self.kinetic_theory(p),
            "residual": form("entropy_scaling", **numbers, liquid=p["c_liq"], vapour=p["c_vap"]),
        }

    def ECS(self, name: str, p: Any) -> dict[str, Part]:
        (reference, *theirs), psi = self.critical(p["reference_fluid"]), p["psi"]
        T_ratio, rho_ratio = (a / b for a, b in zip(theirs, self.critical(self.name)[1:], strict=True))
        dense = form(
            "corresponding_states",
            reference=reference,
            T_ratio=T_ratio,
            rho_ratio=rho_ratio,
            mass_power=0.5 if name == "viscosity" else -0.5,
            rho0=psi["rhomolar_reducing"],
            psi=table(psi["a"], 0, psi["t"]),
        )
        if name == "viscosity":
            return {"dilute": self.kinetic_theory(p), "residual": dense}
        R, inner = self.R / self.M, p["f_int"]
        internal = table(inner["a"], inner["t"], scale=1e3 * R)
        dilute = form(
            "kinetic_eucken",
            T0=inner["T_reducing"],
            translation=3.75 * R,
            internal=internal,
            well=self.well,
            scale=self.kinetic,
        )
        return {"dilute": dilute, "residual": dense, "critical": self.simplified_Olchowy_Sengers(p.get("critical", {}))}

    def convert(self, name: str, given: dict[str, Any]) -> dict[str, Part]:
        if "type" in given:
            return getattr(self, given["type"].replace("-", "_"))(name, given)
        if "hardcoded" in given:
            return transport_printed.whole(name, self.data)
        parts = {}
        for theirs, ours in PARTS.items():
            p = given.get(theirs)
            if p and p.get("hardcoded", "None") != "None":
                parts[ours] = transport_printed.part(name, ours, self.data)
            elif p and p.get("type") == "expression":
                parts[ours] = transport_stored.part(
                    name, ours, self.name, self.M, p.get("constants", {}) | p.get("arrays", {})
                )
            elif p and "type" in p:
                parts[ours] = getattr(self, p["type"].replace("-", "_"))(p)
        return parts


def add_transport(data: dict[str, Any], source: dict[str, Any], cite: Callable[[str], str], critical: Critical) -> None:
    listed = {
        name: given for name, given in source.get("TRANSPORT", {}).items() if name in ("viscosity", "conductivity")
    }
    first = {name: given[0] if isinstance(given, list) else given for name, given in listed.items()}
    converter = Converter(data, first.get("viscosity", {}), critical)
    for name in sorted(first, reverse=True):
        data[name], data["citations"][name] = converter.convert(name, first[name]), cite(first[name]["BibTeX"])
    if "surface_tension" in source.get("ANCILLARIES", {}):
        p = source["ANCILLARIES"]["surface_tension"]
        data["surface_tension"] = {"residual": form("tension", T0=p["Tc"], n=p["a"], t=p["n"])}
        data["citations"]["surface_tension"] = cite(p["BibTeX"])
