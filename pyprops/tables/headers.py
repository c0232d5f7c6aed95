"""What a column header means: a quantity, perhaps of one saturated phase, and a unit."""

import re
import unicodedata
from dataclasses import dataclass

from pyprops.tables import units as u

LABEL, WEIGHT = "source", "weight"
# Names without case, spaces or punctuation; then the keys that they may mean, of which the unit picks one.
_QUANTITIES: dict[str, dict[str, str]] = {
    "t temp temperature tsat tdb drybulb drybulbtemperature": {"T": "K"},
    "p pres press pressure": {"P": "Pa"},
    "rho \u03c1 d dens density dmass dmolar massdensity molardensity": {
        "Dmass": "kg/m^3",
        "Dmolar": "mol/m^3",
    },
    "v volume specificvolume molarvolume": {"1/Dmass": "m^3/kg", "1/Dmolar": "m^3/mol"},
    "h enthalpy hmass hmolar": {"Hmass": "J/kg", "Hmolar": "J/mol"},
    "u internalenergy intenergy umass umolar": {"Umass": "J/kg", "Umolar": "J/mol"},
    "s entropy smass smolar": {"Smass": "J/kg/K", "Smolar": "J/mol/K"},
    "cp c cpmass cpmolar isobaricheatcapacity": {"Cpmass": "J/kg/K", "Cpmolar": "J/mol/K"},
    "cv cvmass cvmolar isochoricheatcapacity": {"Cvmass": "J/kg/K", "Cvmolar": "J/mol/K"},
    "cp0 cp0mass cp0molar idealgascp": {"Cp0mass": "J/kg/K", "Cp0molar": "J/mol/K"},
    "w c u a soundspd soundspeed speedofsound": {"speed_of_sound": "m/s"},
    "eta \u03b7 mu \u03bc v visc viscosity dynamicviscosity": {"viscosity": "Pa-s"},
    "lambda \u03bb k l thermcond conductivity thermalconductivity": {"conductivity": "W/m/K"},
    "sigma \u03c3 surftension surfacetension": {"surface_tension": "N/m"},
    "d d12 diffusioncoefficient": {"diffusion_coefficient": "m^2/s"},
    "joulethomson joulethom jt": {"Joule_Thomson": "K/Pa"},
    "q quality qmass": {"Q": "mol/mol", "Qmass": "kg/kg"},
    "z compfactor compressibilityfactor": {"Z": "-"},
    "prandtl": {"Prandtl": "-"},
    "rh relhum relativehumidity": {"RelHum": "-"},
    "w humrat humidityratio omega": {"HumRat": "kg/kg"},
    "twb wetbulb wetbulbtemperature": {"WetBulb": "K"},
    "tdp dewpoint dewpointtemperature": {"DewPoint": "K"},
    "tstar t*": {"T_star": "-"},
    "omega22 omega22*": {"Omega22": "-"},
    "weight": {WEIGHT: "-"},
    "source reference ref author dataset": {LABEL: "-"},
    "phase": {"phase": "-"},
}
NAMES: dict[str, dict[str, str]] = {}
for _names, _meanings in _QUANTITIES.items():
    for _name in _names.split():
        NAMES.setdefault(_name, {}).update(_meanings)
VAPOUR_PRESSURE = ("psat", "ps", "pv", "pvap", "vaporpressure", "vapourpressure", "saturationpressure")
SIDES = {"liquid": ("liquid", "liq", "l"), "vapour": ("vapour", "vapor", "vap", "v")}
TEXT = (LABEL, "phase")
MAX_LENGTH = 200


@dataclass(frozen=True)
class Meaning:
    key: str
    """An output's name; "1/" before it marks a volume. Empty if the name is known and the unit is not."""
    side: str = ""
    """ "liquid" or "vapour" for a saturated phase, "saturation" for the vapour pressure."""
    factor: float = 1.0
    offset: float = 0.0
    problem: str = ""


def _splits(header: str) -> list[tuple[str, str]]:
    """Ways to read a header as a name and a unit, those with the longest name first."""
    cuts = [found.start() for found in re.finditer(r"[\s_/,(\[]", header)]
    return [(header, ""), *((header[:k], re.sub(r"^\s*in\s", "", header[k:])) for k in reversed(cuts))]


def _quantity(name: str) -> tuple[dict[str, str], str]:
    bare = re.sub(r"[\s_.,/-]", "", unicodedata.normalize("NFKC", name).casefold())
    if bare in NAMES:
        return NAMES[bare], ""
    if bare in VAPOUR_PRESSURE:
        return NAMES["p"], "saturation"
    for side, words in SIDES.items():
        for word in words:
            stems = [bare.removesuffix(word)] if len(word) > 1 or len(bare) > 3 else []
            stems += [re.sub(rf"^(sat|saturated)?{word}(phase)?", "", bare)] if len(word) > 1 else []
            for stem in (stem for stem in stems if stem in NAMES):
                return NAMES[stem], side
    return {}, ""


def interpret(header: str) -> Meaning | None:
    """None for a column that holds no quantity that we know, such as an uncertainty or a remark."""
    header = header.strip()
    if len(header) > MAX_LENGTH or re.match(r"[uU]\w?(\((T|p|P|rho|\u03c1|w|eta)\)|_(T|p|P|rho|w|eta)(_|\b))", header):
        return None
    nist = re.fullmatch(r"(.*)\(([lv]),\s*(.*)\)", header, re.I)  # Density (l, mol/l)
    if nist:
        header = f"{nist[1]} {'liquid' if nist[2] in 'lL' else 'vapour'} ({nist[3]})"
    problem = ""
    for name, unit in _splits(header):
        meanings, side = _quantity(name)
        for key, si in meanings.items():
            if found := u.conversion(unit, si):
                return Meaning(key, side, *found)
        bracketed = re.match(r"\s*[/(\[]", unit) or not unit or re.fullmatch(r"_[^_\s]+(_\w{1,4})?", unit)
        if meanings and bracketed and not problem and not set(meanings) & set(TEXT):
            example = {"T": "K", "P": "MPa", "Dmass": "kg/m3"}.get(next(iter(meanings)), "unit")
            what = f"the unit {unit.strip(' _/')!r} is not known for this quantity" if unit else "it has no unit"
            problem = f"{what}; write it as in '{name.strip()} [{example}]', or rename the column to have it ignored"
    return Meaning("", problem=problem) if problem else None
