from pyprops.mixtures.system cimport System
from pyprops.model.types cimport Inputs, Scratch, State

cdef double _residual(int variable, double value, State* state) noexcept nogil
cdef int on_isobar(System system, Inputs* inputs, double T_start, Scratch* scratch, State* state) noexcept nogil
cdef int on_isotherm(System system, Inputs* inputs, double p_start, Scratch* scratch, State* state) noexcept nogil
cdef int on_isotherm_for_energy(System system, Inputs* inputs, Scratch* scratch, State* state) noexcept nogil
cdef int at_T_and_density(System system, Inputs* inputs, Scratch* scratch, State* state) noexcept nogil
cdef int on_isochore(System system, Inputs* inputs, Scratch* scratch, State* state) noexcept nogil
cdef int on_isentrope(System system, Inputs* inputs, Scratch* scratch, State* state) noexcept nogil
cdef bint from_standard_starts(System system, Inputs* inputs, Scratch* scratch, State* state) noexcept nogil
