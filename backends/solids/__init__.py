"""Dry ice and ice. They are no backend of their own, but join the fluids of others."""

from typing import Any

from pyprops.backends.solids.dry_ice import DryIce
from pyprops.backends.solids.ice import Ice

from pyprops.model.substance import read_data

__all__ = ["DATA", "Ice", "untied"]

DATA = read_data(__file__, "solids")
FORMS = {"CarbonDioxide": DryIce, "Water": Ice}


def untied(fluid: str) -> Any:
    """A new solid of the fluid with this name, as it was published."""
    return FORMS[fluid](DATA[fluid])
