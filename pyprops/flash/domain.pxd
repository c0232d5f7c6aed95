cimport cython
from pyprops.model.contract cimport Saturation
from pyprops.model.curve cimport Curve
from pyprops.model.types cimport State

cdef double SLACK

cdef enum:
    MAX_MELTING_CURVES = 8

@cython.final
cdef class Domain:
    cdef readonly double T_min, T_max, p_max
    cdef readonly double T_triple, p_triple   # the cold end of the dome, less the slack
    cdef readonly double T_floor, T_ceiling, p_ceiling
    cdef Saturation saturation
    cdef Curve sublimation
    cdef tuple curves
    cdef int count
    cdef void* melting[MAX_MELTING_CURVES]
    cdef double p_end[MAX_MELTING_CURVES]
    cdef double T_never_solid[MAX_MELTING_CURVES]
    cdef double rising[MAX_MELTING_CURVES]
    cdef double p_start, latent, first_slack
    cdef double _slack(self, int k) noexcept nogil
    cdef readonly double T_above_solid, melting_slope  # nothing is solid above T_above_solid + melting_slope p
    cdef double _steepest(self, int k)
    cdef int _segment(self, double p) noexcept nogil
    cdef double frost_pressure(self, double T) noexcept nogil
    cdef int check(self, double T, double p, bint dense, bint strict, State* state) noexcept nogil
    cdef double coldest(self, double p) noexcept nogil
    cdef void flag(self, State* state) noexcept nogil
