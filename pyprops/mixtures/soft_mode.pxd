from pyprops.mixtures.system cimport System
from pyprops.model.types cimport Inputs, Phase, Scratch, State

cdef enum:
    FIRM, SOFT, NEAR_CRITICAL, PAST_SPINODAL

cdef int find_soft_mode(System system, Phase* phase, Scratch* scratch, double* mode) noexcept nogil
cdef void move_along_mode(System system, Phase* phase, double* mode, double distance, Phase* out) noexcept nogil
cdef bint _has_twin(System system, State* state, int place) noexcept nogil
cdef bint has_twins(System system, State* state) noexcept nogil
cdef bint _split_phase(System system, Inputs* inputs, int place, Scratch* scratch, State* state) noexcept nogil
cdef bint split_near_critical(System system, Inputs* inputs, Scratch* scratch, State* state) noexcept nogil
