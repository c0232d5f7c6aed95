# mypy: disable-error-code="attr-defined, has-type, var-annotated"
"""The holder of parsed calls and their models. It is compiled, since every scalar call reads it."""

import cython  # noqa: F401


class Cache:
    def __init__(self) -> None:
        self.entries = {}
