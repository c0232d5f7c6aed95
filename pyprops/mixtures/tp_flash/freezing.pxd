from pyprops.mixtures.system cimport System
from pyprops.model.types cimport Phase, State

cdef double FROZEN_T, MOST_FROST

cdef double liquid_fugacity(System system, int i, double T, double p) noexcept nogil
cdef bint is_solid(System system, Phase* phase) noexcept nogil
cdef bint has_solid(System system, State* state) noexcept nogil
cdef void note_frost(System system, double* log_f, Phase* solid, double distance, State* state) noexcept nogil
cdef double thaws_at(System system, State* state) noexcept nogil
cdef bint is_freezing(System system, double T) noexcept nogil
cdef void note_solid(System system, State* split, State* state) noexcept nogil
cdef void note_condensate(System system, double* plane, State* state) noexcept nogil
