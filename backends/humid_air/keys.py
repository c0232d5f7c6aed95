"""The inputs and outputs of humid air, in the order of their numbers in model.pxd."""

from typing import NamedTuple

from pyprops.errors import check_length, unknown_name


class Key(NamedTuple):
    number: int
    name: str
    aliases: tuple[str, ...]
    unit: str
    description: str


_ROWS = (
    ("P", "Pa", "Pressure"),
    ("T Tdb T_db", "K", "Dry-bulb temperature"),
    ("W Omega HumRat", "kg/kg", "Humidity ratio: water per dry air"),
    ("Y psi_w", "mol/mol", "Mole fraction of water"),
    ("P_w", "Pa", "Partial pressure of water"),
    ("D Tdp T_dp DewPoint", "K", "Dew point, or frost point"),
    ("R RH RelHum", "-", "Relative humidity, from 0 to 1"),
    ("B Twb T_wb WetBulb", "K", "Wet-bulb temperature"),
    ("H Hda Enthalpy", "J/kg", "Enthalpy per dry air"),
    ("Hha", "J/kg", "Enthalpy per humid air"),
    ("U Uda InternalEnergy", "J/kg", "Internal energy per dry air"),
    ("Uha", "J/kg", "Internal energy per humid air"),
    ("V Vda", "m^3/kg", "Volume per dry air"),
    ("Vha", "m^3/kg", "Volume per humid air"),
    ("S Sda Entropy", "J/kg/K", "Entropy per dry air"),
    ("Sha", "J/kg/K", "Entropy per humid air"),
    ("C cp", "J/kg/K", "Isobaric heat capacity per dry air"),
    ("Cha cp_ha", "J/kg/K", "Isobaric heat capacity per humid air"),
    ("CV", "J/kg/K", "Isochoric heat capacity per dry air"),
    ("CVha cv_ha", "J/kg/K", "Isochoric heat capacity per humid air"),
    ("Z", "-", "Compressibility factor"),
    ("isentropic_exponent", "-", "Isentropic exponent"),
    ("speed_of_sound", "m/s", "Speed of sound"),
    ("M mu Visc", "Pa-s", "Dynamic viscosity"),
    ("K k Conductivity", "W/m/K", "Thermal conductivity"),
)
KEYS = [Key(k, names.split()[0], tuple(names.split()[1:]), *rest) for k, (names, *rest) in enumerate(_ROWS)]
_BY_NAME = {name: key for key in KEYS for name in (key.name, *key.aliases)}


def find_key(name: str) -> Key:
    if not isinstance(name, str):
        raise TypeError(f"A key must be a str, not {type(name).__name__}")
    if name not in _BY_NAME:
        check_length("key", name)
        raise unknown_name("key of humid air", name, _BY_NAME)
    return _BY_NAME[name]
