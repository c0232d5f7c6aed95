# mypy: disable-error-code="attr-defined, has-type, var-annotated"
"""One output: what it is called, and how it is computed."""

from cython.cimports.pyprops.model.types import VAR_NONE, VAR_Q
from cython.cimports.pyprops.properties.model import Model
from cython.cimports.pyprops.properties.recipe import CONSTANT, VARIABLE, Recipe

from pyprops.errors import NotAvailableError

EQUATION = "equation"
"""In `needs`: the model must have a Helmholtz energy that holds down to zero density."""


class Output:
    def __init__(self, key: int | None, names: str, unit: str, description: str, needs: tuple[str, ...] = ()) -> None:
        self.key, self.unit, self.description, self.needs = key, unit, description, needs
        self.name, self.aliases = names.split()[0], tuple(names.split()[1:])
        self.recipe.slot = -1
        for k in range(5):
            self.recipe.variables[k] = VAR_NONE

    @property
    def is_constant(self) -> bool:
        return self.recipe.kind == CONSTANT

    @property
    def is_input(self) -> bool:
        return (self.recipe.kind == VARIABLE and self.recipe.variables[0] <= VAR_Q) or self.name == "Qmass"

    def prepare(self, model: Model) -> Recipe:
        """The recipe for one model, with everything that it needs loaded."""
        recipe = self.recipe
        if recipe.kind == CONSTANT:
            if self.name not in model.constants:
                raise NotAvailableError(f"{model.label} has no value for {self.name} ({self.description})")
            recipe.constant = model.constants[self.name]
        for need in self.needs:
            if need != EQUATION:
                model.provide(need)
            elif model.equation is None:
                raise NotAvailableError(f"{model.label} has no Helmholtz energy, so no {self.name}; use HEOS")
        return recipe
