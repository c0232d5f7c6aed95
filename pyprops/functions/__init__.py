"""Property calls as functions, for numpy, labelled arrays, numba, JAX, CasADi and C."""

from pyprops.functions.core import Function
from pyprops.functions.pointers import CFunction

__all__ = ["CFunction", "Function"]
