"""What the searches may ask of a phase map."""

import cython
from cython.cimports.pyprops.mixtures.density import EITHER
from cython.cimports.pyprops.model.types import ScratchRef, StateRef


class Guide:
    """Knows where the stability test cannot change the answer, and so can be skipped."""

    def branch_at(self, T: float, p: float, scratch: ScratchRef) -> cython.int:
        """GAS, LIQUID or ONE_PHASE if there is surely one phase, and else EITHER."""
        return EITHER

    def confirms(self, scratch: ScratchRef, state: StateRef) -> bool:
        """Whether the result of Newton's method is surely the equilibrium."""
        return False
