"""The functions and classes that users call. Import them from pyprops itself."""
