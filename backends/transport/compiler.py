"""From the parts in a fluid file to a Program."""

from collections.abc import Mapping
from typing import Any

from pyprops.backends.transport import PARTS, forms, special_forms
from pyprops.backends.transport.lane_machine import LaneProgram
from pyprops.backends.transport.machine import INPUTS, OPERATIONS
from pyprops.backends.transport.symbols import Symbol

from pyprops.errors import FluidFileError, unknown_name

FORMS: dict[str, Any] = {form.__name__: form for form in (*forms.FORMS, *special_forms.FORMS)}


class Point:
    """The state as a form sees it: SI per mole, with heat capacities over R and aij as in model/types.pxd."""

    def __init__(
        self, name: str, data: Mapping[str, Any], inputs: Mapping[str, Any], find: Any, references: list[Any]
    ) -> None:
        self.name = name
        self.data = data
        self.inputs = inputs
        self.find = find
        self.references = references
        self.R, self.M = data["gas_constant"], data["molar_mass"]
        self.dilute: Any = 0.0
        self.so_far: Any = 0.0

    def __getattr__(self, name: str) -> Any:
        if name not in self.inputs:
            raise ValueError("the dense parts of a reference fluid must depend on T and density alone")
        return self.inputs[name]

    stiffness = property(lambda s: 1 + 2 * s.a01 + s.a02)
    heating = property(lambda s: 1 + s.a01 - s.a11)
    cv = property(lambda s: s.cv0 - s.a20)
    cp = property(lambda s: s.cv + s.heating**2 / s.stiffness)
    viscosity = property(lambda s: sum(s.viscous().values()))
    dilute_viscosity = property(lambda s: s.viscous(PARTS[:1])["dilute"])

    def viscous(self, wanted: tuple[str, ...] = PARTS) -> dict[str, Any]:
        if self.name == "viscosity" or "viscosity" not in self.data:
            raise ValueError("this form is for conductivity, and needs the fluid's viscosity")
        return Point("viscosity", self.data, self.inputs, self.find, self.references).parts(wanted)

    def background(self, fluid: str, T: Any, rho: Any) -> tuple[Any, float]:
        """The parts of another fluid that depend on density, without the critical one; and its molar mass."""
        substance = self.find(fluid)
        if self.references not in ([], [substance.equation]):
            raise ValueError("viscosity and conductivity must have the same reference fluid")
        self.references[:] = [substance.equation]
        wanted = PARTS[:3] if self.name == "viscosity" else PARTS[1:3]
        found = Point(self.name, substance.source, {"T": T, "rho": rho}, None, []).parts(wanted)
        return found["initial_density"] + found["residual"], substance.equation.M

    def parts(self, wanted: tuple[str, ...] = PARTS) -> dict[str, Any]:
        found = {}
        for part in wanted:
            found[part] = sum(
                self._form(f"{self.name}.{part}[{k}]", each)
                for k, each in enumerate(self.data[self.name].get(part, ()))
            )
            self.dilute = found.get("dilute", 0.0)
            self.so_far = self.so_far + found[part]
        return found

    def _form(self, path: str, given: Mapping[str, Any]) -> Any:
        try:
            if given["form"] not in FORMS:
                raise unknown_name("form", given["form"], FORMS)
            return FORMS[given["form"]](self, **{key: value for key, value in given.items() if key != "form"})
        except (ArithmeticError, LookupError, TypeError, ValueError, AttributeError) as error:
            raise FluidFileError(f"{path}: {error}") from None


def build(name: str, data: Mapping[str, Any], equation: Any, find: Any, part: str = "") -> Any:
    """Of the whole property, or of one part of it."""
    table: dict[Any, Symbol] = {}
    inputs = {key: Symbol(table, "input") for key in INPUTS}
    references: list[Any] = []
    parts = Point(name, data, inputs, find, references).parts()
    result = parts[part] if part else sum(parts.values())
    # The table is in the order of making, so each step follows its arguments. Only what the result needs is kept.
    needed = {result}
    for symbol in reversed(table.values()):
        if symbol in needed:
            needed.update(symbol.arguments)
    steps = [symbol for symbol in table.values() if symbol in needed]
    constants = sorted(each for each in needed if not isinstance(each, Symbol))
    place = {each: k for k, each in enumerate([*inputs.values(), *constants, *steps])}
    code: Any = [(OPERATIONS.index(each.operation), *[*map(place.get, each.arguments), 0, 0][:3]) for each in steps]
    basic = not references and not needed & set(list(inputs.values())[2:])
    return LaneProgram(
        constants, code, place[result], basic, equation, references[0] if references else None, bool(part)
    )
