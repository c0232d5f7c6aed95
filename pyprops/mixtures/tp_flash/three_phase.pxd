from pyprops.mixtures.system cimport System
from pyprops.model.types cimport Phase, Scratch, State

cdef void _balance(System system, double* weights, double* shares, double* spread) noexcept nogil
cdef bint _substitute(System system, double* shares, Scratch* scratch, State* state) noexcept nogil
cdef bint add_phase(System system, Phase* trial_phase, Scratch* scratch, State* state) noexcept nogil
