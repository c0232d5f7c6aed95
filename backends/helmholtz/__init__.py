"""HEOS: multiparameter Helmholtz equations of state, a data file a fluid."""

from pyprops.backends.helmholtz.library import find, names

__all__ = ["find", "names"]
