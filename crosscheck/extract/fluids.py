"""CoolProp's description of a pure fluid, restated in our schema."""

import json
from typing import Any

import CoolProp
from CoolProp.CoolProp import PropsSI, get_fluid_param_string
from pyprops.crosscheck.extract.citations import cite
from pyprops.crosscheck.extract.supplements import SUPPLEMENTS, curve

FLUIDS = ["CarbonDioxide", "Water"]
CONSTANTS = "T_triple p_triple P_min p_reducing acentric HFORMATION GWP20 GWP100 GWP500 ODP FH HH PH".split()
IDENTIFIERS = {"CAS": "CAS", "formula": "FORMULA", "REFPROP": "REFPROP_NAME", "InChIKey": "INCHI_KEY"}
FAMILIES = {
    "Power": ("power", "n t d l"),
    "Gaussian": ("gaussian", "n t d eta epsilon beta gamma"),
    "NonAnalytic": ("non_analytic", "n a b beta A B C D"),
}


def residual_terms(terms: dict[str, Any]) -> list[dict[str, Any]]:
    name, columns = FAMILIES[terms["type"].removeprefix("ResidualHelmholtz")]
    return [{"type": name, **{column: terms[column] for column in columns.split()}}]


def _ideal(parts: list[dict[str, Any]]) -> dict[str, Any]:
    ideal: dict[str, Any] = {"a1": 0.0, "a2": 0.0, "log_tau": 0.0}
    for part in parts:
        kind = part["type"].removeprefix("IdealGasHelmholtz")
        if kind in ("Lead", "EnthalpyEntropyOffset"):
            ideal["a1"] += part["a1"]
            ideal["a2"] += part["a2"]
        elif kind == "LogTau":
            ideal["log_tau"] += part["a"]
        elif kind == "PlanckEinstein":
            ideal["planck_einstein"] = {"n": part["n"], "theta": part["t"]}
        else:
            raise ValueError(f"Unknown ideal-gas term {kind}")
    return ideal


def _melting(kind: str, part: dict[str, Any]) -> dict[str, Any]:
    n, t = ([part["a"] / part["p_0"]], [part["c"]]) if kind == "Simon" else (part["a"], part["t"])
    base, form = ("T/Tr-1", "1+sum") if kind == "polynomial_in_Theta" else ("T/Tr", "1+sum-sum(n)")
    return curve(base, form, part["T_0"], part["p_0"], (part["T_min"], part["T_max"]), n, t)


def _auxiliary(fit: dict[str, Any]) -> dict[str, Any]:
    form = "1+sum" if fit["type"] == "rhoLnoexp" else "exp(sum*Tr/T)" if fit["using_tau_r"] else "exp(sum)"
    return curve("1-T/Tr", form, fit["T_r"], fit["reducing_value"], (fit["Tmin"], fit["Tmax"]), fit["n"], fit["t"])


def _constants(name: str) -> dict[str, float]:
    found = {}
    for key in CONSTANTS:
        try:
            found[key] = PropsSI(key, name)
        except ValueError:
            continue  # CoolProp has no such value
    return found


def convert(name: str) -> dict[str, Any]:
    (source,) = json.loads(get_fluid_param_string(name, "JSON"))
    eos, info, extras = source["EOS"][0], source["INFO"], source["ANCILLARIES"]
    reducing = eos["STATES"]["reducing"]
    data: dict[str, Any] = {
        "format": "pyprops-fluid",
        "version": 1,
        "name": name,
        "aliases": info["ALIASES"],
        "identifiers": {
            ours: info[key] for ours, key in IDENTIFIERS.items() if info.get(key, "N/A") not in ("N/A", "")
        },
        "citations": {"eos": cite(eos["BibTeX_EOS"]), "coefficients": f"Read from CoolProp {CoolProp.__version__}"},
        "molar_mass": eos["molar_mass"],
        "gas_constant": eos["gas_constant"],
        "reducing": {"T": reducing["T"], "rhomolar": reducing["rhomolar"]},
        "limits": {"T_min": PropsSI("Tmin", name), "T_max": eos["T_max"], "p_max": eos["p_max"]},
        "constants": _constants(name),
        "ideal": _ideal(eos["alpha0"]),
        "residual": [family for terms in eos["alphar"] for family in residual_terms(terms)],
        "auxiliary": {
            ours: _auxiliary(extras[key]) for ours, key in (("p", "pS"), ("rho_liquid", "rhoL"), ("rho_vapour", "rhoV"))
        },
    }
    if "melting_line" in extras:
        line = extras["melting_line"]
        data["melting"] = [_melting(line["type"], part) for part in line["parts"]]
        data["citations"]["melting"] = cite(line["BibTeX"])
    if name in SUPPLEMENTS:
        SUPPLEMENTS[name](data)
    return data
