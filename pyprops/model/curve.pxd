cimport cython
from pyprops.numerics.taylor cimport Taylor

cdef enum:
    MAX_CURVE_TERMS = 16

@cython.final
cdef class Curve:
    cdef readonly double T_reducing, scale, T_min, T_max
    cdef int count, base, form
    cdef double n[MAX_CURVE_TERMS]
    cdef double t[MAX_CURVE_TERMS]
    cpdef double value(self, double T) noexcept
    cdef double at(self, double T) noexcept nogil
    cpdef double temperature(self, double value) noexcept
    cdef double invert(self, double value) noexcept nogil
    cdef Taylor expand(self, double T) noexcept nogil
