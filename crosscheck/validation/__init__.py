"""The validation of pyprops itself, which `pyprops crosscheck` runs."""
