"""Calls that an earlier release got wrong. Each record says how its right result is known."""

import json
import warnings
from pathlib import Path

import numpy as np
import pytest
from pyprops.compat import CoolProp

CALLS = json.loads((Path(__file__).parent / "calls.json").read_text("utf-8"))


@pytest.mark.parametrize("case", CALLS, ids=lambda case: case["id"])
def test_call(case):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        if case["expected"] == "ValueError":
            with pytest.raises(ValueError):
                eval(case["call"], {"CP": CoolProp, "np": np})
        else:
            assert eval(case["call"], {"CP": CoolProp, "np": np}) == pytest.approx(case["expected"], rel=case["rtol"])
