from pyprops.flash.saturation cimport Saturation
from pyprops.model.types cimport State

cdef int flash_quality(Saturation saturation, double T_triple, int variable, double value, double Q, State* state) noexcept nogil
cdef double _miss(Saturation saturation, double z, int variable, double value, double Q, State* state) noexcept nogil
cdef bint _scan(Saturation saturation, double start, double stop, int variable, double value, double Q, State* state) noexcept nogil
