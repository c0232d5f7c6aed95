"""IF97: the IAPWS Industrial Formulation 1997 for water and steam."""

from pyprops.backends import electrolyte, transport
from pyprops.backends.if97.flash import IF97Flash
from pyprops.backends.transport import iapws

from pyprops.errors import NotAvailableError, quote
from pyprops.model.substance import Substance, fold_name, read_data

__all__ = ["find", "names"]

MOLAR_MASS = 0.018015268
ALIASES = ("H2O", "R718", "7732-18-5")


COEFFICIENTS = read_data(__file__, "coefficients")


def _water() -> Substance:
    flash = IF97Flash(COEFFICIENTS, MOLAR_MASS)
    constants = {
        "molar_mass": MOLAR_MASS,
        "T_triple": 273.16,
        "p_triple": 611.657,
        "P_min": 611.657,
        "T_min": 273.15,
        "T_max": 1073.15,  # at all pressures, and as CoolProp reports it
        "P_max": 100e6,
    }
    citations = {
        "eos": "IAPWS R7-97(2012), Industrial Formulation 1997. Up to 50 MPa it reaches 2273.15 K",
        "permittivity": electrolyte.CITATION,
        "viscosity": "IAPWS R12-08, industrial form",
        "conductivity": "IAPWS R15-11, industrial form",
        "surface_tension": "IAPWS R1-76(2014)",
    }
    constants |= flash.constants()
    tension = {"form": "tension", "T0": 647.096, "n": [0.2358, -0.625 * 0.2358], "t": [1.256, 2.256]}
    data = (
        constants
        | iapws.water(MOLAR_MASS, constants["gas_constant"], industrial=True)
        | {"surface_tension": {"residual": [tension]}}
    )
    return Substance(
        "IF97",
        "Water",
        constants,
        citations,
        flash=flash,
        aliases=ALIASES[:2],
        identifiers={"CAS": ALIASES[2], "formula": "H_{2}O_{1}"},
        correlations=electrolyte.correlations() | transport.correlations(data, None),
    )


WATER = _water()


def find(name: str) -> Substance:
    if fold_name(name) not in map(fold_name, ("Water", *ALIASES)):
        raise NotAvailableError(f"IF97 describes Water only, not {quote(name)}; use HEOS for other fluids")
    return WATER


def names() -> list[str]:
    return ["Water"]
