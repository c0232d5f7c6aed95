from pyprops.model.contract cimport Saturation
from pyprops.model.types cimport State

cdef double ON_SATURATION_BAND

cdef int flash_quality(Saturation saturation, double T_triple, int variable, double value, double Q, State* state) noexcept nogil
cdef double _miss(Saturation saturation, double z, int variable, double value, double Q, State* state) noexcept nogil
cdef bint _scan(Saturation saturation, double start, double stop, int variable, double value, double Q, State* state) noexcept nogil
cdef bint scan_quality(Saturation saturation, double T_lo, double T_hi, int variable, double value, double Q, State* state) noexcept nogil
