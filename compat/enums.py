"""The constants as enumerations, as the module CoolProp.CoolProp has them."""

from enum import IntEnum
from typing import Any

from pyprops.compat.configuration import DEFAULTS

from pyprops import constants

KINDS = "PURE PSEUDOPURE REFPROP INCOMPRESSIBLE_LIQUID INCOMPRESSIBLE_SOLUTION UNDEFINED".split()


def _enum(name: str, values: dict[str, int]) -> Any:
    make: Any = IntEnum
    return make(name, sorted(values.items(), key=lambda item: item[1]), module=__name__)


_all = {name: getattr(constants, name) for name in constants.__all__}
phases = _enum("phases", {name: value for name, value in _all.items() if name.startswith("iphase_")})
input_pairs = _enum("input_pairs", {name: value for name, value in _all.items() if "INPUT" in name})
parameters = _enum(
    "parameters", {name: value for name, value in _all.items() if "INPUT" not in name and "iphase_" not in name}
)
configuration_keys = _enum("configuration_keys", {name: k for k, name in enumerate(DEFAULTS)})
fluid_types = _enum("fluid_types", {f"FLUID_TYPE_{name}": k for k, name in enumerate(KINDS)})
OUTCOMES = "ok out_of_range two_phase_disallowed unsupported_input unsupported_output internal_error".split()
fast_evaluate_status = _enum("fast_evaluate_status", {f"fast_evaluate_{name}": k for k, name in enumerate(OUTCOMES)})

MEMBERS: dict[str, Any] = {
    member.name: member
    for each in (parameters, input_pairs, phases, configuration_keys, fluid_types, fast_evaluate_status)
    for member in each
}
