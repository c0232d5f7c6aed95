from pyprops.mixtures.system cimport System
from pyprops.model.types cimport Inputs, Phase, Scratch, State

cdef double _balance(System system, double* log_K, double Q) noexcept nogil
cdef double wilson_estimate(System system, Inputs* inputs) noexcept nogil
cdef bint _from_wilson(System system, Inputs* inputs, Scratch* scratch, State* state) noexcept nogil
cdef bint follow(System system, Inputs* inputs, Scratch* scratch, State* state) noexcept nogil
cdef bint accept_split(System system, Inputs* inputs, Scratch* scratch, State* state) noexcept nogil
cdef bint is_retrograde(System system, Inputs* inputs, Scratch* scratch, State* state) noexcept nogil
cdef bint flash_from_below(System system, Inputs* inputs, int attempt, Scratch* scratch, State* state) noexcept nogil
