cimport cython
from pyprops.model.types cimport Jet

cdef enum:
    MAX_TERMS = 48
    SPAN = 64     # powers of each of x, y and 1/y
    POWERS = 192

@cython.final
cdef class Polynomial:
    cdef int count
    cdef int highest[3]
    cdef int x_power[MAX_TERMS]
    cdef int y_power[MAX_TERMS]
    cdef double few[MAX_TERMS][4]
    cdef double weights[MAX_TERMS][10]
    cdef void evaluate(self, double x, double y, bint full, Jet* out) noexcept nogil

cdef void _fill(double x, int highest, double* powers) noexcept nogil
