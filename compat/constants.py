"""The constants as plain integers, as the package CoolProp has them."""

from pyprops.compat.enums import MEMBERS

from pyprops.constants import *  # noqa: F403

__all__ = list(MEMBERS)
globals().update({name: int(member) for name, member in MEMBERS.items()})
