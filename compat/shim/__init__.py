"""The folder that `pyprops run` puts on PYTHONPATH."""
