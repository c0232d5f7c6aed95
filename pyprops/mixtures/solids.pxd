from pyprops.mixtures.fugacity cimport Trial
from pyprops.mixtures.system cimport System
from pyprops.model.types cimport State

cdef double highest_freezing_point(System system, int i, double p) noexcept nogil
cdef bint is_past_solid(System system, int i, double T, double p) noexcept nogil
cdef bint floats(System system, int i) noexcept nogil
cdef double solid_log_phi(System system, int i, double T, double p) noexcept nogil
cdef void find_solid(System system, int i, double T, double p, Trial* out) noexcept nogil
cdef int count_solids(State* state) noexcept nogil
cdef double solid_share(State* state, int i) noexcept nogil
