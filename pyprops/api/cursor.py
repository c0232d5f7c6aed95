# mypy: disable-error-code="attr-defined, has-type, var-annotated"
"""The mutable part of an AbstractState: a model, and the state of its last update."""

import warnings
from collections.abc import Sequence
from typing import Any

import cython
from cython import address, declare
from cython.cimports.libc.math import exp, log
from cython.cimports.pyprops.api.inputs import Pair
from cython.cimports.pyprops.api.messages import explain, range_warning
from cython.cimports.pyprops.model.contract import clear
from cython.cimports.pyprops.model.mixture import Mixture, Potentials, compose
from cython.cimports.pyprops.model.surface import set_single
from cython.cimports.pyprops.model.types import (
    GAS,
    LIQUID,
    NOT_IMPOSED,
    OK,
    THIRD,
    TWO_PHASE,
    PhaseRef,
    Scratch,
    State,
    StateRef,
)
from cython.cimports.pyprops.properties.evaluate import evaluate
from cython.cimports.pyprops.properties.model import Model
from cython.cimports.pyprops.properties.recipe import CONSTANT, Output

from pyprops.api import building
from pyprops.api.pairs import PAIR_KEYS
from pyprops.errors import InputError, NotAvailableError, RangeWarning, StateError, UndefinedError, quote
from pyprops.properties.catalog import BY_NAME

_PAIRS = declare(dict, {key: Pair(BY_NAME[first], BY_NAME[second]) for key, (first, second) in PAIR_KEYS.items()})


