"""PropsSI calls that are known to trouble property libraries."""

import json
import math
from collections.abc import Iterator
from functools import partial
from typing import Any

from pyprops.crosscheck.core.comparison import COMPUTED, FAIL, PASS, Comparison, Subject, compare
from pyprops.crosscheck.core.datasets import FOLDER
from pyprops.crosscheck.validation.suites import Job, Options

from pyprops import PropsSI, fluid_info
from pyprops.resolve.fluid_strings import split_backend


def check(call: dict[str, Any]) -> Iterator[Comparison]:
    output, name1, value1, name2, value2, fluid = call["args"]
    subject = Subject(COMPUTED, f"hard call {call['id']}", fluid, f"{name1}, {name2}")
    try:
        value, note = PropsSI(*call["args"]), ""
    except ValueError as error:
        value, note = math.nan, str(error)
    if call["expected"] == "ValueError":
        yield Comparison(
            subject, output, PASS if note else FAIL, 1, refused_ours=int(bool(note)), note="must be refused"
        )
    else:
        yield compare(subject, output, value, call["expected"], call["rtol"], {name1: value1, name2: value2}, note=note)


def jobs(options: Options) -> Iterator[Job]:
    for call in json.loads((FOLDER / "hard_calls.json").read_text("utf-8")):
        backend, text = split_backend(call["args"][-1])
        fluids = tuple(fluid_info(part.partition("[")[0]).name for part in text.split("&"))
        yield Job(f"Hard call {call['id']}", backend, fluids, partial(check, call))
