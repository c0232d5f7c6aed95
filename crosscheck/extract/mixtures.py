"""CoolProp's binary pairs, departure functions, blends and cubic constants, restated in our schemas."""

import json
import math
import re
from functools import cache
from pathlib import Path
from typing import Any

import CoolProp
from CoolProp import CoolProp as library
from pyprops.crosscheck.extract.citations import cite
from pyprops.crosscheck.extract.terms import family, ideal_gas

SOURCE = f"Read from CoolProp {CoolProp.__version__}"
COLUMNS = ("betaT", "gammaT", "betaV", "gammaV", "Fij", "function", "citation")


@cache
def _embedded(first_key: str) -> list[dict[str, Any]]:
    """CoolProp has no call that lists these tables, but holds them in its library as JSON text."""
    content = Path(library.__file__).read_bytes()
    start = re.search(rb'\[\s*\{\s*"' + first_key.encode() + b'"', content)
    assert start is not None
    return json.JSONDecoder().raw_decode(content[start.start() : start.start() + 10**6].decode("utf-8", "replace"))[0]


def _name(text: str) -> str | None:
    try:
        return library.get_fluid_param_string(text, "name")
    except ValueError:
        return None


def _function_names() -> dict[str, str]:
    return {name: each["Name"] for each in _embedded("Name") for name in (each["Name"], *each["aliases"])}


def pairs() -> dict[str, Any]:
    found: dict[str, dict[str, list[Any]]] = {}
    citations: list[str] = []
    for listed in library.get_global_param_string("mixture_binary_pairs_list").split(","):
        numbers = listed.split("&")
        first, second = map(_name, numbers)
        if not (first and second):
            continue  # CoolProp has no equation for one of them
        state = library.AbstractState("HEOS", f"{first}&{second}")
        values = [state.get_binary_interaction_double(0, 1, key) for key in COLUMNS[:5]]
        function = _function_names()[library.get_mixture_binary_pair_data(*numbers, "function")] if values[4] else ""
        citation = cite(library.get_mixture_binary_pair_data(*numbers, "BibTeX"))
        citations += [citation] * (citation not in citations)
        found.setdefault(first, {})[second] = [*values, function, citations.index(citation)]
    return {"source": SOURCE, "columns": COLUMNS, "citations": citations, "pairs": found}


def _departure(data: dict[str, Any]) -> list[dict[str, Any]]:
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


def departures() -> dict[str, Any]:
    return {each["Name"]: {"citation": cite(each["BibTeX"]), "terms": _departure(each)} for each in _embedded("Name")}


def blends() -> dict[str, Any]:
    return {
        each["name"]: {
            _name(fluid) or fluid: x for fluid, x in zip(each["fluids"], each["mole_fractions"], strict=True)
        }
        for each in _embedded("fluids")
    }


def cubic_fluids() -> dict[str, Any]:
    found = {}
    for listed in library.get_global_param_string("cubic_fluids_list").split(","):
        (data,) = json.loads(library.get_fluid_param_string(f"SRK::{listed}", "JSON"))
        name = next(each for each in library.FluidsList() if each.upper() == listed)
        aliases = [*library.get_aliases(name), *data["aliases"], library.get_REFPROPname(name)]
        found[name] = {
            "aliases": list({each.lower(): each for each in aliases if each != "N/A"}.values()),
            "CAS": data["CAS"],
            "molar_mass": data["molemass"],
            "T_critical": data["Tc"],
            "p_critical": data["pc"],
            "acentric": data["acentric"],
            "rho_ideal": data["rhomolarc"],
            "ideal": ideal_gas(data["alpha0"]),
        }
    return {"source": SOURCE, "fluids": dict(sorted(found.items()))}


FILES = {
    "helmholtz/data/pairs.json": pairs,
    "helmholtz/data/departures.json": departures,
    "helmholtz/data/blends.json": blends,
    "cubic/data/fluids.json": cubic_fluids,
}
