"""IF97: the IAPWS Industrial Formulation 1997 for water and steam."""

from typing import Any

from pyprops.backends import electrolyte, transport
from pyprops.backends.if97.boundaries import Boundaries
from pyprops.backends.if97.flash import IF97Flash
from pyprops.backends.if97.regions import Region3
from pyprops.backends.transport import iapws

from pyprops.errors import NotAvailableError, quote
from pyprops.model.backend import Backend
from pyprops.model.substance import Substance, fold_name, read_data

__all__ = ["IF97"]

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


class Industrial(Backend):
    transport = iapws
    """The correlations of IAPWS, which the fluid files of HEOS have too."""

    def names(self) -> list[str]:
        return ["Water"]

    def find(self, text: str) -> Substance:
        if fold_name(text) not in map(fold_name, ("Water", *ALIASES)):
            raise NotAvailableError(f"IF97 describes Water only, not {quote(text)}; use HEOS for other fluids")
        return WATER

    def line_23(self, T: float, p: float) -> Any:
        """The boundary of regions 2 and 3, for validation: its pressure at T, and its temperature at p."""
        return Boundaries(COEFFICIENTS).line_23(T, p)

    def region_3(self) -> Any:
        """Its Helmholtz equation, for validation."""
        return Region3(COEFFICIENTS["region3"], MOLAR_MASS)


IF97 = Industrial()
