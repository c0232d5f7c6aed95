"""Shows the examples at the end of docstrings as code."""

import re
from typing import Any

import griffe


class Fences(griffe.Extension):
    def on_instance(self, *, obj: Any, **_: Any) -> None:
        if obj.docstring:
            obj.docstring.value = re.sub(r"(?ms)^>>> .*", "```pycon\n\\g<0>\n```", obj.docstring.value)
