"""CoolProp's description of a pure fluid, restated in our schema."""

import json
from typing import Any

import CoolProp
from CoolProp.CoolProp import PropsSI, get_fluid_param_string, get_global_param_string
from pyprops.crosscheck.extract.citations import cite
from pyprops.crosscheck.extract.supplements import SUPPLEMENTS, curve
from pyprops.crosscheck.extract.terms import ideal_gas, residual_terms
from pyprops.crosscheck.extract.transport import add_transport

FLUIDS = sorted(get_global_param_string("FluidsList").split(","))
CONSTANTS = "T_triple p_triple P_min p_reducing acentric HFORMATION GWP20 GWP100 GWP500 ODP FH HH PH".split()
AUXILIARY = {"p": "pS", "p_bubble": "pL", "p_dew": "pV", "rho_liquid": "rhoL", "rho_vapour": "rhoV"}
IDENTIFIERS = {
    "CAS": "CAS",
    "formula": "FORMULA",
    "REFPROP": "REFPROP_NAME",
    "InChIKey": "INCHI_KEY",
    "InChI": "INCHI_STRING",
    "SMILES": "SMILES",
}


def _melting(kind: str, part: dict[str, Any]) -> dict[str, Any]:
    span = part["T_min"], part["T_max"]
    if kind == "Simon":
        return curve("T/Tr", "sum", part["T_0"], 1.0, span, [part["p_0"] - part["a"], part["a"]], [0, part["c"]])
    base, form = ("T/Tr-1", "1+sum") if kind == "polynomial_in_Theta" else ("T/Tr", "1+sum-sum(n)")
    return curve(base, form, part["T_0"], part["p_0"], span, part["a"], part["t"])


def _auxiliary(fit: dict[str, Any]) -> dict[str, Any]:
    form = "1+sum" if fit["type"] == "rhoLnoexp" else "exp(sum*Tr/T)" if fit["using_tau_r"] else "exp(sum)"
    return curve(
        "1-T/Tr", form, fit["T_r"], fit["reducing_value"], (max(fit["Tmin"], 1.0), fit["Tmax"]), fit["n"], fit["t"]
    )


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
        "ideal": ideal_gas(eos["alpha0"]),
        "residual": [family for terms in eos["alphar"] for family in residual_terms(terms)],
        "auxiliary": {ours: _auxiliary(extras[key]) for ours, key in AUXILIARY.items() if key in extras},
    }
    if "ASHRAE34" in info.get("ENVIRONMENTAL", {}):
        data["identifiers"]["ASHRAE34"] = info["ENVIRONMENTAL"]["ASHRAE34"]
    if eos["pseudo_pure"]:
        data["constants"] |= {key: PropsSI(key, name) for key in ("T_critical", "p_critical", "rhomolar_critical")}
    if "melting_line" in extras:
        line = extras["melting_line"]
        data["melting"] = [_melting(line["type"], part) for part in line["parts"]]
        data["citations"]["melting"] = cite(line["BibTeX"])
    add_transport(data, source)
    if name in SUPPLEMENTS:
        SUPPLEMENTS[name](data)
    return data
