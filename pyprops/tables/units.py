"""Units as people write them, and their values in SI."""

import re
import unicodedata

Units = dict[str, tuple[float, float]]
"""Factor and offset to SI, by folded spelling."""


def fold(unit: str) -> str:
    """A spelling without case or punctuation, so that J/(mol K), J mol-1 K-1 and J_molK are the same."""
    text = unicodedata.normalize("NFKC", unit.replace("º", "°")).casefold().replace("\u03bc", "u")
    text = re.sub(r"[-\u2212\u2013]1(?!\d)", "", text.replace("micro", "u"))
    return re.sub(r"deg(rees?)?|[\s/*^._()\[\]{}°·\u22c5\u2212\u2013-]", "", text)


def _units(factors: dict[str, float]) -> Units:
    return {fold(unit): (factor, 0.0) for names, factor in factors.items() for unit in names.split()}


def _per_kelvin(units: Units) -> Units:
    return {unit + degree: value for unit, value in units.items() for degree in "kc"}


POUND, FOOT, PSI = 0.45359237, 0.3048, 6894.757293168361
NONE = {"": (1.0, 0.0), "1": (1.0, 0.0)}
TEMPERATURE = {
    **_units({"K kelvin": 1.0, "R": 5 / 9}),
    **dict.fromkeys(("c", "celsius"), (1.0, 273.15)),
    "f": (5 / 9, 459.67 * 5 / 9),
}
PRESSURE = _units(
    {"Pa": 1.0, "hPa mbar": 100.0, "kPa": 1e3, "MPa": 1e6, "GPa": 1e9, "bar bara": 1e5, "atm": 101325.0}
    | {"psia": PSI, "torr": 101325 / 760, "mmHg": 133.322387415}
)
MASS_DENSITY = _units({"kg/m3 g/l g/dm3": 1.0, "g/cm3 g/ml kg/l kg/dm3": 1e3, "lbm/ft3 lb/ft3": POUND / FOOT**3})
MOLAR_DENSITY = _units({"mol/m3": 1.0, "mol/l mol/dm3 kmol/m3": 1e3, "mol/cm3": 1e6})
MASS_VOLUME = _units({"m3/kg l/g": 1.0, "cm3/g ml/g l/kg dm3/kg": 1e-3, "ft3/lbm ft3/lb": FOOT**3 / POUND})
MOLAR_VOLUME = _units({"m3/mol": 1.0, "l/mol dm3/mol m3/kmol": 1e-3, "cm3/mol": 1e-6})
MASS_ENERGY = _units({"J/kg": 1.0, "kJ/kg J/g": 1e3, "Btu/lbm Btu/lb": 2326.0})
MOLAR_ENERGY = _units({"J/mol kJ/kmol": 1.0, "kJ/mol": 1e3})
MASS_ENTROPY = _per_kelvin(_units({"J/kg": 1.0, "kJ/kg J/g": 1e3})) | _units(
    {"J/K/kg": 1.0, "kJ/K/kg J/K/g": 1e3, "Btu/lbm-R Btu/lb-R Btu/lb-F": 4186.8}
)
MOLAR_ENTROPY = _per_kelvin(MOLAR_ENERGY) | _units({"J/K/mol": 1.0})
SPEED = _units({"m/s": 1.0, "ft/s": FOOT})
VISCOSITY = _units({"Pa-s": 1.0, "mPa-s cP": 1e-3, "uPa-s": 1e-6, "uP upoise": 1e-7})
CONDUCTIVITY = _units({"W/m/K": 1.0, "mW/m/K": 1e-3})
TENSION = _units({"N/m": 1.0, "mN/m dyn/cm": 1e-3})
DIFFUSION = _units({"m2/s": 1.0, "cm2/s": 1e-4, "mm2/s": 1e-6})
PER_PRESSURE = {"k" + unit: (1 / factor, 0.0) for unit, (factor, _) in PRESSURE.items()}
QUALITY = NONE | _units({"mol/mol": 1.0})
MASS_QUALITY = _units({"kg/kg": 1.0})
