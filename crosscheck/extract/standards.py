"""GERG-2008 and IAPWS G4-01, from the constants as they are printed into our schemas.

python -m pyprops.crosscheck.extract.standards gerg2008.json ammonia_water.json backends
"""

import json
import math
import sys
from pathlib import Path
from typing import Any

from pyprops.compat.formats.terms import departure

from pyprops import fluid_info
from pyprops.files import write_json

PARAMETERS = ("betaT", "gammaT", "betaV", "gammaV")


def _powers(terms: dict[str, Any]) -> list[dict[str, Any]]:
    return [{"type": "power", "n": terms["n"], "t": terms["t"], "d": terms["d"], "l": terms["c"]}]


def _gerg_fluid(given: dict[str, Any], model: dict[str, Any]) -> dict[str, Any]:
    """ln sinh(x) is x - ln 2 + ln(1 - exp(-2x)), and ln cosh(x) the same with a plus."""
    R, T0, T, rho = model["R_J_mol_K"], model["T0_K"], given["Tc_K"], 1e3 * given["rhoc_mol_dm3"]
    n1, n2, n3, *rest = (model["R_star_J_mol_K"] / R * each for each in given["ideal"]["n"])
    ratio = model["R_star_J_mol_K"] / R
    modes = [
        (sign * n, theta / T, -sign)
        for n, theta, sign in zip(rest, given["ideal"]["theta_K"], (1.0, -1.0) * 2, strict=True)
        if theta
    ]
    ideal: dict[str, Any] = {
        "a1": math.log(rho * R * T0 / model["p0_Pa"])
        + n1
        - (n3 - ratio) * math.log(T)
        - math.log(2) * sum(each[0] for each in modes),
        "a2": (n2 + (ratio - 1) * T0) / T + sum(n * theta for n, theta, _ in modes),
        "log_tau": n3 - ratio,
    }
    if modes:
        n, theta, c = zip(*modes, strict=True)
        ideal["planck_einstein"] = {"n": list(n), "theta": [2 * each for each in theta], "c": list(c)}
    found = {"molar_mass": given["M_g_mol"] / 1e3, "gas_constant": R, "reducing": {"T": T, "rhomolar": rho}}
    known = fluid_info(given["name"])
    return found | {
        "CAS": known.identifiers["CAS"],
        "T_triple": known.T_min,
        "ideal": ideal,
        "residual": _powers(given["residual"]),
    }


def gerg(model: dict[str, Any]) -> dict[str, Any]:
    def pairs(listed: list[dict[str, Any]]) -> dict[str, Any]:
        return {
            f"{each['i']}&{each['j']}": [*map(each.get, PARAMETERS), each.get("F", 0.0), each.get("departure", "")]
            for each in listed
        }

    older, components = model["gerg2004"], {each["name"]: each for each in model["components"]}
    changed = {
        name: components[name] | each | {"residual": components[name]["residual"] | {"n": each["n"]}}
        for name, each in older["components"].items()
    }
    newer = {(each["i"], each["j"]): each for each in model["pairs"]}
    return {
        "source": f"{model['source']} The triple temperatures are those of HEOS, and only set the range.",
        "columns": [*PARAMETERS, "Fij", "function"],
        "fluids": {name: _gerg_fluid(each, model) for name, each in components.items()},
        "departures": {
            name: departure(
                each
                | {
                    "type": "GERG-2008",
                    "Npower": sum(not (a or b) for a, b in zip(each["eta"], each["beta"], strict=True)),
                }
            )
            for name, each in model["departures"].items()
        },
        "pairs": pairs(model["pairs"]),
        "2004": {
            "source": older["source"],
            "absent": older["absent"],
            "fluids": {name: _gerg_fluid(each, model) for name, each in changed.items()},
            "pairs": pairs([newer[each["i"], each["j"]] | each for each in older["pairs"]]),
        },
    }


def _guideline_fluid(model: dict[str, Any], name: str) -> dict[str, Any]:
    """The ideal part moves from its own reducing point to the fluid's."""
    own, given = model[name], model["ideal"][name]
    T, rho, warmer = own["Tc_K"], own["rhoc_kg_m3"] / own["M_kg_mol"], model["ideal"]["T0_K"] / own["Tc_K"]
    n = [each * warmer**t for each, t in zip(given["n"], given["t"], strict=True)]
    ideal: dict[str, Any] = {
        "a1": n[0] + given["log_tau"] * math.log(warmer) + math.log(rho / model["ideal"]["rho0_mol_m3"])
    }
    ideal |= {"a2": n[1], "log_tau": given["log_tau"]}
    if "theta" in given:
        ideal["planck_einstein"] = {"n": given["n_einstein"], "theta": [warmer * each for each in given["theta"]]}
    else:
        ideal["power"] = {"n": n[2:], "t": given["t"][2:]}
    return {
        "molar_mass": own["M_kg_mol"],
        "gas_constant": model["R_J_mol_K"],
        "reducing": {"T": T, "rhomolar": rho},
        "ideal": ideal,
    }


def ammonia_water(model: dict[str, Any]) -> dict[str, Any]:
    terms = model["departure"]["terms"]
    by_power = [
        {key: [each for each, own in zip(column, terms["m"], strict=True) if own == m] for key, column in terms.items()}
        for m in range(3)
    ]
    return {
        "source": model["source"],
        "water": _guideline_fluid(model, "water"),
        "ammonia": _guideline_fluid(model, "ammonia") | {"residual": _powers(model["ammonia_residual"])},
        **model["reducing"],
        "gamma": model["departure"]["gamma"],
        "departures": list(map(_powers, by_power)),
    }


if __name__ == "__main__":
    for source, convert, target in zip(sys.argv[1:3], (gerg, ammonia_water), ("gerg", "ammonia_water"), strict=True):
        write_json(
            Path(sys.argv[3]) / target / "data" / "model.json", convert(json.loads(Path(source).read_text("utf-8")))
        )
