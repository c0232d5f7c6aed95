"""CoolProp's kinds of Helmholtz term, restated as our families."""

import math
from typing import Any

# Our family, then our columns as ours=theirs where the names differ.
THEIR_TYPES = {
    "Power": ("power", "n t d l"),
    "Exponential": ("power", "n t d l c=g"),
    "Gaussian": ("gaussian", "n t d eta epsilon beta gamma"),
    "GaoB": ("association", "n t d eta epsilon beta gamma b"),
    "Lemmon2005": ("double_exponential", "n t d l m"),
    "DoubleExponential": ("double_exponential", "n t d l=ld c=gd g=gt m=lt"),
    "NonAnalytic": ("non_analytic", "n a b beta A B C D"),
}


def family(name: str, rows: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """A list of one family made of these terms, or an empty one."""
    return [{"type": name, **{column: [row[column] for row in rows] for column in rows[0]}}] if rows else []


def residual_terms(terms: dict[str, Any]) -> list[dict[str, Any]]:
    kind = terms["type"].removeprefix("ResidualHelmholtz")
    name, columns = THEIR_TYPES[kind]
    names = [column.split("=") for column in columns.split()]
    rows = [{each[0]: terms[each[-1]][k] for each in names} for k in range(len(terms["n"]))]
    if kind == "GaoB":
        rows = [row | {"eta": -row["eta"]} for row in rows]
    if kind == "Lemmon2005":
        plain = [{key: row[key] for key in "ntdl"} for row in rows if not row["m"]]
        return family("power", plain) + family(name, [row | {"c": 1.0, "g": 1.0} for row in rows if row["m"]])
    return family(name, rows)


class _Ideal:
    def __init__(self) -> None:
        self.lead = {"a1": 0.0, "a2": 0.0, "log_tau": 0.0, "tau_log_tau": 0.0}
        self.powers: list[dict[str, float]] = []
        self.modes: list[dict[str, float]] = []

    def add(self, **parts: float) -> None:
        for name, value in parts.items():
            self.lead[name] += value

    def add_heat_capacity(self, c: float, t: float, T0: float, Tc: float) -> None:
        """cp0/R = c T^t, integrated from T0."""
        tau0 = Tc / T0
        if t == 0:
            self.add(a1=c * (1 - math.log(tau0)), a2=-c / tau0, log_tau=c)
        elif t == -1:
            self.add(a1=-c / T0, a2=c * (1 + math.log(tau0)) / Tc, tau_log_tau=-c / Tc)
        else:
            self.add(a1=c * T0**t / t, a2=-c * T0 ** (t + 1) / (Tc * (t + 1)))
            self.powers.append({"n": -c * Tc**t / (t * (t + 1)), "t": -t})

    def add_mode(self, n: float, t: float, c: float = 1.0, d: float = -1.0) -> None:
        """n ln(c + d exp(t tau))"""
        if t > 0:
            self.add(a2=n * t)
            c, d = d, c
        self.add(a1=n * math.log(c))
        if n:
            self.modes.append({"n": n, "theta": abs(t), "c": d / c})


def ideal_gas(parts: list[dict[str, Any]]) -> dict[str, Any]:
    ideal = _Ideal()
    for part in parts:
        kind = part["type"].removeprefix("IdealGasHelmholtz")
        if kind in ("Lead", "EnthalpyEntropyOffset"):
            ideal.add(a1=part["a1"], a2=part["a2"])
        elif kind == "LogTau":
            ideal.add(log_tau=part["a"])
        elif kind == "Power":
            ideal.powers += [{"n": n, "t": t} for n, t in zip(part["n"], part["t"], strict=True)]
        elif kind in ("PlanckEinstein", "PlanckEinsteinFunctionT"):
            thetas = part["t"] if "t" in part else [v / part["Tcrit"] for v in part["v"]]
            for n, theta in zip(part["n"], thetas, strict=True):
                ideal.add_mode(n, -theta)
        elif kind == "PlanckEinsteinGeneralized":
            for row in zip(part["n"], part["t"], part["c"], part["d"], strict=True):
                ideal.add_mode(*row)
        elif kind in ("CP0PolyT", "CP0Constant"):
            for c, t in zip(part.get("c") or [part["cp_over_R"]], part.get("t", [0]), strict=True):
                ideal.add_heat_capacity(c, t, part["T0"], part["Tc"])
        elif kind == "CP0AlyLee":
            A, B, C, D, E = part["c"]
            ideal.add_heat_capacity(A, 0, part["T0"], part["Tc"])
            ideal.add_mode(B, -2 * C / part["Tc"])
            ideal.add_mode(-D, -2 * E / part["Tc"], 1.0, 1.0)
        else:
            raise ValueError(f"Unknown ideal-gas term {kind}")
    data: dict[str, Any] = {name: value for name, value in ideal.lead.items() if value or name != "tau_log_tau"}
    if all(mode["c"] == -1 for mode in ideal.modes):
        ideal.modes = [{"n": mode["n"], "theta": mode["theta"]} for mode in ideal.modes]
    for each in family("power", ideal.powers) + family("planck_einstein", ideal.modes):
        data[each.pop("type")] = each
    return data


def departure(data: dict[str, Any]) -> list[dict[str, Any]]:
    powers, bells = [], []
    for k, n in enumerate(data["n"]):
        term = {"n": n, "t": data["t"][k], "d": data["d"][k]}
        if data["type"] == "Exponential" or k < data["Npower"]:
            powers.append(term | {"l": data["l"][k] if "l" in data else 0, "c": 1.0})
            continue
        eta, epsilon, beta, gamma = (data[key][k] for key in ("eta", "epsilon", "beta", "gamma"))
        if data["type"] != "GERG-2008":
            bells.append(term | {"eta": eta, "epsilon": epsilon, "beta": beta, "gamma": gamma})
        elif eta == 0:  # exp(-eta (delta - epsilon)^2 - beta (delta - gamma)) is then a decay, and otherwise a bell
            powers.append(term | {"n": n * math.exp(beta * gamma), "l": 1, "c": beta})
        else:
            scale = math.exp(beta * (gamma - epsilon) + beta**2 / (4 * eta))
            bells.append(
                term | {"n": n * scale, "eta": eta, "epsilon": epsilon - beta / (2 * eta), "beta": 0.0, "gamma": 0.0}
            )
    return family("power", powers) + family("gaussian", bells)
