"""Stops the import of sources that are not compiled, as when Python is started in a clone after `pip install .`."""

import os
from importlib.machinery import EXTENSION_SUFFIXES

_FOLDER = os.path.dirname(os.path.abspath(__file__))

if not any(os.path.exists(os.path.join(_FOLDER, "api", "state" + suffix)) for suffix in EXTENSION_SUFFIXES):
    raise ImportError(
        f"pyprops was found in {_FOLDER}, which is not compiled for this Python. If you have installed it, start "
        "Python outside the clone. To work inside the clone, run `pip install --editable .` there."
    )
