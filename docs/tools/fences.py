"""Shows the examples at the end of docstrings as code, and hides the signature that starts a compiled class's."""

import inspect
import re
from typing import Any

import griffe


class Fences(griffe.Extension):
    def on_instance(self, *, obj: Any, **_: Any) -> None:
        if obj.docstring:
            obj.docstring.value = inspect.cleandoc(obj.docstring.value.rpartition(")\n--\n\n")[2])
            obj.docstring.value = re.sub(r"(?ms)^>>> .*", "```pycon\n\\g<0>\n```", obj.docstring.value)
