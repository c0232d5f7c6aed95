"""Pickles of the first release name `restore` here, so this module stays."""

from pyprops.api.state import restore

__all__ = ["restore"]