class Cursor:
    def __init__(self, components: tuple[Any, ...], shifts: tuple[Any, ...], pairs: Any) -> None:
        self.pairs = pairs
        self.components, self.shifts, self.imposed = components, shifts, NOT_IMPOSED
        self.valid = self.failed = False

    def set_fractions(self, fractions: Sequence[float]) -> None:
        """A new composition drops the state; a refused one changes nothing."""
        model: Model = building.build_model(self.components, fractions, self.shifts, self.pairs)
        if self._model is None or len(self.components) > 1:
            self._model, self.valid, self.failed = model, False, False

    def set_pairs(self, pairs: Any) -> None:
        """New binary parameters drop the state too."""
        if self._model is not None:
            self._model = building.build_model(self.components, self._model.substance.fractions, self.shifts, pairs)
        self.pairs, self.valid, self.failed = pairs, False, False

    def has_fractions(self) -> bool:
        return self._model is not None

    def clear(self) -> None:
        self.valid = self.failed = False

    def model(self) -> Model:
        if self._model is None:
            raise InputError("The mixture has no composition yet; call set_mole_fractions or set_mass_fractions")
        return self._model

    def update(self, pair: Any, value1: float, value2: float, release: bool) -> cython.int:
        self.valid, self.failed = False, True
        found = self.pair if pair is self.last_pair else _PAIRS.get(pair)
        if found is None:
            raise InputError(f"{quote(pair)} is not an input pair such as PT_INPUTS")
        inputs: Pair = found
        model = self.model()
        self.pair, self.last_pair, self.last_imposed = inputs, pair, self.imposed
        self.value1, self.value2 = value1, value2
        if release:
            with cython.nogil:
                status = inputs.update(model, value1, value2, self.imposed, address(self.state))
        else:
            status = inputs.update(model, value1, value2, self.imposed, address(self.state))
        if status != OK:
            raise explain(status, model, inputs, value1, value2, address(self.state), None)
        if self.state.flags:
            warnings.warn(range_warning(model, inputs, address(self.state)), RangeWarning, stacklevel=1)
        self.valid, self.failed = True, False
        return 0

    def update_as(self, pair: Any, value1: Any, value2: Any, imposed: cython.int) -> None:
        """With a phase imposed on this update alone."""
        before, self.imposed = self.imposed, imposed
        try:
            self.update(pair, value1, value2, False)
        finally:
            self.imposed = before

    def require_state(self) -> cython.int:
        if not self.valid:
            raise StateError("There is no state: " + ("the last update failed" if self.failed else "call update first"))
        return 0

    def read(self, output: Output) -> float:
        if output.recipe.kind != CONSTANT:
            self.require_state()
        return self._read(output, address(self.state))

    def _read(self, output: Output, state: StateRef) -> float:
        model = self.model()
        recipe = output.prepare(model) if output.needs or output.recipe.kind == CONSTANT else output.recipe
        value = 0.0
        state.flags = 0
        status = evaluate(model, address(recipe), state, address(value))
        if status != OK:
            raise explain(status, model, self.pair, self.value1, self.value2, state, output)
        if state.flags:
            warnings.warn(range_warning(model, self.pair, state), RangeWarning, stacklevel=1)
        return value

    def read_saturated(self, output: Output, vapour: bool) -> float:
        self.require_state()
        if self.state.phase != TWO_PHASE:
            raise UndefinedError("The state has one phase, so it has no saturated liquid and vapour")
        alone = declare(State)
        alone.given = -1
        alone.first = self.state.second if vapour else self.state.first
        set_single(address(alone), 0.0, 0.0, not vapour)
        alone.phase, alone.M, alone.Q = GAS if vapour else LIQUID, alone.first.M, 1.0 if vapour else 0.0
        return self._read(output, address(alone))

    def phase(self, what: Any) -> PhaseRef:
        """The state's one phase, with all the derivatives of its Helmholtz energy."""
        self.require_state()
        if self._model.equation is None:
            raise NotAvailableError(f"{self._model.label} has no Helmholtz energy, so no {what}; use HEOS")
        split: cython.bint = self.state.phase == TWO_PHASE
        if split and 0.0 < self.state.Q < 1.0:
            raise UndefinedError(f"{what} is not defined inside the two-phase region; use Q=0 or Q=1 for one phase")
        phase = address(self.state.second) if split and self.state.Q == 1.0 else address(self.state.first)
        self._model.complete(phase, THIRD)
        return phase

    def residual(self, i: cython.int, j: cython.int) -> float:
        """The derivative of alphar of order i in tau and j in delta."""
        phase = self.phase("alphar")
        equation = self._model.equation
        scaled = address(phase.r.a00)[j + i * (9 - i) // 2]  # a Jet lists a0j, a1j, a2j, a30
        return scaled * (phase.T / equation.T_reducing) ** i * (equation.rho_reducing / phase.rho) ** j

    def ideal(self, i: cython.int, j: cython.int) -> float:
        """The derivative of alpha0 of order i in tau and j in delta."""
        tau, delta = self.read(BY_NAME["Tau"]), self.read(BY_NAME["Delta"])
        if j:
            return 0.0 if i else (1.0, -1.0, 2.0)[j - 1] / delta**j
        ideal = self._model.ideal(self.state.T, self.state.rho)
        return address(ideal.a0)[i] / tau**i

    def composition(self, vapour: bool) -> list[float]:
        self.require_state()
        if self.state.phase != TWO_PHASE:
            raise UndefinedError("The state has one phase, so it has no saturated liquid and vapour")
        x = address(self.state.second.x[0]) if vapour else address(self.state.first.x[0])
        return (
            [x[k] if fraction else 0.0 for k, fraction in enumerate(self._model.substance.fractions)]
            if self._model.count > 1
            else [1.0]
        )

    def potentials(self) -> tuple[list[float], list[float], list[float]]:
        """Fugacity coefficients, fugacities and chemical potentials. Of two phases, the vapour's unless Q = 0."""
        self.require_state()
        model = self._model
        if model.equation is None:
            raise NotAvailableError(f"{model.label} has no Helmholtz energy, so no fugacity; use HEOS")
        phase = (
            self.state.second
            if self.state.phase == TWO_PHASE and (self.state.Q > 0.0 or model.count == 1)
            else self.state.first
        )
        p, RT = phase.p, phase.R * phase.T
        if not p > 0.0:
            raise UndefinedError("A state at negative pressure has no fugacity")
        if model.count == 1:
            model.complete(address(phase), THIRD)
            phi = exp(phase.r.a00 + phase.r.a01) * phase.rho * RT / p
            return [phi], [phi * p], [phase.h - phase.T * phase.s]
        mixture: Mixture = model.equation
        scratch, found = declare(Scratch), declare(Potentials)
        clear(address(scratch))
        compose(address(scratch), phase.x)
        mixture.evaluate(phase.T, phase.rho, address(scratch), address(phase))
        mixture.potentials(address(phase), address(scratch), address(found))
        coefficients, fugacities, chemical = [], [], []
        for k in range(model.count):
            concentration = phase.x[k] * phase.rho if model.substance.fractions[k] else 0.0
            coefficients.append(exp(found.mu[k]) * phase.rho * RT / p)
            fugacities.append(exp(found.mu[k]) * concentration * RT)
            shift = model.h_shifts[k] - phase.T * model.s_shifts[k]
            chemical.append(RT * (scratch.ideals[k].a0 + log(concentration) + 1.0 + found.mu[k]) + shift)
        return coefficients, fugacities, chemical
