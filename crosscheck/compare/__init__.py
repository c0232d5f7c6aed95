"""Users' own comparisons, which `pyprops compare` runs."""
